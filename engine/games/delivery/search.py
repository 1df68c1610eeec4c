"""The search over plans: all of them for a few suppliers, and outwards from the best for more."""

import itertools
from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import NDArray

from ...core.numerics import Array
from .interior import optimise, usual_weights
from .payoffs import gaps
from .plans import IDLE, OUT, PAID, PARTS, SPUR, THREAT, Indices, Offers, Plans, Suppliers, price_offers

EXHAUSTIVE = 3  # with up to this many suppliers, every plan is tried
_PACES = (1.0, 0.3)  # a plan can have several local optima, so it is started from two frequencies
_BEAM = 3  # the search ends when no neighbour of the best few plans is left untried
_ROUND_LIMIT = 40
_TIE = 1e-9  # costs this close count as equal, and the plan that was tried first wins


@dataclass(frozen=True)
class _Trials:
    plan: Plans
    pace: Indices  # a position in _PACES
    owner: Indices  # the case that each is for


def best_offers(suppliers: Suppliers, kinds: Indices) -> Offers:
    """The manufacturer's best offers in each case. Identical suppliers have the same number in ``kinds``."""
    count, cases = kinds.shape
    pool, owner = _floor_offers(suppliers), np.arange(cases)
    expanded = np.ones(cases, bool)
    tried = np.empty(0, np.uint64)
    trials = _every_plan(count, cases) if count <= EXHAUSTIVE else _first_plans(suppliers)
    for _ in range(_ROUND_LIMIT):
        trials, tried = _untried(suppliers, kinds, trials, tried)
        if trials.owner.size:
            pace, record = np.take(_PACES, trials.pace), _records(pool.cost, owner)
            found = optimise(suppliers.take(trials.owner), trials.plan, pace, trials.owner, record)
            pool = Offers(*map(np.hstack, zip(vars(pool).values(), vars(found).values(), strict=True)))
            owner = np.append(owner, trials.owner)
            expanded = np.append(expanded, np.zeros(trials.owner.size, bool))
        if count <= EXHAUSTIVE:
            break
        leaders = _leaders(pool.cost, owner)
        leaders = leaders[~expanded[leaders]]
        if not leaders.size:
            break
        expanded[leaders] = True
        trials = _neighbours(suppliers, kinds, pool.take(leaders), owner[leaders])
    winners = np.flatnonzero(pool.cost <= _records(pool.cost, owner)[owner] * (1 + _TIE))
    return pool.take(winners[np.unique(owner[winners], return_index=True)[1]])


def _records(cost: Array, owner: Indices) -> Array:
    records = np.full(owner.max() + 1, np.inf)
    np.minimum.at(records, owner, cost)
    return records


def _leaders(cost: Array, owner: Indices) -> Indices:
    """The positions of each case's few lowest costs, counting equal ones once."""
    order = np.lexsort((cost, owner))
    repeats = (np.diff(owner[order]) == 0) & (cost[order][1:] <= cost[order][:-1] * (1 + _TIE))
    order = order[np.append(True, ~repeats)]
    return order[np.arange(order.size) - np.searchsorted(owner[order], owner[order]) < _BEAM]


def _floor_offers(suppliers: Suppliers) -> Offers:
    """The one plan in which nobody is paid to compete: floor prices and lowest frequencies all round."""
    gap = np.maximum(gaps(suppliers.floor, suppliers.least), 0)
    return price_offers(suppliers, np.where(gap > 0, IDLE, OUT).astype(np.int8), suppliers.least, gap)


@cache
def _all_plans(count: int) -> Plans:
    plans = itertools.product(range(PARTS), repeat=count)
    kept = [plan for plan in plans if PAID in plan and plan.count(SPUR) < 2 and plan.count(OUT) < count - 1]
    return np.array(kept, np.int8).reshape(-1, count).T


def _every_plan(count: int, cases: int) -> _Trials:
    plans = _all_plans(count)
    owner, pace, number = np.indices((cases, len(_PACES), plans.shape[1])).reshape(3, -1)
    return _Trials(plans.take(number, axis=1), pace, owner)


def _first_plans(suppliers: Suppliers) -> _Trials:
    """Pay the most promising one, two, three, … suppliers, and let the others sell if their floors allow."""
    count, cases = suppliers.floor.shape
    promise = suppliers.usual_price + np.sqrt(suppliers.effort)
    ranks = promise.argsort(axis=0, kind="stable").argsort(axis=0)
    numbers = np.unique(np.geomspace(1, count, 12).round())
    owner, paid = np.repeat(np.arange(cases), numbers.size), np.tile(numbers, cases)
    each, rank = suppliers.take(owner), ranks.take(owner, axis=1)
    plan = np.where(rank < paid, PAID, IDLE).astype(np.int8)
    prices = np.where(plan == PAID, each.usual_price, each.floor)
    unsold = (plan == IDLE) & (gaps(prices, usual_weights(each, plan, 1.0)) <= 0)
    plan[unsold] = np.where(rank < 2, THREAT, OUT)[unsold]
    return _Trials(plan, np.zeros_like(owner), owner)


def _neighbours(suppliers: Suppliers, kinds: Indices, offers: Offers, owner: Indices) -> _Trials:
    """The plans one move away: another part for one supplier, another cut-off for who is in, another pace."""
    floor = suppliers.floor.take(owner, axis=1)
    plan = np.where((offers.plan == OUT) & (floor <= offers.level), THREAT, offers.plan).astype(np.int8)
    plan[plan == SPUR] = PAID
    label = kinds.take(owner, axis=1) * PARTS + plan
    twin = np.tril(label.T[:, :, None] == label.T[:, None, :], -1).any(axis=2).T

    supplier, source, part = np.nonzero(~twin[..., None] & (plan[..., None] != np.arange(PARTS)))
    changed = plan.take(source, axis=1)
    changed[supplier, np.arange(source.size)] = part
    # Whoever is out takes everyone with a floor as high along with it.
    changed[(part == OUT) & (floor.take(source, axis=1) >= floor[supplier, source])] = OUT

    pace, same = np.indices((len(_PACES), owner.size)).reshape(2, -1)
    plans = np.hstack([plan.take(same, axis=1), changed])
    return _Trials(plans, np.append(pace, np.zeros_like(source)), owner[np.append(same, source)])


@cache
def _tags(count: int) -> NDArray[np.uint64]:
    """A fixed random number for each kind and part. Their sum tells plans apart, but not their twins."""
    return np.random.default_rng(0).integers(2**64, size=(count, PARTS), dtype=np.uint64)


def _untried(
    suppliers: Suppliers, kinds: Indices, trials: _Trials, tried: NDArray[np.uint64]
) -> tuple[_Trials, NDArray[np.uint64]]:
    """The trials that are new and make sense, and the tags of all that will then have been tried."""
    floor, plan = suppliers.floor.take(trials.owner, axis=1), trials.plan.copy()
    # A threat costs nothing and can only help, so nobody stays out whose floor is below the level.
    plan[(plan == OUT) & (floor <= np.where(plan > OUT, floor, 0).max(axis=0))] = THREAT
    fixed = suppliers.most <= suppliers.least * (1 + _TIE)
    plan[(plan >= PAID) & fixed.take(trials.owner, axis=1)] = IDLE
    sensible = np.flatnonzero((plan == PAID).any(axis=0) & ((plan > OUT).sum(axis=0) > 1))
    tags = _tags(len(plan))[kinds.take(trials.owner, axis=1), plan].sum(axis=0)
    tags += (trials.owner * len(_PACES) + trials.pace).astype(np.uint64)
    tags, first = np.unique(np.append(tried, tags[sensible]), return_index=True)
    new = sensible[np.sort(first[first >= tried.size]) - tried.size]
    return _Trials(plan.take(new, axis=1), trials.pace[new], trials.owner[new]), tags
