"""Demand as a function of one number.

Whoever leads, the best retail price and marketing spend are the buyer's best response to some unit cost c.
Demand is then K·c^−e, with e = α − β. It is kept in logarithms, since c is huge when e is near 1.
"""

import numpy as np

from ....core.demand import Market
from ....numerics.arrays import Array


def net_elasticity(market: Market) -> Array:
    """e = α − β."""
    return market.price_elasticity - market.marketing_elasticity


def log_demand_scale(market: Market) -> Array:
    """log K: demand under the best response to a unit cost of 1."""
    price, marketing = market.best_response(np.ones(()))
    lift = market.marketing_elasticity * np.log(np.where(marketing > 0, marketing, 1))
    log_scale: Array = np.log(market.size) - market.price_elasticity * np.log(price) + lift
    return log_scale


def cost_that_sells(market: Market, demand: Array) -> Array:
    """The unit cost whose best response sells ``demand``."""
    return np.exp((log_demand_scale(market) - np.log(demand)) / net_elasticity(market))
