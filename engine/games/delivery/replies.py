"""The suppliers' equilibrium at any prices. The solver does not use it, so the check can.

With the level v and the summed frequency R of those who sell, a supplier's share grows with its frequency
at the rate (v − p)(1 − r/R)/h. That rate falls as r rises, so its profit is concave, and its best frequency
is where the margin on that growth equals K. Given v and R the suppliers are independent of one another.
"""

from dataclasses import dataclass

import numpy as np

from ...core.numerics import Array, Mask, bisect
from .payoffs import Columns, Terms, best_shares, total_cost

_HALVINGS = 40
_NEWTON_LIMIT = 60


@dataclass(frozen=True)
class _Rivals(Columns):
    """The suppliers at given prices. Frequencies are divided by h and called weights."""

    excess: Array  # its price above the lowest, from which the level is measured too
    hurdle: Array  # hK/(D·margin): the gap v − p below which it has no wish to deliver
    least: Array
    most: Array

    def weights(self, gap: Array, total: Array) -> Array:
        """Each supplier's best weight, if the weights that it reckons with add up to ``total``."""
        return np.minimum(np.maximum(total * (1 - self.hurdle / gap), self.least), self.most)

    def gaps(self, level: Array) -> Array:
        return np.maximum(level - self.excess, 0)


def equilibrium_frequencies(terms: Terms, prices: Array) -> Array:
    """The frequencies from which no supplier gains by moving, for each column of prices."""
    holding = terms.holding_cost
    with np.errstate(all="ignore"):  # a margin or gap of 0 gives an infinite hurdle, and the least weight
        parts = (prices - prices.min(axis=0), terms.effort / (prices - terms.unit_cost))
        bounds = (terms.min_frequency / holding, terms.max_frequency / holding)
        rivals = _Rivals(*map(np.ascontiguousarray, np.broadcast_arrays(*parts, *bounds)))
        level, total = _balance(rivals)
        weights = rivals.weights(rivals.gaps(level), total)
        if len(prices) > 2:
            _favour_the_cheap(rivals, level, total, weights)
    return np.clip(holding * weights, terms.min_frequency, terms.max_frequency)


def cost_at(terms: Terms, prices: Array) -> Array:
    """The manufacturer's cost once the suppliers have replied to these prices."""
    frequencies = equilibrium_frequencies(terms, prices)
    return total_cost(terms, prices, frequencies, best_shares(terms, prices, frequencies))


def _balance(rivals: _Rivals) -> tuple[Array, Array]:
    """The level, and the total weight at which the sellers' best weights add up to that total.

    Their sum jumps where a supplier drops out. If the total falls inside such a jump, that supplier is a
    threat: its rivals reckon with it when they think of delivering less, but not of delivering more.
    """
    low, high = rivals.least.min(axis=0), rivals.most.sum(axis=0)
    deepest, shallowest = 2 * (rivals.excess + 1 / rivals.least).min(axis=0), 0.5 / high
    for _ in range(_HALVINGS):
        total = np.sqrt(low * high)
        level, selling = _fill(rivals, total, shallowest, deepest)
        short = selling > total
        low, deepest = np.where(short, total, low), np.where(short, level, deepest)
        high, shallowest = np.where(short, high, total), np.where(short, shallowest, level)
    return level, total


def _fill(rivals: _Rivals, total: Array, low: Array, high: Array) -> tuple[Array, Array]:
    """The level at which shares add up to 1, and the sellers' summed weight there.

    Shares are piecewise linear in the level, so Newton's method lands on it; a bracket stops it cycling.
    """
    level = (low + high) / 2
    for attempt in range(_NEWTON_LIMIT):
        gap = rivals.gaps(level)
        weights = rivals.weights(gap, total) * (gap > 0)
        surplus = (weights * gap).sum(axis=0) - 1
        unsettled = (np.abs(surplus) > 1e-12) & (high - low > 1e-15 * high)
        if not unsettled.any():
            break
        free = (weights > rivals.least) & (weights < rivals.most)
        low, high = np.where(surplus < 0, level, low), np.where(surplus < 0, high, level)
        newton = level - surplus / np.where(free, total, weights).sum(axis=0)
        following = np.sqrt(low * high) if attempt % 4 == 3 else np.minimum(np.maximum(newton, low), high)
        level = np.where(unsettled, following, level)
    return level, weights.sum(axis=0)


def _favour_the_cheap(rivals: _Rivals, level: Array, total: Array, weights: Array) -> None:
    """Under a threat, each seller is content with a range of weights, so there are many equilibria.

    All have the same level. Where it costs the manufacturer less, ``weights`` is changed to the one in
    which the cheapest sellers are at the top of their ranges.
    """
    threats = np.abs(rivals.excess - level) <= 1e-9 * level
    cases = np.flatnonzero(threats.any(axis=0))
    if not cases.size:
        return
    threat = (rivals.least * threats).sum(axis=0)[cases]
    order = rivals.excess[:, cases].argsort(axis=0, kind="stable")
    ranked = _Rivals(*(array[order, cases] for array in vars(rivals).values()))
    gap = ranked.gaps(level[cases]) * ~threats[order, cases]

    def cheapest_first(selling: Array) -> Array:
        bottom = ranked.weights(gap, selling)
        span = ranked.weights(gap, selling + threat) - bottom
        unfilled = 1 - (bottom * gap).sum(axis=0) - (span * gap).cumsum(axis=0) + span * gap
        return bottom + np.fmin(np.fmax(unfilled / gap, 0), span)

    def too_small(selling: Array) -> Mask:
        return np.greater((cheapest_first(selling) * (gap > 0)).sum(axis=0), selling)

    top = total[cases]
    favoured = cheapest_first(bisect(too_small, np.maximum(top - threat, 0), top, steps=_HALVINGS))
    even = weights[order, cases]
    weights[order, cases] = np.where(((favoured - even) * gap**2).sum(axis=0) > 0, favoured, even)
