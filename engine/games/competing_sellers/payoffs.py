"""The market's rules and the players' payoffs, on arrays.

Points come first and sellers last. What all sellers share, such as V or the buyer's part of ``Parameters``,
has length 1 on the sellers' axis. One setting has no axis of points, and a search adds its trials at the end.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import chain, repeat

import numpy as np

from ...core.demand import Market, RetailTerms
from ...core.model import Batch, Settings
from ...core.outputs import member_keys
from ...numerics.arrays import Array, Indices, Mask, Record


@dataclass(frozen=True)
class Buyer(Record):
    market_size: Array  # k
    price_elasticity: Array  # α
    marketing_elasticity: Array  # β
    holding_rate: Array  # i
    order_cost: Array  # A_b
    # At its best terms the buyer sells D if a unit costs it c = reach·D^−flexibility.
    reach: Array
    flexibility: Array  # 1/(α − β)
    friction: Array  # √(A_b·i/2): ordering from a seller of d costs friction·√(V·d) a year

    @classmethod
    def read(cls, source: Batch | Settings) -> "Buyer":
        size, alpha, beta = source["market_size"], source["price_elasticity"], source["marketing_elasticity"]
        holding_rate, order_cost = source["holding_rate"], source["order_cost"]
        power = 1 / (alpha - beta)
        reach = Market(size, alpha, beta).slack / alpha * size**power * (beta / alpha) ** (beta * power)
        friction = np.sqrt(order_cost * holding_rate / 2)
        return cls(size, alpha, beta, holding_rate, order_cost, reach, power, friction)

    @property
    def market(self) -> Market:
        return Market(self.market_size, self.price_elasticity, self.marketing_elasticity)

    def clearing_cost(self, total: Array) -> Array:
        """The cost c of a unit, ordering included, at which the buyer wants exactly D."""
        return self.reach * total**-self.flexibility

    def clearing_price(self, total: Array, roots: Array) -> Array:
        """V, from D = Σdⱼ and Σ√dⱼ. It solves c = V + friction·√V·Σ√dⱼ/D, a quadratic in √V."""
        cost, half = self.clearing_cost(total), self.friction * roots / (2 * total)
        price: Array = (cost / (half + np.sqrt(half * half + cost))) ** 2
        return price

    def lot_size(self, offer: Array, price: Array) -> Array:
        """The economic order quantity Qⱼ (problem 8)."""
        return np.sqrt(2 * self.order_cost / self.holding_rate * offer / price)

    def stock_cost(self, offer: Array, price: Array, lot: Array) -> Array:
        """The yearly cost of ordering and holding one seller's goods."""
        return np.where(offer > 0, self.order_cost * offer / lot + self.holding_rate * price * lot / 2, 0)


@dataclass(frozen=True)
class Sellers(Record):
    setup_cost: Array  # A_s
    unit_cost: Array  # C_s
    min_offer: Array  # Dmin
    max_offer: Array  # Dmax

    @classmethod
    def read(cls, source: Batch | Settings) -> "Sellers":
        return cls(source["setup_cost"], source["unit_cost"], source["min_offer"], source["max_offer"])

    def allows(self, offers: Array) -> Mask:
        allowed: Mask = (offers == 0) | ((self.min_offer <= offers) & (offers <= self.max_offer))
        return allowed

    def break_even(self, lot: Array) -> Array:
        """The price at which a seller earns nothing (equation 6)."""
        return self.unit_cost + self.setup_cost / lot

    @np.errstate(all="ignore")
    def profit(self, offer: Array, price: Array, lot: Array) -> Array:
        """Equation 10. A seller that sells nothing earns nothing."""
        return np.where(offer > 0, (price - self.break_even(lot)) * offer, 0)


@dataclass(frozen=True)
class Parameters(Record):
    buyer: Buyer
    sellers: Sellers

    @classmethod
    def read(cls, source: Batch | Settings) -> "Parameters":
        return cls(Buyer.read(source)[..., None], Sellers.read(source))

    @property
    def setup_weight(self) -> Array:
        """a: a seller's set-ups cost a·√(V·d) a year."""
        return self.sellers.setup_cost * (self.buyer.friction / self.buyer.order_cost)

    def repeated(self, times: int) -> "Parameters":
        """One setting as that many points."""
        return self.map(lambda field: np.broadcast_to(field, (times, *field.shape)))


@dataclass(frozen=True)
class Decisions(Record):
    offers: Array  # d
    markups: Array  # μ; NaN for a seller that makes no bid
    lots: Array  # Q
    wholesale_price: Array  # V
    retail_price: Array  # P
    marketing: Array  # M

    @classmethod
    def read(cls, outputs: Sequence[Mapping[str, float]], count: int) -> "Decisions":
        """From the outputs of each point, which has ``count`` sellers."""
        own, shared = ("offer", "bid_markup", "lot_size"), ("wholesale_price", "retail_price", "marketing")
        names = [*(name for key in own for name in member_keys(key, (count,))), *shared]
        cells = chain.from_iterable(map(values.get, names, repeat(np.nan)) for values in outputs)
        table = np.fromiter(cells, float).reshape(-1, len(names))
        return cls(*np.hsplit(table[:, : -len(shared)], len(own)), *table.T[-len(shared) :, :, None])


@dataclass(frozen=True)
class Trade(Record):
    """A cleared market."""

    offers: Array
    price: Array
    lots: Array
    profits: Array


def add_up(values: Array) -> Array:
    """The sum over sellers, with their axis kept."""
    total: Array = values.sum(axis=-1, keepdims=True)
    return total


@np.errstate(all="ignore")
def clear(params: Parameters, offers: Array) -> Trade:
    """What follows from the quantities sold. With none, the price is NaN."""
    price = params.buyer.clearing_price(add_up(offers), add_up(np.sqrt(offers)))
    lots = params.buyer.lot_size(offers, price)
    return Trade(offers, price, lots, params.sellers.profit(offers, price, lots))


def rivals(offers: Array) -> tuple[Array, Array]:
    """Σd and Σ√d over each seller's rivals."""
    roots = np.sqrt(offers)
    return add_up(offers) - offers, add_up(roots) - roots


def distinct_sellers(params: Parameters, offers: Array) -> tuple[Parameters, Array, Array, Indices]:
    """A row for each seller's problem: its parameters and its ``rivals``. Then each seller's row.

    Neighbours with the same parameters and the same offer face the same problem, and share a row.
    """
    fields = np.array([offers, *vars(params.sellers).values()])
    new = np.ones(offers.shape, bool)
    new[:, 1:] = (fields[..., 1:] != fields[..., :-1]).any(axis=0)
    point, seller = np.nonzero(new)
    at, (others, other_roots) = (point, seller, None), rivals(offers)
    own = Parameters(params.buyer[point], params.sellers[at])
    return own, others[at], other_roots[at], new.cumsum().reshape(new.shape) - 1


def unit_margin(params: Parameters, offer: Array, others: Array, other_roots: Array) -> Array:
    """What a seller earns on each unit of an offer, foreseeing the new V and Q."""
    price = params.buyer.clearing_price(others + offer, other_roots + np.sqrt(offer))
    return price - params.sellers.break_even(params.buyer.lot_size(offer, price))


@np.errstate(all="ignore")
def orders_per_unit(trade: Trade) -> Array:
    """Σ(dⱼ/Qⱼ)/D."""
    return add_up(np.where(trade.offers > 0, trade.offers / trade.lots, 0)) / add_up(trade.offers)


def retail_terms(buyer: Buyer, trade: Trade) -> RetailTerms:
    """The buyer's P and M: problem 8's averages, weighted by the quantities."""
    return buyer.market.best_response(trade.price + buyer.order_cost * orders_per_unit(trade))


def buyer_profit(buyer: Buyer, trade: Trade, terms: RetailTerms) -> Array:
    """Problem 8's objective at any P and M, with V, the lots and the sellers' shares as in ``trade``."""
    unit_cost = trade.price + buyer.order_cost * orders_per_unit(trade)
    holding = buyer.holding_rate * trade.price * add_up(np.where(trade.offers > 0, trade.lots, 0)) / 2
    return (terms.price - terms.marketing - unit_cost) * buyer.market.demand(*terms) - holding
