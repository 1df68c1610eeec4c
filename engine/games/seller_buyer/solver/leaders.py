"""The two games with a leader (problems 13 and 14).

In both, the leader's first-order condition is c = m + w/√D(c) for the unit cost c behind the retail terms.
Its lowest root is the only peak of the leader's profit. The terms are NaN where there is no peak.
"""

import numpy as np

from ....core.demand import Market
from ....numerics.arrays import Array
from ....numerics.roots import first_root
from ..payoffs import Decisions, Parameters
from .curve import log_demand_scale, net_elasticity

LEAST_DEMAND = 1e-150  # below this, the powers in the demand curve come close to underflow


def seller_leads(params: Parameters) -> Decisions:
    """The seller passes the buyer's order cost back through V, so its lot balances both fixed costs."""
    market = params.market
    fixed_cost = params.setup_cost + params.order_cost
    markup = net_elasticity(market) / market.slack
    cost = _peak_cost(market, markup * params.unit_cost, markup * np.sqrt(fixed_cost * params.seller_holding))
    retail = market.best_response(cost)
    lot_size = np.sqrt(fixed_cost * market.demand(*retail) / params.seller_holding)
    return Decisions(*retail, cost - params.order_cost / lot_size, lot_size)


def buyer_leads(params: Parameters) -> Decisions:
    """Under either lot rule Q = q·√D, so the buyer's costs are a constant, a term in D and one in √D."""
    lot = params.ruled_lot(np.ones(()))  # q
    marked_up_cost = params.markup * params.unit_cost
    passed_on = params.markup * (params.setup_cost / lot + params.seller_holding * lot)
    own = params.order_cost / lot + params.holding_rate / 2 * marked_up_cost * lot
    cost = _peak_cost(params.market, marked_up_cost, (passed_on + own) / 2)
    return params.seller_follows(*params.market.best_response(cost))


def _peak_cost(market: Market, per_unit: Array, per_root: Array) -> Array:
    """The lowest c with c = per_unit + per_root/√D(c). In logarithms the gap between the sides is concave."""
    elasticity, log_scale = net_elasticity(market), log_demand_scale(market)
    start, offset = np.log(per_unit), np.log(per_root) - log_scale / 2

    def gap(log_cost: Array) -> tuple[Array, Array]:
        logistics = offset + elasticity / 2 * log_cost
        total = np.logaddexp(start, logistics)
        return log_cost - total, 1 - elasticity / 2 * np.exp(logistics - total)

    return np.exp(first_root(gap, start, limit=(log_scale - np.log(LEAST_DEMAND)) / elasticity))
