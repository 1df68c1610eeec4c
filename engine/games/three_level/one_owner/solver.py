"""The owner's plan. Each of D, T and the whole numbers has a closed form once the others are given.

Taking them in turn climbs to a local peak. The whole numbers make many peaks along T, so the climb starts
from a grid of cycles. Order costs make a peak for each set of products, so doubtful ones are tried without.
"""

import numpy as np

from ....core.model import Batch
from ....core.solution import Candidate, NoAnswer
from ....core.text import name_members
from ....numerics.arrays import Array, Mask, chunks
from ..payoffs import Parameters, flat_values, holding_rate, per_material, per_product, supplying
from .plans import Plan, chain_earnings, fixed_costs, retail_price

BEST_FOUND = "The owner's plan is the best found: not every combination of whole numbers was tried."
NOTHING_SOLD = "In the best plan found the owner sells nothing, and pays only the fixed costs."
NO_BEST_CYCLE = (
    "In the best plan found, a longer cycle adds nothing to the manufacturer's cost of stock and always "
    "saves on setups, so the owner has no best cycle."
)

# Starting cycles, on a log scale: 0 is the shortest that can be best, and 1 the longest.
_ACROSS = np.linspace(0, 1, 16)[:, None, None]
_BEYOND = np.array([2, 6, 50])[:, None, None]  # stock costs cut demand, which lengthens the cycle again
_AROUND = np.linspace(-0.15, 0.15, 13)[:, None, None]
_MOST_ROUNDS = 200
_CELLS = 4000  # firms searched at once


def solve(batch: Batch) -> list[Candidate | NoAnswer]:
    params = Parameters.read(batch)
    return _answers(params, _best_plan(params))


def _best_plan(params: Parameters) -> Plan:
    """Drops one product at a time, or all but one, for as long as that pays."""
    ideal = np.clip(params.price_sensitivity * params.surplus / 2, 0, params.capacity)  # if stock were free
    ceiling = ideal * (params.surplus - ideal / params.price_sensitivity)
    plan, alone = _search(params, ideal), np.eye(ideal.shape[-1], dtype=bool)
    earned, open_points = chain_earnings(params, plan), np.arange(len(ideal))
    while len(open_points):
        sold = plan.demand[open_points, None] > 0
        kept = np.concatenate([sold & ~alone, alone & (sold != alone).any(axis=-1, keepdims=True)], axis=1)
        hopeful = (kept * ceiling[open_points, None]).sum(axis=-1) > earned[open_points, None].clip(0)
        rows, sets = np.nonzero(hopeful & (kept != sold).any(axis=-1))
        points, improved = open_points[rows], set()
        for part in chunks(len(points), _CELLS // sum(params.usage.shape[-2:])):
            some = params.take(points[part])
            trial = _search(some, ideal[points[part]] * kept[rows[part], sets[part]])
            for row, (point, value) in enumerate(zip(points[part], chain_earnings(some, trial), strict=True)):
                if value > earned[point] + 1e-12 * abs(value):
                    earned[point] = value
                    improved.add(point)
                    plan.put(point, trial[row])
        open_points = np.array(sorted(improved), dtype=int)
    return Plan(np.where(earned[:, None] <= 0, 0, plan.demand), plan.deliveries, plan.multiplier, plan.cycle)


def _search(params: Parameters, demand: Array) -> Plan:
    """The best plan found among the products that have some ``demand``, which is a first guess."""
    shortest, longest = _cycle_bounds(params, demand)
    span = longest / shortest
    plan = _best_start(params, demand, np.concatenate([shortest * span**_ACROSS, longest * _BEYOND]))
    plan = _climb(params, plan)
    near = _best_start(params, plan.demand, plan.cycle * np.maximum(span, 4) ** _AROUND)
    return _climb(params, near)


def _cycle_bounds(params: Parameters, demand: Array) -> tuple[Array, Array]:
    """At these demands, S/(H + Σa/2) ≤ T² ≤ (S + ΣO_r + ΣO_s)/H, where a = D(h_mp + h_r)/2."""
    base = _base_holding(params, demand)
    split = _total(demand * (params.product_holding + params.retailer_holding)) / 4
    orders = params.cycle_cost + _total(params.retailer_order_cost) + _total(params.supplier_order_cost)
    shortest = np.sqrt(params.cycle_cost / np.where(base + split > 0, base + split, 1e-12))
    return shortest, np.minimum(np.sqrt(orders / base), 1e6 * shortest)


def _base_holding(params: Parameters, demand: Array) -> Array:
    """H: the yearly cost of stock, for each year of T, that no number of deliveries removes."""
    return _total(holding_rate(params, demand, np.array(np.inf)))


def _best_start(params: Parameters, demand: Array, cycles: Array) -> Plan:
    plans = _round(params, demand, cycles)
    best = np.nan_to_num(chain_earnings(params, plans), nan=-np.inf)
    best = np.where(plans.demand.any(axis=-1), best, -np.inf).argmax(axis=0)
    return plans[best, np.arange(len(best))]


def _climb(params: Parameters, plan: Plan) -> Plan:
    for _ in range(_MOST_ROUNDS):
        before, plan = plan, _round(params, plan.demand, plan.cycle)
        moving = np.abs(plan.demand - before.demand) > 1e-7 * before.demand
        if not moving.any():
            break
    return plan


def _round(params: Parameters, demand: Array, cycle: Array) -> Plan:
    """The best whole numbers, then the best T, then the best D. A dropped product stays dropped."""
    sold, sales = demand > 0, per_material(params.usage, demand)
    shelf = (params.product_holding + params.retailer_holding) / 2
    store = sales * params.supplier_holding / 2
    deliveries = _whole(demand * shelf / params.retailer_order_cost * cycle**2)
    multiplier = _whole(np.where(sales > 0, params.supplier_order_cost / store, 0) / cycle**2)

    delivering = params.retailer_order_cost * sold * deliveries
    restocking = params.supplier_order_cost * (sales > 0) / multiplier
    holding = _base_holding(params, demand) + _total(demand * shelf / deliveries)
    holding = holding + _total(store * (multiplier - 1))
    ordering = params.cycle_cost + _total(delivering) + _total(restocking)
    cycle = np.where(holding > 0, np.sqrt(ordering / holding), cycle)

    # A product earns slope·D − bend·D², less its deliveries. Where that is convex, a bound is best.
    upstream = per_product(params.usage, params.supplier_holding / 2 * (multiplier - 1))
    slope = params.surplus - cycle * (params.product_holding / 2 + shelf / deliveries + upstream)
    relief = (params.product_holding - params.input_holding) / (2 * params.capacity)
    bend, most = (
        1 / params.price_sensitivity - cycle * relief,
        np.minimum(params.capacity, params.market_size),
    )
    demand = np.where(bend > 0, np.clip(slope / (2 * bend), 0, most), most)
    pays = demand * (slope - bend * demand) > delivering / cycle
    return Plan(np.where(sold & pays, demand, 0), deliveries, multiplier, cycle)


def _whole(ratio: Array) -> Array:
    """The whole n ≥ 1 that minimises n + ratio/n: the first with n(n + 1) ≥ ratio."""
    return np.maximum(np.ceil(np.sqrt(ratio + 0.25) - 0.5), 1)


def _total(by_member: Array) -> Array:
    return by_member @ np.ones((by_member.shape[-1], 1))


def _answers(params: Parameters, plan: Plan) -> list[Candidate | NoAnswer]:
    sold = plan.demand > 0
    trading = np.asarray(sold.any(axis=-1))
    columns: dict[str, tuple[Array, Mask | bool]] = {
        "chain_profit": (chain_earnings(params, plan) - fixed_costs(params), True),
        "cycle_time": (plan.cycle[:, 0], trading),
        "supplier_multiplier": (plan.multiplier, supplying(params, sold)),
        "retail_price": (retail_price(params, plan.demand), sold),
        "demand": (plan.demand, True),
        "retailer_deliveries": (plan.deliveries, sold),
    }
    endless = trading & (_base_holding(params, plan.demand)[:, 0] == 0)
    return [
        NoAnswer("no-equilibrium", NO_BEST_CYCLE, proved=False) if free else Candidate(values, _notes(kept))
        for values, kept, free in zip(flat_values(columns), sold.tolist(), endless.tolist(), strict=True)
    ]


def _notes(sold: list[bool]) -> tuple[str, ...]:
    if not any(sold):
        return (NOTHING_SOLD,)
    dropped = [number for number, kept in enumerate(sold, 1) if not kept]
    return (f"The owner drops {name_members('product', dropped)}.", BEST_FOUND) if dropped else (BEST_FOUND,)
