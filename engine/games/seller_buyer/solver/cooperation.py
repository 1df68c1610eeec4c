"""Cooperation at an agreed wholesale price (equations 16–19).

Everything follows from the carrying charge y = iQ/2D, the buyer's holding cost as a share of its purchases.
Equation 16 is λ/(1 − λ) = 1 + y. With equation 17, the unit cost in equations 18 and 19 comes to
c = C_S·(1 + y/u)(1 + y), which leaves equation 17 as one equation in y.
"""

import numpy as np

from ....numerics.arrays import Array
from ....numerics.roots import first_root
from ..payoffs import Decisions, Parameters
from .curve import log_demand_scale, net_elasticity

_LARGEST_LOG_CHARGE = 200.0


def joint_cost(params: Parameters, charge: Array) -> Array:
    """The unit cost c to which partners set their retail terms, at the carrying charge y."""
    return params.unit_cost * (1 + charge / params.production_ratio) * (1 + charge)


def carrying_charge(params: Parameters, decisions: Decisions) -> Array:
    """y = iQ/2D."""
    return params.holding_rate * decisions.lot_size / (2 * params.demand(decisions))


def seller_weight(params: Parameters, decisions: Decisions) -> Array:
    """λ, by equation 16."""
    charge = carrying_charge(params, decisions)
    return (1 + charge) / (2 + charge)


def stationary_terms(params: Parameters, agreed_price: Array) -> Decisions:
    """The root with the largest demand, which is the one with the lowest y; NaN where there is none."""
    charge = _lowest_charge(params, agreed_price)
    retail = params.market.best_response(joint_cost(params, charge))
    return Decisions(*retail, agreed_price, 2 * charge * params.market.demand(*retail) / params.holding_rate)


def _lowest_charge(params: Parameters, agreed_price: Array) -> Array:
    """Solves y²·D(c)·(V + (1 + y)·C_S/u) = (i/2)·(A_b + (1 + y)·A_S), in logarithms.

    The gap between the sides is a line plus terms power·log(1 + rate·y). Their sum is negative, so no root
    lies below the line's; and only the first is convex, with a curvature of at most ¼.
    """
    elasticity = net_elasticity(params.market)
    stock_cost = params.unit_cost / params.production_ratio
    fixed_cost = params.setup_cost + params.order_cost
    log_demand = log_demand_scale(params.market) - elasticity * np.log(params.unit_cost)
    intercept = log_demand + np.log(2 * (agreed_price + stock_cost) / (params.holding_rate * fixed_cost))
    one = np.ones_like(elasticity)
    powers = np.array([one, -one, -elasticity, -elasticity])
    stock_share, setup_share = stock_cost / (agreed_price + stock_cost), params.setup_cost / fixed_cost
    rates = np.array([stock_share, setup_share, 1 / params.production_ratio, one])

    def gap(log_charge: Array) -> tuple[Array, Array]:
        parts = rates * np.exp(log_charge)
        value = intercept + 2 * log_charge + (powers * np.log1p(parts)).sum(axis=0)
        return value, 2 + (powers * parts / (1 + parts)).sum(axis=0)

    return np.exp(first_root(gap, -intercept / 2, _LARGEST_LOG_CHARGE, curvature=0.25))
