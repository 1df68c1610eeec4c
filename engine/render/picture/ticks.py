"""Where an axis's numbers go, and how they are written."""

import math
from collections.abc import Sequence

import numpy as np
from matplotlib.ticker import Formatter, MaxNLocator

_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


class Readable(Formatter):
    """1,250,000 and 0.25 in full, and 2.5×10⁹ beyond; never an offset in a corner to add to them."""

    def __call__(self, x: float, pos: int | None = None) -> str:
        return tick_names([x])[0]

    def format_ticks(self, values: Sequence[float]) -> list[str]:
        return tick_names(values)


def tick_names(values: Sequence[float]) -> list[str]:
    """Evenly spaced values share their decimals. Others, as on a log scale, take as few as they need."""
    gaps = np.abs(np.diff(values))
    largest = max(map(abs, values), default=0.0)
    if len(gaps) and gaps.min() > 0 and np.allclose(gaps, gaps[0], atol=0):
        power = _power(largest)
        decimals = max(_decimals(value / 10.0**power, gaps[0] / 10.0**power / 50) for value in values)
        return [_name(value, power, decimals) for value in values]
    names = []
    as_powers = any(_power(abs(value)) for value in values)
    for index, value in enumerate(values):
        power = _power(abs(value), always=as_powers)
        near = gaps[max(index - 1, 0) : index + 1].min() if len(gaps) else abs(value)
        tolerance = max(min(near / 10, abs(value) / 500), largest * 1e-15 if near < abs(value) else 0)
        names.append(_name(value, power, _decimals(value / 10.0**power, tolerance / 10.0**power)))
    return names


def tick_values(bounds: tuple[float, float], most: int, *, log: bool, whole: bool) -> list[float]:
    """Up to about ``most`` round numbers within ``bounds``."""
    low, high = bounds
    if log and high > 4 * low:
        powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
        for digits in ((1, 2, 3, 5), (1, 2, 5), (1, 3), (1,)):
            ticks = _within([digit * 10.0**power for power in powers for digit in digits], low, high)
            if len(ticks) <= most + 1:
                break
        if (stride := math.ceil(len(ticks) / (most + 1))) > 1:
            ticks = [tick for tick in ticks if round(math.log10(tick)) % stride == 0]
    else:
        locator = MaxNLocator(most, steps=[1, 2, 5, 10], integer=whole, min_n_ticks=1 if whole else 3)
        ticks = _within(list(locator.tick_values(low, high)), low, high)
    return [tick for tick in ticks if not whole or tick == round(tick)]


def _within(ticks: list[float], low: float, high: float) -> list[float]:
    return [tick for tick in ticks if low - abs(low) * 1e-12 <= tick <= high + abs(high) * 1e-12]


def _power(size: float, always: bool = False) -> int:
    """The power of ten to write after a number; 0 for one that is written in full."""
    return 0 if size == 0 or (1e-4 <= size < 1e7 and not always) else math.floor(math.log10(size) + 1e-12)


def _decimals(value: float, tolerance: float) -> int:
    return next((places for places in range(12) if abs(round(value, places) - value) <= tolerance), 12)


def _name(value: float, power: int, decimals: int) -> str:
    digits = round(value / 10.0**power, decimals) + 0.0
    text = f"{digits:,.{decimals}f}".replace("-", "−")
    if power == 0:
        return text
    return f"{text}×10{str(power).translate(_RAISED)}".removeprefix("1×") if digits else "0"
