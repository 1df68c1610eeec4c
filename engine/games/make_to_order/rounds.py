"""The paper's Gauss–Seidel rounds: the retailers reply to (w, L), then the manufacturer to their prices.

Prices and quotes do not depend on the suppliers' plans, nor on other periods, so each period is one row of
the arrays here. The first rounds are the paper's own, and are kept. Near y = 2 it would take millions more,
so after them each step in w is stretched towards the point for which the rounds are heading.
"""

from dataclasses import dataclass
from enum import IntEnum

import numpy as np
from numpy.typing import NDArray

from ...core.numerics import Array, Mask
from .payoffs import Economy, mean_lateness
from .quotes import Quotes

PLAIN_ROUNDS = 40
_ALL_ROUNDS = 400
# Changes of direction after the plain rounds: from a few, stretching is sparing; many make a cycle.
_FEW_TURNS, _MANY_TURNS = 6, 36
_PRECISION = 1e-12


class Ending(IntEnum):
    OPEN = 0
    SETTLED = 1
    RUNAWAY = 2
    BELOW_COST = 3
    FREE = 4  # prices at zero, where demand is infinite
    CYCLE = 5


@dataclass(frozen=True)
class Rounds:
    """One period's plain rounds. Round 0 is the start, and each retail price answers the w and L with it."""

    period: int  # counted from 1
    lowest_price: Array
    wholesale_price: Array
    lead_time: Array


@dataclass(frozen=True)
class Ends:
    """Where the rounds ended, by point and period."""

    ending: NDArray[np.int64]
    wholesale_price: Array
    lead_time: Array
    other_lead_time: Array  # that of another equilibrium at a limit of L, or NaN
    _row: NDArray[np.intp]
    _history: Array  # lowest p, w and L, by round and row

    def rounds(self, point: int, period: int) -> Rounds:
        history = self._history[:, :, self._row[point, period]]
        return Rounds(period + 1, *history[:, np.isfinite(history).all(axis=0)])


def best_retail_price(elasticity: Array, wholesale_price: Array, net_penalty: Array) -> Array:
    """Equation 13, and not below w. ``net_penalty`` is (λ_c − λ_r)·τ."""
    return np.maximum(wholesale_price, elasticity * (wholesale_price + net_penalty) / (elasticity - 1))


@dataclass(frozen=True)
class _Periods:
    """One row for each period, with a column for each retailer where they differ."""

    cost: Array  # c
    rule_cost: Array  # the cost that the wholesale rule counts: c, or 0 under half-price
    penalty_gap: Array  # λ_c − λ_r
    log_size: Array  # ln β
    elasticity: Array  # y
    top_elasticity: Array  # that of the retailer with the lowest price
    quotes: Quotes

    def __getitem__(self, rows: Mask) -> "_Periods":
        return _Periods(*(values[rows] for values in vars(self).values()))

    def net_penalty(self, lead_time: Array) -> Array:
        return self.penalty_gap * mean_lateness(self.quotes.production_rate, lead_time)

    def step(self, wholesale: Array, lead_time: Array) -> tuple[Array, Array]:
        """How far a round moves w, and the size of the terms that cancel when it does not."""
        y = self.top_elasticity
        drift, push = (2 - y) / (y - 1) * wholesale, y / (y - 1) * self.net_penalty(lead_time)
        step = (np.maximum(drift + push, -wholesale) + self.rule_cost) / 2
        return step, np.minimum(np.abs(drift) + np.abs(push), wholesale) + self.rule_cost

    def longest_stride(self, wholesale: Array, step: Array) -> Array:
        """Where no y is above 2, only a shorter quote can halt the climb, and a leap might pass it."""
        may_halt = (self.top_elasticity <= 2) & (self.step(wholesale, self.quotes.grid[:, :1])[0] <= 0)
        return np.maximum(np.where(may_halt, 0.05, 4) * wholesale / np.abs(step), 1)

    def reply(self, wholesale: Array, lead_time: Array, step: Array) -> tuple[Array, Array]:
        """The manufacturer's w and L after one round."""
        prices = best_retail_price(self.elasticity, wholesale, self.net_penalty(lead_time))
        log_demand = self.log_size - self.elasticity * np.log(prices)
        return wholesale + step, self.quotes.best(wholesale + step - self.cost, log_demand)

    def other_equilibrium(self, lead_time: Array) -> Array:
        """A limit of L, other than this quote, that is the best reply to the prices it leads to; or NaN."""
        y, other = self.top_elasticity, np.full(lead_time.shape, np.nan)
        for limit in (self.quotes.grid[:, -1:], self.quotes.grid[:, :1]):
            resting = (y * self.net_penalty(limit) + (y - 1) * self.rule_cost) / (y - 2)
            wholesale = np.maximum(resting, self.rule_cost)
            _, reply = self.reply(wholesale, limit, np.zeros_like(wholesale))
            viable = (y > 2) & (wholesale >= self.cost) & (wholesale > 0)
            other = np.where(viable & (reply == limit) & (limit != lead_time), limit, other)
        return other

    def ending(self, wholesale: Array, step: Array, still: Mask) -> NDArray[np.int64]:
        """What is certain about each row so far, once L has answered w."""
        ceiling = 1e6 * (self.cost + np.abs(self.net_penalty(self.quotes.grid[:, :1])))
        ending = np.where(still, Ending.SETTLED, Ending.OPEN)
        ending[(self.top_elasticity <= 2) & (wholesale > ceiling)] = Ending.RUNAWAY
        # Below cost the quote no longer changes, so a falling w never comes back.
        ending[(wholesale < self.cost * (1 - _PRECISION)) & (still | (step < 0))] = Ending.BELOW_COST
        ending[(wholesale == 0) & (step == 0)] = Ending.FREE
        return ending[:, 0]


@dataclass(frozen=True)
class _Pace:
    """How many plain steps the last move in w was worth."""

    stride: Array
    step: Array
    secant: Array  # the stride that would have ended a straight-line approach
    turns: Array

    def __getitem__(self, rows: Mask) -> "_Pace":
        return _Pace(*(values[rows] for values in vars(self).values()))

    def after(self, periods: _Periods, wholesale: Array, step: Array, number: int) -> "_Pace":
        """The pace of round ``number``, whose plain step is ``step``."""
        secant = self.stride * self.step / (self.step - step)
        if number < PLAIN_ROUNDS:
            return _Pace(self.stride, step, secant, self.turns)
        stride = np.where(secant > 0, np.minimum(secant, 4 * self.stride), 2 * self.stride)
        # A stretch can set L swinging. Plain rounds in between then let that die away.
        stride = np.where(self.turns < _FEW_TURNS, stride, secant if number % 8 == 0 else 1)
        # Steps shorten only in a steady, dying oscillation, so that a cycle stays a cycle.
        dying = np.abs(secant - self.secant) < 0.1 * (secant - 0.5)
        stride = np.where(dying, np.minimum(stride, secant), np.fmax(stride, 1))
        stride = np.fmin(stride, periods.longest_stride(wholesale, step))
        return _Pace(stride, step, secant, self.turns + (step * self.step < 0))


def run_rounds(economy: Economy) -> Ends:
    """The replies from w = c and the shortest L. Every y must be above 1."""
    periods, row = _distinct_periods(economy)
    endings, (wholesale, lead_time), history = _iterate(periods)
    other = periods.other_equilibrium(lead_time[:, None])[:, 0]
    return Ends(endings[row], wholesale[row], lead_time[row], other[row], row, history)


def _iterate(periods: _Periods) -> tuple[NDArray[np.int64], Array, Array]:
    """Each row's ending, its last w and L, and its plain rounds. A row that has ended leaves the arrays."""
    wholesale, lead_time = periods.cost, periods.quotes.grid[:, :1]
    rows = np.arange(len(wholesale))
    endings, last = np.zeros(len(rows), np.int64), np.zeros((2, len(rows)))
    history = np.full((3, PLAIN_ROUNDS + 1, len(rows)), np.nan)
    previous = np.zeros_like(lead_time)
    pace = _Pace(np.ones_like(wholesale), *np.zeros((3, *wholesale.shape)))
    for number in range(_ALL_ROUNDS + 1):
        step, size = periods.step(wholesale, lead_time)
        pace = pace.after(periods, wholesale, step, number)
        still = (np.abs(step) <= _PRECISION * size) & (np.abs(lead_time - previous) <= 1e-9 * lead_time)
        ending = periods.ending(wholesale, step, still)
        cycling = pace.turns[:, 0] >= (_MANY_TURNS if number < _ALL_ROUNDS else _FEW_TURNS)
        ending[cycling & (ending == Ending.OPEN)] = Ending.CYCLE
        endings[rows], last[:, rows] = ending, (wholesale[:, 0], lead_time[:, 0])
        if number <= PLAIN_ROUNDS:
            lowest = best_retail_price(periods.top_elasticity, wholesale, periods.net_penalty(lead_time))
            history[:, number, rows] = lowest[:, 0], wholesale[:, 0], lead_time[:, 0]
        # A fall below cost is followed to the last plain round, for the figure to show.
        going = (ending == Ending.OPEN) | ((ending == Ending.BELOW_COST) & (number < PLAIN_ROUNDS))
        if not going.any():
            break
        if not going.all():
            periods, pace, rows = periods[going], pace[going], rows[going]
            wholesale, lead_time, step = wholesale[going], lead_time[going], step[going]
        # No round takes w more than halfway down to the rule's cost, and nor does a stretched one.
        leap = np.maximum(pace.stride * step, (periods.rule_cost - wholesale) / 2) - step
        previous = lead_time
        wholesale, lead_time = periods.reply(wholesale + leap, lead_time, step)
    return endings, last, history


def _distinct_periods(economy: Economy) -> tuple[_Periods, NDArray[np.intp]]:
    """The periods that differ in more than their season, and the row of each (point, period)."""
    terms = np.broadcast_arrays(
        np.arange(len(economy.season))[:, None, None],
        economy.unit_cost,
        economy.late_penalty,
        economy.customer_penalty,
    )
    distinct, row = np.unique(np.stack(terms, axis=-1).reshape(-1, 4), axis=0, return_inverse=True)
    point = distinct[:, 0].astype(int)
    cost, late_penalty, customer_penalty = distinct.T[1:, :, None]
    elasticity = economy.price_elasticity[point, :, 0]
    quotes = Quotes.between(
        economy.min_lead_time[point, 0],
        economy.max_lead_time[point, 0],
        economy.production_rate[point, 0],
        late_penalty,
        economy.lead_time_elasticity[point, :, 0],
    )
    periods = _Periods(
        cost=cost,
        rule_cost=np.zeros_like(cost) if economy.half_price else cost,
        penalty_gap=customer_penalty - late_penalty,
        log_size=np.log(economy.market_size[point, :, 0]),
        elasticity=elasticity,
        top_elasticity=elasticity.max(axis=1, keepdims=True),
        quotes=quotes,
    )
    return periods, row.reshape(len(economy.season), -1)
