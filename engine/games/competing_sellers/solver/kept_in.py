"""Cournot offers when it is given who is in.

A seller feels its rivals only through two sums: the total D = Σd, and the spread S = Σ√d/√D, which is √m for
m equal offers. Given those, its first-order condition as a rule has one root dⱼ(D, S) at which it earns
money. So the n conditions reduce to two equations,

    Σ dⱼ(D, S) = D    and    Σ √dⱼ(D, S) = S·√D.

They are solved in ``log_sums`` = (log D, log S): by bracketing D at a fixed S, then by Newton's method.
"""

from dataclasses import replace

import numpy as np

from ....numerics.arrays import Array, Mask
from ....numerics.roots import bisect
from ..payoffs import Buyer, Parameters, add_up, clear
from .first_order import PriceImpact, cross, newton_on_offers, price_impact

_PRECISION = 1e-11
_DEPTHS = np.array([0, 0.5, 1, 1.5, 2, 2.7, 3.5, 4.5, 6, 8, 12, 18, 28])  # in log D, below its bound
_NUDGE = 1e-8
_NUDGES = np.array([[0, 0], [_NUDGE, 0], [0, _NUDGE]])[:, None, :]


def solve_kept_in(params: Parameters, inside: Mask) -> Array:
    """Offers that meet the first-order conditions of those inside; NaN in a row where none was found."""
    least, most = params.sellers.min_offer * inside, params.sellers.max_offer * inside
    params = Parameters(params.buyer, replace(params.sellers, min_offer=least, max_offer=most))
    offers, log_sums = most.copy(), _log_sums(most)
    at_capacity = (_stationary_offers(params, log_sums) == most).all(axis=-1)
    rows = np.flatnonzero(~at_capacity & most.any(axis=-1))
    log_spread = log_sums[rows, 1:]
    for _ in range(4):  # a row that fails tries again, with the spread of the offers at its last start
        if not rows.size:
            break
        part = params[rows]
        start = _bracket_total(part, log_spread)
        offers[rows] = _newton_on_sums(part, start)
        if (rising := _impact_at(part.buyer, start).via_total[:, 0] < 0).any():
            some = rows[rising]
            offers[some] = _profitable_root(params[some], offers[some], np.exp(start[rising, :1]))
        failed = np.isnan(offers[rows, 0])
        rows, log_spread = rows[failed], _log_sums(_stationary_offers(part, start))[failed, 1:]
    return offers


def _profitable_root(params: Parameters, found: Array, total: Array) -> Array:
    """Where larger lots raise V, a condition has several roots, so the two sums give only a start.

    All n conditions are solved from the offers found and, if someone then loses, from equal shares of D.
    """
    inside = params.sellers.max_offer > 0
    even = np.clip(total / add_up(inside.astype(float)), params.sellers.min_offer, params.sellers.max_offer)
    offers = np.full(found.shape, np.nan)
    for start in (found, even):
        rows = np.flatnonzero(~((clear(params, offers).profits > 0) == inside).all(axis=-1))
        offers[rows] = newton_on_offers(params[rows], start[rows])
    return np.where(np.isnan(offers), found, offers)


def _log_sums(offers: Array) -> Array:
    total = add_up(offers)
    return np.concatenate([np.log(total), np.log(add_up(np.sqrt(offers / total)))], axis=-1)


def _bracket_total(params: Parameters, log_spread: Array) -> Array:
    """The log sums at about the largest D that solves Σ dⱼ(D, S) = D for this S.

    The offers also fall short of a very small D, whose lots do not pay for their set-ups. So D is lowered
    from above until they first exceed it, and only that step is bisected.
    """
    buyer, sellers, by_level = params.buyer, params.sellers, params[:, None]

    def supplied(log_totals: Array) -> Mask:
        log_sums = np.stack(np.broadcast_arrays(log_totals, log_spread), axis=-1)
        enough: Mask = _stationary_offers(by_level, log_sums).sum(axis=-1) >= np.exp(log_totals)
        return enough

    cheapest = np.where(sellers.max_offer > 0, sellers.unit_cost, np.inf).min(axis=-1, keepdims=True)
    top = np.minimum(np.log(add_up(sellers.max_offer)), np.log(buyer.reach / cheapest) / buyer.flexibility)
    levels = np.maximum(top - _DEPTHS, np.log(add_up(sellers.min_offer)) - 1e-9)
    first = supplied(levels).argmax(axis=-1, keepdims=True)
    low, high = (np.take_along_axis(levels, place, -1) for place in (first, np.maximum(first - 1, 0)))
    return np.concatenate([bisect(supplied, low, high, steps=8), log_spread], axis=-1)


def _newton_on_sums(params: Parameters, log_sums: Array) -> Array:
    """The offers whose log sums are those that they answer; the Jacobian is by finite differences."""
    offers = np.full(params.sellers.max_offer.shape, np.nan)
    rows = np.arange(len(log_sums))
    for _ in range(8):
        trials = log_sums + _NUDGES
        stationary = _stationary_offers(params[rows], trials)
        errors = _log_sums(stationary) - trials
        error, (by_total, by_spread) = errors[0], (errors[1:] - errors[0]) / _NUDGE
        step = np.stack([cross(error, by_spread), cross(by_total, error)], axis=-1)
        step /= cross(by_total, by_spread)[:, None]
        size = np.abs(error).max(axis=-1)
        done = (size < _PRECISION) | (np.abs(step).max(axis=-1) < 1e-14)
        offers[rows[done]] = stationary[0, done]
        going = ~done & np.isfinite(size)
        rows, log_sums = rows[going], (log_sums - step)[going]
        if not rows.size:
            break
    return offers


def _impact_at(buyer: Buyer, log_sums: Array) -> PriceImpact:
    total = np.exp(log_sums[..., :1])
    return price_impact(buyer, total, np.exp(log_sums[..., 1:]) * np.sqrt(total))


def _stationary_offers(params: Parameters, log_sums: Array) -> Array:
    """dⱼ(D, S): the offer at which each seller's marginal profit is zero, within its bounds.

    By powers of u = √d, the condition in ``first_order`` reads

        constant − setup/u − linear·u − square·u² = 0,

    with constant = V − C + a·q, setup = a·x/2, linear = 2x·q − a·p and square = 2x·p. A seller breaks even
    where setup/u is half the margin V − C. Putting that in leaves a quadratic, whose root starts Newton's
    method. ``coverage`` is the margin earned at that root over the cost of set-ups. Below 1 the seller cannot
    break even, and its offer shrinks smoothly to nothing, which keeps the sums continuous.
    """
    root_price, via_total, via_roots = _impact_at(params.buyer, log_sums)
    sellers, weight = params.sellers, params.setup_weight
    margin = np.maximum(root_price**2 - sellers.unit_cost, 0)
    setup, setup_saving = weight * root_price / 2, weight * via_roots
    linear, square = 2 * root_price * via_roots - weight * via_total, 2 * root_price * via_total
    constant, at_break_even = margin + setup_saving, margin / 2 + setup_saving
    root_offer = start = 2 * at_break_even / (linear + np.sqrt(linear**2 + 4 * square * at_break_even))
    coverage = start * margin / (2 * setup)
    for _ in range(4):
        unit_setup, curvature = setup / root_offer, square * root_offer
        marginal = constant - unit_setup - (curvature + linear) * root_offer
        root_offer = root_offer - marginal / (unit_setup / root_offer - 2 * curvature - linear)
    root_offer = np.where(margin > 0, np.where(coverage < 1, start * coverage, root_offer), 0)
    # No root (NaN) means that marginal profit never turns negative.
    offers: Array = np.maximum(np.fmin(root_offer**2, sellers.max_offer), sellers.min_offer)
    return offers
