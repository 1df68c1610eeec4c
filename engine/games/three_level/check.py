"""What each firm could gain by moving alone, found from the payoffs and the bounds 0 ≤ D ≤ P.

With its whole number or cycle given, a firm's payoff is quadratic in each of its margins, so three values
of it locate the best margin. The whole number or cycle is searched outside that.
"""

from collections.abc import Callable, Sequence

import numpy as np

from ...core.criteria import NASH
from ...core.model import Batch
from ...core.solution import Candidate, Check
from ...numerics.arrays import Array, Mask, chunks
from ...numerics.maxima import maximise
from . import payoffs
from .parameters import ROLES
from .payoffs import Decisions, Parameters, Profits, per_material

# Stretches, as multiples of the present value. Each is searched by itself, so that no peak hides another.
_STRETCHES = np.array([1e-18, 1e-3, 1 / 8, 0.8, 1.25, 8, 1e3, 1e18])
_QUICK_STRETCHES = np.array([1e-3, 0.5, 2, 1e3])
_QUICK_FACTORS = np.array([0, 1 / 4, 1 / 2, 0.8, 0.95, 1.05, 1.25, 2, 4, 30, 1e18])
_CELLS = 4000  # firms checked at once
_TRIALS = 5000  # of a search at once: larger arrays cost more to allocate than to fill

_BOUNDS = "keeping every demand between 0 and its capacity"
_ALL_SOLD = {role.name: NASH.within(_BOUNDS) for role in ROLES}
_SOME_WITHDRAWN = {role.name: NASH.within(f"{_BOUNDS}, and bringing back no product") for role in ROLES}


def check(batch: Batch, candidates: Sequence[Candidate], full: bool) -> list[Check]:
    checks = []
    for rows in chunks(len(batch), _CELLS // (batch.count("suppliers") + batch.count("retailers"))):
        params = Parameters.read(batch.part(rows))
        decisions = Decisions.read(params, [candidate.values for candidate in candidates[rows]])
        # Points side by side in memory: NumPy is slow along an innermost axis of two or three members.
        gains = deviation_gains(params.map(np.asfortranarray), decisions.map(np.asfortranarray), full=full)
        players, table = gains.players, np.hstack(gains).tolist()
        scales = np.where(_allowed(params, decisions), _largest_income(params, decisions), np.nan)
        for row, scale, sold in zip(table, scales.tolist(), decisions.sold.tolist(), strict=True):
            criteria = _ALL_SOLD if all(sold) else _SOME_WITHDRAWN
            checks.append(Check(dict(zip(players, row, strict=True)), scale, criteria=criteria))
    return checks


def deviation_gains(params: Parameters, decisions: Decisions, *, full: bool = True) -> Profits:
    """Withdrawn products, and the firms left idle, are out of the game."""
    present = payoffs.earnings(params, decisions)
    retail = _downstream_best(params, decisions, decisions.retailer_margin, payoffs.retailer_earnings)
    products = _downstream_best(params, decisions, decisions.manufacturer_margin, payoffs.product_earnings)

    def manufacturer_best(cycle: Array) -> Array:
        return payoffs.manufacturer_earnings(params, products(decisions.deliveries, cycle), cycle)

    suppliers = _best_whole(_supplier_best(params, decisions), decisions.multiplier, full)
    retailers = _best_whole(lambda k: retail(k, decisions.cycle), decisions.deliveries, full)
    return Profits(
        np.where(payoffs.supplying(params, decisions.sold), suppliers - present.suppliers, 0),
        _best_cycle(manufacturer_best, decisions.cycle, full) - present.manufacturer,
        np.where(decisions.sold, retailers - present.retailers, 0),
    )


def _allowed(params: Parameters, decisions: Decisions) -> Mask:
    """Whether each point lies within the firms' strategy sets."""
    numbers = np.hstack([decisions.multiplier, decisions.deliveries])
    margins = np.hstack([decisions.supplier_margin, decisions.manufacturer_margin, decisions.retailer_margin])
    within = (numbers >= 1) & (numbers == np.round(numbers)), margins >= 0, decisions.cycle > 0
    bounded = decisions.demand >= 0, decisions.demand <= params.capacity
    return np.asarray(np.hstack([*within, *bounded]).all(axis=1))


def _largest_income(params: Parameters, decisions: Decisions) -> Array:
    suppliers = decisions.supplier_margin * per_material(params.usage, decisions.demand)
    manufacturer = (decisions.manufacturer_margin * decisions.demand).sum(axis=1, keepdims=True)
    retailers = decisions.retailer_margin * decisions.demand
    return np.asarray(np.hstack([suppliers, manufacturer, retailers]).max(axis=1))


def _top(payoff: Callable[[Array], Array], low: Array, high: Array) -> Array:
    """The highest value of a quadratic between two ends."""
    first, middle, last = payoff(low), payoff((low + high) / 2), payoff(high)
    part = (3 * first - 4 * middle + last) / (4 * (first - 2 * middle + last))
    vertex = low + (high - low) * np.fmin(np.fmax(part, 0), 1)
    return np.maximum(np.maximum(first, last), payoff(vertex))


def _downstream_best(
    params: Parameters, decisions: Decisions, margin: Array, earned: Callable[..., Array]
) -> Callable[[Array, Array], Array]:
    """The most ``earned`` on each product at given k and T, by moving ``margin`` within G ≥ 0 and D ≤ P."""
    most = np.minimum(decisions.demand + params.price_sensitivity * margin, params.capacity) * decisions.sold

    def best(deliveries: Array, cycle: Array) -> Array:
        def payoff(demand: Array) -> Array:
            moved = margin + (decisions.demand - demand) / params.price_sensitivity
            return earned(params, moved, demand, deliveries, cycle)

        return _top(payoff, 0 * most, most)

    return best


def _supplier_best(params: Parameters, decisions: Decisions) -> Callable[[Array], Array]:
    cut, rise = payoffs.supplier_room(params, decisions)
    sales = per_material(params.usage, decisions.demand)
    sensitivity = params.material_sensitivity(decisions.sold)

    def best(multiplier: Array) -> Array:
        def payoff(step: Array) -> Array:
            margin, left = decisions.supplier_margin + step, np.maximum(sales - sensitivity * step, 0)
            return payoffs.supplier_earnings(params, margin, left, multiplier, decisions.cycle)

        return _top(payoff, -cut, rise)

    return best


def _best_whole(best: Callable[[Array], Array], present: Array, full: bool) -> Array:
    def at(numbers: Array) -> Array:
        return best(np.maximum(np.round(numbers), 1))

    steps = np.arange(-32, 33) if full else np.arange(-1, 2)
    trials = np.concatenate([np.add.outer(steps, present), np.multiply.outer(_QUICK_FACTORS, present)])
    near: Array = at(trials).max(axis=0)
    return np.maximum(near, _search(at, present, _STRETCHES, points=33, zooms=3)) if full else near


def _best_cycle(best: Callable[[Array], Array], present: Array, full: bool) -> Array:
    if full:
        return _search(best, present, _STRETCHES, points=33, zooms=5)
    near: Array = best(np.multiply.outer([1, 1e18], present)).max(axis=0)
    return np.maximum(near, _search(best, present, _QUICK_STRETCHES, points=17, zooms=2))


def _search(best: Callable[[Array], Array], present: Array, edges: Array, points: int, zooms: int) -> Array:
    """The highest value of ``best`` at any multiple of ``present`` between the outer edges."""
    ends = np.multiply.outer(edges, present)

    def objective(trials: Array) -> Array:
        rows = np.ascontiguousarray(np.moveaxis(trials, -1, 0))
        heights = [best(rows[part]) for part in chunks(len(rows), _TRIALS // ends[1:].size)]
        return np.moveaxis(np.concatenate(heights), 0, -1)

    peaks = maximise(objective, ends[:-1], ends[1:], points=points, zooms=zooms, log=True)
    highest: Array = peaks.value.max(axis=0)
    return highest
