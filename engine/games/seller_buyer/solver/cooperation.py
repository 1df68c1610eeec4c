"""Cooperation at an agreed wholesale price (equations 16–19).

Everything follows from the carrying charge y = iQ/2D, the buyer's holding cost as a share of its purchases.
Equation 16 is λ/(1 − λ) = 1 + y. With equation 17, the unit cost in equations 18 and 19 comes to
c = C_S·(1 + y/u)(1 + y), which leaves equation 17 as one equation in y.
"""

import numpy as np

from ....numerics.arrays import Array
from ....numerics.roots import first_root
from ..payoffs import Firms, Terms
from .curve import log_demand_scale, net_elasticity

_LARGEST_LOG_CHARGE = 200.0


def joint_cost(firms: Firms, charge: Array) -> Array:
    """The unit cost c to which partners set their retail terms, at the carrying charge y."""
    return firms.unit_cost * (1 + charge / firms.production_ratio) * (1 + charge)


def carrying_charge(firms: Firms, terms: Terms) -> Array:
    """y = iQ/2D."""
    return firms.holding_rate * terms.lot_size / (2 * firms.demand(terms))


def seller_weight(firms: Firms, terms: Terms) -> Array:
    """λ, by equation 16."""
    charge = carrying_charge(firms, terms)
    return (1 + charge) / (2 + charge)


def stationary_terms(firms: Firms, agreed_price: Array) -> Terms:
    """The root with the largest demand, which is the one with the lowest y; NaN where there is none."""
    charge = _lowest_charge(firms, agreed_price)
    retail = firms.market.best_terms(joint_cost(firms, charge))
    return Terms(*retail, agreed_price, 2 * charge * firms.market.demand(*retail) / firms.holding_rate)


def terms_at_weight(firms: Firms, weight: Array) -> Terms:
    """The one root with a given λ in (½, 1). Equation 16 gives y, and equation 17 is linear in V."""
    charge = (2 * weight - 1) / (1 - weight)
    retail = firms.market.best_terms(joint_cost(firms, charge))
    lot_size = 2 * charge * firms.market.demand(*retail) / firms.holding_rate
    fixed_cost = firms.order_cost + (1 + charge) * firms.setup_cost
    stock_cost = (1 + charge) * firms.unit_cost / firms.production_ratio
    return Terms(*retail, fixed_cost / (charge * lot_size) - stock_cost, lot_size)


def _lowest_charge(firms: Firms, agreed_price: Array) -> Array:
    """Solves y²·D(c)·(V + (1 + y)·C_S/u) = (i/2)·(A_b + (1 + y)·A_S), in logarithms.

    The gap between the sides is a line plus terms power·log(1 + rate·y). Their sum is negative, so no root
    lies below the line's; and only the first is convex, with a curvature of at most ¼.
    """
    elasticity = net_elasticity(firms.market)
    stock_cost = firms.unit_cost / firms.production_ratio
    fixed_cost = firms.setup_cost + firms.order_cost
    log_demand = log_demand_scale(firms.market) - elasticity * np.log(firms.unit_cost)
    intercept = log_demand + np.log(2 * (agreed_price + stock_cost) / (firms.holding_rate * fixed_cost))
    one = np.ones_like(elasticity)
    powers = np.array([one, -one, -elasticity, -elasticity])
    stock_share, setup_share = stock_cost / (agreed_price + stock_cost), firms.setup_cost / fixed_cost
    rates = np.array([stock_share, setup_share, 1 / firms.production_ratio, one])

    def gap(log_charge: Array) -> tuple[Array, Array]:
        parts = rates * np.exp(log_charge)
        value = intercept + 2 * log_charge + (powers * np.log1p(parts)).sum(axis=0)
        return value, 2 + (powers * parts / (1 + parts)).sum(axis=0)

    return np.exp(first_root(gap, -intercept / 2, _LARGEST_LOG_CHARGE, curvature=0.25))
