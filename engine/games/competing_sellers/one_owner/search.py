"""The owner's quantities, by branch and bound, where α − β > 1.

Costs are concave, so in some best plan every seller is out or at a bound, but for one that is free.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ....numerics.arrays import Array, Indices, Mask, Record, chunks
from ....numerics.roots import first_root
from .payoffs import Revenue, Supply

_MOST, _FREE, _LEAST, _OUT = range(4)  # like sellers take these places in rising order
_EXACT = 3**12  # with no more ways than this to be out or at a bound, no branch is dropped unproved
_BEAM = 256  # otherwise, the branches that a point keeps
_AT_ONCE = 100_000  # branches, to bound the memory


@dataclass(frozen=True)
class _Branches(Record):
    """Plans whose first sellers have their places."""

    point: Indices
    places: Indices  # 0 for sellers still to come
    free: Indices  # the free seller, or −1
    low: Array  # the least and the most that the placed sellers make
    high: Array
    surplus: Array  # the most that they would earn at the shadow price


def best_offers(revenue: Revenue, supply: Supply) -> tuple[Array, Mask]:
    """Each point's quantities, and whether they are proved best."""
    average = np.where(supply.most > 0, supply.cost(supply.most) / supply.most, np.inf)
    order = np.lexsort((*vars(supply).values(), average))
    ranked = np.arange(len(order))[:, None], order
    supply, average = supply[ranked], average[ranked]
    offers = _cheapest_first(revenue, supply)
    profits, exact = _profit(revenue, supply, offers), np.ones(len(order), bool)
    for plans in _promising(revenue, supply, average, profits, exact):
        own, earns = supply[plans.point], revenue[plans.point]
        trials = np.select([plans.places == _MOST, plans.places == _LEAST], [own.most, own.least], 0.0)
        rows = np.flatnonzero(plans.free >= 0)
        free = rows, plans.free[rows]
        trials[free] = _peak(earns[rows, 0], own[free], trials[rows].sum(axis=-1))
        found = _profit(earns, own, trials)
        best = np.flatnonzero(_rank(plans.point, found) == 0)
        best = best[found[best] > profits[plans.point[best]]]
        offers[plans.point[best]], profits[plans.point[best]] = trials[best], found[best]
    offers[ranked] = offers.copy()
    return offers, exact


def _profit(revenue: Revenue, supply: Supply, offers: Array) -> Array:
    profit: Array = revenue[:, 0](offers.sum(axis=-1)) - supply.cost(offers).sum(axis=-1)
    return profit


def _peak(revenue: Revenue, supply: Supply, others: Array) -> Array:
    """Where profit last stops rising in one seller's quantity d; its minimum if it never rises.

    log(marginal revenue / marginal cost) is concave in −log d, so Newton's method from Dmax finds it.
    """

    def log_ratio(depth: Array) -> tuple[Array, Array]:
        offer = supply.most * np.exp(-depth)
        on_lots = supply.lot_weight / (2 * np.sqrt(offer))
        cost, total = supply.unit_cost + on_lots, others + offer
        slope = revenue.flexibility * offer / total - on_lots / (2 * cost)
        return np.log(revenue.marginal(total) / cost), slope

    depth = first_root(log_ratio, np.zeros(others.shape), np.log(supply.most / supply.least))
    return np.fmax(supply.most * np.exp(-depth), supply.least)


def _cheapest_first(revenue: Revenue, supply: Supply) -> Array:
    """The best plan that fills the sellers in order, the last of them perhaps in part."""
    before, spent = _before(supply.most), _before(supply.cost(supply.most))
    last = _peak(revenue, supply, before)
    profits = revenue(before + last) - spent - supply.cost(last)
    ahead = np.arange(last.shape[1]) - profits.argmax(axis=-1, keepdims=True)
    offers = np.where(ahead < 0, supply.most, np.where(ahead == 0, last, 0))
    return np.where(profits.max(axis=-1, keepdims=True) > 0, offers, 0)


def _promising(
    revenue: Revenue, supply: Supply, average: Array, profits: Array, exact: Mask
) -> Iterator[_Branches]:
    """Whole plans that may beat ``profits``. It clears ``exact`` where it has to drop some.

    At any shadow price λ, profit is revenue − λD plus each seller's surplus λd − cost. The bound maximises
    those apart. λ is where marginal revenue meets the sellers' average costs at capacity.
    """
    points, count = average.shape
    shadow = np.maximum(average, revenue.marginal(supply.most.cumsum(axis=-1))).min(axis=-1, keepdims=True)
    wanted = (revenue.marginal(np.ones(())) / shadow) ** (1 / revenue.flexibility)
    at_most, at_least = (shadow * offer - supply.cost(offer) for offer in (supply.most, supply.least))
    room, hope = _onwards(supply.most), _onwards(np.maximum(at_most, 0))
    allowance = 1e-12 * revenue(wanted)  # rounding must not keep a branch alive
    rows = np.flatnonzero(revenue(wanted) - shadow * wanted + hope[:, :1] - allowance > profits[:, None])
    if not rows.size:
        return

    fields = np.array(list(vars(supply).values()))
    like = np.pad((fields[..., 1:] == fields[..., :-1]).all(axis=0), ((0, 0), (1, 0)))  # the one before
    numbers, nothing = np.arange(count), np.zeros(average.shape)
    nth = numbers + 1 - np.maximum.accumulate(np.where(like, 0, numbers), axis=-1)
    crowded = np.log1p(2 / nth).sum(axis=-1) > np.log(_EXACT + 1)  # m like sellers have (m+1)(m+2)/2 ways
    ends = np.where(np.roll(like, -1, axis=-1), count, numbers + 1)
    next_kind = np.minimum.accumulate(ends[:, ::-1], axis=-1)[:, ::-1]

    # These have a last axis of places. Once a seller is out, so are those like it.
    low = np.stack([supply.most, supply.least, supply.least, nothing], axis=-1)
    high = np.stack([supply.most, supply.most, supply.least, nothing], axis=-1)
    surplus = np.stack([at_most, np.maximum(at_most, at_least), at_least, nothing], axis=-1)
    wide = supply.least < supply.most
    distinct = np.stack([supply.most > 0, wide, wide & (supply.least > 0), nothing == 0], axis=-1)
    places = np.arange(4)
    following = np.where(places == _OUT, next_kind[..., None], numbers[:, None] + 1)
    room, hope = (array[np.arange(points)[:, None, None], following] for array in (room, hope))

    zeros, unplaced = np.zeros(rows.size), np.zeros((rows.size, count), np.uint8)
    stack = [(0, _Branches(rows, unplaced, np.full(rows.size, -1), zeros, zeros, zeros))]  # type: ignore[arg-type]
    while stack:
        seller, old = stack.pop()
        if seller == count:
            yield old
            continue
        point, at = old.point, (old.point, seller)
        sums = old.low[:, None] + low[at], old.high[:, None] + high[at], old.surplus[:, None] + surplus[at]
        total = np.minimum(np.maximum(wanted[point], sums[0]), sums[1] + room[at])
        bound = revenue[point](total) - shadow[point] * total + sums[2] + hope[at] - allowance[point]
        alive = distinct[at] & (bound > profits[point, None])
        alive &= places >= (old.places[:, seller - 1] * like[at])[:, None]
        alive[:, _FREE] &= old.free < 0
        parent, place = np.nonzero(alive)
        if parent.size > _BEAM and crowded.any():
            dropped = crowded[point[parent]] & (_rank(point[parent], bound[alive]) >= _BEAM)
            exact[point[parent[dropped]]] = False
            parent, place = parent[~dropped], place[~dropped]
        free = np.where(place == _FREE, seller, old.free[parent])
        new = _Branches(point[parent], old.places[parent], free, *(part[parent, place] for part in sums))
        new.places[:, seller] = place
        stack += [(seller + 1, new[part]) for part in chunks(parent.size, _AT_ONCE)]


def _before(values: Array) -> Array:
    """The sum over the sellers before each one."""
    sums = np.zeros(values.shape)
    sums[:, 1:] = values[:, :-1].cumsum(axis=-1)
    return sums


def _onwards(values: Array) -> Array:
    """The sum from each seller to the last, and then 0."""
    return np.column_stack([values[:, ::-1].cumsum(axis=-1)[:, ::-1], np.zeros(len(values))])


def _rank(point: Indices, value: Array) -> Indices:
    """Each value's rank among those of its point, 0 for the highest."""
    order, rank = np.lexsort((-value, point)), np.empty_like(point)
    rank[order] = np.arange(point.size) - np.searchsorted(point[order], point[order])
    return rank
