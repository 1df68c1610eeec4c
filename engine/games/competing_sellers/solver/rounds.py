"""What the solvers keep of their search, for the notes and the figures."""

from dataclasses import dataclass
from typing import Literal

from ....numerics.arrays import Array

Ending = Literal["rest", "cycle", "open"]


@dataclass(frozen=True)
class Rounds:
    """One run of the paper's replies (steps a–d)."""

    start: str  # "all in"
    decisions: Array  # [round, seller], from the start: offers, or mark-ups with NaN for staying out
    ending: Ending  # "open": stopped with sellers still moving
    period: int = 0  # the number of rounds in the cycle
    limit: Array | None = None  # the equilibrium that the rounds reach or close in on


@dataclass(frozen=True)
class Search:
    """A solution's ``detail``."""

    equilibria: tuple[Array, ...]  # the quantities sold in each one found; the first is reported
    runs: tuple[Rounds, ...]  # empty where the search had no need of them
    every_set: bool = False  # whether every set of sellers in was tried
    complete: bool = False  # whether, besides, each set was solved and has only one solution
