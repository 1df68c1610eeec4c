"""Best offers, and the paper's rounds of replies (steps a–d), for many markets at once."""

from typing import NamedTuple

import numpy as np

from ....numerics.arrays import Array, Mask
from ....numerics.maxima import Peak
from ..payoffs import Buyer, Sellers, add_up, clear, rivals, unit_margin

_GRID = np.linspace(0, 1, 17)
_FINE = 0.02  # the grid's step in log d at which a parabola takes over
_STILL = 1e-5  # a round that moves no offer by this part of the total has come to rest
_LONGEST_CYCLE = 400


class Run(NamedTuple):
    offers: Array  # [round, seller], the start left out
    at_rest: bool
    period: int  # 0 unless it cycles


def best_offers(buyer: Buyer, sellers: Sellers, others: Array, other_roots: Array) -> Peak:
    """Each seller's best offer against its rivals' two sums, and its profit; 0 where it would earn nothing.

    The arguments have a last axis of length 1, and the results lack it.
    """
    low, high = _worthwhile(buyer, sellers, others)
    start, width = np.log(low), np.log(high / low)
    for _ in range(6):
        offers = np.exp(start + width * _GRID)
        margins = unit_margin(buyer, sellers, offers, others, other_roots)
        # Among losses, follow the margin: profit itself would lead to d = 0, past a narrow peak.
        heights = np.where(margins > 0, margins * offers, margins)
        best = heights.argmax(axis=-1, keepdims=True)
        middle, step = np.minimum(np.maximum(best, 1), 15), width / 16
        if not (step > _FINE).any():
            break
        start, width = start + (middle - 1) * step, 2 * step
    around = middle + np.arange(0, heights.size, 17).reshape(middle.shape)
    left, centre, right = heights.take(around - 1), heights.take(around), heights.take(around + 1)
    bend = 2 * centre - left - right
    place = np.where(bend > 0, middle + (right - left) / (2 * bend), best)
    offer = np.minimum(np.maximum(np.exp(start + place * step), low), high)
    profit = unit_margin(buyer, sellers, offer, others, other_roots) * offer
    earns = profit > 0
    return Peak(np.where(earns, offer, 0)[..., 0], np.where(earns, profit, 0)[..., 0])


def is_nash(buyer: Buyer, sellers: Sellers, offers: Array) -> Mask:
    """Whether nobody would leave, enter or change its offer. One trial entry weeds out most rows."""
    profits = clear(buyer[:, None], sellers, offers).profits
    others, other_roots = rivals(offers)
    typical = np.clip(add_up(offers) / add_up(np.sign(offers)), sellers.min_offer, sellers.max_offer)
    enters = unit_margin(buyer[:, None], sellers, typical, others, other_roots) > 0
    stable: Mask = np.all(np.where(offers == 0, ~enters, profits > 0), axis=-1)
    rows = np.flatnonzero(stable)
    at = np.s_[rows, :, None]
    best = best_offers(buyer[rows, None, None], sellers[at], others[at], other_roots[at]).value
    stable[rows] = (best - profits[rows]).max(axis=-1) <= 1e-7 * profits[rows].max(axis=-1)
    return stable


def _worthwhile(buyer: Buyer, sellers: Sellers, others: Array) -> tuple[Array, Array]:
    """The offers that might pay: V, which is below c, must cover the unit cost, and also the set-ups."""
    glut = (buyer.reach / sellers.unit_cost) ** (1 / buyer.flexibility)
    high = np.minimum(sellers.max_offer, np.maximum(glut - others, sellers.min_offer))
    setups = (sellers.setup_cost * buyer.friction / buyer.order_cost) ** 2 / buyer.clearing_cost(others)
    negligible = 1e-12 * np.minimum(high, others + 1e-48 * high)
    return np.minimum(np.maximum(np.maximum(sellers.min_offer, setups), negligible), high), high


def reply_in_turn(buyer: Buyer, sellers: Sellers, start: Array, patience: int, limit: int) -> list[Run]:
    """Rounds of replies from each row of ``start``.

    A row stops when it rests or cycles, when nobody has entered or left for ``patience`` rounds, or after
    ``limit`` rounds.
    """
    count = len(start)
    history = np.empty((limit + 1, *start.shape))
    history[0] = start
    lengths, periods, quiet = np.zeros((3, count), int)
    at_rest, rows = np.zeros(count, bool), np.arange(count)
    for number in range(1, limit + 1):
        before = history[number - 1, rows]
        history[number, rows] = after = _one_round(buyer[rows, None, None], sellers[rows], before)
        same_sellers = ((after > 0) == (before > 0)).all(axis=-1)
        moved = np.abs(after - before).max(axis=-1)
        earlier = history[max(0, number - _LONGEST_CYCLE) : number, rows][::-1]
        repeats = np.abs(earlier - after).max(axis=-1) < 1e-4 * moved
        lengths[rows] = number
        quiet[rows] = (quiet[rows] + 1) * same_sellers
        at_rest[rows] = same_sellers & (moved <= _STILL * after.sum(axis=-1))
        periods[rows] = (repeats.argmax(axis=0) + 1) * (repeats.any(axis=0) & ~at_rest[rows])
        rows = rows[~at_rest[rows] & (periods[rows] == 0) & (quiet[rows] < patience)]
        if not rows.size:
            break
    return [
        Run(history[1 : length + 1, row].copy(), rests, period)
        for row, (length, rests, period) in enumerate(
            zip(lengths, at_rest.tolist(), periods.tolist(), strict=True)
        )
    ]


def _one_round(buyer: Buyer, sellers: Sellers, before: Array) -> Array:
    """Each seller replies once, in order. Sellers that stand still are passed in ever larger blocks."""
    offers = before.copy()
    first, block = 0, 1
    while first < offers.shape[1]:
        turn = np.s_[:, first : first + block, None]
        others, other_roots = rivals(offers)
        replies = best_offers(buyer, sellers[turn], others[turn], other_roots[turn]).at
        changes = np.abs(replies - offers[turn][..., 0]) > 1e-12 * add_up(offers)
        movers = np.flatnonzero(changes.any(axis=0))
        if movers.size:
            offers[:, first + movers[0]] = replies[:, movers[0]]
            first, block = first + int(movers[0]) + 1, 1
        else:
            first, block = first + block, 8 * block
    return offers
