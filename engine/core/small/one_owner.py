"""The default owner: the same game, with every firm paid the sum of the profits."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...numerics.arrays import Array, Mask
from ..model import Batch, Owner
from ..solution import Candidate, Check, NoAnswer
from .firms import Values, Variable
from .induction import respond
from .rules import Rules, parameters_of

_PLANS = 256  # spread at random over the bounds, the same in every run
_ROUNDING = 1e-11  # as a part of the firms' profits
_NONE_FOUND = NoAnswer("unsolved", "No best plan was found within the bounds.")
_BEST_FOUND = "This is the best found: the decisions of firms that move at once were improved in turn."


def default_owner(rules: Rules) -> Owner:
    chain = _Chain(rules)
    return Owner(
        solver=chain.solve,
        check=chain.check,
        compared=tuple(variable.key for variable in reversed(rules.variables)),
        scope="One owner makes every decision, within the same bounds, for the most profit in all. "
        "Prices between the firms cancel.",
    )


@dataclass(frozen=True)
class _Chain:
    rules: Rules

    def profit(self, values: Values) -> Array:
        total: Array = np.sum(np.broadcast_arrays(*(f.profit(values) for f in self.rules.firms)), axis=0)
        return total

    def solve(self, batch: Batch) -> list[Candidate | NoAnswer]:
        return [plan for rows in self.rules.chunks(batch) for plan in self._solve(batch.part(rows))]

    def check(self, batch: Batch, candidates: Sequence[Candidate], full: bool) -> list[Check]:
        """Searches again from the plan on a finer grid, and tries plans all over the bounds."""
        whole = [Candidate({**candidate.detail, **candidate.values}) for candidate in candidates]
        searches = self._team(self.rules.variables).check(batch, whole, full)
        parameters = parameters_of(batch)
        plan = parameters | {v.key: np.array([c.values[v.key] for c in whole]) for v in self.rules.variables}
        reported = np.array([candidate.values["chain_profit"] for candidate in candidates])
        tried = np.fmax.reduce(self.profit(self._spread(parameters, 16 * _PLANS if full else _PLANS)), axis=1)
        gains = np.fmax(tried - reported, np.abs(self.profit(plan) - reported))
        gains = np.fmax(gains, [np.fmax.reduce(list(search.gains.values())) for search in searches])
        gains = np.where(self.rules.allowed(plan), gains, np.inf)
        return [Check({"owner": gain}, scale) for gain, scale in zip(gains, self._size(plan), strict=True)]

    def _solve(self, batch: Batch) -> list[Candidate | NoAnswer]:
        parameters, variables = parameters_of(batch), self.rules.variables
        plans = self._spread(parameters, _PLANS)
        others = {v.key: {**plans, v.key: np.roll(plans[v.key], 1, axis=1)} for v in variables}
        cancels = {key: self._same_profit(plans, other) for key, other in others.items()}
        # A price that cancels still needs a search if it bounds another decision.
        searched = [
            v for v in variables if not (cancels[v.key].all() and self._same_bounds(plans, others[v.key]))
        ]
        start = {key: values[:, 0] for key, values in plans.items()}
        team = self._team(searched)
        best = dict(respond(team.stages, start))
        for variable in variables:
            best[variable.key] = np.clip(best[variable.key], *variable.bounds(best))
        notes = (_BEST_FOUND,) if any(len(stage) > 1 for stage in team.stages) else ()
        answers: list[Candidate | NoAnswer] = []
        for row, profit in enumerate(self.profit(best).tolist()):
            decisions = {variable.key: float(best[variable.key][row]) for variable in variables}
            values = {key: value for key, value in decisions.items() if not cancels[key][row]}
            plan = Candidate(values | {"chain_profit": profit}, notes, detail=decisions)
            answers.append(_NONE_FOUND if np.isnan(sum(decisions.values())) else plan)
        return answers

    def _team(self, searched: Sequence[Variable]) -> Rules:
        """The firms with only these decisions, each paid the chain's profit."""
        stages = (
            tuple(
                replace(firm, profit=self.profit, decisions=decisions)
                for firm in stage
                if (decisions := tuple(variable for variable in firm.decisions if variable in searched))
            )
            for stage in self.rules.stages
        )
        return Rules(tuple(filter(None, stages)))

    def _spread(self, parameters: Values, count: int) -> Values:
        """Plans within the bounds, along a second axis."""
        plans = {key: values[:, None] for key, values in parameters.items()}
        random = np.random.default_rng(0)
        for variable in self.rules.variables:
            low, high, *_ = np.broadcast_arrays(*variable.bounds(plans), *plans.values())
            plans[variable.key] = np.where(low <= high, low + (high - low) * random.random(count), np.nan)
        return plans

    def _size(self, values: Values) -> Array:
        size: Array = np.abs(np.broadcast_arrays(*(f.profit(values) for f in self.rules.firms))).sum(axis=0)
        return size

    def _same_profit(self, plans: Values, others: Values) -> Mask:
        change = np.abs(self.profit(plans) - self.profit(others))
        return np.asarray(~(change > _ROUNDING * (self._size(plans) + self._size(others))).any(axis=1))

    def _same_bounds(self, plans: Values, others: Values) -> bool:
        return all(
            np.array_equal(one, other)
            for variable in self.rules.variables
            for one, other in zip(variable.bounds(plans), variable.bounds(others), strict=True)
        )
