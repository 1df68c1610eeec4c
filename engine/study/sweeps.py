"""One parameter at many values."""

import itertools
from collections.abc import Iterable, Mapping

import pandas as pd

from ..core.errors import InvalidInput
from ..core.model import Model
from ..core.settings import Settings, read_values
from ..core.solving import solve_all

POINT_LIMIT = 10_000


def sweep(model: Model, name: str, values: Iterable[object], raw: Mapping[str, object]) -> pd.DataFrame:
    key = model.parameter_keys.read(name)
    swept = [key.declared.read(key.name, value) for value in itertools.islice(values, POINT_LIMIT + 1)]
    if len(swept) > POINT_LIMIT:
        raise InvalidInput("too many")
    first = Settings.resolve(model, {**read_values(model, raw), key.name: swept[0]})
    points = [first.change({key.name: value}) for value in swept]
    solutions = solve_all(points)
    table = pd.DataFrame([s.values for s in solutions], columns=points[-1].output_names, dtype=float)
    table.insert(0, "status", [s.status for s in solutions])
    table.insert(0, key.name, swept)
    return table
