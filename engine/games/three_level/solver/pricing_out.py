"""What a supplier would gain by a move that the game bars: pricing a product out altogether.

Equations 37 and 38 stop a supplier's margin where the first demand reaches 0. If demand simply stayed at 0
beyond that point, the supplier could give up some products and charge more for the material in the rest.
"""

from typing import NamedTuple

import numpy as np

from ....numerics.arrays import Array, Mask
from ..payoffs import Decisions, Parameters, earnings, supplier_earnings
from .best_responses import nearest_whole

_ALTERNATIONS = 3  # between the best margin and the best multiplier, which barely affect each other


class PricingOut(NamedTuple):
    gain: Array  # 0 where it would not pay
    products: Mask  # for each supplier, those that the move would end


def pricing_out(params: Parameters, decisions: Decisions) -> PricingOut:
    """Each supplier's best barred move.

    Between the rises in its margin that end one product and the next, its sales fall along a straight line
    and its payoff is quadratic. All those stretches are tried at once.
    """
    usage = np.moveaxis(params.usage * decisions.sold[..., None], 1, 0)
    sales, slopes = usage * decisions.demand.T[..., None], usage**2 * params.price_sensitivity.T[..., None]
    ends = np.divide(sales, slopes, out=np.full(sales.shape, np.inf), where=slopes > 0)
    order = ends.argsort(axis=0)
    low, sales, slopes = (np.take_along_axis(array, order, 0) for array in (ends, sales, slopes))
    high = np.concatenate([low[1:], np.full_like(low[:1], np.inf)])
    sales, slopes = _sum_of_later(sales), _sum_of_later(slopes)

    margin, multiplier, cycle = decisions.supplier_margin, decisions.multiplier, decisions.cycle
    holding = params.supplier_holding * cycle / 2
    with np.errstate(all="ignore"):
        for _ in range(_ALTERNATIONS):
            rise = np.clip((sales / slopes + holding * (multiplier - 1) - margin) / 2, low, high)
            left = sales - slopes * rise
            multiplier = nearest_whole(np.sqrt(params.supplier_order_cost / (cycle * holding * left)))
        earned = supplier_earnings(params, margin + rise, left, multiplier, cycle)
    # With nothing left to sell, a supplier orders ever less often, and earns 0.
    earned = np.where(np.isfinite(low), np.where(left > 0, earned, 0), -np.inf)
    last_ended = np.take_along_axis(low, earned.argmax(axis=0)[None], 0)
    gain = np.fmax(earned.max(axis=0) - earnings(params, decisions).suppliers, 0)
    return PricingOut(gain, np.moveaxis(ends <= last_ended, 0, -1))


def _sum_of_later(amounts: Array) -> Array:
    return np.concatenate([amounts[:0:-1].cumsum(axis=0)[::-1], np.zeros_like(amounts[:1])])
