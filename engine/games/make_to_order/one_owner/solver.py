"""The owner's prices, in closed form, and its best quote, period by period.

A unit costs the owner m = c + λ_c·τ, and it charges p = y·m/(y − 1). A retailer's market then yields V, in
proportion to m^(1−y)·L^−γ. With x = θL and σ = λ_c·τ/m, the sum of these rises with L where
x·σ·Σ(y − 1)·V > Σγ·V. A grid brackets each place where that stops, and Newton's method finds the peak there.
"""

from dataclasses import dataclass

import numpy as np

from ....core.model import Batch
from ....core.outputs import member_keys
from ....core.solution import Candidate, NoAnswer
from ....numerics.arrays import Array, Record
from ....numerics.roots import bracketed_newton
from ..payoffs import Parameters, in_parts, total
from ..solver.periods import distinct_rows

_GRID = np.linspace(0, 1, 48) ** 1.5  # finest by the shortest quote, which the faintest peak may just beat


@dataclass(frozen=True)
class _Markets(Record):
    """Arrays by (period, retailer, quote)."""

    rate: Array  # θ
    log_cost: Array  # ln c
    log_penalty: Array  # ln(λ_c/θ)
    log_size: Array  # ln V at m = L = 1
    cost_elasticity: Array  # y − 1
    lead_time_elasticity: Array  # γ

    def yields(self, quote: Array) -> tuple[Array, Array, Array]:
        """Each V as a multiple of the largest, the logarithm of that largest, and ln σ."""
        log_late = self.log_penalty - self.rate * quote
        log_unit = np.logaddexp(self.log_cost, log_late)
        logs = self.log_size - self.cost_elasticity * log_unit - self.lead_time_elasticity * np.log(quote)
        top = logs.max(axis=1, keepdims=True)
        return np.exp(logs - top), top, log_late - log_unit

    def first_order_condition(self, quote: Array) -> tuple[Array, Array]:
        """ln(Σγ·V) − ln(x·σ·Σ(y − 1)·V), which rises through zero at a peak, and its slope in L."""
        weights, _, log_share = self.yields(quote)
        lost, saved = weights * self.lead_time_elasticity, weights * self.cost_elasticity
        all_lost, all_saved, share = total(lost), total(saved), np.exp(log_share)
        growth = self.cost_elasticity * self.rate * share - self.lead_time_elasticity / quote  # of each ln V
        slope = total((lost / all_lost - saved / all_saved) * growth) + self.rate * (1 - share) - 1 / quote
        return np.log(all_lost / (all_saved * self.rate * quote)) - log_share, slope

    def best_quote(self, shortest: Array, longest: Array) -> Array:
        """By period; the shorter of equals."""
        # Past this, x·σ falls faster than the retailers' shares can shift, so one last cell is enough.
        fading = self.log_penalty - self.log_cost + np.log1p(self.cost_elasticity)
        last_turn = (np.fmax(fading, 0) + 2 * (2 + self.lead_time_elasticity)).max(axis=1, keepdims=True)
        stretch = np.clip(last_turn / self.rate, shortest, longest) / shortest
        quotes = np.concatenate([np.minimum(shortest * stretch**_GRID, longest), longest], axis=-1)
        weights, top, log_share = self.yields(quotes)
        saved = total(weights * self.cost_elasticity) * self.rate * quotes * np.exp(log_share)
        rising = (saved > total(weights * self.lead_time_elasticity))[:, 0]
        heights = top + np.log(total(weights))
        rows, cells = np.nonzero(rising[:, :-1] > rising[:, 1:])
        if rows.size:  # each peak takes the place of the grid point before it
            markets, (low, high) = self[rows], (quotes[rows, :, cells + end, None] for end in (0, 1))
            peaks = bracketed_newton(
                markets.first_order_condition, np.sqrt(low * high), low, high, within=1e-9
            )
            weights, top, _ = markets.yields(peaks)
            quotes[rows, :, cells, None], heights[rows, :, cells, None] = peaks, top + np.log(total(weights))
        return np.asarray(quotes[np.arange(len(quotes)), 0, heights[:, 0].argmax(axis=-1)])


def solve(batch: Batch) -> list[Candidate | NoAnswer]:
    return [plan for part in in_parts(batch) for plan in _solve_part(Parameters.read(batch.part(part)))]


def _solve_part(params: Parameters) -> list[Candidate | NoAnswer]:
    y, cost = params.price_elasticity, params.unit_cost
    free = (cost == 0) & (params.customer_penalty == 0)
    cost = np.where(free, 1, cost)  # refused below, unless the period has no customers and any price will do
    quote = _best_quotes(params, cost)
    lateness = params.lateness(quote)
    price = y / (y - 1) * (cost + params.customer_penalty * lateness)
    demand = params.demand(price, quote)
    results = {
        "lead_time": quote[:, 0],
        "lateness": lateness[:, 0],
        "output": demand.sum(axis=1),
        "retail_price": price,
        "demand": demand,
    }
    names = [name for key, array in results.items() for name in member_keys(key, array.shape[1:])]
    profit = (params.market_profit(price, quote).sum(axis=1) - params.fixed_cost[:, 0]).sum(axis=1)
    rows = np.hstack([array.reshape(len(y), -1) for array in (*results.values(), profit)]).tolist()
    plans: list[Candidate | NoAnswer] = [
        Candidate(dict(zip([*names, "chain_profit"], row, strict=True))) for row in rows
    ]
    for point, _, period in np.argwhere(free & (params.season > 0))[::-1].tolist():
        plans[point] = NoAnswer(
            "no-equilibrium",
            f"In period {period + 1} a product costs the owner nothing, in components or in penalties. "
            "Every price cut then raises profit, so there is no best price.",
        )
    for point, retailer, _ in np.argwhere(y <= 1)[::-1].tolist():
        plans[point] = NoAnswer(
            "no-equilibrium",
            f"Retailer {retailer + 1}'s price elasticity is not above 1, so a higher price never lowers "
            "its revenue. Even one owner has no best price.",
        )
    return plans


def _best_quotes(params: Parameters, cost: Array) -> Array:
    distinct, row = distinct_rows(cost, params.customer_penalty)
    point = np.nonzero(distinct)[0]
    rate, y = params.production_rate[point], params.price_elasticity[point]
    markets = _Markets(
        rate=rate,
        log_cost=np.log(cost[:, 0][distinct, None, None]),
        log_penalty=np.log(params.customer_penalty[:, 0][distinct, None, None] / rate),
        log_size=np.log(params.market_size[point] / y) + (y - 1) * np.log1p(-1 / y),
        cost_elasticity=y - 1,
        lead_time_elasticity=params.lead_time_elasticity[point],
    )
    return markets.best_quote(params.min_lead_time[point], params.max_lead_time[point])[row][:, None]
