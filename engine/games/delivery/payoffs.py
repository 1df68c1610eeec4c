"""The manufacturer's cost, the suppliers' profits, and the split of demand that ends the game.

Throughout this game an array's first axis runs over the suppliers and its last over the cases. Sums over a
few suppliers are the hot operation: for 2 × 4,096, ``gaps`` is 6.8 times as fast as with suppliers last.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from ...core.model import Batch, Settings
from ...core.outputs import member_keys
from ...numerics.arrays import Array, Record


class Cases(Record):
    case_axis = -1


@dataclass(frozen=True)
class Parameters(Cases):
    """The parameters of many cases, under their keys."""

    holding_cost: Array  # h
    demand: Array  # D
    unit_cost: Array  # c+k
    delivery_cost: Array  # K
    guaranteed_margin: Array  # q
    min_frequency: Array  # l
    max_frequency: Array  # u

    @classmethod
    def read(cls, source: Batch | Settings) -> Self:
        batch = source if isinstance(source, Batch) else Batch([source])
        return cls(*(np.ascontiguousarray(batch[key].T) for key in cls.__annotations__))

    @property
    def floor(self) -> Array:
        """The lowest price allowed, c + k + q."""
        return self.unit_cost + self.guaranteed_margin

    @property
    def effort(self) -> Array:
        """κ = hK/D. Its square root is the size of margin at which a supplier starts to compete."""
        return self.holding_cost * self.delivery_cost / self.demand

    @property
    def traits(self) -> Array:
        """All that tells suppliers apart, stacked along a new first axis."""
        bounds = (self.min_frequency, self.max_frequency)
        return np.array([self.unit_cost, self.delivery_cost, self.guaranteed_margin, *bounds])


@dataclass(frozen=True)
class Decisions(Cases):
    prices: Array  # p
    frequencies: Array  # r
    shares: Array  # λ

    @classmethod
    def read(cls, outputs: Sequence[Mapping[str, float]], count: int) -> Self:
        """From each case's outputs, for ``count`` suppliers."""
        names = [member_keys(key, (count,)) for key in ("price", "frequency", "share")]
        return cls(*np.array([[[case[name] for case in outputs] for name in row] for row in names]))


def total_cost(params: Parameters, decisions: Decisions) -> Array:
    """C: purchases plus the cost of holding stock (equation 2)."""
    holding = params.holding_cost * decisions.shares / (2 * decisions.frequencies)
    per_unit: Array = (decisions.shares * (decisions.prices + holding)).sum(axis=0)
    return params.demand * per_unit


def profits(params: Parameters, decisions: Decisions) -> Array:
    """Φ: each supplier's margin on its sales, less the cost of its deliveries (equation 3)."""
    earnings = (decisions.prices - params.unit_cost) * decisions.shares * params.demand
    return earnings - decisions.frequencies * params.delivery_cost


def gaps(prices: Array, weights: Array) -> Array:
    """How far each price lies below the level v at which Σ weight·(v − price)⁺ = 1."""
    excess = prices - prices.min(axis=0)
    level = np.full((), np.inf)
    for _ in range(len(prices) + 1):  # each pass but the last drops a supplier priced above the level
        counted = weights * (excess <= level)
        lower = (1 + (counted * excess).sum(axis=0)) / counted.sum(axis=0)
        if not (lower < level).any():
            break
        level = np.minimum(level, lower)
    gap: Array = level - excess
    return gap


def allocate(params: Parameters, prices: Array, frequencies: Array) -> Decisions:
    """With the shares that minimise C (problem 4): a last unit costs the same, v, from everyone who sells."""
    weights = frequencies / params.holding_cost
    shares = weights * np.maximum(gaps(prices, weights), 0)
    return Decisions(prices, frequencies, shares / shares.sum(axis=0))  # the sum is 1 but for rounding
