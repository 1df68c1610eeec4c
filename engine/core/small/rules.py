"""The default solver, check and moves by hand, all from the firms' profits."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from ...numerics.arrays import Array, Mask, chunks
from ..criteria import LEADER, NASH
from ..model import Batch, Settings
from ..parameters import Span
from ..play import Decision, Play
from ..solution import Candidate, Check, NoAnswer, Solution
from .firms import Firm, Stage, Values, Variable
from .induction import POINTS, best_response, respond

_CELLS = 2_000_000  # trial values held at once
_NO_REST = NoAnswer(
    "no-equilibrium",
    "None found: within their bounds, the firms' best responses come to no rest.",
    proved=False,
)


@dataclass(frozen=True)
class Rules:
    stages: tuple[Stage, ...]

    @property
    def firms(self) -> list[Firm]:
        return [firm for stage in self.stages for firm in stage]

    @property
    def variables(self) -> list[Variable]:
        return [variable for firm in self.firms for variable in firm.decisions]

    def solve(self, batch: Batch) -> list[Candidate | NoAnswer]:
        answers: list[Candidate | NoAnswer] = []
        for rows in self.chunks(batch):
            values = respond(self.stages, parameters_of(batch.part(rows)))
            outputs = {variable.key: values[variable.key] for variable in self.variables}
            outputs |= {f"{firm.name}_profit": firm.profit(values) for firm in self.firms}
            for row in np.column_stack(list(outputs.values())).tolist():
                missing = np.isnan(row[: len(self.variables)]).any()
                answers.append(_NO_REST if missing else Candidate(dict(zip(outputs, row, strict=True))))
        return answers

    def check(self, batch: Batch, candidates: Sequence[Candidate], full: bool) -> list[Check]:
        """Searches again from the reported decisions, on a finer grid than the solver's."""
        criteria = {f.name: NASH if f in self.stages[-1] else LEADER for f in self.firms}
        checks = []
        for rows in self.chunks(batch):
            values = parameters_of(batch.part(rows))
            values |= {v.key: np.array([c.values[v.key] for c in candidates[rows]]) for v in self.variables}
            scales = np.max([np.abs(firm.profit(values)) for firm in self.firms], axis=0)
            gains = {}
            for number, stage in enumerate(self.stages, 1):
                later = self.stages[number:]
                for firm in stage:
                    best = best_response(firm, later, values, (8 if full else 2) * POINTS)
                    gains[firm.name] = firm.profit(respond(later, best)) - firm.profit(values)
            checks += [
                Check({name: gain[row] for name, gain in gains.items()}, scale, criteria=criteria)
                for row, scale in enumerate(scales.tolist())
            ]
        return checks

    def play(self, settings: Settings, solution: Solution) -> Play:
        at = parameters_of(settings) | {v.key: np.array(solution.values[v.key]) for v in self.variables}
        decisions = tuple(
            Decision(
                key=variable.key,
                player=firm.name,
                label=f"{variable.label} {variable.symbol}",
                unit=variable.unit,
                value=solution.values[variable.key],
                span=Span(*np.array(variable.bounds(at), float).tolist()),
                leads=firm not in self.stages[-1],
            )
            for firm in self.firms
            for variable in firm.decisions
        )

        def payoffs(moves: Mapping[str, Array]) -> dict[str, Array]:
            values: Values = at
            moved = False
            for number, stage in enumerate(self.stages):
                own = [variable.key for firm in stage for variable in firm.decisions]
                responses = respond(self.stages[number:], values) if moved else values
                values = {**values, **{key: moves.get(key, responses[key]) for key in own}}
                moved |= any(key in moves for key in own)
            return {f.name: np.where(self.allowed(values), f.profit(values), np.nan) for f in self.firms}

        return Play(decisions, payoffs)

    def allowed(self, values: Values) -> Mask:
        allowed = np.full(np.broadcast_shapes(*(value.shape for value in values.values())), True)
        for variable in self.variables:
            low, high = variable.bounds(values)
            allowed &= (low <= values[variable.key]) & (values[variable.key] <= high)
        return allowed

    def chunks(self, batch: Batch) -> list[slice]:
        depth = sum(max(len(firm.decisions) for firm in stage) for stage in self.stages)
        return list(chunks(len(batch), _CELLS // POINTS**depth))


def parameters_of(source: Settings | Batch) -> dict[str, Array]:
    model = (source if isinstance(source, Settings) else source.points[0]).model
    return {parameter.key: source[parameter.key] for parameter in model.parameters}
