"""The two profits and the seller's rules, as the paper states them."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...core.demand import Market
from ...core.model import Batch, Settings
from ...numerics.arrays import Array
from .parameters import AS_TABULATED


class Terms(NamedTuple):
    """The four decisions, named as their outputs are."""

    retail_price: Array  # P
    marketing: Array  # M
    wholesale_price: Array  # V
    lot_size: Array  # Q

    @classmethod
    def read(cls, values: Mapping[str, float]) -> "Terms":
        return cls(*(np.array(values[key]) for key in cls._fields))

    def widen(self) -> "Terms":
        """These terms with one more axis, to meet a search's trial values."""
        return Terms(*(decision[..., None] for decision in self))


@dataclass(frozen=True)
class Firms:
    """A seller, a buyer and their market, at one setting or at many."""

    market: Market
    holding_rate: Array  # i
    order_cost: Array  # A_b
    setup_cost: Array  # A_S
    production_ratio: Array  # u
    unit_cost: Array  # C_S
    markup: Array  # R
    as_tabulated: bool

    @classmethod
    def read(cls, source: Settings | Batch) -> "Firms":
        return cls(
            Market(source["market_size"], source["price_elasticity"], source["marketing_elasticity"]),
            source["holding_rate"],
            source["order_cost"],
            source["setup_cost"],
            source["production_ratio"],
            source["unit_cost"],
            source["markup"],
            source.choice("lot_rule") == AS_TABULATED,
        )

    def widen(self) -> "Firms":
        """These firms with one more axis, to meet a search's trial values."""
        market = Market(**{name: array[..., None] for name, array in vars(self.market).items()})
        costs = {name: part[..., None] for name, part in vars(self).items() if isinstance(part, np.ndarray)}
        return Firms(market=market, as_tabulated=self.as_tabulated, **costs)

    @property
    def seller_holding(self) -> Array:
        """i·C_S/2u: what the seller's stock costs in a year, for each unit of the lot size."""
        return self.holding_rate * self.unit_cost / (2 * self.production_ratio)

    def demand(self, terms: Terms) -> Array:
        """Equation 1."""
        return self.market.demand(terms.retail_price, terms.marketing)

    def landed_cost(self, terms: Terms) -> Array:
        """V + A_b/Q: what one more unit costs the buyer."""
        return terms.wholesale_price + self.order_cost / terms.lot_size

    def buyer_profit(self, terms: Terms) -> Array:
        """Equation 3."""
        margin = terms.retail_price - terms.marketing - self.landed_cost(terms)
        return margin * self.demand(terms) - self.holding_rate / 2 * terms.wholesale_price * terms.lot_size

    def seller_profit(self, terms: Terms) -> Array:
        """Equation 8."""
        margin = terms.wholesale_price - self.unit_cost - self.setup_cost / terms.lot_size
        return margin * self.demand(terms) - self.seller_holding * terms.lot_size

    def break_even_price(self, demand: Array, lot_size: Array) -> Array:
        """Equation 11."""
        return self.unit_cost + self.setup_cost / lot_size + self.seller_holding * lot_size / demand

    def ruled_lot(self, demand: Array) -> Array:
        """Equation 9, or the same with u and C_S changing places, as in Tables 3 and 4."""
        ratio = self.production_ratio / self.unit_cost
        ratio = 1 / ratio if self.as_tabulated else ratio
        return np.sqrt(2 * self.setup_cost * demand * ratio / self.holding_rate)

    def seller_follows(self, retail_price: Array, marketing: Array) -> Terms:
        """The terms once the seller has applied its lot rule and its mark-up (problem 14)."""
        demand = self.market.demand(retail_price, marketing)
        lot_size = self.ruled_lot(demand)
        return Terms(retail_price, marketing, self.markup * self.break_even_price(demand, lot_size), lot_size)

    def seller_keeps(self, profit: Array, retail_price: Array, marketing: Array, lot_size: Array) -> Terms:
        """The terms with the lowest wholesale price, zero or more, that earns the seller ``profit``."""
        demand = self.market.demand(retail_price, marketing)
        wholesale_price = np.maximum(self.break_even_price(demand, lot_size) + profit / demand, 0)
        return Terms(retail_price, marketing, wholesale_price, lot_size)

    def buyer_keeps(self, profit: Array, retail_price: Array, marketing: Array, lot_size: Array) -> Terms:
        """The terms with the wholesale price that earns the buyer ``profit``; NaN if it is below zero."""
        demand = self.market.demand(retail_price, marketing)
        spare = (retail_price - marketing) * demand - profit - self.order_cost / lot_size * demand
        price = spare / (demand + self.holding_rate / 2 * lot_size)
        return Terms(retail_price, marketing, np.where(price >= 0, price, np.nan), lot_size)
