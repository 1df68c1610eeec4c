"""The manufacturer's best lead time, for many periods at once.

The profit (μ − λ_r·τ)·Q at a margin μ = w − c rises with L where λ_r·τ·(1 + θL/γ̄) > μ. Here γ̄ is the mean
of the retailers' γ, weighted by their demand. The left side can only fall once θL exceeds 1 + max γ, so a
grid up to there, with one last cell, brackets the peaks. Newton's method then finds each of them.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ....numerics.arrays import Array, Mask
from ..payoffs import mean_lateness

_GRID = 64
_NEWTON_STEPS = 60


@dataclass(frozen=True)
class Quotes:
    """The lead times that are open to the manufacturer. Each row is a period."""

    production_rate: Array  # θ, as a column
    late_penalty: Array  # λ_r, as a column
    elasticity: Array  # γ, by retailer
    grid: Array  # from the shortest lead time to the longest
    decay: Array  # (L / shortest)^−γ, by retailer and grid point

    @classmethod
    def between(
        cls, shortest: Array, longest: Array, production_rate: Array, late_penalty: Array, elasticity: Array
    ) -> "Quotes":
        last_turn = 2 * (1 + elasticity.max(axis=1, keepdims=True)) / production_rate
        stretch = np.clip(last_turn, shortest, longest) / shortest
        grid = np.hstack([np.minimum(shortest * stretch ** np.linspace(0, 1, _GRID), longest), longest])
        decay = (grid / shortest)[:, None, :] ** -elasticity[:, :, None]
        return cls(production_rate, late_penalty, elasticity, grid, decay)

    def __getitem__(self, rows: Mask | NDArray[np.intp]) -> "Quotes":
        return Quotes(*(values[rows] for values in vars(self).values()))

    def best(self, margin: Array, log_demand: Array) -> Array:
        """The best quote, the shorter of equals. ``log_demand`` is each retailer's ln D at L = 1."""
        at_shortest = log_demand - self.elasticity * np.log(self.grid[:, :1])
        weights = np.exp(at_shortest - at_shortest.max(axis=1, keepdims=True))
        output = (weights[:, None, :] @ self.decay)[:, 0]
        mean = ((weights * self.elasticity)[:, None, :] @ self.decay)[:, 0] / output
        threshold = np.log(margin * self.production_rate / self.late_penalty)
        excess = incentive(self.production_rate * self.grid, mean) - threshold
        if (excess < 0).all():  # profit falls all the way, as it does under any light penalty
            return self.grid[:, :1]
        rising = excess > 0
        rows, cells = np.nonzero(rising[:, :-1] & ~rising[:, 1:])

        # The contenders are the two ends and each cell's peak, in order of length.
        quotes = np.hstack([self.grid[:, :1], self.grid])
        outputs = np.hstack([output[:, :1], output])
        contends = np.zeros(quotes.shape, bool)
        contends[:, 0] = contends[:, -1] = contends[rows, cells + 1] = True
        if rows.size:
            crossing = 1 / (1 - excess[rows, cells + 1, None] / excess[rows, cells, None])
            peaks = self._climb(rows, cells, np.fmin(crossing, 1), weights[rows], threshold[rows])
            quotes[rows, cells + 1] = peaks[:, 0]
            outputs[rows, cells + 1] = self._demand(rows, weights[rows], peaks).sum(axis=1)
        profit = (margin - self.late_penalty * mean_lateness(self.production_rate, quotes)) * outputs
        winner = np.where(contends, profit, -np.inf).argmax(axis=1)
        return quotes[np.arange(len(quotes)), winner, None]

    def _demand(self, rows: NDArray[np.intp], weights: Array, lead_time: Array) -> Array:
        return weights * (lead_time / self.grid[rows, :1]) ** -self.elasticity[rows]

    def _climb(
        self, rows: NDArray[np.intp], cells: NDArray[np.intp], start: Array, weights: Array, threshold: Array
    ) -> Array:
        """The peak in each of these cells, by Newton's method, halving where a step would leave the cell.

        ``start`` is the part of the way across each cell at which to begin.
        """
        rate, elasticity = self.production_rate[rows], self.elasticity[rows]
        low, high = self.grid[rows, cells, None], self.grid[rows, cells + 1, None]
        quote = low + start * (high - low)
        for _ in range(_NEWTON_STEPS):
            demand = self._demand(rows, weights, quote)
            output, first, second = ((demand * elasticity**n).sum(axis=1, keepdims=True) for n in range(3))
            mean = first / output
            excess = incentive(rate * quote, mean) - threshold
            slope = rate * ((1 + second / first - mean) / (rate * quote + mean) - 1)
            low, high = np.where(excess > 0, quote, low), np.where(excess > 0, high, quote)
            newton = quote - excess / slope
            inside = (low <= newton) & (newton <= high)
            previous, quote = quote, np.where(inside, newton, np.sqrt(low * high))
            # The error left by one of Newton's steps is about the square of that step.
            if (np.abs(quote - previous) <= np.where(inside, 1e-6, 1e-9) * quote).all():
                break
        return quote


def incentive(scaled_quote: Array, mean_elasticity: Array) -> Array:
    """ln(θτ·(1 + θL/γ̄)) at θL. A longer quote pays while this exceeds ln(μθ/λ_r)."""
    return np.log1p(scaled_quote / mean_elasticity) - scaled_quote
