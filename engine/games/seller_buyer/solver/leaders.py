"""The two games with a leader (problems 13 and 14).

In both, the leader's first-order condition is c = m + w/√D(c) for the unit cost c behind the retail terms.
Its lowest root is the only peak of the leader's profit. The terms are NaN where there is no peak.
"""

import math
from dataclasses import replace

import numpy as np

from ....core.demand import Market
from ....numerics.arrays import Array
from ....numerics.roots import first_root
from ..payoffs import Decisions, Parameters
from .curve import log_demand_scale, net_elasticity

LEAST_DEMAND = 1e-150  # below this, the powers in the demand curve come close to underflow


def seller_leads(params: Parameters) -> Decisions:
    """The seller passes the buyer's order cost back through V, so its lot balances both fixed costs."""
    market, takings = params.market, seller_takings(params)
    if (contract := params.contract) is not None:
        # The buyer sells what it would with no contract in a market of this size.
        kept, paid = 1 - contract.revenue_share, 1 - contract.marketing_share
        size = market.size * kept**market.price_elasticity / paid**market.marketing_elasticity
        market = replace(market, size=size)
    fixed_cost = params.setup_cost + params.order_cost
    markup = net_elasticity(market) / market.slack / takings
    cost = peak_cost(market, markup * params.unit_cost, markup * np.sqrt(fixed_cost * params.seller_holding))
    retail = params.best_response(cost)
    lot_size = np.sqrt(fixed_cost * params.market.demand(*retail) / params.seller_holding)
    terms = Decisions(*retail, cost - params.order_cost / lot_size, lot_size)
    if contract is not None and (negative := terms.wholesale_price < 0).any():
        free = _supplies_free(params, market, takings)
        terms.put(negative, free[negative])
    return terms


def seller_takings(params: Parameters) -> Array:
    """What the seller gets for each unit when the buyer's landed cost rises by 1: that 1, and φP − ψM."""
    if params.contract is None:
        return np.ones_like(params.unit_cost)
    return 1 + params.contract.transfer(*params.best_response(np.ones(())))


def _supplies_free(params: Parameters, market: Market, takings: Array) -> Decisions:
    """The seller's best terms with V = 0, where the lot alone sets the buyer's cost: c = A_b/Q.

    Its profit is (n·c − C_S)·D − h·A_b/c, with h = i·C_S/2u and n = takings − (A_S + A_b)/A_b. That peaks
    where n·(e − 1)·c = e·C_S + h·A_b·c^(e−1)/K.
    """
    slope = (takings - 1 - params.setup_cost / params.order_cost) * market.slack
    elasticity, log_scale = net_elasticity(market), log_demand_scale(market)
    start = np.log(elasticity * params.unit_cost / slope)
    offset = np.log(params.seller_holding * params.order_cost / slope) - log_scale
    cost = _lowest_cost(start, offset, market.slack, _dearest(log_scale, elasticity))
    return Decisions(*params.best_response(cost), np.zeros_like(cost), params.order_cost / cost)


def buyer_leads(params: Parameters) -> Decisions:
    """Under either lot rule Q = q·√D, so the buyer's costs are a constant, a term in D and one in √D."""
    lot = params.ruled_lot(np.ones(()))  # q
    marked_up_cost = params.markup * params.unit_cost
    passed_on = params.markup * (params.setup_cost / lot + params.seller_holding * lot)
    own = params.order_cost / lot + params.holding_rate / 2 * marked_up_cost * lot
    cost = peak_cost(params.market, marked_up_cost, (passed_on + own) / 2)
    return params.seller_follows(*params.market.best_response(cost))


def peak_cost(market: Market, per_unit: Array, per_root: Array) -> Array:
    """The lowest c with c = per_unit + per_root/√D(c)."""
    elasticity, log_scale = net_elasticity(market), log_demand_scale(market)
    offset = np.log(per_root) - log_scale / 2
    return _lowest_cost(np.log(per_unit), offset, elasticity / 2, _dearest(log_scale, elasticity))


def _dearest(log_scale: Array, elasticity: Array) -> Array:
    """log c at the least demand that counts."""
    return (log_scale - math.log(LEAST_DEMAND)) / elasticity


def _lowest_cost(start: Array, offset: Array, power: Array, limit: Array) -> Array:
    """The lowest c with c = exp(start) + exp(offset)·c^power. In logarithms the gap is concave."""

    def gap(log_cost: Array) -> tuple[Array, Array]:
        logistics = offset + power * log_cost
        total = np.logaddexp(start, logistics)
        return log_cost - total, 1 - power * np.exp(logistics - total)

    return np.exp(first_root(gap, start, limit))
