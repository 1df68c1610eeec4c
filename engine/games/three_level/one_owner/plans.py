"""An owner's decisions, and the sum of the firms' payoffs under them."""

from dataclasses import dataclass

import numpy as np

from ....numerics.arrays import Array, Record
from ..payoffs import Decisions, Parameters, earnings


@dataclass(frozen=True)
class Plan(Record):
    demand: Array  # D; 0 for a dropped product
    deliveries: Array  # k
    multiplier: Array  # K
    cycle: Array  # T


def retail_price(params: Parameters, demand: Array) -> Array:
    return (params.market_size - demand) / params.price_sensitivity


def fixed_costs(params: Parameters) -> Array:
    costs = params.supplier_fixed_cost, params.fixed_cost, params.retailer_fixed_cost
    return np.asarray(np.concatenate(costs, axis=-1).sum(axis=-1))


def chain_earnings(params: Parameters, plan: Plan) -> Array:
    """Equations 1, 7 and 11 added up, before fixed costs. A chain that sells nothing needs no setups."""
    # Prices between firms cancel, so the retailers may as well have the whole margin.
    margin, none, sold = retail_price(params, plan.demand) - params.unit_cost, np.zeros(1), plan.demand > 0
    decisions = Decisions(none, plan.multiplier, none, plan.cycle, margin, plan.deliveries, plan.demand, sold)
    total = sum(tier.sum(axis=-1) for tier in earnings(params, decisions))
    return np.where(sold.any(axis=-1), total, 0)
