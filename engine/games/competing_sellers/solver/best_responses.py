"""The sellers' best offers, and the Nash test, for many markets at once."""

import numpy as np

from ....numerics.arrays import Array, Mask
from ....numerics.maxima import Peak
from ..payoffs import Parameters, add_up, clear, distinct_sellers, rivals, unit_margin

_GRID = np.linspace(0, 1, 17)
_FINE = 0.02  # the grid's step in log d at which a parabola takes over


def best_responses(params: Parameters, others: Array, other_roots: Array) -> Peak:
    """Each seller's best offer against its rivals' two sums, and its profit; 0 where it would earn nothing.

    The arguments have a last axis of length 1, and the results lack it.
    """
    low, high = _worthwhile(params, others)
    start, width = np.log(low), np.log(high / low)
    for _ in range(6):
        offers = np.exp(start + width * _GRID)
        margins = unit_margin(params, offers, others, other_roots)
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
    profit = unit_margin(params, offer, others, other_roots) * offer
    earns = profit > 0
    return Peak(np.where(earns, offer, 0)[..., 0], np.where(earns, profit, 0)[..., 0])


def is_nash(params: Parameters, offers: Array) -> Mask:
    """Whether nobody would leave, enter or change its offer. One trial entry weeds out most rows."""
    profits = clear(params, offers).profits
    others, other_roots = rivals(offers)
    typical = np.clip(
        add_up(offers) / add_up(np.sign(offers)), params.sellers.min_offer, params.sellers.max_offer
    )
    enters = unit_margin(params, typical, others, other_roots) > 0
    stable: Mask = np.all(np.where(offers == 0, ~enters, profits > 0), axis=-1)
    rows = np.flatnonzero(stable)
    own, others, other_roots, places = distinct_sellers(params[rows], offers[rows])
    best = best_responses(own, others, other_roots).value[places]
    stable[rows] = (best - profits[rows]).max(axis=-1) <= 1e-7 * profits[rows].max(axis=-1)
    return stable


def _worthwhile(params: Parameters, others: Array) -> tuple[Array, Array]:
    """The offers that might pay: V, which is below c, must cover the unit cost, and also the set-ups."""
    buyer, sellers = params.buyer, params.sellers
    glut = (buyer.reach / sellers.unit_cost) ** (1 / buyer.flexibility)
    high = np.minimum(sellers.max_offer, np.maximum(glut - others, sellers.min_offer))
    setups = params.setup_weight**2 / buyer.clearing_cost(others)
    negligible = 1e-12 * np.minimum(high, others + 1e-48 * high)
    return np.minimum(np.maximum(np.maximum(sellers.min_offer, setups), negligible), high), high
