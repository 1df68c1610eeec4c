"""One period's game of prices and quotes, and the players' best responses in it.

Prices and quotes do not depend on the suppliers' plans, nor on other periods, so each period is one row of
the arrays here.
"""

from dataclasses import dataclass

import numpy as np

from ....numerics.arrays import Array, Indices, Mask, Record
from ..payoffs import Parameters, mean_lateness
from .quotes import Quotes


def retailer_best_response(elasticity: Array, wholesale_price: Array, net_penalty: Array) -> Array:
    """Equation 13, and not below w. ``net_penalty`` is (λ_c − λ_r)·τ."""
    return np.fmax(wholesale_price, elasticity * (wholesale_price + net_penalty) / (elasticity - 1))


@dataclass(frozen=True)
class Periods(Record):
    """The parameters that decide prices and quotes."""

    cost: Array  # c
    rule_cost: Array  # the cost that the wholesale rule counts: c, or 0 under half-price
    penalty_gap: Array  # λ_c − λ_r
    log_size: Array  # ln β
    elasticity: Array  # y
    top_elasticity: Array  # that of the retailer with the lowest price
    quotes: Quotes

    def net_penalty(self, lead_time: Array) -> Array:
        return self.penalty_gap * mean_lateness(self.quotes.production_rate, lead_time)

    def step(self, wholesale: Array, lead_time: Array) -> tuple[Array, Array]:
        """How far a round moves w, and the size of the terms that cancel when it does not.

        The rule gives w' = (p + c')/2, where c' is ``rule_cost`` and p the lowest retail price, so
        2·(w' − w) = max((2 − y)/(y − 1)·w + y/(y − 1)·(λ_c − λ_r)·τ, −w) + c'.
        """
        y = self.top_elasticity
        from_price, from_penalty = (2 - y) / (y - 1) * wholesale, y / (y - 1) * self.net_penalty(lead_time)
        step = (np.fmax(from_price + from_penalty, -wholesale) + self.rule_cost) / 2
        return step, np.minimum(np.abs(from_price) + np.abs(from_penalty), wholesale) + self.rule_cost

    def log_demand(self, wholesale: Array, lead_time: Array) -> Array:
        """Each retailer's ln D at L = 1, at its best response to this w and L."""
        prices = retailer_best_response(self.elasticity, wholesale, self.net_penalty(lead_time))
        return self.log_size - self.elasticity * np.log(prices)


def distinct_rows(*terms: Array) -> tuple[Mask, Indices]:
    """By (point, period): whether it is the first with these terms, and that first one's row among such."""
    table = np.stack(terms)[:, :, 0]
    twin = (table[..., None] == table[..., None, :]).all(axis=0).argmax(axis=-1)  # the first period like it
    distinct = twin == np.arange(twin.shape[1])
    return distinct, np.take_along_axis(distinct.cumsum().reshape(twin.shape) - 1, twin, axis=1)


def distinct_periods(params: Parameters) -> tuple[Periods, Indices]:
    """The periods that differ in more than their season, and the row of each (point, period)."""
    terms = params.unit_cost, params.late_penalty, params.customer_penalty
    distinct, row = distinct_rows(*terms)
    point = np.nonzero(distinct)[0]
    cost, late_penalty, customer_penalty = (term[:, 0][distinct, None] for term in terms)
    elasticity = params.price_elasticity[point, :, 0]
    quotes = Quotes.between(
        params.min_lead_time[point, 0],
        params.max_lead_time[point, 0],
        params.production_rate[point, 0],
        late_penalty,
        params.lead_time_elasticity[point, :, 0],
    )
    periods = Periods(
        cost=cost,
        rule_cost=np.zeros_like(cost) if params.half_price else cost,
        penalty_gap=customer_penalty - late_penalty,
        log_size=np.log(params.market_size[point, :, 0]),
        elasticity=elasticity,
        top_elasticity=elasticity.max(axis=1, keepdims=True),
        quotes=quotes,
    )
    return periods, row
