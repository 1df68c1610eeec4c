"""Who chooses what, within which bounds, and for what profit."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from ...numerics.arrays import Array

Values = Mapping[str, Array]  # the parameters and the decisions, by key; the arrays broadcast together


@dataclass(frozen=True)
class Variable:
    """A real number that a firm chooses. Its bounds may depend on the parameters and on earlier stages."""

    key: str
    label: str
    symbol: str
    unit: str
    bounds: Callable[[Values], tuple[Array | float, Array | float]]
    meaning: str = ""  # one sentence, to follow the label and a colon


@dataclass(frozen=True)
class Firm:
    name: str
    profit: Callable[[Values], Array]
    decisions: tuple[Variable, ...]


Stage = tuple[Firm, ...]  # firms that move at once
