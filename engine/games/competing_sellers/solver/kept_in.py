"""Cournot offers when it is given who is in.

A seller feels its rivals only through D = Σd and Σ√d. Given those two sums, its first-order condition as a
rule has one root at which it earns money, so the n conditions reduce to two: the sums must come out right.
"""

from functools import partial

import numpy as np

from ....numerics.arrays import Array, Mask
from ....numerics.roots import bisect
from ..payoffs import Buyer, Sellers, add_up, clear
from .first_order import Slopes, cross, settle, setup_weight, slopes

PRECISION = 1e-11
_DEPTHS = np.array([0, 0.5, 1, 1.5, 2, 2.7, 3.5, 4.5, 6, 8, 12, 18, 28])  # in log D, below its bound
_NUDGE = 1e-8
_NUDGES = np.array([[0, 0], [_NUDGE, 0], [0, _NUDGE]])[:, None, :]


def solve_kept_in(buyer: Buyer, sellers: Sellers, inside: Mask) -> Array:
    """Offers [row, seller] that meet the first-order conditions of those inside; NaN if none was found."""
    sellers = Sellers(
        sellers.setup_cost, sellers.unit_cost, sellers.min_offer * inside, sellers.max_offer * inside
    )
    offers = sellers.max_offer.copy()
    sums = _log_sums(offers)
    at_capacity = (_wanted(buyer[:, None], sellers, sums) == offers).all(axis=-1)
    rows = np.flatnonzero(~at_capacity & offers.any(axis=-1))
    offers[rows] = np.nan
    spread = sums[rows, 1:]
    for _ in range(4):
        if not rows.size:
            break
        part = buyer[rows, None], sellers[rows]
        near = _bracket(*part, spread)
        offers[rows] = _polish(*part, near)
        if (tangled := _slopes_at(part[0], near).p[:, 0] < 0).any():
            some = rows[tangled]
            offers[some] = _untangle(buyer[some], sellers[some], offers[some], np.exp(near[tangled, :1]))
        failed = np.isnan(offers[rows, 0])
        rows, spread = rows[failed], _log_sums(_wanted(*part, near))[failed, 1:]
    return offers


def _untangle(buyer: Buyer, sellers: Sellers, found: Array, total: Array) -> Array:
    """Where larger lots raise V, a condition has several roots, so the two sums give only a start."""
    inside = sellers.max_offer > 0
    even = np.clip(total / inside.sum(axis=-1, keepdims=True), sellers.min_offer, sellers.max_offer)
    offers = np.full(found.shape, np.nan)
    for start in (found, even):
        rows = np.flatnonzero(~((clear(buyer[:, None], sellers, offers).profits > 0) == inside).all(axis=-1))
        offers[rows] = settle(buyer[rows], sellers[rows], start[rows])
    return np.where(np.isnan(offers), found, offers)


def _log_sums(offers: Array) -> Array:
    """The logarithms of D and of the spread Σ√d/√D, which is √m for m equal offers."""
    total = add_up(offers)
    return np.concatenate([np.log(total), np.log(add_up(np.sqrt(offers / total)))], axis=-1)


def _bracket(buyer: Buyer, sellers: Sellers, spread: Array) -> Array:
    """The largest sums at which, for this spread, the offers add up to about D.

    The offers also fall short of a very small D, whose lots do not pay for their set-ups. So D is lowered
    from above until they first exceed it, and only that step is bisected.
    """
    cheapest = np.where(sellers.max_offer > 0, sellers.unit_cost, np.inf).min(axis=-1, keepdims=True)
    top = np.minimum(np.log(add_up(sellers.max_offer)), np.log(buyer.reach / cheapest) / buyer.flexibility)
    levels = np.maximum(top - _DEPTHS, np.log(add_up(sellers.min_offer)) - 1e-9)
    supply = partial(_supply, buyer, sellers, spread)
    first = (supply(levels) >= 1).argmax(axis=-1, keepdims=True)
    low, high = (np.take_along_axis(levels, place, -1) for place in (first, np.maximum(first - 1, 0)))
    return np.concatenate([bisect(lambda level: supply(level) >= 1, low, high, steps=8), spread], axis=-1)


def _supply(buyer: Buyer, sellers: Sellers, spread: Array, levels: Array) -> Array:
    """The sum of the offers as a multiple of D, for each [row, level] of log D."""
    sums = np.stack(np.broadcast_arrays(levels, spread), axis=-1)
    ratios: Array = _wanted(buyer[:, None], sellers[:, None], sums).sum(axis=-1) / np.exp(levels)
    return ratios


def _polish(buyer: Buyer, sellers: Sellers, sums: Array) -> Array:
    """Newton's method on the two sums."""
    offers = np.full(sellers.max_offer.shape, np.nan)
    rows = np.arange(len(sums))
    for _ in range(8):
        trials = sums + _NUDGES
        wanted = _wanted(buyer[rows], sellers[rows], trials)
        errors = _log_sums(wanted) - trials
        error, (by_total, by_spread) = errors[0], (errors[1:] - errors[0]) / _NUDGE
        step = np.stack([cross(error, by_spread), cross(by_total, error)], axis=-1)
        step /= cross(by_total, by_spread)[:, None]
        size = np.abs(error).max(axis=-1)
        done = (size < PRECISION) | (np.abs(step).max(axis=-1) < 1e-14)
        offers[rows[done]] = wanted[0, done]
        going = ~done & np.isfinite(size)
        rows, sums = rows[going], (sums - step)[going]
        if not rows.size:
            break
    return offers


def _slopes_at(buyer: Buyer, sums: Array) -> Slopes:
    total = np.exp(sums[..., :1])
    return slopes(buyer, total, np.exp(sums[..., 1:]) * np.sqrt(total))


def _wanted(buyer: Buyer, sellers: Sellers, sums: Array) -> Array:
    """Each seller's offer at which its marginal profit is zero, given the sums.

    In the terms of ``first_order``, a seller breaks even where a·x/(2u) is half of x² − C. One that cannot
    is given an offer that shrinks smoothly to nothing, which keeps the sums continuous.
    """
    (x, p, q), a = _slopes_at(buyer, sums), setup_weight(buyer, sellers)
    margin = np.maximum(x * x - sellers.unit_cost, 0)
    square, linear, aq, half_setup = 2 * x * p, 2 * x * q - a * p, a * q, a * x / 2
    constant = margin / 2 + aq
    u = 2 * constant / (linear + np.sqrt(linear * linear + 4 * square * constant))
    cover = u * margin / (2 * half_setup)
    losing, shrunk = cover < 1, u * cover
    constant = margin + aq
    for _ in range(4):
        setup, bend = half_setup / u, square * u
        u = u - (constant - setup - (bend + linear) * u) / (setup / u - 2 * bend - linear)
    u = np.where(margin > 0, np.where(losing, shrunk, u), 0)
    # No root (NaN) means that marginal profit never turns negative.
    offers: Array = np.maximum(np.fmin(u * u, sellers.max_offer), sellers.min_offer)
    return offers
