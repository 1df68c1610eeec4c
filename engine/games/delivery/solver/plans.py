"""The manufacturer's problem in the form in which it is solved.

Write s = r/h for a supplier's weight and x = v − p for the gap between its price and the level v at which
demand is filled. Its share is then s·x, and the cost per unit of demand is v − Σs·x²/2. Rather than prices,
the manufacturer picks the weights and gaps that it wants, with Σs·x = 1, and pays the lowest level v that
brings them about. That level must leave each supplier its floor price, and leave each one that delivers
more often than it must a margin m with

    m·x·(1 − s/S) ≥ κ,    S = Σs,  κ = hK/D,

or it would rather deliver less. A plan gives each supplier a part, and so says which of these conditions
apply. Within one plan the problem is smooth.

No supplier may wish to deliver more, either. The manufacturer nearly always welcomes that, so the
condition is imposed only on those who are seen to break it.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ....numerics.arrays import Array, Mask
from ..payoffs import Cases, Parameters

Plans = NDArray[np.int8]  # each supplier's part in each case

NEAR = 1e-7  # a search approaches a bound from inside; this close, in relative terms, is on it

OUT = 0  # priced above the level, and ignored by all
THREAT = 1  # priced at the level: it sells nothing, but would as soon as a rival delivered less
IDLE = 2  # sells, at its lowest frequency
PAID = 3  # paid to deliver more often than it must
SPUR = 4  # the same conditions as PAID, searched from a high price and a small share
HELD = 5  # kept from wishing to deliver more: m·x·(1 − s/S) ≤ κ, with no threat counted in S
FULL = 6  # paid, and at its highest frequency


@dataclass(frozen=True)
class Suppliers(Cases):
    """What is left of the parameters in this form."""

    floor: Array  # above the case's lowest floor price, so that large unit costs cost no precision
    guarantee: Array  # q
    effort: Array  # κ
    least: Array  # l/h
    most: Array  # u/h

    @classmethod
    def of(cls, params: Parameters) -> "Suppliers":
        least, most = params.min_frequency / params.holding_cost, params.max_frequency / params.holding_cost
        floor = params.floor - params.floor.min(axis=0)
        return cls(floor, params.guaranteed_margin, params.effort, least, most)

    @property
    def usual_price(self) -> Array:
        """A rough price for a supplier that is paid to compete: a margin of √κ, or its floor."""
        return self.floor + np.maximum(np.sqrt(self.effort) - self.guarantee, 0)


@dataclass(frozen=True)
class Offers(Cases):
    """For each case, a plan with weights and gaps that fill demand."""

    plan: Plans
    weight: Array  # s
    gap: Array  # x
    level: Array  # v, above the lowest floor price
    cost: Array  # per unit of demand, above the lowest floor price


def price_offers(suppliers: Suppliers, plan: Plans, weight: Array, gap: Array) -> Offers:
    """What it costs to bring about any weights and gaps, the gaps being scaled to fill demand."""
    gap = gap / (weight * gap).sum(axis=0)
    total = weight.sum(axis=0)
    incentive = suppliers.effort * total / ((total - weight) * gap)
    premium = np.where(plan >= PAID, np.maximum(incentive - suppliers.guarantee, 0), 0)
    level = np.where(plan > OUT, suppliers.floor + premium + gap, 0).max(axis=0)
    cost = level - (weight * gap * gap).sum(axis=0) / 2
    return Offers(plan, weight, gap, level, np.where(cost > 0, cost, np.inf))


def eager(suppliers: Suppliers, offers: Offers) -> Mask:
    """The suppliers that would rather deliver more often than the offers suppose."""
    sells = offers.gap * offers.weight.sum(axis=0) > NEAR
    total = (offers.weight * sells).sum(axis=0)
    margin = offers.level - offers.gap - suppliers.floor + suppliers.guarantee
    wanted = np.minimum(total * (1 - suppliers.effort / (margin * offers.gap)), suppliers.most)
    wants_more: Mask = sells & (margin > 0) & (wanted > offers.weight + 10 * NEAR * total)
    return wants_more
