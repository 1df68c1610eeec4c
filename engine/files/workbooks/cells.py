"""What the formats of workbook have in common."""

import re
from collections import defaultdict
from dataclasses import dataclass, field

from openpyxl.utils import get_column_letter

from ...core.errors import InvalidInput
from ..grid import Percentage, PercentSigned
from ..limits import CELL_LIMIT, COLUMN_LIMIT, FORMATS, require_unpacked_size

NO_WORKBOOK = f"The file holds no workbook. A table must be {FORMATS}."
LOCKED = "The workbook has a password. Save a copy without one."

Area = tuple[int, int, int, int]  # left, top, right and bottom, from 1
Mark = type[float] | str  # the kind of number in a cell, or the text to stand for it, such as #DIV/0!

_LITERAL = re.compile(r'"[^"]*"|[\\_].')  # in a number format, where a % sign does not scale the number
_TRUTH = re.compile(r'("\w+");\1;"\w+"')  # LibreOffice saves TRUE as a 1 in the format "TRUE";"TRUE";"FALSE"


def number_kind(number_format: str) -> type[float] | None:
    """What a number is, if its format shows it as something else."""
    if "%" not in number_format:
        return bool if _TRUTH.fullmatch(number_format) else None
    if "%" in _LITERAL.sub("", number_format):
        return Percentage
    signed = any("%" in text and text[0] != "_" for text in _LITERAL.findall(number_format))
    return PercentSigned if signed else None


@dataclass
class Survey:
    """What calamine does not tell of a sheet, and the room that it will take for it."""

    rows: int = 0
    columns: int = 0
    characters: int = 0
    merged: list[Area] = field(default_factory=list)
    marks: dict[int, dict[int, Mark]] = field(default_factory=lambda: defaultdict(dict))  # from 0

    def reach(self, rows: int, columns: int, characters: int = 0) -> None:
        """Notes a cell that is not empty."""
        self.characters += characters
        if rows > self.rows or columns > self.columns:
            self.rows, self.columns = max(rows, self.rows), max(columns, self.columns)
            require_room([self])


def require_room(surveys: list[Survey]) -> None:
    """calamine holds every cell up to each sheet's last row and column, and a copy of each cell's text."""
    require_unpacked_size(sum(survey.characters for survey in surveys))
    cells = [survey.rows * survey.columns for survey in surveys]
    largest = surveys[cells.index(max(cells))]
    if sum(cells) > CELL_LIMIT or largest.columns > COLUMN_LIMIT:
        column = get_column_letter(min(largest.columns, 16_384))
        raise InvalidInput(
            f"The workbook has more than the limit of {COLUMN_LIMIT:,} columns or {CELL_LIMIT:,} cells: a "
            f"sheet reaches row {largest.rows:,} and column {column}. "
            "Delete any stray cells, or save the table by itself."
        )
