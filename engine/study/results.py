"""Many solutions, kept as one array."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..core.numerics import Array
from ..core.solution import Solution, Status


@dataclass(frozen=True)
class Outcome:
    """What kind of answer a point has. Two points are in one regime if their outcomes are equal."""

    status: Status
    facts: tuple[str, ...]

    @property
    def label(self) -> str:
        return "; ".join(self.facts) if self.status == "equilibrium" else self.status.replace("-", " ")


@dataclass(frozen=True)
class Results:
    names: Sequence[str]
    values: Array  # [point, output]; NaN where there is no equilibrium, or the output does not apply
    outcomes: Sequence[Outcome]
    reasons: Sequence[str]

    @classmethod
    def collect(cls, solutions: Iterable[Solution], names: Sequence[str]) -> "Results":
        rows, outcomes, reasons = [], [], []
        for solution in solutions:
            rows.append(np.array([solution.values.get(name, np.nan) for name in names], float))
            outcomes.append(Outcome(solution.status, solution.regime))
            reasons.append(solution.reason)
        return cls(names, np.array(rows).reshape(len(rows), len(names)), outcomes, reasons)

    def __getitem__(self, name: str) -> Array:
        return self.values[:, self.names.index(name)]

    def joined(self, other: "Results", order: Iterable[int]) -> "Results":
        """These points and the other's, rearranged by their positions in the two together."""
        picks = list(order)
        outcomes, reasons = [*self.outcomes, *other.outcomes], [*self.reasons, *other.reasons]
        values = np.concatenate([self.values, other.values])[picks]
        return Results(self.names, values, [outcomes[i] for i in picks], [reasons[i] for i in picks])

    def table(self, inputs: pd.DataFrame, *, explained: bool = True) -> pd.DataFrame:
        """The inputs, the status, the outputs and, if ``explained``, the reason for each gap."""
        status = pd.DataFrame({"status": [outcome.status for outcome in self.outcomes]})
        parts = [inputs.reset_index(drop=True), status, pd.DataFrame(self.values, columns=list(self.names))]
        return pd.concat([*parts, pd.DataFrame({"reason": self.reasons})] if explained else parts, axis=1)
