"""The table in a workbook: XLSX, ODS, XLS or XLSB."""

import warnings
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import islice

from ...core.errors import InvalidInput, quoted
from ...core.model import Model
from ...core.text import listed
from ..grid import Row, rows_below, trimmed
from ..headers import Table, find_header, no_header, preferred
from ..limits import CELL_LIMIT, HEADER_DEPTH, require_table_size
from .binary import survey_xls, survey_xlsb
from .calamine import CalamineBook
from .cells import NO_WORKBOOK, Area
from .ods import is_ods, survey_ods
from .packages import main_part, open_archive
from .xlsx import XlsxBook

_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"
SIGNATURES = (_COMPOUND_FILE, b"PK\x03\x04", b"PK\x05\x06")

_Book = XlsxBook | CalamineBook


def read_workbook(data: bytes, model: Model, name: str | None, row_limit: int) -> Table:
    """The table on the named sheet, or on the first visible sheet that holds one."""
    with _reading():
        book = _open(data)
        tops = {title: list(islice(_rows(book, title), HEADER_DEPTH)) for title in _titles(book, name)}
    headers = {title: header for title, top in tops.items() if (header := find_header(model, top))}
    if not headers:
        raise no_header(model, next(filter(None, tops.values()), []))
    title = min(preferred(headers), key=lambda title: not headers[title].has_values)
    with _reading():
        if isinstance(book, XlsxBook):
            require_table_size(book.filled_rows(title) - HEADER_DEPTH, 1, row_limit)
        body = rows_below(headers[title].row, _rows(book, title), row_limit)
    doubts = headers[title].warnings
    if others := [other for other, header in headers.items() if header.has_values and other != title]:
        doubts += (
            f"The sheet {quoted(title)} was read, and not {listed(map(quoted, others))}. "
            "To read another, name the sheet (--sheet).",
        )
    return Table(headers[title], body, doubts)


@contextmanager
def _reading() -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="openpyxl")  # about styles and extensions that it drops
            yield
    except BaseException as error:
        # A damaged file may raise almost anything, and a panic in calamine's Rust is no Exception.
        failed = isinstance(error, Exception) or type(error).__name__ == "PanicException"
        if isinstance(error, InvalidInput) or not failed:
            raise
        raise InvalidInput(
            "The workbook is damaged or incomplete. Open it in a spreadsheet and save it again."
        ) from error


def _open(data: bytes) -> _Book:
    if data.startswith(_COMPOUND_FILE):
        return CalamineBook(data, survey_xls(data))
    archive = open_archive(data)
    part = main_part(archive)
    if part is None and is_ods(archive):
        return CalamineBook(data, survey_ods(archive))
    if part is None:
        raise InvalidInput(NO_WORKBOOK)
    if part.endswith(".bin"):
        return CalamineBook(data, survey_xlsb(archive, part))
    return XlsxBook(data, archive, part)


def _titles(book: _Book, name: str | None) -> list[str]:
    """The sheets to look in."""
    if name is None:
        return [title for title, visible in book.visible.items() if visible]
    found = [title for title in book.visible if title.strip().casefold() == name.strip().casefold()]
    if not found:
        raise InvalidInput(
            f"There is no sheet {quoted(name)}. The workbook has {listed(map(quoted, book.visible))}."
        )
    return found


def _rows(book: _Book, title: str) -> Iterator[Row]:
    """The rows that are not empty."""
    merged = _Merged(book.merged(title))
    seen = 0
    for number, values in enumerate(book.lines(title), 1):
        seen += len(values) + merged.fill(number, values)
        if seen > 2 * CELL_LIMIT:  # formatted cells cost time even when they are empty
            require_table_size(1, seen)
        if filled := trimmed(values):
            require_table_size(1, len(filled))
            yield Row(number, filled)


class _Merged:
    """A merged cell is saved in its top left corner only, though it stands for its whole area."""

    def __init__(self, areas: Sequence[Area]) -> None:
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
