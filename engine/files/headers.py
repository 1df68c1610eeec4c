"""Finding the header among a file's first rows, under any title and notes."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from ..core.errors import InvalidInput, quoted
from ..core.model import Model
from .columns import Column, is_number, is_parameter, is_value, likely_key, read_header
from .grid import Row


@dataclass(frozen=True)
class Header:
    row: Row
    names: dict[int, str]  # the cells that name a parameter, by position
    has_values: bool = False  # a row below has a value under one of those
    warnings: tuple[str, ...] = ()
    above: Row | None = None  # the row directly above, which may name members

    @property
    def merit(self) -> tuple[int, int, int]:
        """Greater for the likelier of two ways to split a file into cells."""
        return len(self.names), sum(map(str.isalnum, "".join(self.names.values()))), len(self.row.cells)


def find_header(model: Model, top: Sequence[Row]) -> Header | None:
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
    if _runs_down(model, top):
        return InvalidInput(
            "The parameters run down a column. Give each parameter a column and each scenario a row: "
            "in a spreadsheet, copy the table and paste it transposed."
        )
    texts = [cell for row in top[:5] for cell in row.cells[:20] if isinstance(cell, str)]
    hints = (
        f" Is {quoted(text)} meant to be {key.name}?" for text in texts if (key := likely_key(model, text))
    )
    return InvalidInput(
        f"No column is headed by a parameter of this game.{next(hints, '')} "
        f"The table needs a header row with some of these keys: {', '.join(p.key for p in model.parameters)}."
    )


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
