"""One output over a grid of two parameters, and the regimes on it."""

from collections import Counter
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import ndimage

from ..core.errors import InvalidInput
from ..core.keys import Key
from ..core.model import Settings
from ..core.parameters import Parameter
from ..core.solution import Tally
from ..numerics.arrays import Array
from .results import Results
from .runner import Runner

SIDE_LIMIT = 300
_MOST_REGIMES = 20  # the borders of more would hide the map


@dataclass(frozen=True)
class Region:
    label: str  # what sets it apart from the map's other regimes
    x: float  # a point well inside it
    y: float


@dataclass(frozen=True)
class Map:
    x: Array
    y: Array
    results: Results  # row by row: x runs fastest
    regimes: NDArray[np.intp]  # [row, column]: an index into ``regions``
    regions: list[Region]  # the largest first
    merged: bool  # regimes that differ only in a tally count as one


def map_over(
    base: Settings,
    x_key: Key[Parameter],
    x: Array,
    y_key: Key[Parameter],
    y: Array,
    output: str,
    runner: Runner,
) -> Map:
    if x_key == y_key:
        raise InvalidInput(f"A map needs two different parameters, but both are {x_key.name}.")
    changes = [{x_key.name: across, y_key.name: up} for up in y.tolist() for across in x.tolist()]
    results = Results.collect(runner.vary(base.for_outputs([output]), changes), [output])

    outcomes = list(results.outcomes)
    if len(set(outcomes)) > _MOST_REGIMES:
        outcomes = [o._replace(facts=tuple(f for f in o.facts if not isinstance(f, Tally))) for o in outcomes]
    kinds = {outcome: rank for rank, (outcome, _) in enumerate(Counter(outcomes).most_common())}
    regimes = np.array([kinds[outcome] for outcome in outcomes]).reshape(len(y), len(x))
    fact_sets = [set(kind.facts) for kind in kinds if kind.status == "equilibrium"]
    shared = set.intersection(*fact_sets) if len(fact_sets) > 1 else set()
    regions = []
    for kind, rank in kinds.items():
        depth = np.asarray(ndimage.distance_transform_edt(np.pad(regimes == rank, 1)))[1:-1, 1:-1]
        row, column = np.unravel_index(depth.argmax(), depth.shape)
        own = "; ".join(fact for fact in kind.facts if fact not in shared) or "the plain case"
        regions.append(Region(own if kind.status == "equilibrium" else kind.label, x[column], y[row]))
    return Map(x, y, results, regimes, regions, merged=len(kinds) < len(set(results.outcomes)))


def borders(grid: Map) -> tuple[Array, Array]:
    """The cell edges between different regimes, as line segments with NaN between them."""
    x, y = _edges(grid.x), _edges(grid.y)
    segments = [
        ((x[column + 1], y[row]), (x[column + 1], y[row + 1]), (np.nan, np.nan))
        for row, column in np.argwhere(np.diff(grid.regimes, axis=1))
    ] + [
        ((x[column], y[row + 1]), (x[column + 1], y[row + 1]), (np.nan, np.nan))
        for row, column in np.argwhere(np.diff(grid.regimes, axis=0))
    ]
    points = np.array(segments, float).reshape(-1, 2)
    return points[:, 0], points[:, 1]


def _edges(centres: Array) -> Array:
    return np.concatenate([centres[:1], (centres[1:] + centres[:-1]) / 2, centres[-1:]])
