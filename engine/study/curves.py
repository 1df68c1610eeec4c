"""Outputs along a range of one parameter, with the jumps and changes of regime located."""

import itertools
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..core.keys import Key
from ..core.model import Settings
from ..core.parameters import Count, Parameter
from ..core.solution import Solution
from ..core.text import joined_facts
from ..numerics.arrays import Array, Mask
from .results import Outcome, Results
from .runner import Point, Runner

_PIECES = 8  # each zoom cuts a suspect step into this many
_ROUGH_PIECES = 4
_STANDS_OUT = 4  # a jump is this much steeper than the steps on both sides of it,
_VISIBLE = 1e-3  # and at least this part of the output's range
_PIXEL = 5e-3  # of an output's range


@dataclass(frozen=True)
class Change:
    """Something that happens between two neighbouring points."""

    before: float
    after: float
    label: str
    words: str  # the same, as a clause
    jumps: tuple[str, ...]  # the outputs that jump there

    @property
    def at(self) -> float:
        return (self.before + self.after) / 2


@dataclass(frozen=True)
class Gap:
    start: float
    end: float
    label: str
    reason: str


@dataclass(frozen=True)
class Curve:
    x: Array
    results: Results
    jumps: Mask  # [step, output]: the output jumps between x[step] and x[step + 1]
    on_grid: Mask  # the points asked for, as against those that zooming added
    rough: bool = False  # too few points to say where its regime changes

    def line(self, name: str) -> tuple[Array, Array]:
        """An output's points, with a NaN at each jump so that no line crosses it."""
        after = np.flatnonzero(self.jumps[:, self.results.names.index(name)]) + 1
        if not after.size:
            return self.x, self._without_poles(name)
        return np.insert(self.x, after, self.x[after]), np.insert(self._without_poles(name), after, np.nan)

    def _without_poles(self, name: str) -> Array:
        """Zooming in on the edge of a gap can follow an output towards infinity, and dwarf the rest."""
        values = self.results[name]
        if not np.isnan(values).any():
            return values
        regular = values[self.on_grid]
        beside_gap = np.isnan(np.interp(self.x, self.x[self.on_grid], regular))
        return np.where(beside_gap & (np.abs(values) > 2 * np.fmax.reduce(np.abs(regular))), np.nan, values)

    @cached_property
    def rounded(self) -> "Curve":
        """To seven digits, for sending. A nearly level output keeps them all, or it would show steps."""
        values = self.results.values
        with np.errstate(all="ignore"):
            scale = 10.0 ** (6 - np.floor(np.log10(np.abs(values))))
            short = np.round(values * scale) / scale
        moves = np.fmax.reduce(values) - np.fmin.reduce(values) > 1e-3 * np.abs(values)
        return replace(
            self, results=replace(self.results, values=np.where(moves & np.isfinite(short), short, values))
        )

    @cached_property
    def changes(self) -> list[Change]:
        outcomes, names = self.results.outcomes, np.array(self.results.names)
        return [
            Change(
                self.x[i],
                self.x[i + 1],
                _describe(*outcomes[i : i + 2]),
                _in_words(*outcomes[i : i + 2]),
                tuple(names[self.jumps[i]].tolist()),
            )
            for i in np.flatnonzero(_regime_changes(self.results) | self.jumps.any(axis=1)).tolist()
        ]

    @cached_property
    def gaps(self) -> list[Gap]:
        """The stretches with no equilibrium, each reaching halfway to its neighbours."""
        edges = np.concatenate([self.x[:1], (self.x[1:] + self.x[:-1]) / 2, self.x[-1:]])
        outcomes = self.results.outcomes
        starts = [0, *np.flatnonzero(_regime_changes(self.results)) + 1]
        return [
            Gap(edges[start], edges[end], outcomes[start].label, self.results.reasons[(start + end) // 2])
            for start, end in zip(starts, [*starts[1:], len(outcomes)], strict=True)
            if outcomes[start].status != "equilibrium"
        ]


@dataclass(frozen=True, eq=False)
class Route:
    """A curve that is yet to be solved."""

    base: Settings
    key: Key[Parameter]
    x: Array
    names: Sequence[str]
    zooms: int  # rounds of extra points, wherever the regime changes or an output leaps
    rough: bool = False  # it has few points, and zooms in less

    def points(self, x: Array) -> Iterable[Point]:
        return self.base.for_outputs(self.names).along(self.key.name, x.tolist())


def trace(
    base: Settings, key: Key[Parameter], x: Array, names: Sequence[str], runner: Runner, *, zooms: int
) -> Curve:
    """Solve at each ``x``, then zoom in wherever the regime changes or an output leaps."""
    (curve,), _ = trace_all([Route(base, key, x, names, zooms, rough=not zooms)], runner)
    return curve


def trace_all(
    routes: Sequence[Route], runner: Runner, also: Sequence[Settings] = ()
) -> tuple[list[Curve], list[Solution]]:
    """Several curves, with one batch for their grids and one for each zoom. ``also`` joins the first."""

    def solve(wanted: Sequence[Array], others: Sequence[Settings]) -> tuple[list[Results], list[Solution]]:
        points = itertools.chain(*map(Route.points, routes, wanted), others)
        solutions: Iterator[Solution] = runner.solve(points, sum(map(len, wanted)) + len(others))
        parts = [
            Results.collect(itertools.islice(solutions, len(x)), route.names)
            for route, x in zip(routes, wanted, strict=True)
        ]
        return parts, list(solutions)

    xs = [route.x for route in routes]
    results, solutions = solve(xs, also)
    for zoom in itertools.count():
        extras = [
            _closer_look(route, x, found) if zoom < route.zooms else x[:0]
            for route, x, found in zip(routes, xs, results, strict=True)
        ]
        if not any(map(len, extras)):
            break
        for index, (extra, more) in enumerate(zip(extras, solve(extras, ())[0], strict=True)):
            if extra.size:
                x = np.concatenate([xs[index], extra])
                xs[index], results[index] = np.sort(x), results[index].joined(more, x.argsort())
    return list(map(_curve, routes, xs, results)), solutions


def _closer_look(route: Route, x: Array, results: Results) -> Array:
    """New points inside each step where the regime changes or an output leaps."""
    if isinstance(route.key.declared, Count):
        return x[:0]
    steps = np.flatnonzero(_regime_changes(results) | _leaps(x, results.values).any(axis=1))
    if not steps.size:
        return x[:0]
    budget = max(len(route.x), 40) * (1 if route.zooms == 1 else 4)
    pieces = min(max(budget // len(steps), 2), _ROUGH_PIECES if route.rough else _PIECES)
    return np.setdiff1d(np.linspace(x[steps], x[steps + 1], pieces + 1)[1:-1], x)


def _curve(route: Route, x: Array, results: Results) -> Curve:
    if isinstance(route.key.declared, Count):
        return Curve(x, results, np.zeros((len(x) - 1, len(route.names)), bool), np.ones(len(x), bool))
    # Within one regime, a leap may be only a steep stretch: it takes a closer look from both sides to tell.
    known = _edged(results.values)
    changed = _regime_changes(results)[:, None]
    confirmed = changed | (np.isfinite(known[:-3] + known[3:]) & (route.zooms > 0))
    jumps = _leaps(x, results.values) & confirmed
    if route.zooms and changed.any():
        # Crowded kinks can pass for a jump. A rough curve, whose jumps are not listed, breaks there anyway.
        crowded = np.concatenate([[[True]], changed, [[True]]])
        alone = ~(crowded[:-2] | crowded[2:]) & np.isfinite(known[:-3] + known[3:])
        jumps |= changed & (alone | route.rough) & _more_than_kinks(x, results.values)
    on_grid = np.zeros(len(x), bool)
    on_grid[np.searchsorted(x, route.x)] = True
    return Curve(x, results, jumps, on_grid, route.rough)


def _regime_changes(results: Results) -> Mask:
    outcomes = results.outcomes
    return np.array([outcomes[i] != outcomes[i + 1] for i in range(len(outcomes) - 1)], bool)


def _leaps(x: Array, values: Array) -> Mask:
    """The steps that are far steeper than their neighbours. Zooming in clears those that are merely steep."""
    rise = np.abs(np.diff(values, axis=0))
    slope = rise / np.diff(x)[:, None]
    edged = _edged(slope)
    leaps: Mask = (rise > _least_seen(values, _VISIBLE)) & (
        slope > _STANDS_OUT * np.fmax(edged[:-2], edged[2:])
    )
    return leaps


def _more_than_kinks(x: Array, values: Array) -> Mask:
    """Across a kink, the slope lies between those on either side. These steps visibly miss that range,
    even if the bend on each side is carried on into the step."""
    width = np.diff(x)[:, None]
    slope = np.diff(values, axis=0) / width
    edged = _edged(_edged(slope))
    left, right = edged[1:-3], edged[3:-1]
    sides = np.array([left, right, 2 * left - edged[:-4], 2 * right - edged[4:]])
    miss = np.fmax(slope - np.fmax.reduce(sides), np.fmin.reduce(sides) - slope)
    steps: Mask = miss * width > _least_seen(values, _PIXEL)
    return steps


def _least_seen(values: Array, part: float) -> Array:
    """A part of each output's range, but more than its rounding."""
    top, bottom = np.fmax.reduce(values), np.fmin.reduce(values)
    least: Array = np.maximum(part * (top - bottom), 1e-5 * np.maximum(np.abs(top), np.abs(bottom)))
    return least


def _edged(rows: Array) -> Array:
    edge = np.full((1, rows.shape[1]), np.nan)
    return np.concatenate([edge, rows, edge])


def _in_words(before: Outcome, after: Outcome) -> str:
    if gained := [fact for fact in after.facts if fact not in before.facts]:
        return joined_facts(gained)
    lost = [fact for fact in before.facts if fact not in after.facts]
    return f"it is no longer true that {joined_facts(lost)}" if lost else "the results jump"


def _describe(before: Outcome, after: Outcome) -> str:
    """What holds to the right of a change that did not hold to its left."""
    if before == after:
        return "jump"
    if after.status != "equilibrium":
        return after.label
    if before.status != "equilibrium":
        return "equilibrium"
    gained = [fact for fact in after.facts if fact not in before.facts]
    lost = [fact for fact in before.facts if fact not in after.facts]
    return "; ".join(gained) or f"“{'; '.join(lost)}” ends"
