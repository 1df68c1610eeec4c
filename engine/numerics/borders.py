"""The borders between kinds of point in a plane: marching squares, with bisection along the grid's edges.

Any number of kinds may meet in a cell. Only the grid's edges are searched, so a border is straight within a
cell, and an island that touches no node is missed.
"""

import itertools
import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .arrays import Array

Spot = tuple[float, float]
KindsAt = Callable[[Sequence[Spot]], Sequence[int]]


class Crossing(NamedTuple):
    """Two spots on an edge, close together and of different kinds, in anticlockwise order round a cell."""

    start: Spot
    end: Spot
    before: int
    after: int

    @property
    def at(self) -> Spot:
        return midway(self.start, self.end)


@dataclass(frozen=True)
class Cell:
    chords: list[tuple[Crossing, Crossing]]  # each cuts off its right-hand side, of the first's kind after
    spokes: list[Crossing]  # the rest, which meet at the hub

    @classmethod
    def of(cls, crossings: Iterable[Crossing]) -> "Cell":
        """Neighbours between the same two kinds are joined, the closest first."""
        ring, chords = list(crossings), []
        while pairs := [
            (a, b) for a, b in zip(ring, ring[1:] + ring[:1], strict=True) if a.before == b.after
        ]:
            chords.append(min(pairs, key=lambda pair: math.dist(pair[0].at, pair[1].at)))
            ring = [crossing for crossing in ring if crossing not in chords[-1]]
        return cls(chords, ring)

    @property
    def hub(self) -> Spot:
        x, y = np.mean([spoke.at for spoke in self.spokes], axis=0).tolist()
        return x, y

    def segments(self) -> list[tuple[Spot, Spot]]:
        return [(a.at, b.at) for a, b in self.chords] + [(spoke.at, self.hub) for spoke in self.spokes]

    def kinds(self, x: Array, y: Array) -> NDArray[np.intp]:
        """The kind at each of these points inside it."""
        if self.spokes:
            (x0, y0), afters = self.hub, np.array([spoke.after for spoke in self.spokes])
            angles = np.array([math.atan2(spoke.at[1] - y0, spoke.at[0] - x0) for spoke in self.spokes])
            found = afters[((np.arctan2(y - y0, x - x0)[..., None] - angles) % math.tau).argmin(axis=-1)]
        else:
            found = np.full(x.shape, self.chords[-1][0].before)
        for first, second in reversed(self.chords):
            (x0, y0), (x1, y1) = first.at, second.at
            found = np.where((x1 - x0) * (y - y0) < (y1 - y0) * (x - x0), first.after, found)
        return np.asarray(found, np.intp)


@dataclass(frozen=True)
class Borders:
    x: Array
    y: Array
    nodes: NDArray[np.intp]  # [row, column]: the kinds on the grid
    cells: dict[tuple[int, int], Cell]  # those that a border crosses, by row and column

    def segments(self) -> list[tuple[Spot, Spot]]:
        return [segment for cell in self.cells.values() for segment in cell.segments()]

    def kinds(self, x: Array, y: Array) -> NDArray[np.intp]:
        """The kinds on another, rising grid within this one, as [row, column]."""
        columns, rows = np.searchsorted(self.x[1:-1], x), np.searchsorted(self.y[1:-1], y)
        found = self.nodes[np.ix_(rows, columns)]
        for (row, column), cell in self.cells.items():
            across, up = columns == column, rows == row
            found[np.ix_(up, across)] = cell.kinds(*np.meshgrid(x[across], y[up]))
        return found


def find_borders(x: Array, y: Array, kinds_at: KindsAt, *, rounds: int, budget: int) -> Borders:
    """Each round halves every gap between two kinds, in one call of ``kinds_at``.

    No round is begun that would take the number of added spots past ``budget``.
    """
    xs, ys = x.tolist(), y.tolist()
    spots = [(across, up) for up in ys for across in xs]
    kind = dict(zip(spots, kinds_at(spots), strict=True))
    nodes = np.reshape(list(kind.values()), (len(ys), len(xs)))
    edges = [((xs[c], ys[r]), (xs[c + 1], ys[r])) for r, c in np.argwhere(np.diff(nodes, axis=1))]
    edges += [((xs[c], ys[r]), (xs[c], ys[r + 1])) for r, c in np.argwhere(np.diff(nodes, axis=0))]
    gaps = {edge: [edge] for edge in edges}
    for _ in range(rounds):
        middles = [midway(*gap) for own in gaps.values() for gap in own]
        if not middles or (budget := budget - len(middles)) < 0:
            break
        kind |= zip(middles, kinds_at(middles), strict=True)
        for edge, own in gaps.items():
            halves = (half for a, b in own for half in itertools.pairwise((a, midway(a, b), b)))
            gaps[edge] = [(a, b) for a, b in halves if kind[a] != kind[b]]

    def ring(row: int, column: int) -> Iterator[Crossing]:
        (left, right), (bottom, top) = xs[column : column + 2], ys[row : row + 2]
        corners = (left, bottom), (right, bottom), (right, top), (left, top), (left, bottom)
        for start, end in itertools.pairwise(corners):
            backwards = [(a, b) for b, a in reversed(gaps.get((end, start), []))]
            yield from (Crossing(a, b, kind[a], kind[b]) for a, b in gaps.get((start, end), backwards))

    corner = nodes[:-1, :-1]
    mixed = (corner != nodes[1:, :-1]) | (corner != nodes[:-1, 1:]) | (corner != nodes[1:, 1:])
    return Borders(x, y, nodes, {(r, c): Cell.of(ring(r, c)) for r, c in np.argwhere(mixed).tolist()})


def midway(one: Spot, other: Spot) -> Spot:
    return (one[0] + other[0]) / 2, (one[1] + other[1]) / 2


def joined(segments: Iterable[tuple[Spot, Spot]]) -> Array:
    """Segments as long lines, with a row of NaN after each: [point, 2]."""
    neighbours: dict[Spot, list[Spot]] = defaultdict(list)
    for one, other in segments:
        neighbours[one].append(other)
        neighbours[other].append(one)
    points: list[Spot] = []
    for start in sorted(neighbours, key=lambda spot: len(neighbours[spot]) % 2 == 0):  # loose ends first
        while neighbours[start]:
            points.append(spot := start)
            while neighbours[spot]:
                points.append(following := neighbours[spot].pop())
                neighbours[following].remove(spot)
                spot = following
            points.append((math.nan, math.nan))
    return np.reshape(points, (-1, 2))
