"""The paper's Gauss–Seidel rounds: the retailers respond to (w, L), then the manufacturer to their prices.

The first rounds are the paper's own, and are kept. Near y = 2 it would take millions more, so after them each
step in w is stretched towards the point for which the rounds are heading.
"""

from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from ....core.rounds import Ending, Rounds
from ....numerics.arrays import Array, Indices, Mask, Record
from ..payoffs import Parameters
from .periods import Periods, distinct_periods, retailer_best_response
from .resting import other_equilibrium, shortest_equilibrium

PLAIN_ROUNDS = 40
_ALL_ROUNDS = 400
# Changes of direction after the plain rounds: from a few, stretching is sparing; many make a cycle.
_FEW_TURNS, _MANY_TURNS = 6, 36
_PRECISION = 1e-12


class Outcome(IntEnum):
    OPEN = 0
    CONVERGED = 1
    RUNAWAY = 2
    BELOW_COST = 3
    FREE = 4  # prices at zero, where demand is infinite
    CYCLE = 5


_ENDINGS: dict[int, Ending] = {Outcome.CONVERGED: "rest", Outcome.CYCLE: "cycle"}


@dataclass(frozen=True)
class Path(Record):
    """One period's plain rounds. Round 0 is the start, and each retail price answers the w and L with it."""

    period: int  # counted from 1
    lowest_price: Array
    wholesale_price: Array
    lead_time: Array


@dataclass(frozen=True)
class Equilibria:
    """How the rounds ended, and the equilibrium, by point and period."""

    outcome: Indices
    wholesale_price: Array
    lead_time: Array  # NaN where no equilibrium was found
    complete: Mask  # False where numbers beyond the range of floats may have hidden one
    other_lead_time: Array  # that of another equilibrium at a limit of L, or NaN
    _row: Indices
    _history: Array  # by row: lowest p, w and L, by round
    _played: Mask  # by row and round

    def rounds(self, point: int, period: int) -> Rounds[Path]:
        row = self._row.item(point, period)
        history = self._history[row].compress(self._played[row], axis=1)
        path = Path(period + 1, history[0], history[1], history[2])
        return Rounds(path, _ENDINGS.get(self.outcome.item(point, period), "open"))


def _longest_stride(periods: Periods, wholesale: Array, step: Array) -> Array:
    """Where no y is above 2, only a shorter quote can halt the climb, and a leap might pass it."""
    may_halt = (periods.top_elasticity <= 2) & (periods.step(wholesale, periods.quotes.grid[:, :1])[0] <= 0)
    return np.maximum(np.where(may_halt, 0.05, 4) * wholesale / np.abs(step), 1)


def _outcome(periods: Periods, wholesale: Array, step: Array, still: Mask) -> Indices:
    """What is certain about each row so far, once L has answered w."""
    ceiling = 1e6 * (periods.cost + np.abs(periods.net_penalty(periods.quotes.grid[:, :1])))
    outcome = np.where(still, Outcome.CONVERGED, Outcome.OPEN)
    outcome[(periods.top_elasticity <= 2) & (wholesale > ceiling)] = Outcome.RUNAWAY
    # Below cost the quote no longer changes, so a falling w never comes back.
    outcome[(wholesale < periods.cost * (1 - _PRECISION)) & (still | (step < 0))] = Outcome.BELOW_COST
    outcome[(wholesale == 0) & (step == 0)] = Outcome.FREE
    return outcome[:, 0]


@dataclass(frozen=True)
class _Relaxation(Record):
    """Over-relaxation: w moves by ``stride`` plain steps, as the secant method on step(w) = 0 suggests."""

    stride: Array
    step: Array
    secant: Array  # the stride that would have ended a straight-line approach
    turns: Array

    def after(self, periods: Periods, wholesale: Array, step: Array, number: int) -> "_Relaxation":
        """The relaxation of round ``number``, whose plain step is ``step``."""
        secant = self.stride * self.step / (self.step - step)
        if number < PLAIN_ROUNDS:
            return _Relaxation(self.stride, step, secant, self.turns)
        stride = np.where(secant > 0, np.minimum(secant, 4 * self.stride), 2 * self.stride)
        # A stretch can set L swinging. Plain rounds in between then let that die away.
        stride = np.where(self.turns < _FEW_TURNS, stride, secant if number % 8 == 0 else 1)
        # Steps shorten only in a steady, dying oscillation, so that a cycle stays a cycle.
        dying = np.abs(secant - self.secant) < 0.1 * (secant - 0.5)
        stride = np.where(dying, np.minimum(stride, secant), np.fmax(stride, 1))
        stride = np.fmin(stride, _longest_stride(periods, wholesale, step))
        return _Relaxation(stride, step, secant, self.turns + (step * self.step < 0))


def find_equilibria(params: Parameters) -> Equilibria:
    """Where the rounds from w = c and the shortest L converge; failing that, the shortest equilibrium.

    Every retailer must have a best price.
    """
    periods, row = distinct_periods(params)
    outcomes, (wholesale, lead_time), history = best_response_rounds(periods)
    unreached, complete = outcomes != Outcome.CONVERGED, np.ones(len(outcomes), bool)
    other = np.where(unreached, np.nan, other_equilibrium(periods, lead_time))
    if unreached.any():
        listed = shortest_equilibrium(periods[unreached])
        wholesale[unreached], lead_time[unreached], complete[unreached] = listed
    by_period = outcomes[row], wholesale[row], lead_time[row], complete[row], other[row]
    played = np.asarray(np.isfinite(history).all(axis=0))
    return Equilibria(*by_period, row, np.moveaxis(history, -1, 0), played.T)


def best_response_rounds(periods: Periods) -> tuple[Indices, Array, Array]:
    """Each row's outcome, its last w and L, and its plain rounds. A row that has ended leaves the arrays."""
    wholesale, lead_time = periods.cost, periods.quotes.grid[:, :1]
    rows = np.arange(len(wholesale))
    outcomes, last = np.zeros(len(rows), np.intp), np.zeros((2, len(rows)))
    history = np.full((3, PLAIN_ROUNDS + 1, len(rows)), np.nan)
    previous = np.zeros_like(lead_time)
    relaxation = _Relaxation(np.ones_like(wholesale), *np.zeros((3, *wholesale.shape)))
    for number in range(_ALL_ROUNDS + 1):
        step, size = periods.step(wholesale, lead_time)
        relaxation = relaxation.after(periods, wholesale, step, number)
        still = (np.abs(step) <= _PRECISION * size) & (np.abs(lead_time - previous) <= 1e-9 * lead_time)
        outcome = _outcome(periods, wholesale, step, still)
        cycling = relaxation.turns[:, 0] >= (_MANY_TURNS if number < _ALL_ROUNDS else _FEW_TURNS)
        outcome[cycling & (outcome == Outcome.OPEN)] = Outcome.CYCLE
        outcomes[rows], last[:, rows] = outcome, (wholesale[:, 0], lead_time[:, 0])
        if number <= PLAIN_ROUNDS:
            lowest = retailer_best_response(periods.top_elasticity, wholesale, periods.net_penalty(lead_time))
            history[:, number, rows] = lowest[:, 0], wholesale[:, 0], lead_time[:, 0]
        # A fall below cost is followed to the last plain round, for the figure to show.
        going = (outcome == Outcome.OPEN) | ((outcome == Outcome.BELOW_COST) & (number < PLAIN_ROUNDS))
        if not going.any():
            break
        if not going.all():
            periods, relaxation, rows = periods[going], relaxation[going], rows[going]
            wholesale, lead_time, step = wholesale[going], lead_time[going], step[going]
        # No round takes w more than halfway down to the rule's cost, and nor does a stretched one.
        leap = np.maximum(relaxation.stride * step, (periods.rule_cost - wholesale) / 2) - step
        log_demand = periods.log_demand(wholesale + leap, lead_time)
        wholesale, previous = wholesale + leap + step, lead_time
        lead_time = periods.quotes.best_response(wholesale - periods.cost, log_demand)
    return outcomes, last, history
