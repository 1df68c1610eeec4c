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
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ....numerics.arrays import Indices, Mask

Whole = NDArray[Any]  # of int64 where that is wide enough, else of Python's integers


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


def supplier_best_response(objectives: Sequence[Objective], needs: Sequence[Sequence[int]]) -> Whole:
    """Each row's best orders, the latest of equals. A need is what must be made by the end of each period."""
    worth, drop = [each.worth for each in objectives], [2 * each.curvature for each in objectives]
    largest = max(map(max, worth)) + max(*drop, 1) * (max(map(max, needs)) + 1)
    kind = np.int64 if largest * len(needs[0]) < 2**61 else object
    orders = np.zeros((len(needs), len(needs[0])), kind)
    if smooth := [row for row, fall in enumerate(drop) if fall > 0]:
        columns = (np.array([column[row] for row in smooth], kind) for column in (worth, drop, needs))
        orders[smooth] = _smoothed(*columns)
    for row, objective in enumerate(objectives):
        if objective.curvature <= 0:
            orders[row] = _batched(objective, needs[row])
    return orders


class _Stretches:
    """Runs of periods laid end to end. ``first`` marks the period with which each one opens."""

    def __init__(self, first: Mask) -> None:
        self.starts, self.number = np.flatnonzero(first), first.cumsum() - 1
        self.place = np.arange(len(first)) - self.starts[self.number]

    def each(self, reduction: np.ufunc, values: Whole) -> Whole:
        """For each period, the reduction over its whole stretch."""
        reduced: Whole = reduction.reduceat(values, self.starts)[self.number]
        return reduced

    def so_far(self, values: Whole) -> Whole:
        """Running totals. The subtraction undoes any wrapping round of the grand total."""
        running: Whole = values.cumsum()
        before: Whole = (running - values)[self.starts]
        return np.asarray(running - before[self.number])

    def ranked(self, values: Whole) -> Indices:
        """Each stretch's periods from the highest value down, the latest of equals first."""
        falling = values.argsort(kind="stable")[::-1]
        return np.asarray(falling[self.number[falling].argsort(kind="stable")])


def _smoothed(worth: Whole, drop: Whole, need: Whole) -> Whole:
    """Under a rising material price.

    Spread the total as if shortages were allowed. The best plan has nothing to spare in the period where
    that one is furthest behind, so the periods up to it and those after it are two problems of the same kind.
    """
    periods, due = need.shape[1], np.diff(need, prepend=0).ravel()
    orders, cells = np.zeros_like(due), np.arange(need.size)
    first = cells % periods == 0
    while cells.size:
        stretches = _Stretches(first)
        units = stretches.each(np.add, due[cells])
        orders[cells] = spread = _spread(stretches, worth.take(cells), drop[cells // periods], units)
        behind = stretches.so_far(due[cells] - spread)
        worst = stretches.each(np.maximum, behind)
        split = stretches.each(np.minimum, np.where(behind == worst, stretches.place, periods)) + 1
        cells, first = cells[worst > 0], (first | (stretches.place == split))[worst > 0]
    return orders.reshape(need.shape)


def _spread(stretches: _Stretches, worth: Whole, drop: Whole, units: Whole) -> Whole:
    """Each stretch's most valuable ``units``, when each in a period is worth ``drop`` less than the last."""
    # In fractions of a unit, all periods that produce would stop at one level, pooled / count.
    values, place = worth[stretches.ranked(worth)], stretches.place
    produces = (place == 0) | (values * (place + 1) > stretches.so_far(values) - drop * units)
    count = stretches.each(np.add, produces.astype(int))
    pooled = stretches.each(np.add, np.where(produces, values, 0)) - drop * units
    orders: Whole = np.maximum((worth * count - pooled) // (drop * count), 0)
    # Rounding down leaves less than a unit for each period. They go where the next unit is worth most.
    left = units - stretches.each(np.add, orders)
    orders[stretches.ranked(worth - drop * orders)[place < left]] += 1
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
