"""One output over a grid of two parameters, with the borders of its regimes and a chosen contour located."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.interpolate import LinearNDInterpolator, NearestNDInterpolator
from scipy.spatial import QhullError

from ..core.errors import InvalidInput
from ..core.keys import Key
from ..core.model import Settings
from ..core.parameters import Count, Parameter, Span
from ..core.solution import Tally
from ..numerics.arrays import Array
from ..numerics.borders import Borders, Crossing, KindsAt, Spot, find_borders, joined, midway
from .inputs import values_along
from .results import Outcome, Results
from .runner import Runner

SIDE_LIMIT = 300
_MOST_REGIMES = 20  # the borders of more would hide the map
_SHARPNESS = 480  # a border is located to this part of a side
_PICTURE = (240, 160)  # spots across and up
_STEEP = 0.85  # a jump keeps this much of a step in one half of it, where a slope keeps about a half


@dataclass(frozen=True)
class Side:
    """One parameter's values, and their places from 0 to 1 as they are drawn."""

    key: Key[Parameter]
    span: Span
    values: Array

    @classmethod
    def of(cls, key: Key[Parameter], span: Span, points: int) -> "Side":
        return cls(key, span, values_along(key, span, points))

    @property
    def whole(self) -> bool:
        return isinstance(self.key.declared, Count)

    @property
    def nodes(self) -> Array:
        """A whole number holds for a strip, so it has a node just inside each edge of that strip."""
        if not self.whole:
            return np.linspace(0, 1, len(self.values))
        strips = np.add.outer(self.values, [-0.499, 0.499]).ravel()
        return np.asarray((strips - strips[0]) / np.ptp(strips))

    def drawn(self, places: Array) -> Array:
        low, high = self.span.low - 0.499 * self.whole, self.span.high + 0.499 * self.whole
        return low * (high / low) ** places if self.span.log else low + places * (high - low)

    def solved(self, places: Array) -> list[float]:
        """The parameter's values at these places. At a node, it is exactly the grid's."""
        if self.whole:
            return [float(value) for value in self.drawn(places).round()]
        on_grid = dict(zip(self.nodes.tolist(), self.values.tolist(), strict=True))
        return list(map(on_grid.get, places.tolist(), self.drawn(places).tolist()))


@dataclass(frozen=True)
class Map:
    cells: Results  # row by row: x runs fastest
    kinds: list[tuple[Outcome, bool]]  # each regime, and whether the output has a value in it
    merged: bool  # regimes that differ only in a tally count as one
    borders: Array  # this and the next two are lines, as [point, 2] with NaN between them
    contour: Array  # where the output equals the chosen value
    jumps: Array  # where it leaps across that value
    # A finer picture, for the eye alone. Its heights are interpolated, but never across a border.
    x: Array
    y: Array
    regimes: NDArray[np.intp]  # [row, column]: an index into ``kinds``
    heights: Array


class _Survey:
    """Solves spots of the map, each only once."""

    def __init__(self, base: Settings, across: Side, up: Side, output: str, runner: Runner) -> None:
        self.base, self.output, self.runner = base.for_outputs([output]), output, runner
        self.across, self.up = across, up
        self.seen: dict[Spot, tuple[Outcome, float]] = {}  # by place
        self._solved: dict[Spot, tuple[Outcome, float]] = {}  # by the parameters' values
        self.cells = self._solve([(x, y) for y in up.values.tolist() for x in across.values.tolist()])

    def _solve(self, pairs: Sequence[Spot]) -> Results:
        changes = [{self.across.key.name: x, self.up.key.name: y} for x, y in pairs]
        results = Results.collect(self.runner.vary(self.base, changes), [self.output])
        answers = zip(results.outcomes, results[self.output].tolist(), strict=True)
        self._solved |= zip(pairs, answers, strict=True)
        return results

    def at(self, spots: Sequence[Spot]) -> list[tuple[Outcome, float]]:
        x, y = np.reshape(spots, (-1, 2)).T
        pairs = list(zip(self.across.solved(x), self.up.solved(y), strict=True))
        if new := [pair for pair in dict.fromkeys(pairs) if pair not in self._solved]:
            self._solve(new)
        found = [self._solved[pair] for pair in pairs]
        self.seen |= zip(spots, found, strict=True)
        return found

    def borders(self, kinds_at: KindsAt) -> Borders:
        x, y = self.across.nodes, self.up.nodes
        rounds = math.ceil(math.log2(_SHARPNESS / (min(len(self.across.values), len(self.up.values)) - 1)))
        return find_borders(x, y, kinds_at, rounds=rounds, budget=2 * len(x) * len(y) + 400)

    def lines(self, segments: Iterable[tuple[Spot, Spot]]) -> Array:
        x, y = joined(segments).T
        return np.column_stack([self.across.drawn(x), self.up.drawn(y)])


def map_over(
    base: Settings, across: Side, up: Side, output: str, runner: Runner, contour: float | None = None
) -> Map:
    if across.key == up.key:
        raise InvalidInput(f"A map needs two different parameters, but both are {across.key.name}.")
    survey = _Survey(base, across, up, output, runner)
    crowded = len(set(survey.cells.outcomes)) > min(_MOST_REGIMES, max(len(across.values), len(up.values)))
    kinds: dict[tuple[Outcome, bool], int] = {}

    def kind_of(outcome: Outcome, height: float) -> int:
        if crowded:
            outcome = outcome._replace(facts=tuple(f for f in outcome.facts if not isinstance(f, Tally)))
        return kinds.setdefault((outcome, not math.isnan(height)), len(kinds))

    borders = survey.borders(lambda spots: list(map(kind_of, *zip(*survey.at(spots), strict=True))))
    levelled, leaping = ([], []) if contour is None else _contour(survey, contour)

    x, y = (
        np.linspace(0, 1, max(n, len(side.values))) for n, side in zip(_PICTURE, (across, up), strict=True)
    )
    regimes, heights = borders.kinds(x, y), np.full((len(y), len(x)), np.nan)
    spots, answers = np.array(list(survey.seen)), survey.seen.values()
    owners, known = np.array([kind_of(*answer) for answer in answers]), np.array([z for _, z in answers])
    picture = np.stack(np.meshgrid(x, y), axis=-1)
    for (_, valued), kind in kinds.items():
        if valued and (inside := regimes == kind).any():
            heights[inside] = _interpolated(spots[owners == kind], known[owners == kind], picture[inside])
    merged = len({outcome for outcome, _ in kinds}) < len({outcome for outcome, _ in answers})
    edges, level, jumps = map(survey.lines, (borders.segments(), levelled, leaping))
    return Map(
        survey.cells, list(kinds), merged, edges, level, jumps, across.drawn(x), up.drawn(y), regimes, heights
    )


def _interpolated(spots: Array, heights: Array, wanted: Array) -> Array:
    try:
        found = LinearNDInterpolator(spots, heights)(wanted)
    except QhullError:  # the spots lie on one line
        found = np.full(len(wanted), np.nan)
    outside = np.isnan(found)
    found[outside] = NearestNDInterpolator(spots, heights)(wanted[outside])
    return np.asarray(found)


def _contour(survey: _Survey, level: float) -> tuple[list[tuple[Spot, Spot]], list[tuple[Spot, Spot]]]:
    """The segments along which the output equals ``level``, and those along which it jumps across it."""
    sizes = np.abs(survey.cells.values[np.isfinite(survey.cells.values)])
    noise = 1e-7 * (abs(level) or float(np.median(sizes)) if sizes.size else 0)

    def sides(spots: Sequence[Spot]) -> list[int]:
        return [0 if math.isnan(z) else 1 if z > level + noise else -1 for _, z in survey.at(spots)]

    pieces: list[tuple[tuple[Spot, Spot], list[Crossing]]] = []
    for cell in survey.borders(sides).cells.values():
        ends = [*map(list, cell.chords), *([spoke] for spoke in cell.spokes)]
        pieces += [
            (s, own) for s, own in zip(cell.segments(), ends, strict=True) if own[0].before * own[0].after
        ]
    survey.at([midway(crossing.start, crossing.end) for _, own in pieces for crossing in own])

    def leaps(crossing: Crossing) -> bool:
        start, middle, end = (survey.seen[spot][1] for spot in (crossing.start, crossing.at, crossing.end))
        clear = min(abs(start - level), abs(end - level)) > noise
        return clear and max(abs(middle - start), abs(end - middle)) > _STEEP * abs(end - start)

    jumping = [all(map(leaps, own)) for _, own in pieces]
    return (
        [segment for (segment, _), jumps in zip(pieces, jumping, strict=True) if not jumps],
        [segment for (segment, _), jumps in zip(pieces, jumping, strict=True) if jumps],
    )
