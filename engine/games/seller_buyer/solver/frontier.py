"""The Pareto frontier over all four decisions, and Nash's bargaining point on it.

At a given carrying charge y = iQ/2D the best demand is known, and V moves profit along a straight line: each
unit that the seller gets costs the buyer 1 + y. So every question here is a search over y alone. The searches
are centred on the charge of some terms ``near``, and reach seventeen powers of ten to either side.
"""

from collections.abc import Callable

import numpy as np

from ....numerics.arrays import Array
from ....numerics.maxima import maximise
from ..payoffs import Decisions, Parameters
from .cooperation import carrying_charge, joint_cost
from .curve import cost_that_sells

# Each stretch of log y is searched on its own, so that of two nearly equal peaks the higher is found.
_EDGES = np.array([-40, -4, -1, 0, 1, 2.5, 5, 10, 40])
_LAST_STEP = 1.0005  # the widest ratio between the last trials in a stretch; only the best is refined further


def best_for_buyer(params: Parameters, seller_profit: Array, near: Decisions) -> Decisions:
    """The terms that give the buyer most while the seller earns ``seller_profit``."""
    wide, kept = params[..., None, None], seller_profit[..., None, None]
    centre = carrying_charge(params, near) * np.ones_like(seller_profit)
    charge = _best_charge(lambda trial: wide.buyer_profit_on(*_sales(wide, trial, kept)), centre)
    return _deal(params, charge, seller_profit)


def best_for_seller(params: Parameters, buyer_profit: Array, near: Decisions) -> Decisions:
    """The terms that give the seller most while the buyer earns ``buyer_profit``, at one setting."""

    def seller_profit(charge: Array) -> Array:
        return (params.buyer_profit(_deal(params, charge, np.zeros(()))) - buyer_profit) / (1 + charge)

    charge = _best_charge(seller_profit, carrying_charge(params, near))
    return _deal(params, charge, seller_profit(charge))


def bargain(params: Parameters, fallback: Decisions) -> Decisions:
    """The terms with the largest product of the two gains over ``fallback``, at one setting.

    On each straight line, the product is largest where the buyer gives up half of the most it could gain.
    """
    seller_floor, buyer_floor = params.seller_profit(fallback), params.buyer_profit(fallback)

    def surplus(charge: Array) -> Array:
        return params.buyer_profit(_deal(params, charge, seller_floor)) - buyer_floor

    centre = carrying_charge(params, fallback)
    charge = _best_charge(lambda trial: surplus(trial) / np.sqrt(1 + trial), centre)
    return _deal(params, charge, seller_floor + surplus(charge) / (2 * (1 + charge)))


def _deal(params: Parameters, charge: Array, seller_profit: Array) -> Decisions:
    """The buyer's best terms at one carrying charge, with the seller earning ``seller_profit``."""
    return _sales(params, charge, seller_profit)[1]


def _sales(params: Parameters, charge: Array, seller_profit: Array) -> tuple[Array, Decisions]:
    """That deal's demand, and its terms."""
    cycle = 2 * charge / params.holding_rate  # Q/D
    cost = joint_cost(params, charge)
    gift = np.zeros((), bool)
    if (seller_profit < 0).any():
        # A seller that accepts a loss can supply this much for nothing, so the buyer never sells less.
        free = (-seller_profit - params.setup_cost / cycle) / (
            params.unit_cost + params.seller_holding * cycle
        )
        free_cost = np.where(free > 0, cost_that_sells(params.market, np.abs(free)), np.inf)
        gift, cost = free_cost < cost, np.minimum(cost, free_cost)
    retail = params.market.best_response(cost)
    demand = params.market.demand(*retail)
    lot_size = cycle * demand
    price = np.maximum(params.break_even_price(demand, lot_size) + seller_profit / demand, 0)
    return demand, Decisions(*retail, np.where(gift, 0, price), lot_size)


def _best_charge(objective: Callable[[Array], Array], centre: Array) -> Array:
    edges = centre[..., None] * np.exp(_EDGES)
    peaks = maximise(objective, edges[..., :-1], edges[..., 1:], points=17, zooms=4, log=True)
    best = np.take_along_axis(peaks.at, peaks.value.argmax(axis=-1, keepdims=True), -1)
    return maximise(objective, best / _LAST_STEP, best * _LAST_STEP, points=17, zooms=3, log=True).at[..., 0]
