"""The two profits under a contract, written out again for the tests to search."""

import numpy as np


def profits(s, price, marketing, wholesale, lot):
    phi, psi, cost = s["revenue_share"], s["marketing_share"], s["unit_cost"]
    demand = s["market_size"] * price ** -s["price_elasticity"] * marketing ** s["marketing_elasticity"]
    value = np.maximum(wholesale, cost) if phi or psi else wholesale
    seller = (wholesale + phi * price - psi * marketing - cost - s["setup_cost"] / lot) * demand
    buyer = ((1 - phi) * price - (1 - psi) * marketing - wholesale - s["order_cost"] / lot) * demand
    holding = s["holding_rate"] * lot / 2
    return seller - holding * cost / s["production_ratio"], buyer - holding * value
