"""One parameter at the values that the caller lists."""

import itertools
from collections.abc import Iterable, Mapping
from typing import cast

import pandas as pd

from ..core.errors import InvalidInput, quoted
from ..core.model import Model
from ..core.parameters import Count
from ..core.settings import Settings, read_values
from .inputs import POINT_LIMIT, require_room
from .results import Results
from .runner import Runner


def sweep(
    model: Model, name: str, values: Iterable[object], raw: Mapping[str, object], runner: Runner
) -> pd.DataFrame:
    """The swept key, the status and every output. A more specific key in ``raw`` still wins."""
    key = model.parameter_keys.read(name)
    if isinstance(values, str) or not isinstance(values, Iterable):
        raise InvalidInput(f"The values of {key.name} are {quoted(values)}. They must be a list.")
    typed = list(itertools.islice(values, POINT_LIMIT + 1))
    if not 1 <= len(typed) <= POINT_LIMIT:
        raise InvalidInput(f"A sweep of {key.name} takes from 1 to {POINT_LIMIT:,} values.")
    swept = [key.declared.read(key.name, value) for value in typed]

    given = read_values(model, raw)
    widest = max(cast(list[int], swept)) if isinstance(key.declared, Count) else swept[0]
    base = Settings.read(model, {**given, key.name: widest})
    names = base.output_names
    require_room(len(swept), len(names))
    specific = {other: value for other, value in given.items() if other.startswith(f"{key.name}_")}
    points = (base.change({key.name: value, **specific}) for value in swept)
    results = Results.collect(runner.solve(points, len(swept)), names)
    return results.table(pd.DataFrame({key.name: swept}), explained=False)
