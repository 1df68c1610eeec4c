"""The paper's Gauss–Seidel rounds: the retailers reply to (w, L), then the manufacturer to their prices.

The first rounds are the paper's own, and are kept. Near y = 2 it would take millions more, so after them each
step in w is stretched towards the point for which the rounds are heading.
"""

from dataclasses import dataclass
from enum import IntEnum

import numpy as np
from numpy.typing import NDArray

from ....numerics.arrays import Array, Mask
from ..payoffs import Economy
from .periods import Periods, best_retail_price, distinct_periods
from .resting import other_equilibrium, shortest_equilibrium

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
    settled: bool
    lowest_price: Array
    wholesale_price: Array
    lead_time: Array


@dataclass(frozen=True)
class Ends:
    """How the rounds ended, and the equilibrium, by point and period."""

    ending: NDArray[np.int64]
    wholesale_price: Array
    lead_time: Array  # NaN where no equilibrium was found
    complete: Mask  # False where numbers beyond the range of floats may have hidden one
    other_lead_time: Array  # that of another equilibrium at a limit of L, or NaN
    _row: NDArray[np.intp]
    _history: Array  # lowest p, w and L, by round and row

    def rounds(self, point: int, period: int) -> Rounds:
        history = self._history[:, :, self._row[point, period]]
        settled = bool(self.ending[point, period] == Ending.SETTLED)
        return Rounds(period + 1, settled, *history[:, np.isfinite(history).all(axis=0)])


def _longest_stride(periods: Periods, wholesale: Array, step: Array) -> Array:
    """Where no y is above 2, only a shorter quote can halt the climb, and a leap might pass it."""
    may_halt = (periods.top_elasticity <= 2) & (periods.step(wholesale, periods.quotes.grid[:, :1])[0] <= 0)
    return np.maximum(np.where(may_halt, 0.05, 4) * wholesale / np.abs(step), 1)


def _ending(periods: Periods, wholesale: Array, step: Array, still: Mask) -> NDArray[np.int64]:
    """What is certain about each row so far, once L has answered w."""
    ceiling = 1e6 * (periods.cost + np.abs(periods.net_penalty(periods.quotes.grid[:, :1])))
    ending = np.where(still, Ending.SETTLED, Ending.OPEN)
    ending[(periods.top_elasticity <= 2) & (wholesale > ceiling)] = Ending.RUNAWAY
    # Below cost the quote no longer changes, so a falling w never comes back.
    ending[(wholesale < periods.cost * (1 - _PRECISION)) & (still | (step < 0))] = Ending.BELOW_COST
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

    def after(self, periods: Periods, wholesale: Array, step: Array, number: int) -> "_Pace":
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
        stride = np.fmin(stride, _longest_stride(periods, wholesale, step))
        return _Pace(stride, step, secant, self.turns + (step * self.step < 0))


def find_equilibria(economy: Economy) -> Ends:
    """Where the replies from w = c and the shortest L settle; failing that, the shortest equilibrium.

    Every retailer must have a best price.
    """
    periods, row = distinct_periods(economy)
    endings, (wholesale, lead_time), history = _iterate(periods)
    unsettled, complete = endings != Ending.SETTLED, np.ones(len(endings), bool)
    other = np.where(unsettled, np.nan, other_equilibrium(periods, lead_time))
    if unsettled.any():
        listed = shortest_equilibrium(periods[unsettled])
        wholesale[unsettled], lead_time[unsettled], complete[unsettled] = listed
    return Ends(endings[row], wholesale[row], lead_time[row], complete[row], other[row], row, history)


def _iterate(periods: Periods) -> tuple[NDArray[np.int64], Array, Array]:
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
        ending = _ending(periods, wholesale, step, still)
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
