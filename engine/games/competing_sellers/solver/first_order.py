"""The sellers' first-order conditions, and Newton's method on all of them at once.

With x = √V and u = √d, a seller's profit is (x² − C)·u² − a·x·u, where a is ``Parameters.setup_weight``.
A larger offer moves the price by ∂x/∂d = −p − q/u, so the first-order condition is

    x² − C − a·x/(2u) − (2x·u − a)(p·u + q) = 0,

in which x, p and q (``PriceImpact``) depend only on D = Σd and Σ√d.
"""

from typing import NamedTuple

import numpy as np

from ....numerics.arrays import Array
from ..payoffs import Buyer, Parameters, add_up

_STEPS = 25
_LONGEST_STEP = 0.2  # in log u
_NUDGE = 1e-7
_NUDGES = (1 + _NUDGE * np.eye(3, 4, 1))[..., None, None]  # for u, Σd and Σ√d: none, then each in turn


class PriceImpact(NamedTuple):
    root_price: Array  # x
    via_total: Array  # p = −∂x/∂D: negative where lots are so small that larger ones raise V
    via_roots: Array  # q = −½·∂x/∂Σ√d


def price_impact(buyer: Buyer, total: Array, roots: Array) -> PriceImpact:
    """By differentiating the clearing condition c(D) = x² + friction·x·Σ√d/D."""
    root_price = np.sqrt(buyer.clearing_price(total, roots))
    ordering = buyer.friction * roots / total
    scale = total * (2 * root_price + ordering)
    via_total = (buyer.clearing_cost(total) * buyer.flexibility - root_price * ordering) / scale
    return PriceImpact(root_price, via_total, root_price * buyer.friction / (2 * scale))


def marginal_profit(params: Parameters, root_offer: Array, total: Array, roots: Array) -> Array:
    """The left side of the first-order condition."""
    (root_price, via_total, via_roots), weight = price_impact(params.buyer, total, roots), params.setup_weight
    at_fixed_price = root_price**2 - params.sellers.unit_cost - weight * root_price / (2 * root_offer)
    return at_fixed_price - (2 * root_price * root_offer - weight) * (via_total * root_offer + via_roots)


def cross(first: Array, second: Array) -> Array:
    """The determinant of two vectors in each row."""
    return first[:, 0] * second[:, 1] - first[:, 1] * second[:, 0]


def newton_on_offers(params: Parameters, start: Array) -> Array:
    """Offers near ``start`` that meet the conditions of those who are in it; else NaN."""
    solved, rows, offers = np.full(start.shape, np.nan), np.arange(len(start)), start
    for _ in range(_STEPS):
        part = params[rows]
        step = _newton_step(part, offers)
        size = np.abs(step).max(axis=-1)
        moved = offers * np.exp(2 * step / np.maximum(size / _LONGEST_STEP, 1)[:, None])
        offers = np.clip(moved, part.sellers.min_offer * (offers > 0), part.sellers.max_offer)
        done = size < 1e-10
        solved[rows[done]] = offers[done]
        going = ~done & np.isfinite(size)
        rows, offers = rows[going], offers[going]
        if not rows.size:
            break
    return solved


def _newton_step(params: Parameters, offers: Array) -> Array:
    """The step in log u. The Jacobian is a diagonal plus rank two, so only the two sums need solving for.

    Each free seller steps by −(alone + with_total·Δlog D + with_roots·Δlog Σ√d). Adding those steps up, by
    the sellers' shares in each sum, gives two linear equations in the two Δs, solved by Cramer's rule.
    """
    sellers, root_offers = params.sellers, np.sqrt(offers)
    total, roots = add_up(offers), add_up(root_offers)
    nudged = root_offers * _NUDGES[0], total * _NUDGES[1], roots * _NUDGES[2]
    marginal, *moved = marginal_profit(params, *nudged)
    by_own, by_total, by_roots = (np.array(moved) - marginal) / _NUDGE
    free = (offers > 0) & (offers != np.where(marginal > 0, sellers.max_offer, sellers.min_offer))
    parts = np.where(free, np.array([marginal, by_total, by_roots]) / by_own, 0)
    alone, with_total, with_roots = parts
    shares = np.stack([2 * offers / total, root_offers / roots], axis=-1)
    wanted, first, second = np.einsum("prs,rsk->prk", parts, shares)
    first, second = first + np.array([1, 0]), second + np.array([0, 1])
    total_fall, roots_fall = np.array([cross(wanted, second), cross(first, wanted)]) / cross(first, second)
    step: Array = with_total * total_fall[:, None] + with_roots * roots_fall[:, None] - alone
    return step
