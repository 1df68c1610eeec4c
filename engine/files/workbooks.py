"""The rows of an XLSX file."""

import io
import re
import warnings
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import Any
from zipfile import ZipFile

from openpyxl import load_workbook
from openpyxl.utils import range_boundaries

from ..core.errors import InvalidInput, quoted
from ..core.model import Model
from ..core.text import listed
from .grid import Percentage, PercentSigned, Row, Uncalculated, rows_below, trimmed
from .headers import find_header, no_header
from .limits import CELL_LIMIT, HEADER_DEPTH, MEGABYTE, UNPACKED_LIMIT, require_table_size

_SHEET_ROWS = 1_048_576  # the most that the format allows
_FORMULA = re.compile(rb"[<:]f[ >]")
_MERGED = re.compile(rb'mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"')
_RECALCULATE = re.compile(rb'fullCalcOnLoad="(1|true)"')
_LITERAL = re.compile(r'"[^"]*"|[\\_].')  # in a number format, where a % sign does not scale the number


@dataclass(frozen=True)
class Sheet:
    header: Row
    body: Sequence[Row]
    warnings: tuple[str, ...]
    above: Row | None


def read_workbook(data: bytes, model: Model, name: str | None, row_limit: int) -> Sheet:
    """The table on the named sheet, or on the first visible sheet that holds one."""
    with _reading():
        book = _Book(data)
        tops = {title: list(islice(book.rows(title), HEADER_DEPTH)) for title in book.titles(name)}
    headers = {title: header for title, top in tops.items() if (header := find_header(model, top))}
    if not headers:
        raise no_header(model, next(filter(None, tops.values()), []))
    title, *others = [title for title, header in headers.items() if header.has_values] or list(headers)[:1]
    with _reading():
        require_table_size(book.filled_rows(title) - HEADER_DEPTH, 1, row_limit)
        body = rows_below(headers[title].row, book.rows(title), row_limit)
    doubts = headers[title].warnings
    if others:
        doubts += (
            f"The sheet {quoted(title)} was read, and not {listed(map(quoted, others))}. "
            "To read another, name the sheet (--sheet).",
        )
    return Sheet(headers[title].row, body, doubts, headers[title].above)


@contextmanager
def _reading() -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="openpyxl")  # about styles and extensions that it drops
            yield
    except InvalidInput:
        raise
    except Exception as error:  # openpyxl lets a damaged file raise almost anything
        raise InvalidInput(
            "The workbook is damaged or incomplete. Open it in a spreadsheet and save it again."
        ) from error


class _Book:
    """openpyxl streams the cells. What it does not offer while streaming is found in the sheets' XML."""

    def __init__(self, data: bytes) -> None:
        self._data = data
        self._archive = ZipFile(io.BytesIO(data))
        if sum(part.file_size for part in self._archive.infolist()) > UNPACKED_LIMIT:
            raise InvalidInput(
                f"The workbook unpacks to more than the limit of {UNPACKED_LIMIT // MEGABYTE} MB. "
                "Save the sheet of scenarios by itself, or split it."
            )
        if "xl/workbook.xml" not in self._archive.namelist():
            raise InvalidInput(
                "The file is not an XLSX workbook, though it may be an .ods, .xlsb, .numbers or .zip file. "
                "Save the table as XLSX or CSV."
            )
        self._results = self._load(data_only=True)
        if not self._results:
            raise InvalidInput(
                "The workbook has no sheet that can be read; it may be in the Strict Open XML format. "
                "Save it as an ordinary XLSX workbook or as CSV."
            )
        self._never_calculated = bool(_RECALCULATE.search(self._archive.read("xl/workbook.xml")))

    def titles(self, name: str | None) -> list[str]:
        """The sheets to look in."""
        if name is None:
            return [title for title, sheet in self._results.items() if sheet.sheet_state == "visible"]
        found = [title for title in self._results if title.strip().casefold() == name.strip().casefold()]
        if not found:
            raise InvalidInput(
                f"There is no sheet {quoted(name)}. The workbook has {listed(map(quoted, self._results))}."
            )
        return found

    def filled_rows(self, title: str) -> int:
        """At least this many rows have content: a quick count, made without parsing."""
        xml = self._xml(title)
        return sum(xml.count(end + b"</c></row>") for end in (b"</v>", b"</is>")) - xml.count(b"<v></v>")

    def rows(self, title: str) -> Iterator[Row]:
        """The rows that are not empty."""
        xml = self._xml(title)
        merged = _Merged([range_boundaries(area.decode()) for area in _MERGED.findall(xml)])
        formulas = self._formulas[title].iter_rows(values_only=True) if _FORMULA.search(xml) else iter(())
        del xml
        seen = 0
        for number, cells in enumerate(islice(self._results[title].iter_rows(), _SHEET_ROWS), 1):
            values = list(map(_value, cells))
            for place, formula in enumerate(next(formulas, ())):
                if formula != cells[place].value and self._lacks_result(cells[place]):
                    values[place] = Uncalculated(getattr(formula, "text", formula))
            seen += len(values) + merged.fill(number, values)
            if seen > 2 * CELL_LIMIT:  # formatted cells cost time even when they are empty
                require_table_size(1, seen)
            if filled := trimmed(values):
                require_table_size(1, len(filled))
                yield Row(number, filled)

    def _lacks_result(self, cell: Any) -> bool:
        """Programs that cannot calculate save no result, or save 0 and ask for a calculation on opening."""
        if cell.value is None:
            return bool(cell.data_type != "str")
        return self._never_calculated and cell.value == 0

    @cached_property
    def _formulas(self) -> dict[str, Any]:
        return self._load(data_only=False)

    def _load(self, *, data_only: bool) -> dict[str, Any]:
        book = load_workbook(io.BytesIO(self._data), read_only=True, data_only=data_only, keep_links=False)
        sheets: dict[str, Any] = {sheet.title: sheet for sheet in book.worksheets}
        for sheet in sheets.values():
            sheet.reset_dimensions()  # some programs state a size that would cut the table short
        return sheets

    def _xml(self, title: str) -> bytes:
        return self._archive.read(self._results[title]._worksheet_path)


class _Merged:
    """A merged cell is saved in its top left corner only, though it stands for its whole area."""

    def __init__(self, areas: Sequence[tuple[Any, ...]]) -> None:
        self._starting: dict[int, list[tuple[int, int, int]]] = defaultdict(list)
        self._open: list[tuple[int, int, int, object]] = []
        for left, top, right, bottom in areas:
            self._starting[top].append((left - 1, right, bottom))

    def fill(self, number: int, values: list[object]) -> int:
        """Fills in the next row, and counts the cells filled. Text, such as a title, spreads only down."""
        self._open = [area for area in self._open if area[2] >= number]
        for start, end, bottom in self._starting.get(number, ()):
            if start < len(values) and (value := values[start]) is not None:
                self._open.append((start, start + 1 if isinstance(value, str) else end, bottom, value))
        for start, end, _, value in self._open:
            values.extend([None] * (end - len(values)))
            values[start:end] = [value] * (end - start)
        return sum(end - start for start, end, _, _ in self._open)


def _value(cell: Any) -> object:
    value = cell.value
    if isinstance(value, str):
        return value.replace("_x000D_", "").strip() or None
    if type(value) in (int, float) and cell.has_style and "%" in cell.number_format:
        if "%" in _LITERAL.sub("", cell.number_format):
            return Percentage(value)
        if any("%" in text and text[0] != "_" for text in _LITERAL.findall(cell.number_format)):
            return PercentSigned(value)
    return value
