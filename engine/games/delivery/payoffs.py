"""The manufacturer's cost, the suppliers' profits, and the split of demand that ends the game.

Throughout this game an array's first axis runs over the suppliers. With few suppliers and many cases,
NumPy sums along that axis far faster than along the last.
"""

from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from ...core.model import Batch, Settings
from ...numerics.arrays import Array


class Columns:
    """For a dataclass of arrays whose last axis runs over cases: indexing it indexes that axis of each."""

    def __getitem__(self, cases: Any) -> Self:
        return type(self)(*(array[..., cases] for array in vars(self).values()))

    def take(self, cases: Any) -> Self:
        """The cases with these numbers, laid out row by row, which plain indexing does not promise."""
        return type(self)(*(array.take(cases, axis=-1) for array in vars(self).values()))

    def join(self, other: Self) -> Self:
        return type(self)(*map(np.hstack, zip(vars(self).values(), vars(other).values(), strict=True)))

    def put(self, cases: Any, other: Self) -> None:
        """Overwrites these cases with those of ``other``."""
        for array, new in zip(vars(self).values(), vars(other).values(), strict=True):
            array[..., cases] = new


@dataclass(frozen=True)
class Terms(Columns):
    """The parameters of many cases, under their keys."""

    holding_cost: Array  # h
    demand: Array  # D
    unit_cost: Array  # c+k
    delivery_cost: Array  # K
    guaranteed_margin: Array  # q
    min_frequency: Array  # l
    max_frequency: Array  # u

    @classmethod
    def of(cls, points: Batch | Settings) -> "Terms":
        batch = points if isinstance(points, Batch) else Batch([points])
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


def total_cost(terms: Terms, prices: Array, frequencies: Array, shares: Array) -> Array:
    """C: purchases plus the cost of holding stock (equation 2)."""
    per_unit: Array = (shares * (prices + terms.holding_cost * shares / (2 * frequencies))).sum(axis=0)
    return terms.demand * per_unit


def profits(terms: Terms, prices: Array, frequencies: Array, shares: Array) -> Array:
    """Φ: each supplier's margin on its sales, less the cost of its deliveries (equation 3)."""
    return (prices - terms.unit_cost) * shares * terms.demand - frequencies * terms.delivery_cost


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


def best_shares(terms: Terms, prices: Array, frequencies: Array) -> Array:
    """The shares that minimise C (problem 4): a last unit costs the same, v, from everyone who sells."""
    weights = frequencies / terms.holding_cost
    shares: Array = weights * np.maximum(gaps(prices, weights), 0)
    shares /= shares.sum(axis=0)  # which is 1 but for rounding
    return shares
