"""The sum of the firms' profits, with the best lots and marketing. The axes are the game's."""

from dataclasses import dataclass

import numpy as np

from ....numerics.arrays import Array, Record
from ..payoffs import Buyer, Parameters


@dataclass(frozen=True)
class Revenue(Record):
    """(P − M)·D = level·D^(1 − flexibility), at the price that sells D with M/P held at a ratio."""

    level: Array
    flexibility: Array  # 1/(α − β)

    @classmethod
    def at_ratio(cls, buyer: Buyer, ratio: Array) -> "Revenue":
        pull = buyer.market_size * ratio**buyer.marketing_elasticity
        return cls((1 - ratio) * pull**buyer.flexibility, buyer.flexibility)

    @classmethod
    def best(cls, buyer: Buyer) -> "Revenue":
        return cls.at_ratio(buyer, buyer.marketing_elasticity / buyer.price_elasticity)

    def __call__(self, total: Array) -> Array:
        return np.where(total > 0, self.level * total ** (1 - self.flexibility), 0)

    def marginal(self, total: Array) -> Array:
        return (1 - self.flexibility) * self.level * total**-self.flexibility


@dataclass(frozen=True)
class Supply(Record):
    """Making d units a year costs C_s·d + √(2(A_b + A_s)·i·C_s·d), with set-ups, orders and stock."""

    unit_cost: Array
    lot_weight: Array  # what multiplies √d
    least: Array  # Dmin
    most: Array  # Dmax

    @classmethod
    def read(cls, params: Parameters) -> "Supply":
        buyer, sellers = params.buyer, params.sellers
        weight = np.sqrt(2 * (buyer.order_cost + sellers.setup_cost) * buyer.holding_rate * sellers.unit_cost)
        return cls(sellers.unit_cost, weight, sellers.min_offer, sellers.max_offer)

    def cost(self, offer: Array) -> Array:
        return self.unit_cost * offer + self.lot_weight * np.sqrt(offer)
