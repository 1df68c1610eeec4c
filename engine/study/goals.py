"""The values of one parameter at which an output reaches a target."""

import itertools
from typing import Literal, NamedTuple

import numpy as np

from ..core.parameters import Count
from ..numerics.arrays import Array
from .curves import Curve, Route
from .results import Results
from .runner import Runner

_ROUNDS, _PIECES, _BUDGET = 10, 8, 200  # a round cuts each step into pieces, with about this many in all
_EQUAL = 1e-9  # of the target's size
_NOISE = 1e-5  # of the output's size: a smaller jump may be the solver's rounding
_POINT = 1e-2  # of a step of the grid: a narrower stretch is one value
_TIE = 1e-4  # of a step of the grid


class Answer(NamedTuple):
    at: float
    how: Literal["crosses", "touches", "stays", "jumps"]
    value: float
    before: float = np.nan  # the output that a jump starts from
    until: float = np.nan  # the end of a stretch on the target


class Search(NamedTuple):
    answers: list[Answer]
    blanks: list[tuple[float, float]]  # stretches where the output has no value
    passed_in_blank: bool  # the output is on opposite sides of the target at the two ends of one


def seek(route: Route, curve: Curve, target: float, runner: Runner) -> Search:
    """Close in on each step of a solved curve where its one output changes sides, or loses its value."""
    x, y = curve.x, curve.results.values[:, 0]
    sizes = np.abs(y[curve.on_grid])
    usual = float(np.median(sizes[sizes > 0])) if (sizes > 0).any() else 0.0
    equal, noise = _EQUAL * (abs(target) or usual), _NOISE * max(abs(target), usual)
    whole = isinstance(route.key.declared, Count)
    for _ in range(_ROUNDS):
        steps = np.flatnonzero(np.diff(np.nan_to_num(_sides(y, target, equal), nan=2)))
        pieces = min(max(_BUDGET // max(len(steps), 1), 2), _PIECES)
        inside = np.linspace(x[steps], x[steps + 1], pieces + 1)
        extra = np.setdiff1d(inside.round() if whole else inside, x)
        if not extra.size:
            break
        more = Results.collect(runner.solve(route.points(extra), len(extra)), route.names).values[:, 0]
        x, y = np.concatenate([x, extra]), np.concatenate([y, more])
        x, y = np.sort(x), y[x.argsort()]

    sides = _sides(y, target, equal)
    place = x if whole else np.interp(x, route.x, np.arange(len(route.x)))
    # Where two outcomes tie, rounding picks now one and now the other. That is one jump.
    leaps = np.flatnonzero((sides[:-1] != sides[1:]) & (np.abs(np.diff(y)) > noise))
    kept = np.ones(len(x), bool)
    for one, other in itertools.pairwise(leaps):
        kept[one + 1 : other + 1] = place[other + 1] - place[one] > _TIE
    x, y, sides, place = x[kept], y[kept], sides[kept], place[kept]
    # A crossing lies between two points. Both count as on the target, so noise around it is one answer.
    flips = sides[:-1] * sides[1:] < 0
    smooth = flips & (np.abs(np.diff(y)) <= noise) & (not whole)
    on = (sides == 0) | np.append(smooth, False) | np.append(False, smooth)
    answers = [Answer(x[i + 1], "jumps", y[i + 1], y[i]) for i in np.flatnonzero(flips & ~smooth)]
    stretches: list[tuple[int, int]] = []
    for first, last in _runs(on.tolist()):
        if stretches and place[first] - place[end := stretches[-1][1]] < _POINT:
            first = stretches.pop()[0] if np.abs(y[end:first] - target).max() <= noise else first
        stretches.append((first, last))
    edged = np.concatenate([[np.nan], sides, [np.nan]])
    for first, last in stretches:
        if place[last] - place[first] > _POINT:
            answers.append(Answer(x[first], "stays", y[first], until=x[last]))
            continue
        best = first + int(np.abs(y[first : last + 1] - target).argmin())
        near = edged[first : last + 3]
        answers.append(Answer(x[best], "crosses" if 1 in near and -1 in near else "touches", y[best]))
    blanks = _runs(np.isnan(y).tolist())
    return Search(
        sorted(answers),
        [(x[first], x[last]) for first, last in blanks],
        any(edged[first] * edged[last + 2] < 0 for first, last in blanks),
    )


def _sides(y: Array, target: float, equal: float) -> Array:
    """−1 below the target, 0 on it, 1 above it, and NaN without a value."""
    return np.where(np.abs(y - target) <= equal, 0.0, np.sign(y - target))


def _runs(flags: list[bool]) -> list[tuple[int, int]]:
    """The first and last position of each run of true flags."""
    groups = (list(run) for flag, run in itertools.groupby(range(len(flags)), flags.__getitem__) if flag)
    return [(run[0], run[-1]) for run in groups]
