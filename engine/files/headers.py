"""Finding the header among a file's first rows, under any title and notes."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from string import ascii_uppercase

from ..core.errors import InvalidInput, quoted
from ..core.model import Model
from .columns import Column, is_number, is_parameter, is_value, likely_key, read_header
from .grid import Row

KEYS_HEADING = re.compile(r"(parameter|key|setting|variable|input|assumption|item)s?( name)?|", re.I)


@dataclass(frozen=True)
class Header:
    row: Row
    names: dict[int, str]  # the cells that name a parameter, by position
    has_values: bool = False  # a row below has a value under one of those
    warnings: tuple[str, ...] = ()
    above: Row | None = None  # the row directly above, which may name members
    keys_at: int | None = None  # the column that holds the names, if they run down one; then ``row`` is empty

    @property
    def merit(self) -> tuple[int, int, int]:
        """Greater for the likelier of two ways to split a file into cells."""
        return len(self.names), sum(map(str.isalnum, "".join(self.names.values()))), len(self.row.cells)


@dataclass(frozen=True)
class Table:
    header: Header
    body: Sequence[Row]
    warnings: tuple[str, ...]
    delimiter: str = ""  # empty in a workbook, or if there is only one column


def find_header(model: Model, top: Sequence[Row]) -> Header | None:
    """A row of parameters with values below it; failing that, a column of them with values beside it."""
    row, column = _header_row(model, top), _key_column(model, top)
    if row and column and _letters_name_scenarios(row, column):
        return column
    if row and column and row.has_values and len(row.names) < len(column.names):
        doubt = (
            f"{quoted(min(row.names.values()))} names a parameter, so each row was read as a scenario. "
            "If each column is one, give that column another name."
        )
        return replace(row, warnings=(*row.warnings, doubt))
    if row and (row.has_values or column is None or column.keys_at not in row.names):
        return row
    return column


def _letters_name_scenarios(row: Header, column: Header) -> bool:
    """Whether a heading such as A is a scenario's name, though the game has that symbol."""
    corner, *titles = [str(cell or "") for cell in row.row.cells[column.keys_at :]] or [""]
    lettered = len(titles) > 1 and titles == list(ascii_uppercase[: len(titles)])
    symbols = all(len(name) == 1 for name in row.names.values())
    spelt = all(len(name) > 3 for name in column.names.values())
    return lettered or (symbols and spelt and bool(corner and KEYS_HEADING.fullmatch(corner)))


def preferred(headers: Mapping[str, Header]) -> list[str]:
    """Of several sheets, or ways to split a file: those with keys down a column only as a second choice."""
    rows = [name for name, header in headers.items() if header.keys_at is None]
    columns = [name for name in headers if name not in rows]
    return rows if any(headers[name].has_values for name in rows) else columns or rows


def _key_column(model: Model, top: Sequence[Row]) -> Header | None:
    """The column with the most names that have a value to their right, if they are half of such rows."""
    columns: dict[int, dict[int, str]] = {}
    valued = 0
    for row in top:
        last = max((at for at, cell in enumerate(row.cells) if is_value(model, cell)), default=0)
        names = _parameter_names(model, row._replace(cells=row.cells[:last]))
        valued += bool(names or (last and row is not top[0]))
        for at, name in names.items():
            columns.setdefault(at, {})[row.number] = name
    if not columns:
        return None
    at = max(columns, key=lambda at: _detail(set(columns[at].values())))
    # Scenarios called "D" and "K" under a misspelt header are no list.
    letters = all(len(name) == 1 for name in columns[at].values())
    announced = KEYS_HEADING.fullmatch(str(top[0].cell(at) or ""))
    if 2 * len(columns[at]) < valued or (letters and not announced and _hint(model, top[0].cells[at + 1 :])):
        return None
    return Header(Row(0, ()), columns[at], has_values=True, keys_at=at)


def _detail(names: set[str]) -> tuple[int, int, int]:
    """Of a column of labels and one of symbols, greater for the one that numbers the members."""
    text = "".join(names)
    return len(names), sum(map(str.isdigit, text)), len(text)


def _header_row(model: Model, top: Sequence[Row]) -> Header | None:
    """The row that names the most parameters; among equals, the fullest and then the first."""
    best: Header | None = None
    naming: list[Row] = []
    for row in top:
        values = {place for place, cell in enumerate(row.cells) if is_value(model, cell)}
        names = _parameter_names(model, row)
        if best and values & best.names.keys():
            best = replace(best, has_values=True)
            continue
        # A scenario called "D" beside its numbers is no header.
        plausible = len(names) > len(values) or (names and row is top[0])
        if plausible and (best is None or _fullness(row, names) > _fullness(best.row, best.names)):
            above = next((other for other in top if other.number == row.number - 1), None)
            best = Header(row, names, warnings=_passed_over(naming, row), above=above)
        if names and (values or len(names) > 1):
            naming.append(row)
    return best if best and (best.has_values or not _runs_down(model, top)) else None


def require_one_header(model: Model, columns: Sequence[Column], row: Row) -> None:
    """Refuses a row that starts another table, whose values would be read under the wrong keys."""
    names = _parameter_names(model, row)
    if any(map(is_number, row.cells)):
        return
    for column in columns:
        if (
            column.key
            and column.position in names
            and read_header(model, names[column.position])[0] != column.key
        ):
            raise InvalidInput(
                f"Row {row.number} looks like the header of a second table. "
                "Put all the scenarios under one header, or each table in a file of its own."
            )


def no_header(model: Model, top: Sequence[Row]) -> InvalidInput:
    """The error for a table in which ``find_header`` found nothing."""
    hint = _hint(model, [cell for row in top[:5] for cell in row.cells[:20]])
    return InvalidInput(
        f"No column is headed by a parameter of this game.{hint} The table needs values below, or to the "
        f"right of, some of these keys: {', '.join(p.key for p in model.parameters)}."
    )


def _hint(model: Model, cells: Sequence[object]) -> str:
    texts = (cell for cell in cells if isinstance(cell, str) and not is_parameter(model, cell))
    keys = ((text, likely_key(model, text)) for text in texts)
    return next((f" Is {quoted(text)} meant to be {key.name}?" for text, key in keys if key), "")


def _passed_over(naming: Sequence[Row], header: Row) -> tuple[str, ...]:
    return tuple(
        f"Row {row.number} names a parameter, but has no effect: the header is row {header.number}."
        for row in naming[:1]
    )


def _fullness(row: Row, names: dict[int, str]) -> tuple[int, int]:
    return len(names), sum(cell is not None for cell in row.cells)


def _parameter_names(model: Model, row: Row) -> dict[int, str]:
    texts = ((place, cell) for place, cell in enumerate(row.cells) if isinstance(cell, str))
    return {place: text for place, text in texts if not is_number(text) and is_parameter(model, text)}


def _runs_down(model: Model, top: Sequence[Row]) -> bool:
    """Whether several rows each name a parameter and give its values."""
    rows = [row for row in top if any(map(is_number, row.cells))]
    return sum(bool(_parameter_names(model, row)) for row in rows) > max(1, len(rows) / 2)
