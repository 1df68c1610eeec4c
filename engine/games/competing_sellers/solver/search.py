"""What the solvers keep of their search, for the notes and the figures."""

from dataclasses import dataclass

from ....core.rounds import Rounds
from ....numerics.arrays import Array


@dataclass(frozen=True)
class Search:
    """A solution's ``detail``."""

    equilibria: tuple[Array, ...]  # the quantities sold in each one found; the first is reported
    runs: tuple[Rounds[Array], ...]  # empty where the search had no need of them
    every_set: bool = False  # whether every set of sellers in was tried
    complete: bool = False  # whether, besides, each set was solved and has only one solution
