"""The search over plans: all of them for a few suppliers, and outwards from the best for more."""

import itertools
from dataclasses import dataclass, replace
from functools import cache

import numpy as np
from numpy.typing import NDArray

from ....numerics.arrays import Array, Indices, Mask
from ..payoffs import Cases, gaps
from .interior import optimise, usual_weights
from .pair import pay_both, suits_short_cut
from .plans import FULL, HELD, IDLE, OUT, PAID, SPUR, THREAT, Offers, Plans, Suppliers, eager, price_offers

EXHAUSTIVE = 3  # with up to this many suppliers, every plan is tried
_USUAL_PARTS, _PARTS = SPUR + 1, FULL + 1  # HELD and FULL are only for eager suppliers
_PACES = np.array([1, 0.3])  # a plan can have several local optima, so it is started from two frequencies
_BEAM = 5  # the search ends when no neighbour of the best few plans is left untried
_ROUND_LIMIT = 40
_TIE = 1e-9  # costs this close count as equal, and the plan that was tried first wins


@dataclass(frozen=True)
class _Trials(Cases):
    plan: Plans
    pace: Indices  # a position in _PACES
    owner: Indices  # the case that each is for


def best_offers(suppliers: Suppliers, kinds: Indices) -> Offers:
    """The manufacturer's best offers in each case. Identical suppliers have the same number in ``kinds``."""
    if len(kinds) != 2 or not (suited := np.flatnonzero(suits_short_cut(suppliers))).size:
        return _best_of_plans(suppliers, kinds)
    offers = _floor_offers(suppliers).map(np.copy)
    both, best = pay_both(suppliers.take(suited), offers.cost[suited])
    offers.put(suited, both)
    if (rest := np.delete(np.arange(offers.cost.size), suited[best])).size:
        offers.put(rest, _best_of_plans(suppliers.take(rest), kinds.take(rest, axis=1)))
    return offers


def _best_of_plans(suppliers: Suppliers, kinds: Indices) -> Offers:
    count, cases = kinds.shape
    first = _every_plan(count, cases) if count <= EXHAUSTIVE else _first_plans(suppliers)
    offers, close = _search(suppliers, kinds, first, strict=False)
    first = close.join(first)
    for case in np.flatnonzero(eager(suppliers, offers).any(axis=0)):
        # The best plan with no eager supplier is often among the best that overlooked them, or next to one.
        own = first[first.owner == case]
        own = replace(own, owner=np.zeros_like(own.owner))
        offers.put([case], _search(suppliers.take([case]), kinds[:, [case]], own, strict=True)[0])
    return offers


def _search(suppliers: Suppliers, kinds: Indices, trials: _Trials, strict: bool) -> tuple[Offers, _Trials]:
    """Each case's best offers, and its few best plans to start again from.

    Unless it is ``strict``, the search overlooks suppliers that would rather deliver more.
    """
    count, cases = kinds.shape
    pool, owner = _floor_offers(suppliers), np.arange(cases)
    cost, tried, expanded = pool.cost, np.empty(0, np.uint64), np.arange(cases)
    for _ in range(_ROUND_LIMIT):
        trials, tried = _untried(suppliers, kinds, trials, tried)
        if not trials.owner.size and count > EXHAUSTIVE:  # before stopping, look harder around the best
            best = pool.take(_winners(cost, owner))
            near = _neighbours(suppliers, kinds, best, np.arange(cases))
            trials = _at_each_pace(near.plan, near.owner).join(_exchanges(suppliers, kinds, best))
            trials, tried = _untried(suppliers, kinds, trials, tried)
        if not trials.owner.size:
            break
        # In a strict search no plan has rivals, since the one that leads may yet be ruled out.
        group = np.arange(trials.owner.size) if strict else trials.owner
        bound = np.full(group.size, np.inf) if strict else _incumbents(cost, owner)
        found = optimise(suppliers.take(trials.owner), trials.plan, _PACES[trials.pace], group, bound)
        pool, owner = pool.join(found), np.append(owner, trials.owner)
        cost, trials = pool.cost, trials[:0]
        if strict:
            deviating = eager(suppliers.take(owner), pool)
            cost = np.where(deviating.any(axis=0), np.inf, cost)
            promising = np.flatnonzero(pool.cost < _incumbents(cost, owner)[owner])
            trials = _restrained_plans(pool.plan[:, promising], deviating[:, promising], owner[promising])
        if count > EXHAUSTIVE:
            beam = np.setdiff1d(_beam(cost, owner), expanded)
            expanded = np.append(expanded, beam)
            trials = trials.join(_neighbours(suppliers, kinds, pool.take(beam), owner[beam]))
    beam = _beam(cost, owner)
    return pool.take(_winners(cost, owner)), _at_each_pace(pool.plan[:, beam], owner[beam])


def _incumbents(cost: Array, owner: Indices) -> Array:
    lowest = np.full(owner.max() + 1, np.inf)
    np.minimum.at(lowest, owner, cost)
    return lowest


def _winners(cost: Array, owner: Indices) -> Indices:
    """The position of each case's lowest cost."""
    tied = np.flatnonzero(cost <= _incumbents(cost, owner)[owner] * (1 + _TIE))
    return tied[np.unique(owner[tied], return_index=True)[1]]


def _beam(cost: Array, owner: Indices) -> Indices:
    """The positions of each case's few lowest costs, counting equal ones once."""
    order = np.lexsort((cost, owner))
    repeats = (np.diff(owner[order]) == 0) & (cost[order][1:] <= cost[order][:-1] * (1 + _TIE))
    order = order[np.append(True, ~repeats)]
    beam: Indices = order[np.arange(order.size) - np.searchsorted(owner[order], owner[order]) < _BEAM]
    return beam


def _floor_offers(suppliers: Suppliers) -> Offers:
    """The one plan in which nobody is paid to compete: floor prices and lowest frequencies all round."""
    gap = np.maximum(gaps(suppliers.floor, suppliers.least), 0)
    return price_offers(suppliers, np.where(gap > 0, IDLE, OUT).astype(np.int8), suppliers.least, gap)


@cache
def _all_plans(count: int) -> Plans:
    plans = itertools.product(range(_USUAL_PARTS), repeat=count)
    kept = [plan for plan in plans if PAID in plan and plan.count(SPUR) < 2 and plan.count(OUT) < count - 1]
    return np.array(kept, np.int8).reshape(-1, count).T


def _every_plan(count: int, cases: int) -> _Trials:
    plans = _all_plans(count)
    return _at_each_pace(np.tile(plans, cases), np.repeat(np.arange(cases), plans.shape[1]))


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


def _plans_and_twins(offers: Offers, floor: Array, kinds: Indices) -> tuple[Plans, Mask]:
    """The plans to move on from, and the suppliers who have an earlier twin in the same part."""
    plan = np.where((offers.plan == OUT) & (floor <= offers.level), THREAT, offers.plan).astype(np.int8)
    label = (kinds * _PARTS + plan).T
    return plan, np.tril(label[:, :, None] == label[:, None, :], -1).any(axis=2).T


def _neighbours(suppliers: Suppliers, kinds: Indices, offers: Offers, owner: Indices) -> _Trials:
    """The plans one move away: another part for one supplier, another cut-off for who is in, another pace."""
    floor = suppliers.floor.take(owner, axis=1)
    plan, twin = _plans_and_twins(offers, floor, kinds.take(owner, axis=1))
    supplier, source, part = np.nonzero(~twin[..., None] & (plan[..., None] != np.arange(_USUAL_PARTS)))
    changed = plan.take(source, axis=1)
    changed[supplier, np.arange(source.size)] = part
    # Whoever is out takes everyone with a floor as high along with it.
    changed[(part == OUT) & (floor.take(source, axis=1) >= floor[supplier, source])] = OUT

    return _at_each_pace(plan, owner).join(_Trials(changed, np.zeros_like(source), owner[source]))


def _exchanges(suppliers: Suppliers, kinds: Indices, best: Offers) -> _Trials:
    """Each case's best plan, with a paid supplier and an unpaid one changing parts.

    Where the right number are paid, but not the right ones, no move of a single supplier helps.
    """
    plan, twin = _plans_and_twins(best, suppliers.floor, kinds)
    paid, unpaid, owner = np.nonzero(((plan >= PAID) & ~twin)[:, None] & (plan < PAID) & ~twin)
    changed, number = plan.take(owner, axis=1), np.arange(owner.size)
    changed[paid, number], changed[unpaid, number] = plan[unpaid, owner], PAID
    return _Trials(changed, np.zeros_like(owner), owner)


def _restrained_plans(plan: Plans, deviating: Mask, owner: Indices) -> _Trials:
    """Plans in which the first eager supplier, or every one, is held back or delivers all that it can."""
    first = deviating & (deviating.cumsum(axis=0) == 1)
    plans = np.hstack([np.where(who, part, plan) for who in (first, deviating) for part in (HELD, FULL)])
    return _at_each_pace(plans.astype(np.int8), np.tile(owner, 4))


def _at_each_pace(plan: Plans, owner: Indices) -> _Trials:
    pace, number = np.indices((len(_PACES), owner.size)).reshape(2, -1)
    return _Trials(plan.take(number, axis=1), pace, owner[number])


@cache
def _tags(count: int) -> NDArray[np.uint64]:
    """A fixed random number for each kind and part. Their sum tells plans apart, but not their twins."""
    return np.random.default_rng(0).integers(2**64, size=(count, _PARTS), dtype=np.uint64)


def _untried(
    suppliers: Suppliers, kinds: Indices, trials: _Trials, tried: NDArray[np.uint64]
) -> tuple[_Trials, NDArray[np.uint64]]:
    """The trials that are new and make sense, and the tags of all that will then have been tried."""
    floor, plan = suppliers.floor.take(trials.owner, axis=1), trials.plan.copy()
    # A threat costs nothing and can only help, so nobody stays out whose floor is below the level.
    plan[(plan == OUT) & (floor <= np.where(plan > OUT, floor, 0).max(axis=0))] = THREAT
    fixed = suppliers.most <= suppliers.least * (1 + _TIE)
    plan[(plan >= PAID) & fixed.take(trials.owner, axis=1)] = IDLE
    sensible = np.flatnonzero(((plan >= PAID) & (plan != SPUR)).any(axis=0) & ((plan > OUT).sum(axis=0) > 1))
    tags = _tags(len(plan))[kinds.take(trials.owner, axis=1), plan].sum(axis=0)
    tags += (trials.owner * len(_PACES) + trials.pace).astype(np.uint64)
    tags, first = np.unique(np.append(tried, tags[sensible]), return_index=True)
    new = sensible[np.sort(first[first >= tried.size]) - tried.size]
    return _Trials(plan.take(new, axis=1), trials.pace[new], trials.owner[new]), tags
