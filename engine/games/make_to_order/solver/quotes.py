"""The manufacturer's best lead time, for many periods at once.

The profit (μ − λ_r·τ)·Q at a margin μ = w − c rises with L where λ_r·τ·(1 + θL/γ̄) > μ. Here γ̄ is the mean
of the retailers' γ, weighted by their demand. The left side can only fall once θL exceeds 1 + max γ, so a
grid up to there, with one last cell, brackets the peaks. Newton's method then finds each of them.
"""

from dataclasses import dataclass
from functools import partial

import numpy as np

from ....numerics.arrays import Array, Record
from ....numerics.roots import bracketed_newton
from ..payoffs import mean_lateness

_GRID = 64


@dataclass(frozen=True)
class Quotes(Record):
    """The lead times that are open to the manufacturer. Each row is a period."""

    production_rate: Array  # θ, as a column
    late_penalty: Array  # λ_r, as a column
    elasticity: Array  # γ, by retailer; one column if the retailers all share it
    grid: Array  # from the shortest lead time to the longest
    decay: Array  # (L / shortest)^−γ, by retailer and grid point
    shared_incentive: Array  # on the grid, at the first retailer's γ

    @classmethod
    def between(
        cls, shortest: Array, longest: Array, production_rate: Array, late_penalty: Array, elasticity: Array
    ) -> "Quotes":
        if (elasticity == elasticity[:, :1]).all():
            elasticity = elasticity[:, :1]
        last_turn = 2 * (1 + elasticity.max(axis=1, keepdims=True)) / production_rate
        stretch = np.clip(last_turn, shortest, longest) / shortest
        grid = np.hstack([np.minimum(shortest * stretch ** np.linspace(0, 1, _GRID), longest), longest])
        decay = (grid / shortest)[:, None, :] ** -elasticity[:, :, None]
        return cls(
            production_rate,
            late_penalty,
            elasticity,
            grid,
            decay,
            incentive(production_rate * grid, elasticity[:, :1]),
        )

    def best_response(self, margin: Array, log_demand: Array) -> Array:
        """The best quote, the shorter of equals. ``log_demand`` is each retailer's ln D at L = 1."""
        if self.elasticity.shape[1] == 1:  # the retailers' shares then make no difference
            weights, incentives = np.ones_like(margin), self.shared_incentive
            at_ends = self.decay[:, 0, [0, -1]]
        else:
            at_shortest = log_demand - self.elasticity * np.log(self.grid[:, :1])
            weights = np.exp(at_shortest - at_shortest.max(axis=1, keepdims=True))
            output = (weights[:, None, :] @ self.decay)[:, 0]
            mean = ((weights * self.elasticity)[:, None, :] @ self.decay)[:, 0] / output
            incentives, at_ends = incentive(self.production_rate * self.grid, mean), output[:, [0, -1]]
        threshold = np.log(margin * self.production_rate / self.late_penalty)
        if (incentives < threshold).all():  # profit falls all the way, as it does under any light penalty
            return self.grid[:, :1]
        rising = incentives > threshold
        rows, cells = np.divmod(np.flatnonzero(rising[:, :-1] > rising[:, 1:]), _GRID)

        # The contenders are the two ends and each cell's peak, in order of length.
        quotes, profit = np.hstack([self.grid[:, :1], self.grid]), np.full((len(margin), _GRID + 2), -np.inf)
        penalty = self.late_penalty * mean_lateness(self.production_rate, self.grid[:, [0, -1]])
        profit[:, [0, -1]] = (margin - penalty) * at_ends
        if rows.size:
            low, high = self.grid[rows, cells, None], self.grid[rows, cells + 1, None]
            before, after = (incentives[rows, cells + end, None] - threshold[rows] for end in (0, 1))
            start = low + np.fmin(1 / (1 - after / before), 1) * (high - low)
            rate = self.production_rate[rows]
            market = self.elasticity[rows], weights[rows], self.grid[rows, :1]
            condition = partial(_first_order_condition, rate, threshold[rows], *market)
            peaks = bracketed_newton(condition, start, low, high, within=1e-12)
            penalty = self.late_penalty[rows] * mean_lateness(rate, peaks)
            earned = (margin[rows] - penalty) * _demand(*market, peaks)
            quotes[rows, cells + 1], profit[rows, cells + 1] = peaks[:, 0], earned.sum(axis=1)
        return quotes[np.arange(len(quotes)), profit.argmax(axis=1), None]


def _demand(elasticity: Array, weights: Array, shortest: Array, lead_time: Array) -> Array:
    return weights * (lead_time / shortest) ** -elasticity


def _first_order_condition(
    rate: Array, threshold: Array, elasticity: Array, weights: Array, shortest: Array, quote: Array
) -> tuple[Array, Array]:
    """ln(μθ/λ_r) − ln(1 + θL/γ̄) + θL, which rises through zero at a peak, and its slope in L."""
    mean, dispersion = elasticity, 0.0
    if elasticity.shape[1] > 1:
        demand = _demand(elasticity, weights, shortest, quote)
        first_moment = (demand * elasticity).sum(axis=1, keepdims=True)
        mean = first_moment / demand.sum(axis=1, keepdims=True)
        dispersion = (demand * elasticity**2).sum(axis=1, keepdims=True) / first_moment - mean
    slope = rate * (1 - (1 + dispersion) / (rate * quote + mean))
    return threshold - incentive(rate * quote, mean), slope


def incentive(scaled_quote: Array, mean_elasticity: Array) -> Array:
    """ln(θτ·(1 + θL/γ̄)) at θL. A longer quote pays while this exceeds ln(μθ/λ_r)."""
    return np.log1p(scaled_quote / mean_elasticity) - scaled_quote
