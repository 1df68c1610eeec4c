"""Many solutions, kept as one array."""

import itertools
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

import numpy as np
import pandas as pd

from ..core.solution import Solution, Status
from ..core.text import plain
from ..numerics.arrays import Array

_T = TypeVar("_T")


class Outcome(NamedTuple):
    """What kind of answer a point has. Two points are in one regime if their outcomes are equal."""

    status: Status
    facts: tuple[str, ...]
    verdict: str  # the status in words, which tell "no equilibrium" from "no equilibrium found"

    @classmethod
    def of(cls, solution: Solution) -> "Outcome":
        return cls(solution.status, solution.regime, solution.verdict.lower())

    @property
    def label(self) -> str:
        return "; ".join(self.facts) if self.status == "equilibrium" else self.verdict

    @property
    def name(self) -> str:
        """The label, or the verdict where there are no facts to give."""
        return self.label or self.verdict


def owner_notes(solution: Solution) -> tuple[str, ...]:
    """Why the owner has no plan and what to know about it, if it was asked for."""
    if solution.owner is None:
        return ()
    said = (solution.owner.reason, *solution.owner.notes)
    return tuple(f"One owner: {note}" for note in said if note and note not in solution.notes)


@dataclass(frozen=True)
class Results:
    names: Sequence[str]
    values: Array  # [point, output]; NaN where the output has no value
    outcomes: Sequence[Outcome]
    reasons: Sequence[str]
    notes: Sequence[str]  # each point's, as one text

    @classmethod
    def collect(cls, solutions: Iterable[Solution], names: Sequence[str]) -> "Results":
        rows, outcomes, reasons, notes = [], [], [], []
        for solution in solutions:
            rows.append(np.fromiter(map(solution.values.get, names, itertools.repeat(np.nan)), float))
            outcomes.append(Outcome.of(solution))
            reasons.append(solution.reason)
            notes.append(" ".join((*solution.notes, *owner_notes(solution))))
        return cls(names, np.array(rows).reshape(len(rows), len(names)), outcomes, reasons, notes)

    def __getitem__(self, name: str) -> Array:
        return self.values[:, self.names.index(name)]

    def joined(self, other: "Results", order: Iterable[int]) -> "Results":
        """These points and the other's, rearranged by their positions in the two together."""
        picks = list(order)

        def picked(mine: Sequence[_T], others: Sequence[_T]) -> list[_T]:
            both = [*mine, *others]
            return [both[i] for i in picks]

        return Results(
            self.names,
            np.concatenate([self.values, other.values])[picks],
            picked(self.outcomes, other.outcomes),
            picked(self.reasons, other.reasons),
            picked(self.notes, other.notes),
        )

    def table(self, inputs: pd.DataFrame, settings: Sequence[str] | None = None) -> pd.DataFrame:
        """The inputs, the status, the outputs, the reason for each gap, the notes and any other settings."""
        status = pd.DataFrame({"status": [outcome.status for outcome in self.outcomes]})
        texts = {"reason": self.reasons, "notes": list(map(plain, self.notes)), "settings": settings}
        # A user's own column of notes keeps its name.
        last = {f"{k} (result)" if k in inputs else k: v for k, v in texts.items() if v is not None}
        outputs = pd.DataFrame(self.values, columns=list(self.names))
        inputs = inputs.rename(columns={name: f"{name} (input)" for name in self.names if name in inputs})
        return pd.concat([inputs.reset_index(drop=True), status, outputs, pd.DataFrame(last)], axis=1)
