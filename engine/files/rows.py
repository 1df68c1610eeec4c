"""From a table's columns to the settings of each of its rows."""

import datetime
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cache, partial
from typing import Any, NamedTuple

import pandas as pd

from ..core.errors import InvalidInput, quoted
from ..core.keys import Key
from ..core.layers import FaultyRow, read_record
from ..core.model import Model
from ..core.parameters import Parameter
from ..core.text import exact
from ..core.values import Value
from .columns import Column
from .decimals import Notation
from .grid import Percentage, PercentSigned, Row, Uncalculated

# 01.05.2026, 2026-05-01, 1-May, 01. Mai, Jan 50
_DATE = re.compile(r"\d{1,4}([./-])\d\d?\1\d{1,4}( .*)?|\d\d?(\. ?|-)[^\W\d]{3,4}\.?|[^\W\d]{3}[ .-]\d\d")
_DATES = (datetime.date, datetime.time, datetime.timedelta)
_NOTHING = ("na", "n/a", "#n/a", "nan", "null", "none", "-", "–", "—")


@dataclass(frozen=True, eq=False)
class ScenarioTable:
    """A table of scenarios, read but not yet solved."""

    # The rows under their own headers: parameters as they were read, and other columns as they were.
    cells: pd.DataFrame
    # For each row, its values by canonical key, without its empty cells; or why it cannot be used.
    rows: Sequence[Mapping[str, Value] | InvalidInput]
    warnings: tuple[str, ...]
    # For each row, the values in an earlier result's column of settings.
    records: Sequence[Mapping[str, Value]]
    columns: Sequence[Column]


class _Reading(NamedTuple):
    shown: object
    value: Value | None = None
    fault: str = ""


def read_rows(
    model: Model,
    columns: Sequence[Column],
    record: Column | None,
    body: Sequence[Row],
    notations: Sequence[Notation],
    warnings: Sequence[str],
) -> ScenarioTable:
    values: list[dict[str, Value]] = [{} for _ in body]
    faults = [f"Row {row.number}: {row.fault}" if row.fault else "" for row in body]
    cells = {}
    for column, notation in zip(columns, notations, strict=True):
        if column.key is None:
            cells[column.header] = _series(column.cells)
            continue
        name = column.key.name
        readings = _read_column(column, column.key, notation)
        cells[column.header] = _series([reading.shown for reading in readings])
        for index, (_, value, fault) in enumerate(readings):
            if value is not None and (earlier := values[index].setdefault(name, value)) != value:
                fault = f"{name} is given twice, as {exact(earlier)} and {exact(value)}."
            if fault and not faults[index]:
                faults[index] = f"{body[index].place}, {column.word} {quoted(column.header)}: {fault}"
    records: list[Mapping[str, Value]] = [{}] * len(body)
    read = cache(partial(read_record, model))
    for index, text in enumerate(record.cells if record else ()):
        try:
            records[index] = read(str(text or ""))
        except InvalidInput as error:
            faults[index] = faults[index] or f"{body[index].place}, {columns[0].word} 'settings': {error}"
    rows = [
        FaultyRow(fault, [c.key.name for c in columns if c.key and c.cells[at] is not None])
        if fault
        else values[at]
        for at, fault in enumerate(faults)
    ]
    doubts = dict.fromkeys(warning for notation in notations for warning in notation.warnings)
    return ScenarioTable(pd.DataFrame(cells), rows, (*warnings, *doubts), records, columns)


def _series(cells: Sequence[object]) -> "pd.Series[Any]":
    """Floats as a column of floats, and anything else exactly as it is."""
    floats = all(cell is None or isinstance(cell, float) for cell in cells)
    return pd.Series(list[Any](cells), dtype=float if floats else object)


def _read_column(column: Column, key: Key[Parameter], notation: Notation) -> list[_Reading]:
    texts = {cell for cell in column.cells if type(cell) is str}
    known = {text: _read_cell(column, key, text, notation) for text in texts}
    return [known[c] if type(c) is str else _read_cell(column, key, c, notation) for c in column.cells]


def _read_cell(column: Column, key: Key[Parameter], cell: object, notation: Notation) -> _Reading:
    if cell is None:
        return _Reading(None)
    shown = given = cell
    try:
        if column.numeric:
            shown = given = notation.read(key.name, cell)
            if column.per_cent and (isinstance(cell, Percentage) or "%" in str(cell)):
                shown = _shifted(given, 2)  # in the header's unit, so that the result reads back in
            elif column.per_cent:
                given = _shifted(given, -2)
            elif isinstance(cell, PercentSigned):
                shown = given = _shifted(float(cell), -2)
        value = key.declared.read(key.name, given)
    except InvalidInput as error:
        reason = str(error).removeprefix(f"{key.declared.label}: ")  # the column's own name stands there
        return _Reading(shown, fault=_explain(key, cell) or reason)
    return _Reading(shown if column.numeric else value, value)


def _shifted(number: float, places: int) -> float:
    """Moves the decimal point, without the rounding error of dividing by 100."""
    return float(Decimal(repr(number)).scaleb(places))


def _explain(key: Key[Parameter], cell: object) -> str | None:
    """The cause, if a cell's fault is one that spreadsheets are known for."""
    if isinstance(cell, Uncalculated):
        return (
            f"the formula {quoted(str(cell))} was saved without its result. "
            "Open the file in a spreadsheet, let it calculate, and save it again."
        )
    if isinstance(cell, _DATES) or (isinstance(cell, str) and _DATE.fullmatch(cell)):
        return (
            f"{quoted(str(cell).removesuffix(' 00:00:00'))} is a date or a time. Spreadsheets turn entries "
            f"such as 1.5 or 1/2 into dates: format the column as numbers and type {key.name} again."
        )
    if isinstance(cell, str) and cell.lower() in _NOTHING:
        return f"{key.name} = {quoted(cell)} is not {key.declared.allowed}. For the default, empty the cell."
    return None
