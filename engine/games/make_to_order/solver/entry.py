"""Prices and quotes from the rounds of best responses, then each supplier's plan for that output."""

from collections.abc import Mapping

import numpy as np

from ....core.model import Batch, Settings
from ....core.outputs import by_member
from ....core.solution import Candidate, NoAnswer
from ....numerics.arrays import Array
from ..payoffs import Decisions, Parameters, in_parts, total
from . import remarks
from .periods import retailer_best_response
from .plans import exact_objective, supplier_best_response
from .rounds import Equilibria, Outcome, find_equilibria


def solve(batch: Batch) -> list[Candidate | NoAnswer]:
    refusals = [remarks.unbounded_retailers(point) for point in batch]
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

    refusals = [_refusal(point, found, index, need[index]) for index, point in enumerate(batch)]
    order = np.zeros_like(need)
    for index, point in enumerate(batch):
        if refusals[index] is None:
            order[index] = _plans(point, point["component_price"], need[index])
    results = Decisions(params, price, wholesale, lead_time, order).outputs()

    def candidate(index: int, point: Settings) -> Candidate:
        own = {key: array[index] for key, array in results.items()}
        unreached = found.outcome[index] != Outcome.CONVERGED
        early = _pulled_forward(point, own, need[index])
        notes = remarks.notes(unreached, early, found.other_lead_time[index])
        regime = remarks.regime(point, own, need[index])
        values = {name: value for key, array in own.items() for name, value in by_member(key, array).items()}
        return Candidate(values, notes, regime, found.rounds(index, int(unreached.argmax())))

    return [refusals[index] or candidate(index, point) for index, point in enumerate(batch)]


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


def _plans(point: Settings, prices: Array, need: Array) -> Array:
    """Every supplier's orders, at these component prices."""
    costs = (point[key].tolist() for key in ("supplier_holding", "material_usage", "material_slope"))
    objectives = map(exact_objective, map(tuple, prices.tolist()), *costs)
    needs = ([int(units) for units in due] for due in need.tolist())
    return np.array(list(map(supplier_best_response, objectives, needs)), float)


def _pulled_forward(point: Settings, results: Mapping[str, Array], need: Array) -> list[int]:
    """The suppliers who deliver some units earlier than they would at a steady price."""
    prices = point["component_price"]
    falls = (prices[:, 1:] < prices[:, :-1]).any(axis=1)
    if not falls.any():
        return []
    lead = (results["order"] - _plans(point, np.zeros_like(prices), need)).cumsum(axis=1)
    return remarks.numbers(np.asarray(falls & (lead > 1e-12 * need[:, -1:]).any(axis=1)))
