"""A supplier's best plan in whole units, in exact integer arithmetic.

With the total fixed, profit is a constant plus Σ(a_t·q_t − b·q_t²). A unit made in period t is worth
a_t = F_t + H·t, since making it later saves holding it, and b = v·h. The only constraint is that the orders
so far cover the need so far. The work depends on the number of periods, and not on the number of units.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from itertools import accumulate


@dataclass(frozen=True)
class Objective:
    """a_t and b, in a unit of money that makes them whole."""

    worth: tuple[int, ...]
    curvature: int


@lru_cache(maxsize=256)
def exact_objective(
    prices: tuple[float, ...], holding: float, material_usage: float, slope: float
) -> Objective:
    """From the numbers as typed, so that plans which tie on paper tie here too."""
    typed = {value: Fraction(f"{value:.14g}") for value in {*prices, holding, material_usage, slope}}
    curvature = typed[material_usage] * typed[slope]
    unit = math.lcm(curvature.denominator, *(value.denominator for value in typed.values()))
    whole = {value: int(fraction * unit) for value, fraction in typed.items()}
    worth = tuple(whole[price] + whole[holding] * period for period, price in enumerate(prices))
    return Objective(worth, int(curvature * unit))


def supplier_best_response(objective: Objective, need: Sequence[int]) -> list[int]:
    """The best orders, the latest of equals. ``need`` is what must be made by the end of each period."""
    return _smoothed(objective, need) if objective.curvature > 0 else _batched(objective, need)


def _smoothed(objective: Objective, need: Sequence[int]) -> list[int]:
    """Under a rising material price.

    Spread the total as if shortages were allowed. The best plan has nothing to spare in the period where
    that one is furthest behind, so the periods up to it and those after it are two problems of the same kind.
    """
    orders = [0] * len(need)
    stretches = [(0, len(need))]
    while stretches:
        start, end = stretches.pop()
        before = need[start - 1] if start else 0
        spread = _spread(objective.worth[start:end], 2 * objective.curvature, need[end - 1] - before)
        behind = [due - before - made for due, made in zip(need[start:end], accumulate(spread), strict=True)]
        worst = max(behind)
        if worst > 0:
            split = start + behind.index(worst) + 1
            stretches += [(start, split), (split, end)]
        else:
            orders[start:end] = spread
    return orders


def _spread(worth: Sequence[int], drop: int, units: int) -> list[int]:
    """The most valuable ``units``, when each unit in a period is worth ``drop`` less than the last."""
    if len(worth) == 1:
        return [units]
    # In fractions of a unit, all periods that produce would stop at one level, pooled / count.
    pooled, count = -drop * units, 0
    for value in sorted(worth, reverse=True):
        if count and value * count <= pooled:
            break
        pooled, count = pooled + value, count + 1
    orders = [max(0, (value * count - pooled) // (drop * count)) for value in worth]
    # Rounding down leaves less than a unit for each period. They go where the next unit is worth most.
    ranked = sorted(((value - drop * orders[t], t) for t, value in enumerate(worth)), reverse=True)
    for _, period in ranked[: units - sum(orders)]:
        orders[period] += 1
    return orders


def _batched(objective: Objective, need: Sequence[int]) -> list[int]:
    """Under a discount or a flat price, by Wagner and Whitin's recursion.

    Profit is convex, so some best plan orders only when nothing is to spare, and then for whole periods.
    """
    before = [0, *need]
    best = [0]  # the profit from covering exactly the first 0, 1, 2, … periods
    last_order: list[int] = []
    open_orders: list[int] = []

    def profit(start: int, due: int) -> tuple[int, int]:
        size = due - before[start]
        return best[start] + (objective.worth[start] - objective.curvature * size) * size, start

    for period, due in enumerate(need):
        value, winner = max(profit(start, due) for start in [*open_orders, period])
        best.append(value)
        last_order.append(winner)
        # Two starts differ by a linear function of the need: one that is behind now and at the end is out.
        bar = profit(winner, need[-1])
        open_orders = [start for start in [*open_orders, period] if profit(start, need[-1]) >= bar]

    orders = [0] * len(need)
    end = len(need)
    while end:
        start = last_order[end - 1]
        orders[start], end = before[end] - before[start], start
    return orders
