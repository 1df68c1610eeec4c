"""Prices and quotes from the rounds of best responses, then each supplier's plan for that output."""

import numpy as np

from ....core.model import Batch, Settings
from ....core.outputs import member_keys
from ....core.solution import Candidate, NoAnswer
from ....numerics.arrays import Array, Mask
from ..payoffs import Decisions, Parameters, in_parts, total
from . import remarks
from .periods import retailer_best_response
from .plans import exact_objective, supplier_best_response
from .regimes import regimes
from .rounds import Equilibria, Outcome, find_equilibria


def solve(batch: Batch) -> list[Candidate | NoAnswer]:
    inelastic = (batch["price_elasticity"].min(axis=1) <= 1).tolist()
    refusals = [
        remarks.unbounded_retailers(point) if low else None
        for point, low in zip(batch, inelastic, strict=True)
    ]
    bounded = Batch([point for point, refusal in zip(batch, refusals, strict=True) if refusal is None])
    parts = in_parts(bounded) if bounded.points else ()
    answers = (answer for part in parts for answer in _solve_bounded(bounded.part(part)))
    return [refusal or next(answers) for refusal in refusals]


def _solve_bounded(batch: Batch) -> list[Candidate | NoAnswer]:
    params = Parameters.read(batch)
    found = find_equilibria(params)
    wholesale, lead_time = found.wholesale_price[:, None], found.lead_time[:, None]
    price = retailer_best_response(params.price_elasticity, wholesale, params.net_penalty(lead_time))
    need = params.need(total(params.demand(price, lead_time)))

    doubtful = ~np.isfinite(need) | np.isnan(lead_time) | (params.material_slope < 0)
    refusals = {
        index: refusal
        for index in np.flatnonzero(doubtful.any(axis=(1, 2))).tolist()
        if (refusal := _refusal(batch.points[index], found, index, need[index]))
    }
    need[list(refusals)] = 0
    decisions = Decisions(params, price, wholesale, lead_time, _plans(params, params.component_price, need))
    results = decisions.outputs()
    names = [name for key, array in results.items() for name in member_keys(key, array.shape[1:])]
    rows = np.hstack([array.reshape(len(batch), -1) for array in results.values()]).tolist()
    unreached, early = found.outcome != Outcome.CONVERGED, _pulled_forward(decisions, need)
    noted = set(np.hstack([unreached, early, ~np.isnan(found.other_lead_time)]).nonzero()[0].tolist())
    kinds, shown = regimes(decisions, need), unreached.argmax(axis=1).tolist()

    def candidate(index: int) -> Candidate:
        values = dict(zip(names, rows[index], strict=True))
        notes: tuple[str, ...] = ()
        if index in noted:
            notes = remarks.notes(unreached[index], early[index], found.other_lead_time[index])
        return Candidate(values, notes, kinds[index], found.rounds(index, shown[index]))

    return [refusals.get(index) or candidate(index) for index in range(len(batch))]


def _refusal(point: Settings, found: Equilibria, index: int, need: Array) -> NoAnswer | None:
    missing = np.isnan(found.lead_time[index])
    if missing.any():
        proved = missing & found.complete[index]
        named = proved if proved.any() else missing
        period = int(named.argmax())
        outcome = Outcome(found.outcome[index, period])
        alike = named & (found.outcome[index] == outcome)
        return remarks.no_equilibrium(outcome, alike, found.rounds(index, period), bool(proved.any()))
    if not np.isfinite(need).all():
        return remarks.TOO_LARGE
    return remarks.free_material(point, need[:, -1])


def _plans(params: Parameters, prices: Array, need: Array) -> Array:
    """Every supplier's orders, at these component prices."""
    periods = need.shape[-1]
    costs = (params.supplier_holding, params.material_usage, params.material_slope)
    by_supplier = map(tuple, prices.reshape(-1, periods).tolist())
    objectives = list(map(exact_objective, by_supplier, *(cost.ravel().tolist() for cost in costs)))
    needs = [list(map(int, due)) for due in need.reshape(-1, periods).tolist()]
    return supplier_best_response(objectives, needs).astype(float).reshape(need.shape)


def _pulled_forward(decisions: Decisions, need: Array) -> Mask:
    """By point and supplier, whether some units are delivered earlier than at a steady price."""
    prices = decisions.params.component_price
    falls = np.asarray((prices[..., 1:] < prices[..., :-1]).any(axis=-1))
    if not falls.any():
        return falls
    lead = (decisions.order - _plans(decisions.params, np.zeros_like(prices), need)).cumsum(axis=-1)
    return np.asarray(falls & (lead > 1e-12 * need[..., -1:]).any(axis=-1))
