"""What a CSV file and a worksheet have in common: numbered rows of cells."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from openpyxl.utils import get_column_letter

from .limits import require_table_size


class Row(NamedTuple):
    number: int  # as a spreadsheet shows it
    cells: Sequence[object]  # None for an empty cell
    fault: str = ""  # why the cells cannot be trusted to lie under their headers
    across: bool = False  # it is a column of the file, which has its scenarios side by side

    @property
    def place(self) -> str:
        return f"Column {get_column_letter(self.number)}" if self.across else f"Row {self.number}"

    def cell(self, at: int) -> object:
        return self.cells[at] if at < len(self.cells) else None


class Percentage(float):
    """A number that its cell shows as a percentage: 0.1, shown as 10%."""


class PercentSigned(float):
    """A number that its cell shows unscaled before a per cent sign: 12, shown as 12%."""


class Uncalculated(str):
    """A formula that was saved without its result."""


def trimmed(cells: Sequence[object]) -> Sequence[object]:
    """The cells up to the last that is not empty."""
    end = len(cells)
    while end and cells[end - 1] is None:
        end -= 1
    return cells[:end]


def rows_below(header: Row, rows: Iterable[Row], row_limit: int) -> list[Row]:
    """The rows under a header, without repeats of it. Reading stops as soon as a limit is passed."""
    names = trimmed(header.cells)
    body, width = [], len(names)
    for row in rows:
        if row.number > header.number and (cells := trimmed(row.cells)) != names:
            body.append(row)
            width = max(width, len(cells))
            require_table_size(len(body), width, row_limit)
    return body
