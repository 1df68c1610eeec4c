"""Whether any P, M and Q give both firms a profit at an agreed wholesale price.

Write T = Q/D for the time between lots. Each firm's cost over its revenue is a sum of powers of D and T, so
its logarithm is convex in log D and log T: this is a geometric programme. The buyer's least ratio, among the
terms at which the seller does not lose, therefore has one trough in log T, and a search cannot miss it.
"""

import numpy as np

from ....numerics.arrays import Array, Mask
from ....numerics.maxima import maximise
from ..payoffs import Decisions, Parameters
from .curve import cost_that_sells, log_demand_scale, net_elasticity

_CYCLE_REACH = 300.0  # in log T, below the longest cycle; settings of up to 10^±30 put the trough within it


def terms_that_pay_both(params: Parameters, agreed_price: Array) -> tuple[Mask, Decisions]:
    """Where such terms exist, and an example: at the best cycle, the largest smaller profit."""
    wide, price = params[..., None], agreed_price[..., None]
    longest = np.log((agreed_price - params.unit_cost) / params.seller_holding)  # NaN or −∞ if V ≤ C_S
    best = maximise(
        lambda log_cycle: _buyer_cover(wide, price, np.exp(log_cycle)),
        longest - _CYCLE_REACH,
        longest,
        points=17,
        zooms=13,
    )
    cycle = np.exp(best.at)[..., None]

    def selling(log_demand: Array) -> Decisions:
        demand = np.exp(log_demand)
        return Decisions(
            *wide.market.best_response(cost_that_sells(wide.market, demand)), price, cycle * demand
        )

    def smaller_profit(log_demand: Array) -> Array:
        trial = selling(log_demand)
        return np.minimum(wide.seller_profit(trial), wide.buyer_profit(trial))

    # From the seller's break-even demand to the one whose P − M is only V. The objective is concave in D.
    least = np.log(_break_even_demand(wide, price, cycle))[..., 0]
    most = _log_margin_scale(params) - net_elasticity(params.market) * np.log(agreed_price)
    example = selling(maximise(smaller_profit, least, most, points=17, zooms=13).at[..., None])
    return best.value > 0, example[..., 0]


def _break_even_demand(params: Parameters, price: Array, cycle: Array) -> Array:
    """The seller profits from any larger demand (equation 8, with Q = T·D)."""
    return params.setup_cost / (cycle * (price - params.unit_cost - params.seller_holding * cycle))


def _log_margin_scale(params: Parameters) -> Array:
    """The log of the demand at which P − M = 1. Elsewhere P − M is in proportion to D^(−1/e)."""
    return log_demand_scale(params.market) + net_elasticity(params.market) * np.log1p(1 / params.market.slack)


def _buyer_cover(params: Parameters, price: Array, cycle: Array) -> Array:
    """The most that log(revenue / cost) can be for the buyer at one cycle, if the seller does not lose."""
    per_unit, per_year = price * (1 + params.holding_rate / 2 * cycle), params.order_cost / cycle
    demand = np.maximum(params.market.slack * per_year / per_unit, _break_even_demand(params, price, cycle))
    log_margin = (_log_margin_scale(params) - np.log(demand)) / net_elasticity(params.market)
    seller_can_profit = price - params.unit_cost > params.seller_holding * cycle
    return np.where(seller_can_profit, log_margin - np.log(per_unit + per_year / demand), np.nan)
