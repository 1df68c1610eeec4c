"""The suppliers' equilibrium at any prices. The solver does not use it, so the check can.

With the level v and the summed frequency R of those who sell, a supplier's share grows with its frequency
at the rate (v − p)(1 − r/R)/h. That rate falls as r rises, so its profit is concave, and its best frequency
is where the margin on that growth equals K. Given v and R the suppliers are independent of one another.
"""

from dataclasses import dataclass

import numpy as np

from ....numerics.arrays import Array, Mask
from ....numerics.roots import bisect, bracketed_newton
from ..payoffs import Cases, Parameters, allocate, total_cost

_HALVINGS = 40
_STEP_LIMIT = 200
_AT_LEVEL = 1e-10  # a price this close to the level, in relative terms, is a threat


@dataclass(frozen=True)
class _Rivals(Cases):
    """The suppliers at given prices. Frequencies are divided by h and called weights."""

    excess: Array  # its price above the lowest, from which the level is measured too
    hurdle: Array  # hK/(D·margin): the gap v − p below which it has no wish to deliver
    least: Array
    most: Array

    def best_responses(self, gap: Array, total: Array) -> Array:
        """Each supplier's best weight, s = S·(1 − hurdle/gap) within its bounds, where S is ``total``."""
        return np.minimum(np.maximum(total * (1 - self.hurdle / gap), self.least), self.most)

    def gaps(self, level: Array) -> Array:
        return np.maximum(level - self.excess, 0)


def equilibrium_frequencies(params: Parameters, prices: Array) -> Array:
    """The frequencies from which no supplier gains by moving, for each column of prices."""
    if len(prices) == 1:  # a lone supplier sells everything, however seldom it delivers
        return np.ones_like(prices) * params.min_frequency
    holding = params.holding_cost
    with np.errstate(all="ignore"):  # a margin or gap of 0 gives an infinite hurdle, and the least weight
        parts = (prices - prices.min(axis=0), params.effort / (prices - params.unit_cost))
        bounds = (params.min_frequency / holding, params.max_frequency / holding)
        rivals = _Rivals(*map(np.ascontiguousarray, np.broadcast_arrays(*parts, *bounds)))
        level, total = _level_and_total(rivals)
        weights = rivals.best_responses(rivals.gaps(level), total)
        if len(prices) > 2:
            _favour_the_cheap(rivals, level, total, weights)
    return np.clip(holding * weights, params.min_frequency, params.max_frequency)


def cost_at(params: Parameters, prices: Array) -> Array:
    """The manufacturer's cost once the suppliers have responded to these prices."""
    return total_cost(params, allocate(params, prices, equilibrium_frequencies(params, prices)))


def _level_and_total(rivals: _Rivals) -> tuple[Array, Array]:
    """The level, and the total weight at which the sellers' best weights add up to that total.

    The equations are Σs·(v − p) = 1 and Σs = S, where each s is the best response to v and S. The first gives
    v for any S, and Newton's method solves the second, within brackets on both S and v.

    Their sum jumps where a supplier drops out. If the total falls inside such a jump, that supplier is a
    threat: its rivals reckon with it when they think of delivering less, but not of delivering more.
    """
    low, high = rivals.least.min(axis=0) / 2, 2 * rivals.most.sum(axis=0)
    deepest, shallowest = 2 * (rivals.excess + 1 / rivals.least).min(axis=0), 0.5 / high
    level, total = np.sqrt(deepest * shallowest), np.sqrt(low * high)
    if len(rivals.excess) == 2:
        free_level, free_total, within = _unbounded_pair(rivals)
        level, total = np.where(within, (free_level, free_total), (level, total))
    found, cases = np.empty((2, total.size)), np.arange(total.size)
    for attempt in range(_STEP_LIMIT):
        level = _clearing_level(rivals, total, level, shallowest, deepest)
        found[:, cases] = level, total
        surplus, following, slope = _newton_total(rivals, level, total, low, high)
        low, deepest = np.where(surplus > 0, (total, level), (low, deepest))
        high, shallowest = np.where(surplus > 0, (high, shallowest), (total, level))
        step = np.abs(following - total)
        left = np.flatnonzero(step > 1e-13 * total)
        if not left.size:
            break
        trusted = (step < 0.99 * (high - low)) & (attempt < 10 or attempt % 4 > 0)
        following = np.where(trusted, following, np.sqrt(low * high))
        level = np.minimum(np.maximum(level + slope * (following - total), shallowest), deepest)
        state = np.array([level, following, low, high, shallowest, deepest]).take(left, axis=1)
        level, total, low, high, shallowest, deepest = state
        if left.size < cases.size:
            rivals, cases = rivals.take(left), cases[left]
    return found[0], found[1]


def _unbounded_pair(rivals: _Rivals) -> tuple[Array, Array, Mask]:
    """The level and total of two suppliers without bounds, and whether their weights keep to the bounds.

    Their parts of the total, 1 − hurdle/gap, add up to 1, which is a quadratic equation in the level.
    """
    first, second = rivals.excess + rivals.hurdle
    level = (first + second + np.sqrt((first - second) ** 2 + 4 * rivals.hurdle.prod(axis=0))) / 2
    gap = level - rivals.excess
    total = 1 / (gap - rivals.hurdle).sum(axis=0)
    weights = total * (1 - rivals.hurdle / gap)
    return level, total, ((rivals.least < weights) & (weights < rivals.most)).all(axis=0)


def _newton_total(
    rivals: _Rivals, level: Array, total: Array, low: Array, high: Array
) -> tuple[Array, Array, Array]:
    """How far the sellers' weights exceed the total, a better total, and the level's slope in the total.

    The better total is Newton's, cut short at the last point on the way where a supplier enters or leaves.
    """
    threats = np.abs(level - rivals.excess) <= _AT_LEVEL * level
    gap = rivals.gaps(level) * ~threats
    weights = rivals.best_responses(gap, total) * (gap > 0)
    selling = weights.sum(axis=0)
    surplus = np.minimum(np.maximum(total, selling), selling + (rivals.least * threats).sum(axis=0)) - total

    free = (weights > rivals.least) & (weights < rivals.most)
    bound = (weights * ~free).sum(axis=0)
    slope = -(weights * gap * free).sum(axis=0) / (total * (bound + total * free.sum(axis=0)))
    response = np.where(free, (total - weights) / gap, 0).sum(axis=0)
    step = surplus / (bound / selling - response * slope)
    step = np.minimum(np.maximum(step, low - total), high - total)
    reach = (rivals.excess - level) / (slope * step)
    last = np.where((reach < 1) & ~threats, reach, 0).max(axis=0)
    return surplus, total + step * np.where(last > 0, last, 1), slope


def _clearing_level(rivals: _Rivals, total: Array, level: Array, low: Array, high: Array) -> Array:
    """The level v at which Σs·(v − p) = 1, from a guess at it. The sum is piecewise linear in v."""

    def excess_supply(level: Array) -> tuple[Array, Array]:
        gap = rivals.gaps(level)
        weights = rivals.best_responses(gap, total) * (gap > 0)
        free = (weights > rivals.least) & (weights < rivals.most)
        return (weights * gap).sum(axis=0) - 1, np.where(free, total, weights).sum(axis=0)

    return bracketed_newton(excess_supply, level, low, high, within=1e-13)


def _favour_the_cheap(rivals: _Rivals, level: Array, total: Array, weights: Array) -> None:
    """Under a threat, each seller is content with a range of weights, so there are many equilibria.

    All have the same level. Where it costs the manufacturer less, ``weights`` is changed to the one in
    which the cheapest sellers are at the top of their ranges.
    """
    threats = np.abs(rivals.excess - level) <= _AT_LEVEL * level
    cases = np.flatnonzero(threats.any(axis=0))
    if not cases.size:
        return
    threat = (rivals.least * threats).sum(axis=0)[cases]
    order = rivals.excess[:, cases].argsort(axis=0, kind="stable")
    ranked = rivals.map(lambda array: array[order, cases])
    gap = ranked.gaps(level[cases]) * ~threats[order, cases]

    def cheapest_first(selling: Array) -> Array:
        bottom = ranked.best_responses(gap, selling)
        span = ranked.best_responses(gap, selling + threat) - bottom
        unfilled = 1 - (bottom * gap).sum(axis=0) - (span * gap).cumsum(axis=0) + span * gap
        filled: Array = bottom + np.fmin(np.fmax(unfilled / gap, 0), span)
        return filled

    def too_small(selling: Array) -> Mask:
        exceeded: Mask = (cheapest_first(selling) * (gap > 0)).sum(axis=0) > selling
        return exceeded

    top = total[cases]
    favoured = cheapest_first(bisect(too_small, np.maximum(top - threat, 0), top, steps=_HALVINGS))
    even = weights[order, cases]
    weights[order, cases] = np.where(((favoured - even) * gap**2).sum(axis=0) > 0, favoured, even)
