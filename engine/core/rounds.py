"""The result of letting the players make their best responses in turn."""

from dataclasses import dataclass
from typing import Generic, Literal, TypeVar

Decisions = TypeVar("Decisions")
Ending = Literal["rest", "cycle", "open"]  # "open": stopped with players still moving


@dataclass(frozen=True)
class Rounds(Generic[Decisions]):
    decisions: Decisions  # along a first axis: the start, then the end of each round
    ending: Ending
    cycle: int = 0  # the number of rounds in the cycle, if there is one
    label: str = ""  # what tells this run from others, such as its start
    limit: Decisions | None = None  # the equilibrium that the rounds reach or close in on, if known
