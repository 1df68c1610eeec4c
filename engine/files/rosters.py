"""A table with a row for each member, such as a supplier, which is one scenario."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import chain

import pandas as pd

from ..core.errors import InvalidInput, quoted
from ..core.keys import Key
from ..core.model import Model
from ..core.parameters import Count, Parameter
from ..core.values import Value
from .columns import Column
from .margins import spells_parameter, total_label
from .members import narrowed
from .rows import ScenarioTable


def member_column(columns: Sequence[Column]) -> tuple[Column, Count] | None:
    """A column such as Supplier, which suggests that the rows are members, and their group."""
    for group in _groups(columns):
        column = _names(columns, group)
        if column and (len(column.cells) == 1 or len(set(map(str, column.cells))) > 1):
            return column, group
    return None


def member_doubts(columns: Sequence[Column], remedy: str) -> list[str]:
    """A warning about members that were read as scenarios."""
    found = member_column(columns)
    if not found or len(found[0].cells) == 1:
        return []
    column, group = found
    return [
        f"The {column.word} {quoted(column.header)} suggests that the table lists {group.member}s, but each "
        f"was read as a separate game. For one game, {remedy}."
    ]


def as_members(model: Model, table: ScenarioTable) -> ScenarioTable:
    """The table as one scenario, with as many members as it has rows."""
    columns = table.columns
    if label := total_label(column.cells[-1] for column in columns):
        raise InvalidInput(f"{quoted(label)} looks like a total, which is no member. Remove it.")
    for cell in columns[0].cells:
        if spells_parameter(model, cell):
            raise InvalidInput(f"{quoted(cell)} is a parameter, which is no member. Give it a column.")
    groups = _groups(columns)
    groups = [group for group in groups if _names(columns, group)] or groups
    if len(groups) != 1:
        raise InvalidInput(
            "For rows of members, the table needs columns that the members of one group can differ in. "
            "If it has them for several groups, head a column of names with one, such as Supplier."
        )
    (group,) = groups
    keys = {column.key.name: column.key for column in columns if column.key}
    own = {name: key for name, key in keys.items() if _next_group(key) is group}
    names = _names(columns, group)
    numbers = list(range(1, len(table.rows) + 1))
    warnings = list(table.warnings)
    if names:
        stated = [narrowed(next(iter(own.values())), cell) for cell in names.cells]
        found = [key.indices[-1] for key in stated if key]
        if sorted(found) == numbers:
            numbers = found
        elif len(set(filled := [str(c) for c in names.cells if c is not None])) < len(filled):
            raise InvalidInput(
                f"The column {quoted(names.header)} repeats a {group.member}. Give each one row."
            )
        elif found:
            warnings.append(f"The {group.member}s are not numbered from 1, so they were counted in order.")
    values: dict[str, Value] = {group.key: group.read(group.key, len(numbers))}
    for number, row in zip(numbers, table.rows, strict=True):
        if isinstance(row, InvalidInput):
            raise InvalidInput(str(row))
        for name, value in row.items():
            key = f"{name}_{number}" if name in own else name
            if values.setdefault(key, value) != value:
                inner = group in keys[name].declared.per[len(keys[name].indices) :]
                remedy = (
                    f" Give each {keys[name].declared.per[0].member} a column, such as {name}_1."
                    if inner
                    else ""
                )
                raise InvalidInput(
                    f"{key} is both {values[key]} and {value}, but with a row for each {group.member} the "
                    f"table is one game, which has one value of it.{remedy}"
                )
    labels = zip(numbers, names.cells, strict=True) if names else ()
    cells = {f"{group.member} {number}": label for number, label in labels} | values
    warnings.extend(
        f"{quoted(label)} has no values, but was counted as {group.member} {number}."
        for number, label, row in zip(numbers, names.cells if names else numbers, table.rows, strict=True)
        if not row
    )
    frame = pd.DataFrame([cells])
    return replace(table, cells=frame, rows=[values], warnings=tuple(warnings), records=table.records[:1])


def _next_group(key: Key[Parameter]) -> Count | None:
    return next(iter(key.declared.per[len(key.indices) :]), None)


def _groups(columns: Sequence[Column]) -> list[Count]:
    return list(dict.fromkeys(group for c in columns if c.key and (group := _next_group(c.key))))


def _names(columns: Sequence[Column], group: Count) -> Column | None:
    """The column that is headed Supplier, say; or else one that reads Supplier 1, Supplier 2."""
    header = re.compile(rf"{group.member}[ _]?(s|name|id|no\.?|number|#)?", re.IGNORECASE)
    label = re.compile(rf"{group.member}[ _]?(\d+|\b[a-z])", re.IGNORECASE)
    others = [column for column in columns if column.key is None]
    headed = (c for c in others if header.fullmatch(c.header))
    labelled = (c for c in others if len(c.cells) > 1 and all(label.fullmatch(str(x)) for x in c.cells))
    return next(chain(headed, labelled), None)
