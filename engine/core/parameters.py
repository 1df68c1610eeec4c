"""The three kinds of parameter that a game can declare."""

import math
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from ..numerics.arrays import Array
from .errors import InvalidInput, quoted
from .numbers import read_number

# Far beyond any real unit, and narrow enough that a product of several values cannot overflow.
LARGEST, SMALLEST = 1e30, 1e-30


@dataclass(frozen=True)
class Span:
    """A stretch of values: a slider's travel, or a figure's axis."""

    low: float
    high: float
    log: bool = False

    def spread(self, points: int) -> Array:
        """Evenly spaced values from end to end, rounded so that 0.1 to 0.4 passes through exactly 0.3."""
        values = (np.geomspace if self.log else np.linspace)(self.low, self.high, points)
        return np.array([float(f"{value:.14g}") for value in values])

    def holding(self, value: float) -> "Span":
        """This span, widened if need be to contain ``value``."""
        return Span(min(self.low, value), max(self.high, value), self.log and value > 0)


@dataclass(frozen=True)
class Allowed:
    """The values for which a model is defined. ``strict`` leaves out both ends."""

    low: float = -math.inf
    high: float = math.inf
    strict: bool = False

    def __contains__(self, value: float) -> bool:
        return self.low < value < self.high if self.strict else self.low <= value <= self.high

    def __str__(self) -> str:
        above, below = ("above", "below") if self.strict else ("at least", "at most")
        ends = [
            f"{word} {end:g}" for word, end in ((above, self.low), (below, self.high)) if math.isfinite(end)
        ]
        return f"a number {' and '.join(ends)}".replace("number at", "number of at").strip()


ANY = Allowed()
POSITIVE = Allowed(0, strict=True)
NON_NEGATIVE = Allowed(0)


@dataclass(frozen=True, kw_only=True, eq=False)
class _Named:
    key: str
    label: str
    symbol: str = ""  # as typed: "K", "α", "A_b", "c+k"
    meaning: str = ""  # one sentence, to follow the label and a colon
    aliases: tuple[str, ...] = ()  # further symbols, such as "Ab"; Greek letters' names need none
    group: str = "Parameters"  # the sidebar heading, as a rule the player whose parameter it is

    def _refusal(self, reason: object) -> InvalidInput:
        """An error that names the label, and then the key."""
        return InvalidInput(f"{self.label}: {reason}")


@dataclass(frozen=True, kw_only=True, eq=False)
class Count(_Named):
    """How many members a group has: suppliers, retailers, periods."""

    member: str  # "supplier"
    default: int
    page_limit: int
    limit: int
    per: ClassVar[tuple["Count", ...]] = ()

    @property
    def allowed(self) -> str:
        return f"a whole number from 1 to {self.limit}"

    def read(self, key: str, value: object) -> int:
        try:
            return read_whole(key, value, 1, self.limit)
        except InvalidInput as error:
            raise self._refusal(error) from None


@dataclass(frozen=True, kw_only=True, eq=False)
class Choice(_Named):
    """One of a few named rules."""

    default: str
    options: Mapping[str, str]  # option -> label
    per: ClassVar[tuple[Count, ...]] = ()

    @property
    def allowed(self) -> str:
        return f"one of {', '.join(self.options)}"

    def read(self, key: str, value: object) -> str:
        typed = unicodedata.normalize("NFKC", value).strip().lower() if isinstance(value, str) else ""
        for option, label in self.options.items():
            if (
                typed == unicodedata.normalize("NFKC", label).lower()
                or typed.replace("_", "-").replace(" ", "-") == option
            ):
                return option
        raise self._refusal(f"{key} = {quoted(value)} is not allowed. It must be {self.allowed}.")


@dataclass(frozen=True, kw_only=True, eq=False)
class Number(_Named):
    """A real number, or one for each member of the groups in ``per``."""

    # A tuple gives members their own defaults, a tuple of tuples on both axes. Both repeat in a cycle.
    default: float | tuple[float, ...] | tuple[tuple[float, ...], ...]
    allowed: Allowed
    slider: Span | None = None  # None: from a quarter to four times each member's default
    per: tuple[Count, ...] = ()
    unit: str = ""
    from_paper: bool = True  # False if the default is ours

    def read(self, key: str, value: object) -> float:
        try:
            number = value if type(value) is float else _read(key, value, self.allowed)
        except InvalidInput as error:
            raise self._refusal(error) from None
        if not (math.isfinite(number) and number in self.allowed):
            raise self._refusal(f"{key} = {quoted(value)} is not allowed. It must be {self.allowed}.")
        if number and not SMALLEST <= abs(number) <= LARGEST:
            raise self._refusal(f"{key} = {quoted(value)} is outside the sizes {SMALLEST:g} to {LARGEST:g}.")
        return number + 0.0

    def defaults(self, shape: Sequence[int]) -> Array:
        """The default of every member, for groups of these sizes."""
        table = np.array(self.default, dtype=float)
        table = table.reshape(table.shape + (1,) * (len(shape) - table.ndim))
        for axis, size in enumerate(shape):
            table = table.take(np.arange(size), axis=axis, mode="wrap")
        return table


Parameter = Count | Choice | Number


def read_whole(key: str, value: object, low: int, high: int) -> int:
    allowed = f"a whole number from {low:,} to {high:,}"
    number = _read(key, value, allowed)
    if not (low <= number <= high and number == int(number)):
        raise InvalidInput(f"{key} = {quoted(value)} is not allowed. It must be {allowed}.")
    return int(number)


def _read(key: str, value: object, allowed: object) -> float:
    try:
        return read_number(key, value)
    except InvalidInput as error:
        raise InvalidInput(f"{error} It must be {allowed}.") from None
