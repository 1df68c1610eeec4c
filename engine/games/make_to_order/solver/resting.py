"""Every equilibrium of a period, whether or not the best responses reach it.

Let y be the largest price elasticity, and c' the cost that the wholesale rule counts. At a lead time L, the
retailers' best response and the rule leave w where it is on the line

    (y − 2)·(w − c') = c' + y·(λ_c − λ_r)·τ(L),    w ≥ c',

and at w = c' if the right side is not positive, where a rebate holds the lowest price at p = w. Such a
resting point is an equilibrium if w covers the components and L is the manufacturer's best quote. So L is a
limit, or a point of the line at which the manufacturer's profit is level in L. (At w = c there is no margin
to lose, and profit rises all the way to the longest quote.)
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ....numerics.arrays import Array, Indices, Mask, Record
from ..payoffs import mean_lateness
from .periods import Periods
from .quotes import incentive

_NODES, _ZOOM_NODES, _ZOOMS = 257, 33, 6
_LAST_LATENESS = 700  # θL, beyond which τ is too small for a float
_MARGINS = (1e-3, 1e18)  # the range of w − c that is followed, in units of c
_TIE = 1e-12

Line = Callable[[Periods, Array], tuple[Array, Array]]  # w and L, from a position along the resting line


@dataclass(frozen=True)
class _Points(Record):
    """Pairs of w and L, any number to a period."""

    row: Indices
    wholesale: Array
    lead_time: Array


def shortest_equilibrium(periods: Periods) -> tuple[Array, Array, Mask]:
    """By row: w and L, or NaN where there is none; and whether all could be computed.

    Of two with the same L, it takes the one with the lower w.
    """
    quotes, cost = periods.quotes, periods.cost
    shortest, longest = quotes.grid[:, :1], quotes.grid[:, -1:]
    farthest = np.clip(_LAST_LATENESS / quotes.production_rate, shortest, longest)
    # Near y = 2 the line is so steep in L that it must be followed by w. At y = 2 it fixes L.
    points = _at_limits(periods).join(
        _at_any_price(periods),
        _level_points(periods, _by_lead_time, np.log(shortest), np.log(farthest)),
        _level_points(periods, _by_margin, np.log(cost * _MARGINS[0]), np.log(cost * _MARGINS[1])),
    )
    points = _resting(periods, points)
    regret = _regret(periods, points)

    # With free components, prices are in proportion to τ and can be as small as it is.
    complete = ~((cost == 0) & (periods.penalty_gap != 0) & (farthest < longest))[:, 0]
    complete[points.row[np.isnan(regret)]] = False
    complete[_beyond_reach(periods)] = False
    points = points[regret <= _TIE]
    points = points[np.lexsort((points.wholesale, points.lead_time))]
    rows, first = np.unique(points.row, return_index=True)
    wholesale, lead_time = np.full((2, len(cost)), np.nan)
    wholesale[rows], lead_time[rows] = points.wholesale[first], points.lead_time[first]
    return wholesale, lead_time, complete


def other_equilibrium(periods: Periods, lead_time: Array) -> Array:
    """By row, a limit of L other than this quote at which there is an equilibrium; or NaN."""
    points = _at_limits(periods)
    points = _resting(periods, points[points.lead_time != lead_time[points.row]])
    points = points[_regret(periods, points) <= _TIE]
    other = np.full(len(lead_time), np.nan)
    np.fmin.at(other, points.row, points.lead_time)
    return other


def _beyond_reach(periods: Periods) -> Indices:
    """The rows whose line goes on past the widest margin followed, with a level point still to come."""
    wholesale, lead_time = _by_margin(periods, periods.cost * _MARGINS[1])
    slope = _slope(periods, wholesale, lead_time)[:, 0]
    ends = _Points(np.arange(len(slope)), wholesale[:, 0], lead_time[:, 0])
    return _resting(periods, ends[(slope > 0) & np.isfinite(slope)]).row


def _by_lead_time(periods: Periods, lead_time: Array) -> tuple[Array, Array]:
    y, rule_cost = periods.top_elasticity, periods.rule_cost
    return rule_cost + (rule_cost + y * periods.net_penalty(lead_time)) / (y - 2), lead_time


def _by_margin(periods: Periods, margin: Array) -> tuple[Array, Array]:
    y, rule_cost, quotes = periods.top_elasticity, periods.rule_cost, periods.quotes
    wholesale = periods.cost + margin
    lateness = ((y - 2) * (wholesale - rule_cost) - rule_cost) / (y * periods.penalty_gap)
    lead_time = -np.log(np.maximum(quotes.production_rate * lateness, 0)) / quotes.production_rate
    return wholesale, np.clip(lead_time, quotes.grid[:, :1], quotes.grid[:, -1:])


def _at_limits(periods: Periods) -> _Points:
    """The line at the shortest and the longest quote, and w = c' at the longest."""
    limits = periods.quotes.grid[:, [0, -1, -1]]
    wholesale = np.hstack([_by_lead_time(periods, limits[:, :2])[0], periods.rule_cost])
    return _Points(np.arange(len(limits)).repeat(3), wholesale.ravel(), limits.ravel())


def _at_any_price(periods: Periods) -> _Points:
    """At y = 2 the line may fix L at a limit, or hold at every L. Any w then rests, so a range is tried."""
    rows = np.flatnonzero(periods.top_elasticity == 2)
    cost = periods.cost[rows]
    wholesale = np.tile(cost + np.where(cost > 0, cost, 1) * np.geomspace(*_MARGINS, 22), 2)
    limits = periods.quotes.grid[rows][:, [0, -1]].repeat(22, axis=1)
    return _Points(rows.repeat(44), wholesale.ravel(), limits.ravel())


def _level_points(periods: Periods, line: Line, low: Array, high: Array) -> _Points:
    """Where profit is level in L, along the line from e^low to e^high.

    A grid is refined wherever the slope changes sign, and wherever it dips towards zero, since two roots
    may share a cell. The grid overhangs both ends, so that a dip in an end cell shows too.
    """
    rows = np.arange(len(low))
    nodes = low + (high - low) * np.linspace(-0.01, 1.01, _NODES)
    for _ in range(_ZOOMS + 1):
        part = periods[rows]
        slope = _slope(part, *line(part, np.exp(nodes)))
        size, turns = np.abs(slope), np.sign(slope[:, :-1]) * np.sign(slope[:, 1:])
        left, middle, right = size[:, :-2], size[:, 1:-1], size[:, 2:]
        dips = (middle < left) & (middle <= right) & (3 * middle < left + right)
        crossed, cell = np.nonzero((turns < 0) | (slope[:, 1:] == 0) & (slope[:, :-1] != 0))
        dipped, start = np.nonzero(dips & (turns[:, :-1] > 0) & (turns[:, 1:] > 0))
        kept = np.r_[crossed, dipped]
        low, high = nodes[kept, np.r_[cell, start], None], nodes[kept, np.r_[cell + 1, start + 2], None]
        rows, nodes = rows[kept], low + (high - low) * np.linspace(0, 1, _ZOOM_NODES)
        if not rows.size:
            break
    wholesale, lead_time = line(periods[rows], np.exp((low + high) / 2))
    return _Points(rows, wholesale[:, 0], lead_time[:, 0])


def _slope(periods: Periods, wholesale: Array, lead_time: Array) -> Array:
    """Has the sign of the slope in L of the manufacturer's profit, by row and node."""
    quotes = periods.quotes
    wholesale = np.maximum(wholesale, periods.cost + np.finfo(float).tiny)
    # Nodes go first, so that retailers stay on the last axis.
    quote = lead_time.T[..., None]
    log_demand = periods.log_demand(wholesale.T[..., None], quote) - quotes.elasticity * np.log(quote)
    demand = np.exp(log_demand - log_demand.max(axis=-1, keepdims=True))
    mean = ((demand * quotes.elasticity).sum(axis=-1) / demand.sum(axis=-1)).T
    threshold = np.log((wholesale - periods.cost) * quotes.production_rate / quotes.late_penalty)
    return incentive(quotes.production_rate * lead_time, mean) - threshold


def _resting(periods: Periods, points: _Points) -> _Points:
    """The points that the rules allow, and at which a round leaves w where it is."""
    part, wholesale, lead_time = periods[points.row], points.wholesale[:, None], points.lead_time[:, None]
    step, size = part.step(wholesale, lead_time)
    allowed = (wholesale >= part.cost * (1 - _TIE)) & (wholesale > 0) & np.isfinite(wholesale)
    allowed &= (part.quotes.grid[:, :1] <= lead_time) & (lead_time <= part.quotes.grid[:, -1:])
    return points[(allowed & (np.abs(step) <= _TIE * size))[:, 0]]


def _regret(periods: Periods, points: _Points) -> Array:
    """What the manufacturer's best quote would add at each point, as a part of margin and penalty."""
    part, wholesale, lead_time = periods[points.row], points.wholesale[:, None], points.lead_time[:, None]
    quotes, margin, log_demand = part.quotes, wholesale - part.cost, part.log_demand(wholesale, lead_time)
    both = np.hstack([lead_time, quotes.best_response(margin, log_demand)])
    log_sales = log_demand[:, None] - quotes.elasticity[:, None] * np.log(both)[..., None]
    output = np.exp(log_sales - log_sales.max(axis=(1, 2), keepdims=True)).sum(axis=-1)
    penalty = quotes.late_penalty * mean_lateness(quotes.production_rate, both)
    gain = np.diff((margin - penalty) * output)[:, 0]
    return np.where(gain == 0, 0, gain / ((np.abs(margin) + penalty) * output).max(axis=1))
