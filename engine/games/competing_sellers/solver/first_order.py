"""The sellers' first-order conditions, and Newton's method on all of them at once.

With x = √V and u = √d, a seller's profit is (x² − C)·u² − a·x·u, and ∂x/∂d = −p − q/u. Its marginal
profit is therefore x² − C − a·x/(2u) − (2x·u − a)(p·u + q), where x, p and q depend only on Σd and Σ√d.
"""

from typing import NamedTuple

import numpy as np

from ....numerics.arrays import Array
from ..payoffs import Buyer, Sellers, add_up

_STEPS = 25
_LONGEST_STEP = 0.2  # in log u
_NUDGE = 1e-7
_NUDGES = (1 + _NUDGE * np.eye(3, 4, 1))[..., None, None]  # for u, Σd and Σ√d: none, then each in turn


class Slopes(NamedTuple):
    x: Array
    p: Array  # negative where lots are so small that larger ones raise V
    q: Array


def slopes(buyer: Buyer, total: Array, roots: Array) -> Slopes:
    x = np.sqrt(buyer.clearing_price(total, roots))
    ordering = buyer.friction * roots / total
    scale = total * (2 * x + ordering)
    p = (buyer.clearing_cost(total) * buyer.flexibility - x * ordering) / scale
    return Slopes(x, p, x * buyer.friction / (2 * scale))


def setup_weight(buyer: Buyer, sellers: Sellers) -> Array:
    """a: a seller's set-ups cost a·√(V·d) a year."""
    return sellers.setup_cost * (buyer.friction / buyer.order_cost)


def marginal_profit(buyer: Buyer, sellers: Sellers, u: Array, total: Array, roots: Array) -> Array:
    (x, p, q), a = slopes(buyer, total, roots), setup_weight(buyer, sellers)
    return x * x - sellers.unit_cost - a * x / (2 * u) - (2 * x * u - a) * (p * u + q)


def cross(first: Array, second: Array) -> Array:
    """The determinant of two vectors in each row."""
    return first[:, 0] * second[:, 1] - first[:, 1] * second[:, 0]


def settle(buyer: Buyer, sellers: Sellers, start: Array) -> Array:
    """Offers [row, seller] near ``start`` that meet the conditions of those who are in it; else NaN."""
    settled, rows, offers = np.full(start.shape, np.nan), np.arange(len(start)), start
    for _ in range(_STEPS):
        part = sellers[rows]
        step = _newton_step(buyer[rows, None], part, offers)
        size = np.abs(step).max(axis=-1)
        moved = offers * np.exp(2 * step / np.maximum(size / _LONGEST_STEP, 1)[:, None])
        offers = np.clip(moved, part.min_offer * (offers > 0), part.max_offer)
        done = size < 1e-10
        settled[rows[done]] = offers[done]
        going = ~done & np.isfinite(size)
        rows, offers = rows[going], offers[going]
        if not rows.size:
            break
    return settled


def _newton_step(buyer: Buyer, sellers: Sellers, offers: Array) -> Array:
    """The step in log u. The Jacobian is a diagonal plus rank two, so only the two sums need solving for."""
    u = np.sqrt(offers)
    total, roots = add_up(offers), add_up(u)
    marginal, *nudged = marginal_profit(
        buyer, sellers, u * _NUDGES[0], total * _NUDGES[1], roots * _NUDGES[2]
    )
    by_own, by_total, by_roots = (np.array(nudged) - marginal) / _NUDGE
    free = (offers > 0) & (offers != np.where(marginal > 0, sellers.max_offer, sellers.min_offer))
    alone, with_total, with_roots = parts = np.where(
        free, np.array([marginal, by_total, by_roots]) / by_own, 0
    )
    shares = np.stack([2 * offers / total, u / roots], axis=-1)
    wanted, first, second = np.einsum("prs,rsk->prk", parts, shares)
    first, second = first + np.array([1, 0]), second + np.array([0, 1])
    step: Array = (
        with_total * cross(wanted, second)[:, None] + with_roots * cross(first, wanted)[:, None]
    ) / cross(first, second)[:, None] - alone
    return step
