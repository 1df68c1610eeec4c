"""One period's game of prices and quotes, and the players' replies in it.

Prices and quotes do not depend on the suppliers' plans, nor on other periods, so each period is one row of
the arrays here.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ....numerics.arrays import Array, Mask
from ..payoffs import Economy, mean_lateness
from .quotes import Quotes


def best_retail_price(elasticity: Array, wholesale_price: Array, net_penalty: Array) -> Array:
    """Equation 13, and not below w. ``net_penalty`` is (λ_c − λ_r)·τ."""
    return np.fmax(wholesale_price, elasticity * (wholesale_price + net_penalty) / (elasticity - 1))


@dataclass(frozen=True)
class Periods:
    """One row for each period, with a column for each retailer where they differ."""

    cost: Array  # c
    rule_cost: Array  # the cost that the wholesale rule counts: c, or 0 under half-price
    penalty_gap: Array  # λ_c − λ_r
    log_size: Array  # ln β
    elasticity: Array  # y
    top_elasticity: Array  # that of the retailer with the lowest price
    quotes: Quotes

    def __getitem__(self, rows: Mask | NDArray[np.intp]) -> "Periods":
        return Periods(*(values[rows] for values in vars(self).values()))

    def net_penalty(self, lead_time: Array) -> Array:
        return self.penalty_gap * mean_lateness(self.quotes.production_rate, lead_time)

    def step(self, wholesale: Array, lead_time: Array) -> tuple[Array, Array]:
        """How far a round moves w, and the size of the terms that cancel when it does not."""
        y = self.top_elasticity
        drift, push = (2 - y) / (y - 1) * wholesale, y / (y - 1) * self.net_penalty(lead_time)
        step = (np.fmax(drift + push, -wholesale) + self.rule_cost) / 2
        return step, np.minimum(np.abs(drift) + np.abs(push), wholesale) + self.rule_cost

    def log_demand(self, wholesale: Array, lead_time: Array) -> Array:
        """Each retailer's ln D at L = 1, once it has replied to this w and L."""
        prices = best_retail_price(self.elasticity, wholesale, self.net_penalty(lead_time))
        return self.log_size - self.elasticity * np.log(prices)

    def reply(self, wholesale: Array, lead_time: Array, step: Array) -> tuple[Array, Array]:
        """The manufacturer's w and L after one round."""
        log_demand = self.log_demand(wholesale, lead_time)
        return wholesale + step, self.quotes.best(wholesale + step - self.cost, log_demand)


def distinct_periods(economy: Economy) -> tuple[Periods, NDArray[np.intp]]:
    """The periods that differ in more than their season, and the row of each (point, period)."""
    terms = np.broadcast_arrays(
        np.arange(len(economy.season))[:, None, None],
        economy.unit_cost,
        economy.late_penalty,
        economy.customer_penalty,
    )
    distinct, row = np.unique(np.stack(terms, axis=-1).reshape(-1, 4), axis=0, return_inverse=True)
    point = distinct[:, 0].astype(int)
    cost, late_penalty, customer_penalty = distinct.T[1:, :, None]
    elasticity = economy.price_elasticity[point, :, 0]
    quotes = Quotes.between(
        economy.min_lead_time[point, 0],
        economy.max_lead_time[point, 0],
        economy.production_rate[point, 0],
        late_penalty,
        economy.lead_time_elasticity[point, :, 0],
    )
    periods = Periods(
        cost=cost,
        rule_cost=np.zeros_like(cost) if economy.half_price else cost,
        penalty_gap=customer_penalty - late_penalty,
        log_size=np.log(economy.market_size[point, :, 0]),
        elasticity=elasticity,
        top_elasticity=elasticity.max(axis=1, keepdims=True),
        quotes=quotes,
    )
    return periods, row.reshape(len(economy.season), -1)
