"""Uncertain parameters as analysts state them: two ends, ±10%, a named shape, or a SciPy distribution."""

import math
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import stats

from ..core.errors import InvalidInput, quoted
from ..core.keys import Key
from ..core.model import Settings
from ..core.numbers import read_finite
from ..core.parameters import Count, Parameter
from ..core.ranges import is_per_cent, per_cent_notes
from ..core.text import exact, listed
from ..core.values import names_part_of
from ..numerics.arrays import Array
from .inputs import EVERY, SHAPES, levers, read_span, read_varied

Quantiles = Callable[[Array], Any]
_AROUND = re.compile(r"(?:±|\+/?[-−])\s*(.+)")
_FORMS = 'two ends, "±10%", "normal(mean, sd)", "lognormal(mean, sd)" or "triangular(low, likeliest, high)"'


@dataclass(frozen=True)
class Uncertain:
    """One independent input. Members with values of their own move together, at the same quantile."""

    key: Key[Parameter]
    names: tuple[str, ...]  # the keys that it sets
    quantiles: Quantiles
    stated: tuple[float, float] | str  # in a form that reads back in, unless it is SciPy's own
    notes: tuple[str, ...] = ()

    def values(self, unit: Array) -> Array:
        """[draw, name], from numbers that are uniform between 0 and 1."""
        drawn = np.asarray(self.quantiles(unit[:, None]), float)
        return drawn.round() if isinstance(self.key.declared, Count) else drawn


def read_uncertain(settings: Settings, ranges: object) -> tuple[list[Uncertain], dict[str, object]]:
    """The inputs, and ``ranges`` in its plainest form. The key ``all`` stands for those not named."""
    ranges = {EVERY: ranges} if isinstance(ranges, str) else ranges
    if not isinstance(ranges, Mapping):
        raise InvalidInput(f"ranges = {quoted(ranges)} must map each parameter to its two ends.")
    named = {read_varied(settings, name): stated for name, stated in ranges.items() if name != EVERY}
    inputs = [_read(key, stated, _current(settings, key)) for key, stated in named.items()]
    plainest: dict[str, object] = {one.key.name: one.stated for one in inputs}
    if EVERY in ranges:
        shape, parts = _split(ranges[EVERY])
        if not (width := _width(parts)):
            raise InvalidInput(
                f"Every parameter needs a range around its own value, such as ±10% or normal ±5%, "
                f"not {quoted(ranges[EVERY])}."
            )
        plainest[EVERY] = _around_text(shape, width)
        for key, values in levers(settings):
            free = {
                name: value
                for name, value in values.items()
                if not any(name == own.name or names_part_of(name, own.name) for own in named)
            }
            inputs += [_around(key, shape, width, free)] if any(free.values()) else []
    return inputs, plainest


def _current(settings: Settings, key: Key[Parameter]) -> dict[str, float]:
    if (value := settings.value(key.name)) is not None:
        return {key.name: float(value)}
    members = (name for name in settings.members(key.declared) if names_part_of(name, key.name))
    return dict(zip(members, settings[key.declared.key][key.place].ravel().tolist(), strict=True))


def _read(key: Key[Parameter], stated: Any, current: Mapping[str, float]) -> Uncertain:
    if quantiles := getattr(stated, "ppf", None) or getattr(stated, "icdf", None):
        return _from_scipy(key, stated, quantiles)
    shape, parts = _split(stated)
    if width := _width(parts):
        return _around(key, shape, width, current)
    if stated is not None and len(parts) != len(SHAPES[shape]):
        wanted = _FORMS if shape == "uniform" else f"{shape}({', '.join(SHAPES[shape])}), or {shape} ±10%"
        raise InvalidInput(f"The range of {key.name} is {quoted(stated)}. It must be {wanted}.")
    if shape == "uniform":
        span, whole = read_span(key, parts or None), isinstance(key.declared, Count)
        even = _quantiles(shape, span.low - whole / 2, span.high + whole / 2)
        return Uncertain(key, (key.name,), even, (span.low, span.high), per_cent_notes({key.name: parts}))
    numbers = [
        read_finite(f"{key.name}'s {word}", part) for word, part in zip(SHAPES[shape], parts, strict=True)
    ]
    notes: tuple[str, ...] = ()
    if shape == "triangular":
        fits, rule = numbers == sorted(numbers) and numbers[0] < numbers[2], "numbers that rise"
        notes = per_cent_notes({key.name: (parts[0], parts[2])})
    else:
        if is_per_cent(parts[1]) and not is_per_cent(parts[0]):
            numbers[1] = float(f"{numbers[1] * abs(numbers[0]):.14g}")
        fits, rule = numbers[1] > 0, "an sd above 0"
        if shape == "lognormal":
            fits, rule = min(numbers) > 0, "a mean and an sd above 0"
    text = f"{shape}({', '.join(map(exact, numbers))})"
    if not fits:
        raise InvalidInput(f"The range of {key.name}, {text}, must have {rule}: {listed(SHAPES[shape])}.")
    return Uncertain(key, (key.name,), _quantiles(shape, *numbers), text, notes)


def _split(stated: Any) -> tuple[str, Sequence[Any]]:
    """A shape and what follows it, from ``"normal(1, 0.1)"``, ``("normal", 1, 0.1)`` or ``"1 to 2"``."""
    parts = [] if stated is None or not np.iterable(stated) else list(stated)
    if isinstance(stated, str):
        word, rest = re.split(r"(?![a-z])", stated.strip().lower(), maxsplit=1)
        rest = rest.strip(" ():")
        # A comma may be a decimal mark, unless it is the only thing between the numbers.
        marks = r"\s*;\s*" if ";" in rest else r",\s+|\s+to\s+|\s+" if " " in rest else ","
        parts = [*filter(None, [word]), *([rest] if _AROUND.fullmatch(rest) else re.split(marks, rest))]
    first = parts[0].lower() if parts and isinstance(parts[0], str) else ""
    return (first, parts[1:]) if first in SHAPES else ("uniform", parts)


def _width(parts: Sequence[object]) -> str:
    around = _AROUND.fullmatch(parts[0]) if len(parts) == 1 and isinstance(parts[0], str) else None
    return around[1].strip() if around else ""


def _around_text(shape: str, width: str) -> str:
    number = read_finite("±", width)
    if number <= 0:
        raise InvalidInput(f"±{width} is no range. The number must be above 0.")
    text = f"±{100 * number:.12g}%" if is_per_cent(width) else f"±{exact(number)}"
    return text if shape == "uniform" else f"{shape} {text}"


def _around(key: Key[Parameter], shape: str, width: str, current: Mapping[str, float]) -> Uncertain:
    """The width is half the range; for a normal or a lognormal, the standard deviation."""
    text, number = _around_text(shape, width), read_finite("±", width)
    if is_per_cent(width) and not any(current.values()):
        raise InvalidInput(f"{key.name} is 0, so {text} does not move it. Give it two ends instead.")
    moved = {name: value for name, value in current.items() if value or not is_per_cent(width)}
    centre = np.array(list(moved.values()))
    if shape == "lognormal" and centre.min() <= 0:
        raise InvalidInput(f"{key.name} is not above 0, so it cannot be the mean of a lognormal.")
    half = number * (np.abs(centre) if is_per_cent(width) else np.ones_like(centre))
    ends = {"uniform": (centre - half, centre + half), "triangular": (centre - half, centre, centre + half)}
    return Uncertain(key, tuple(moved), _quantiles(shape, *ends.get(shape, (centre, half))), text)


def _quantiles(shape: str, *numbers: Any) -> Quantiles:
    first, second, last = numbers[0], numbers[1], numbers[-1]
    if shape == "uniform":
        return lambda unit: first + unit * (last - first)
    if shape == "triangular":
        return stats.triang((second - first) / (last - first), first, last - first).ppf
    if shape == "normal":
        return stats.norm(first, second).ppf
    variance = np.logaddexp(0, 2 * (np.log(second) - np.log(first)))  # of the logarithm: ln(1 + sd²/mean²)
    return stats.lognorm(np.sqrt(variance), scale=first * np.exp(-variance / 2)).ppf


def _from_scipy(key: Key[Parameter], distribution: Any, quantiles: Quantiles) -> Uncertain:
    text = " ".join(str(distribution).split())
    if family := getattr(getattr(distribution, "dist", distribution), "name", None):
        named = (f"{name}={value}" for name, value in getattr(distribution, "kwds", {}).items())
        text = f"{family}({', '.join([*map(str, getattr(distribution, 'args', ())), *named])})"
    try:
        usable = math.isfinite(np.asarray(quantiles(np.array(0.5)), float).item())
    except (TypeError, ValueError):
        usable = False
    if not usable:
        raise InvalidInput(
            f"The distribution of {key.name}, {text}, must be of one number, with valid arguments."
        )
    return Uncertain(key, (key.name,), quantiles, f"SciPy's {text}")
