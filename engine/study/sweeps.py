"""One parameter at the values that the caller lists."""

import itertools
from collections.abc import Iterable
from typing import cast

import pandas as pd

from ..core.errors import InvalidInput, quoted
from ..core.layers import Layers, write_record
from ..core.model import Settings
from ..core.parameters import Count
from ..core.values import names_part_of
from .inputs import POINT_LIMIT, read_added, require_room
from .results import Results
from .runner import Point, Runner


def sweep(
    layers: Layers,
    name: str,
    values: Iterable[object],
    runner: Runner,
    outputs: Iterable[object] | None = None,
) -> pd.DataFrame:
    """The swept key, the status, every output, the reason, the notes and the other settings."""
    model = layers.model
    key = model.parameter_keys.read(name)
    if isinstance(values, str) or not isinstance(values, Iterable):
        raise InvalidInput(f"The values of {key.name} are {quoted(values)}. They must be a list.")
    typed = list(itertools.islice(values, POINT_LIMIT + 1))
    if not 1 <= len(typed) <= POINT_LIMIT:
        raise InvalidInput(f"A sweep of {key.name} takes from 1 to {POINT_LIMIT:,} values.")
    swept = [key.declared.read(key.name, value) for value in typed]

    widest = max(cast(list[int], swept)) if isinstance(key.declared, Count) else swept[0]
    given = layers.under({key.name: widest})
    base, unswept = Settings.resolve(model, given), Settings.unchecked(model, layers.under({}))
    base.require(key)
    for keyword in map(model.parameter_keys.read, layers.keywords):
        if not (key.name in unswept.given and unswept.has(keyword)):  # a swept count may leave it dormant
            base.require(keyword)
    names = base.output_names + read_added(model, outputs)
    base = base.for_outputs(names)
    require_room(len(swept), len(names))
    held = {other: value for other, value in given.items() if names_part_of(other, key.name)}
    changes = [{key.name: value, **held} for value in swept]
    points = base.along(key.name, cast(list[float], swept)) if not held else map(base.change, changes)
    results = Results.collect(runner.solve(map(_valid, points), len(swept)), names)
    record = write_record(model, given, [key.name])
    return results.table(pd.DataFrame({key.name: swept}), [record] * len(swept))


def _valid(point: Point) -> Settings:
    if isinstance(point, InvalidInput):
        raise point
    return point
