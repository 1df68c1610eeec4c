"""Prices and quotes from the rounds of replies, then each supplier's plan for the output that they give."""

from collections.abc import Mapping

import numpy as np

from ....core.model import Batch, Settings
from ....core.outputs import by_member
from ....core.solution import Candidate, NoAnswer
from ....numerics.arrays import Array
from ..payoffs import Economy, in_parts, total
from ..position import Position
from . import remarks
from .periods import best_retail_price
from .plans import best_plan, exact_terms
from .rounds import Ending, Ends, find_equilibria


def solve(batch: Batch) -> list[Candidate | NoAnswer]:
    refusals = [remarks.unbounded_retailers(point) for point in batch]
    bounded = Batch([point for point, refusal in zip(batch, refusals, strict=True) if refusal is None])
    parts = in_parts(bounded) if bounded.points else ()
    answers = (answer for part in parts for answer in _solve_bounded(Batch(bounded.points[part])))
    return [refusal or next(answers) for refusal in refusals]


def _solve_bounded(batch: Batch) -> list[Candidate | NoAnswer]:
    economy = Economy.read(batch)
    ends = find_equilibria(economy)
    wholesale, lead_time = ends.wholesale_price[:, None], ends.lead_time[:, None]
    net_penalty = (economy.customer_penalty - economy.late_penalty) * economy.lateness(lead_time)
    price = best_retail_price(economy.price_elasticity, wholesale, net_penalty)
    need = economy.need(total(economy.demand(price, lead_time)))

    refusals = [_refusal(point, ends, index, need[index]) for index, point in enumerate(batch)]
    order = np.zeros_like(need)
    for index, point in enumerate(batch):
        if refusals[index] is None:
            order[index] = _plans(point, point["component_price"], need[index])
    results = Position(economy, price, wholesale, lead_time, order).outputs()

    def candidate(index: int, point: Settings) -> Candidate:
        own = {key: array[index] for key, array in results.items()}
        unreached = ends.ending[index] != Ending.SETTLED
        notes = (
            *remarks.unreached(unreached),
            *remarks.early_deliveries(_pulled_forward(point, own, need[index])),
            *remarks.other_equilibria(ends.other_lead_time[index]),
        )
        regime = remarks.regime(point, own, need[index])
        return Candidate(flatten(own), notes, regime, ends.rounds(index, int(unreached.argmax())))

    return [refusals[index] or candidate(index, point) for index, point in enumerate(batch)]


def flatten(results: Mapping[str, Array]) -> dict[str, float]:
    """One point's outputs under their flat keys."""
    values: dict[str, float] = {}
    for key, array in results.items():
        values |= by_member(key, array)
    return values


def _refusal(point: Settings, ends: Ends, index: int, need: Array) -> NoAnswer | None:
    missing = np.isnan(ends.lead_time[index])
    if missing.any():
        proved = missing & ends.complete[index]
        named = proved if proved.any() else missing
        period = int(named.argmax())
        ending = Ending(ends.ending[index, period])
        alike = named & (ends.ending[index] == ending)
        return remarks.no_equilibrium(ending, alike, ends.rounds(index, period), bool(proved.any()))
    if not np.isfinite(need).all():
        return remarks.TOO_LARGE
    return remarks.free_material(point, need[:, -1])


def _plans(point: Settings, prices: Array, need: Array) -> Array:
    """Every supplier's orders, at these component prices."""
    costs = (point[key].tolist() for key in ("supplier_holding", "material_usage", "material_slope"))
    suppliers = zip(prices.tolist(), need.tolist(), *costs, strict=True)
    plans = [best_plan(exact_terms(tuple(own), *rest), list(map(int, due))) for own, due, *rest in suppliers]
    return np.array(plans, float)


def _pulled_forward(point: Settings, results: Mapping[str, Array], need: Array) -> list[int]:
    """The suppliers who deliver some units earlier than they would at a steady price."""
    prices = point["component_price"]
    falls = (prices[:, 1:] < prices[:, :-1]).any(axis=1)
    if not falls.any():
        return []
    lead = (results["order"] - _plans(point, np.zeros_like(prices), need)).cumsum(axis=1)
    return remarks.numbers(np.asarray(falls & (lead > 1e-12 * need[:, -1:]).any(axis=1)))
