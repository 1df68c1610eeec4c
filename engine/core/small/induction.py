"""Backward induction on arrays: every move is valued after the later stages have responded to it."""

from collections.abc import Callable, Sequence

import numpy as np

from ...numerics.arrays import Array
from ...numerics.maxima import maximise, sharpen
from .firms import Firm, Stage, Values, Variable

POINTS = 33  # in the first grid over a decision's bounds
_ROUNDS = 80
_AT_REST, _ADRIFT = 1e-9, 1e-6  # the last round's move, as a part of the decision's range


def respond(stages: Sequence[Stage], values: Values) -> Values:
    """``values`` with the decisions of these stages added; NaN where best responses come to no rest."""
    if not stages:
        return values
    stage, *later = stages
    if len(stage) == 1:
        return respond(later, best_response(stage[0], later, values))
    widths = {}
    for variable in (variable for firm in stage for variable in firm.decisions):
        low, high = variable.bounds(values)
        values, widths[variable.key] = {**values, variable.key: np.add(low, high) / 2}, np.subtract(high, low)
    for _ in range(_ROUNDS):
        before = values
        for firm in stage:
            values = best_response(firm, later, values)
        moves = {key: np.abs(values[key] - before[key]) for key in widths}
        if not any((moves[key] > _AT_REST * width).any() for key, width in widths.items()):
            break
    rested = {key: np.where(moves[key] > _ADRIFT * widths[key], np.nan, values[key]) for key in widths}
    return respond(later, {**values, **rested})


def best_response(firm: Firm, later: Sequence[Stage], values: Values, points: int = POINTS) -> Values:
    """``values`` with the firm's decisions at their best, when the ``later`` stages respond."""
    return best_values(lambda trial: firm.profit(respond(later, trial)), firm.decisions, values, points)


def best_values(
    payoff: Callable[[Values], Array], variables: Sequence[Variable], values: Values, points: int = POINTS
) -> Values:
    """Each variable is searched with those after it at their best, so the cost grows with their number."""
    if not variables:
        return values
    first, *rest = variables
    widened = {key: np.asarray(value)[..., None] for key, value in values.items()}

    def objective(trials: Array) -> Array:
        return payoff(best_values(payoff, rest, {**widened, first.key: trials})) + 0 * trials

    low, high, *_ = np.broadcast_arrays(*first.bounds(values), *values.values())
    peak = maximise(objective, low, high, points=points, zooms=7)
    best = np.where(np.isfinite(peak.value) & (low <= high), sharpen(objective, peak, low, high), np.nan)
    return best_values(payoff, rest, {**values, first.key: best})
