"""Cournot offers when it is given who is in.

A seller feels its rivals only through D = Σd and Σ√d. Given those two sums, its first-order condition has
one root at which it earns money, so the n conditions reduce to two equations: the sums must come out right.
"""

import numpy as np

from ...core.numerics import Array, Mask, bisect
from .payoffs import Buyer, Sellers, add_up

PRECISION = 1e-11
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
        failed = np.isnan(offers[rows, 0])
        rows, spread = rows[failed], _log_sums(_wanted(*part, near))[failed, 1:]
    return offers


def _log_sums(offers: Array) -> Array:
    """The logarithms of D and of the spread Σ√d/√D, which is √m for m equal offers."""
    total = add_up(offers)
    return np.concatenate([np.log(total), np.log(add_up(np.sqrt(offers / total)))], axis=-1)


def _bracket(buyer: Buyer, sellers: Sellers, spread: Array) -> Array:
    """The sums at which, for this spread, the offers add up to about D."""

    def oversupplied(log_total: Array) -> Mask:
        wanted = _wanted(buyer, sellers, np.concatenate([log_total, spread], axis=-1))
        return add_up(wanted) >= np.exp(log_total)

    cheapest = np.where(sellers.max_offer > 0, sellers.unit_cost, np.inf).min(axis=-1, keepdims=True)
    high = np.minimum(np.log(add_up(sellers.max_offer)), np.log(buyer.reach / cheapest) / buyer.flexibility)
    low = np.maximum(np.log(add_up(sellers.min_offer)), high - 28)
    return np.concatenate([bisect(oversupplied, low, np.maximum(low, high), steps=14), spread], axis=-1)


def _polish(buyer: Buyer, sellers: Sellers, sums: Array) -> Array:
    """Newton's method on the two sums."""
    offers = np.full(sellers.max_offer.shape, np.nan)
    rows = np.arange(len(sums))
    for _ in range(8):
        trials = sums + _NUDGES
        wanted = _wanted(buyer[rows], sellers[rows], trials)
        errors = _log_sums(wanted) - trials
        error, (by_total, by_spread) = errors[0], (errors[1:] - errors[0]) / _NUDGE
        step = np.stack([_cross(error, by_spread), _cross(by_total, error)], axis=-1)
        step /= _cross(by_total, by_spread)[:, None]
        size = np.abs(error).max(axis=-1)
        done = (size < PRECISION) | (np.abs(step).max(axis=-1) < 1e-14)
        offers[rows[done]] = wanted[0, done]
        going = ~done & np.isfinite(size)
        rows, sums = rows[going], (sums - step)[going]
        if not rows.size:
            break
    return offers


def _cross(first: Array, second: Array) -> Array:
    return first[:, 0] * second[:, 1] - first[:, 1] * second[:, 0]


def _wanted(buyer: Buyer, sellers: Sellers, sums: Array) -> Array:
    """Each seller's offer at which its marginal profit is zero, given the sums.

    With x = √V and u = √d, profit is (x² − C)·u² − a·x·u and ∂x/∂d = −p − q/u, so marginal profit is
    x² − C − a·x/(2u) − (2x·u − a)(p·u + q). A seller breaks even where a·x/(2u) is half of x² − C. One
    that cannot is given an offer that shrinks smoothly to nothing, which keeps the sums continuous.
    """
    total = np.exp(sums[..., :1])
    roots = np.exp(sums[..., 1:]) * np.sqrt(total)
    x = np.sqrt(buyer.clearing_price(total, roots))
    ordering = buyer.friction * roots / total
    p = (buyer.clearing_cost(total) * buyer.flexibility - x * ordering) / (total * (2 * x + ordering))
    q = x * buyer.friction / (2 * total * (2 * x + ordering))
    a = sellers.setup_cost * (buyer.friction / buyer.order_cost)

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
