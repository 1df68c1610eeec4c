"""The two profits and the seller's rules, as the paper states them, and the contracts that we add.

Axes: points come first, or no axis at all for one setting. A search adds its trials as last axes, which
``params[..., None]`` meets; the check puts its own in front. There are no members.
"""

from collections.abc import Mapping
from dataclasses import dataclass, fields, replace

import numpy as np

from ...core.demand import Market, RetailTerms
from ...core.model import Batch, Settings
from ...numerics.arrays import Array, Mask, Record
from .parameters import AS_TABULATED, BUYER, SELLER, SELLER_LEADS


@dataclass(frozen=True)
class Decisions(Record):
    """The four decisions, named as their outputs are."""

    retail_price: Array  # P
    marketing: Array  # M
    wholesale_price: Array  # V
    lot_size: Array  # Q

    @classmethod
    def read(cls, values: Mapping[str, float]) -> "Decisions":
        return cls(*(np.array(values[key]) for key in DECISION_KEYS))


DECISION_KEYS = tuple(field.name for field in fields(Decisions))


@dataclass(frozen=True)
class Contract(Record):
    """The seller's shares of the buyer's revenue and of its marketing."""

    revenue_share: Array  # φ
    marketing_share: Array  # ψ

    @classmethod
    def read(cls, source: Settings | Batch) -> "Contract | None":
        """None if no point has one."""
        shares = source["revenue_share"], source["marketing_share"]
        return cls(*shares) if any(map(np.count_nonzero, shares)) else None

    @property
    def signed(self) -> Mask:
        return self.revenue_share + self.marketing_share > 0

    def transfer(self, price: Array, marketing: Array) -> Array:
        """φP − ψM: what the buyer pays the seller for each unit, on top of V."""
        return self.revenue_share * price - self.marketing_share * marketing


@dataclass(frozen=True)
class Parameters(Record):
    """A seller, a buyer and their market, at one setting or at many."""

    market: Market
    holding_rate: Array  # i
    order_cost: Array  # A_b
    setup_cost: Array  # A_S
    production_ratio: Array  # u
    unit_cost: Array  # C_S
    markup: Array  # R
    as_tabulated: bool
    contract: Contract | None

    @classmethod
    def read(cls, source: Settings | Batch) -> "Parameters":
        """A contract applies only when the seller leads."""
        contract = Contract.read(source) if source.choice("regime") == SELLER_LEADS else None
        return cls.under(contract, source)

    @classmethod
    def under(cls, contract: Contract | None, source: Settings | Batch) -> "Parameters":
        return cls(
            Market(source["market_size"], source["price_elasticity"], source["marketing_elasticity"]),
            source["holding_rate"],
            source["order_cost"],
            source["setup_cost"],
            source["production_ratio"],
            source["unit_cost"],
            source["markup"],
            source.choice("lot_rule") == AS_TABULATED,
            contract,
        )

    @property
    def seller_holding(self) -> Array:
        """i·C_S/2u: what the seller's stock costs in a year, for each unit of the lot size."""
        return self.holding_rate * self.unit_cost / (2 * self.production_ratio)

    def demand(self, decisions: Decisions) -> Array:
        """Equation 1."""
        return self.market.demand(decisions.retail_price, decisions.marketing)

    def landed_cost(self, decisions: Decisions) -> Array:
        """V + A_b/Q: what one more unit costs the buyer."""
        return decisions.wholesale_price + self.order_cost / decisions.lot_size

    def best_response(self, landed_cost: Array) -> RetailTerms:
        """The buyer's P and M. What it keeps of the one and pays of the other is as with no contract."""
        own = self.market.best_response(landed_cost)
        if self.contract is None:
            return own
        return RetailTerms(
            own.price / (1 - self.contract.revenue_share), own.marketing / (1 - self.contract.marketing_share)
        )

    def buyer_profit(self, decisions: Decisions) -> Array:
        return self.buyer_profit_on(self.demand(decisions), decisions)

    def buyer_profit_on(self, demand: Array, decisions: Decisions) -> Array:
        """Equation 3. Under a contract V can be far below cost, so stock is valued at max(V, C_S)."""
        margin = decisions.retail_price - decisions.marketing - self.landed_cost(decisions)
        value = decisions.wholesale_price
        if self.contract is not None:
            margin = margin - self.contract.transfer(decisions.retail_price, decisions.marketing)
            value = np.maximum(value, self.unit_cost * self.contract.signed)
        return margin * demand - self.holding_rate / 2 * value * decisions.lot_size

    def seller_profit(self, decisions: Decisions) -> Array:
        """Equation 8."""
        margin = decisions.wholesale_price - self.unit_cost - self.setup_cost / decisions.lot_size
        if self.contract is not None:
            margin = margin + self.contract.transfer(decisions.retail_price, decisions.marketing)
        return margin * self.demand(decisions) - self.seller_holding * decisions.lot_size

    def break_even_price(self, demand: Array, lot_size: Array) -> Array:
        """Equation 11."""
        return self.unit_cost + self.setup_cost / lot_size + self.seller_holding * lot_size / demand

    def ruled_lot(self, demand: Array) -> Array:
        """Equation 9, or the same with u and C_S changing places, as in Tables 3 and 4."""
        ratio = self.production_ratio / self.unit_cost
        ratio = 1 / ratio if self.as_tabulated else ratio
        return np.sqrt(2 * self.setup_cost * demand * ratio / self.holding_rate)

    def seller_follows(self, retail_price: Array, marketing: Array) -> Decisions:
        """The terms once the seller has applied its lot rule and its mark-up (problem 14)."""
        demand = self.market.demand(retail_price, marketing)
        lot_size = self.ruled_lot(demand)
        wholesale_price = self.markup * self.break_even_price(demand, lot_size)
        return Decisions(retail_price, marketing, wholesale_price, lot_size)

    def seller_keeps(self, profit: Array, offer: Decisions) -> Decisions:
        """``offer`` with the lowest wholesale price, zero or more, that earns the seller ``profit``."""
        demand = self.demand(offer)
        price = np.maximum(self.break_even_price(demand, offer.lot_size) + profit / demand, 0)
        return replace(offer, wholesale_price=price)

    def buyer_keeps(self, profit: Array, offer: Decisions) -> Decisions:
        """``offer`` with the wholesale price that earns the buyer ``profit``; NaN if it is below zero."""
        demand, lot_size = self.demand(offer), offer.lot_size
        spare = (offer.retail_price - offer.marketing) * demand - profit - self.order_cost / lot_size * demand
        price = spare / (demand + self.holding_rate / 2 * lot_size)
        return replace(offer, wholesale_price=np.where(price >= 0, price, np.nan))


def outputs(params: Parameters, decisions: Decisions) -> dict[str, Array]:
    demand, seller_profit = params.demand(decisions), params.seller_profit(decisions)
    # A seller with no mark-up breaks even exactly, and rounding must not turn that into a loss.
    breaks_even = np.abs(seller_profit) < 1e-14 * decisions.wholesale_price * demand
    return {
        **vars(decisions),
        "demand": demand,
        SELLER.payoff: np.where(breaks_even, 0.0, seller_profit),
        BUYER.payoff: params.buyer_profit(decisions),
    }


def rows(columns: Mapping[str, Array]) -> list[dict[str, float]]:
    return [dict(zip(columns, row, strict=True)) for row in np.column_stack([*columns.values()]).tolist()]
