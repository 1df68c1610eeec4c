"""A list of scenarios, each solved on its own merits."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cache

import numpy as np
import pandas as pd

from ..core.errors import InvalidInput
from ..core.layers import FaultyRow, Layers, write_record
from ..core.model import Model, Settings
from ..core.outputs import member_keys
from ..core.text import plain
from ..core.values import Value
from .inputs import read_added, require_room
from .results import Results
from .runner import SERIAL, Point, Runner

Row = Mapping[str, Value] | InvalidInput


def solve_rows(
    layers: Layers,
    rows: Sequence[Row],
    records: Sequence[Mapping[str, Value]],
    runner: Runner,
    outputs: Iterable[object] | None = None,
) -> tuple[Results, list[str]]:
    """Every output that any row has, and for each row a record of the settings that it did not give itself.

    ``records`` are those of an earlier result. They belong to the rows, beneath the rows' own columns.
    """
    model = layers.model
    added = read_added(model, outputs)
    owns = [_placeholders(model, row) if isinstance(row, InvalidInput) else row for row in rows]
    givens = [
        layers.under(Layers(model, keywords=record).under(own))
        for own, record in zip(owns, records, strict=True)
    ]

    def point(row: Row, given: Mapping[str, Value]) -> Point:
        if isinstance(row, InvalidInput):
            return row
        try:
            settings = Settings.resolve(model, given)
            for name in row:
                settings.require(model.parameter_keys.read(name))
        except InvalidInput as error:
            return error.with_traceback(None)
        return settings.with_owner() if added else settings

    @cache
    def record(others: tuple[tuple[str, Value], ...], columns: tuple[str, ...]) -> str:
        return write_record(model, dict(others) | dict.fromkeys(columns, 0), columns)

    names = _output_names(model, [g for g, row in zip(givens, rows, strict=True) if isinstance(row, Mapping)])
    names += added
    require_room(len(rows), len(names))
    return Results.collect(runner.solve(map(point, rows, givens), len(rows)), names), [
        record(tuple(item for item in given.items() if item[0] not in own), tuple(own))
        for given, own in zip(givens, owns, strict=True)
    ]


def _placeholders(model: Model, fault: InvalidInput) -> Mapping[str, Value]:
    """So that a faulty row's record leaves out the members' values that its own cells replace."""
    keys = fault.keys if isinstance(fault, FaultyRow) else ()
    return {name: 0 for name in keys if model.parameter_keys.read(name).declared.per}


def differences(
    settings: Settings, pins: Mapping[str, Settings], outputs: Iterable[object] | None = None
) -> pd.DataFrame:
    """For the current settings, each pin and the change from it: the inputs that differ, and the results."""
    added = read_added(settings.model, outputs)
    points = [point.for_outputs(added) for point in (settings, *pins.values())]
    inputs = [_flat_inputs(point) for point in points]
    keys = dict.fromkeys(name for values in inputs for name in values)
    rows: dict[str, list[Value]] = {name: [values.get(name, np.nan) for values in inputs] for name in keys}
    rows = {name: row for name, row in rows.items() if len(set(row)) > 1}
    names = _output_names(settings.model, [point.given for point in points]) + added
    results = Results.collect(SERIAL.solve(points, len(points)), names)
    rows["status"] = [outcome.status for outcome in results.outcomes]
    rows |= {name: results[name].tolist() for name in results.names if np.isfinite(results[name]).any()}
    texts = {"reason": results.reasons, "notes": results.notes}
    rows |= {name: list(map(plain, row)) for name, row in texts.items() if any(row)}
    rows["settings"] = [write_record(point.model, point.in_use) for point in points]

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
