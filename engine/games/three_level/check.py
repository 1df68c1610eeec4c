"""What each firm could gain by moving alone, found from the payoffs and the bounds 0 ≤ D ≤ P.

With its whole number or cycle given, a firm's payoff is quadratic in each of its margins, so three values
of it locate the best margin. The whole number or cycle is searched outside that.
"""

from collections.abc import Callable, Sequence

import numpy as np

from ...core.criteria import NASH
from ...core.model import Batch
from ...core.outputs import by_member
from ...core.solution import Candidate, Check
from ...numerics.arrays import Array, Mask
from ...numerics.maxima import maximise
from .parameters import ROLES
from .payoffs import (
    Firms,
    Plan,
    Profits,
    earnings,
    manufacturer_earnings,
    per_material,
    product_earnings,
    read_plans,
    retailer_earnings,
    supplier_earnings,
    supplier_room,
    supplying,
)

# Stretches, as multiples of the present value. Each is searched by itself, so that no peak hides another.
_STRETCHES = np.array([1e-18, 1e-3, 1 / 8, 0.8, 1.25, 8, 1e3, 1e18])
_QUICK_STRETCHES = np.array([1e-3, 0.5, 2, 1e3])
_QUICK_FACTORS = np.array([0, 1 / 4, 1 / 2, 0.8, 0.95, 1.05, 1.25, 2, 4, 30, 1e18])
_CELLS = 4000  # firms checked at once

_BOUNDS = "keeping every demand between 0 and its capacity"
_ALL_SOLD = {role.name: NASH.within(_BOUNDS) for role in ROLES}
_SOME_WITHDRAWN = {role.name: NASH.within(f"{_BOUNDS}, and bringing back no product") for role in ROLES}


def check(batch: Batch, candidates: Sequence[Candidate], full: bool) -> list[Check]:
    size = max(1, _CELLS // (batch.count("suppliers") + batch.count("retailers")))
    checks = []
    for start in range(0, len(batch), size):
        firms = Firms.of(Batch(batch.points[start : start + size]))
        plan = read_plans(firms, [candidate.values for candidate in candidates[start : start + size]])
        suppliers, manufacturer, retailers = deviation_gains(firms, plan, full=full)
        scales = np.where(_allowed(firms, plan), _largest_income(firms, plan), np.nan)
        for row, scale in enumerate(scales.tolist()):
            gains = by_member("supplier", suppliers[row]) | by_member("manufacturer", manufacturer[row, 0])
            criteria = _ALL_SOLD if plan.sold[row].all() else _SOME_WITHDRAWN
            checks.append(Check(gains | by_member("retailer", retailers[row]), scale, criteria=criteria))
    return checks


def deviation_gains(firms: Firms, plan: Plan, *, full: bool = True) -> Profits:
    """For plans along a first axis. Withdrawn products, and the firms left idle, are out of the game."""
    present = earnings(firms, plan)
    suppliers = _best_whole(_supplier_best(firms, plan), plan.multiplier, full)
    retailers = _best_whole(_retailer_best(firms, plan), plan.deliveries, full)
    manufacturer = _best_cycle(_manufacturer_best(firms, plan), plan.cycle, full)
    return Profits(
        np.where(supplying(firms, plan.sold), suppliers - present.suppliers, 0),
        manufacturer - present.manufacturer,
        np.where(plan.sold, retailers - present.retailers, 0),
    )


def _allowed(firms: Firms, plan: Plan) -> Mask:
    """Whether each plan lies within the firms' strategy sets."""
    numbers = np.hstack([plan.multiplier, plan.deliveries])
    margins = np.hstack([plan.supplier_margin, plan.manufacturer_margin, plan.retailer_margin])
    within = (numbers >= 1) & (numbers == np.round(numbers)), margins >= 0, plan.cycle > 0
    return np.asarray(np.hstack([*within, plan.demand >= 0, plan.demand <= firms.capacity]).all(axis=1))


def _largest_income(firms: Firms, plan: Plan) -> Array:
    suppliers = plan.supplier_margin * per_material(firms.usage, plan.demand)
    manufacturer = (plan.manufacturer_margin * plan.demand).sum(axis=1, keepdims=True)
    largest: Array = np.hstack([suppliers, manufacturer, plan.retailer_margin * plan.demand]).max(axis=1)
    return largest


def _top(payoff: Callable[[Array], Array], low: Array, high: Array) -> Array:
    """The highest value of a quadratic between two ends."""
    first, middle, last = payoff(low), payoff((low + high) / 2), payoff(high)
    part = (3 * first - 4 * middle + last) / (4 * (first - 2 * middle + last))
    vertex = low + (high - low) * np.fmin(np.fmax(part, 0), 1)
    return np.maximum(np.maximum(first, last), payoff(vertex))


def _most_demand(firms: Firms, plan: Plan, margin: Array) -> Array:
    """The demand at which a margin reaches 0, or the capacity if that comes first."""
    return np.minimum(plan.demand + firms.price_sensitivity * margin, firms.capacity) * plan.sold


def _retailer_best(firms: Firms, plan: Plan) -> Callable[[Array], Array]:
    most = _most_demand(firms, plan, plan.retailer_margin)

    def best(deliveries: Array) -> Array:
        def payoff(demand: Array) -> Array:
            margin = plan.retailer_margin + (plan.demand - demand) / firms.price_sensitivity
            return retailer_earnings(firms, margin, demand, deliveries, plan.cycle)

        return _top(payoff, 0 * most, most)

    return best


def _supplier_best(firms: Firms, plan: Plan) -> Callable[[Array], Array]:
    cut, rise = supplier_room(firms, plan)
    sales, sensitivity = per_material(firms.usage, plan.demand), firms.material_sensitivity(plan.sold)

    def best(multiplier: Array) -> Array:
        def payoff(step: Array) -> Array:
            left = np.maximum(sales - sensitivity * step, 0)
            return supplier_earnings(firms, plan.supplier_margin + step, left, multiplier, plan.cycle)

        return _top(payoff, -cut, rise)

    return best


def _manufacturer_best(firms: Firms, plan: Plan) -> Callable[[Array], Array]:
    most = _most_demand(firms, plan, plan.manufacturer_margin)

    def best(cycle: Array) -> Array:
        def payoff(demand: Array) -> Array:
            margin = plan.manufacturer_margin + (plan.demand - demand) / firms.price_sensitivity
            return product_earnings(firms, margin, demand, plan.deliveries, cycle)

        return manufacturer_earnings(firms, _top(payoff, 0 * most, most), cycle)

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
    near = best(np.multiply.outer([1, 1e18], present)).max(axis=0)
    highest: Array = np.maximum(near, _search(best, present, _QUICK_STRETCHES, points=17, zooms=2))
    return highest


def _search(best: Callable[[Array], Array], present: Array, edges: Array, points: int, zooms: int) -> Array:
    """The highest value of ``best`` at any multiple of ``present`` between the outer edges."""
    ends = np.multiply.outer(edges, present)

    def objective(trials: Array) -> Array:
        return np.moveaxis(best(np.moveaxis(trials, -1, 0)), 0, -1)

    peaks = maximise(objective, ends[:-1], ends[1:], points=points, zooms=zooms, log=True)
    highest: Array = peaks.value.max(axis=0)
    return highest
