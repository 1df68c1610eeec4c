"""A list of scenarios, each solved on its own merits."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from ..core.errors import InvalidInput
from ..core.model import Model
from ..core.outputs import member_keys
from ..core.settings import Settings, Value
from .inputs import require_room
from .results import Results
from .runner import SERIAL, Point, Runner

Row = Mapping[str, Value] | InvalidInput


def solve_rows(model: Model, shared: Mapping[str, Value], rows: Sequence[Row], runner: Runner) -> Results:
    """Every output that any row has. ``shared`` fills in what a row leaves unset."""

    def point(row: Row) -> Point:
        if isinstance(row, InvalidInput):
            return row
        try:
            settings = Settings.resolve(model, {**shared, **row})
            for name in row:
                settings.require(model.parameter_keys.read(name))
        except InvalidInput as error:
            return error.with_traceback(None)
        return settings

    names = _output_names(model, [{**shared, **row} for row in rows if not isinstance(row, InvalidInput)])
    require_room(len(rows), len(names))
    return Results.collect(runner.solve(map(point, rows), len(rows)), names)


def differences(settings: Settings, pins: Mapping[str, Settings]) -> pd.DataFrame:
    """The inputs that differ and every output: for the current settings, each pin, and the change from it."""
    points = [settings, *pins.values()]
    inputs = [_flat_inputs(point) for point in points]
    keys = dict.fromkeys(name for values in inputs for name in values)
    rows: dict[str, list[Value]] = {name: [values.get(name, np.nan) for values in inputs] for name in keys}
    rows = {name: row for name, row in rows.items() if len(set(row)) > 1}
    results = solve_rows(settings.model, {}, [point.in_use for point in points], SERIAL)
    rows["status"] = [outcome.status for outcome in results.outcomes]
    rows |= {name: results[name].tolist() for name in results.names if np.isfinite(results[name]).any()}

    columns = ["key", "current", *(column for name in pins for column in (name, f"current − {name}"))]
    lines = [
        [key, now, *(cell for then in pinned for cell in (then, _change(now, then)))]
        for key, (now, *pinned) in rows.items()
    ]
    return pd.DataFrame(lines, columns=columns)


def _change(now: Value, then: Value) -> float:
    return np.nan if isinstance(now, str) or isinstance(then, str) else now - then


def _flat_inputs(settings: Settings) -> dict[str, Value]:
    names = (name for parameter in settings.model.parameters for name in settings.members(parameter))
    return {name: value for name in names if (value := settings.value(name)) is not None}


def _output_names(model: Model, rows: Sequence[Mapping[str, Value]]) -> list[str]:
    groups = {group.key: group for output in model.outputs for group in output.per}
    sizes = {
        key: max((int(row.get(key, group.default)) for row in rows), default=group.default)
        for key, group in groups.items()
    }
    shapes = {output.key: tuple(sizes[group.key] for group in output.per) for output in model.outputs}
    return [name for key, shape in shapes.items() for name in member_keys(key, shape)]
