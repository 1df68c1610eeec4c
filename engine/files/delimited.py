"""The rows of a CSV file, whatever separates its cells."""

import csv
import io
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import chain, islice, pairwise

from ..core.errors import InvalidInput
from ..core.model import Model
from .decoding import decode
from .formulas import unguard
from .grid import Row, rows_below, trimmed
from .headers import Header, Table, find_header, no_header, preferred
from .limits import COLUMN_LIMIT, HEADER_DEPTH, require_table_size

# The semicolon is first, so that a file with one column keeps its decimal commas whole.
_DELIMITERS = ";,\t|"
_DECLARATION = re.compile(r'\s*"?sep=([^\w"\r\n])"?[,;\t ]*(?=[\r\n])', re.IGNORECASE)
_LINE_END = re.compile(r"[\r\n]")
_FILLED = re.compile(r'[^\s,;|"]')


def read_delimited(data: bytes, model: Model, encoding: str | None, row_limit: int) -> Table:
    decoded = decode(data, encoding, lambda text: _names_known(model, text))
    delimiter, found = _choose_delimiter(model, decoded.text)
    header = found.row
    body = rows_below(header, _rows(decoded.text, delimiter), row_limit)
    warnings = decoded.warnings + found.warnings
    if found.keys_at is not None:
        return Table(found, body, warnings, delimiter)
    width = len(header.cells)
    padded = all(len(row.cells) > width for row in body)
    body = [_checked(row, width, delimiter, padded) if len(row.cells) > width else row for row in body]
    return Table(found, body, warnings, delimiter if width > 1 else "")


def _names_known(model: Model, text: str) -> int:
    with suppress(InvalidInput):
        return len(_choose_delimiter(model, text)[1].names)
    return 0


def _choose_delimiter(model: Model, text: str) -> tuple[str, Header]:
    """The delimiter under which a header names the most parameters, and that header."""
    declared = _DECLARATION.match(text)
    headers: dict[str, Header] = {}
    tops: list[list[Row]] = []
    faults: list[InvalidInput] = []
    for delimiter in declared[1] if declared else _DELIMITERS:
        tops.append([])
        try:
            tops[-1].extend(islice(_rows(text, delimiter), HEADER_DEPTH))
        except InvalidInput as fault:  # perhaps only under this delimiter
            faults.append(fault)
        if header := find_header(model, tops[-1]):
            headers[delimiter] = header
    if not headers:
        widest = max(tops, key=lambda top: sum(len(row.cells) for row in top))
        raise faults[0] if faults and not all(tops) else no_header(model, widest)
    delimiter = max(preferred(headers), key=lambda delimiter: headers[delimiter].merit)
    return delimiter, headers[delimiter]


def _rows(text: str, delimiter: str) -> Iterator[Row]:
    """The rows that are not empty, a comment, or the fence around a pasted block."""
    for number, fields in _records(text, delimiter):
        if len(fields) == 1 and fields[0].startswith(("# ", "```")):
            continue
        cells = [unguard(field.strip()) or None for field in fields]
        if len(cells) > COLUMN_LIMIT:
            require_table_size(1, len(trimmed(cells)))
        if any(cells):
            yield Row(number, cells[:COLUMN_LIMIT])


def _records(text: str, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    # A spreadsheet may save a million empty rows below the table.
    if end := _LINE_END.search(text, len(text.rstrip(_DELIMITERS + " \r\n"))):
        text = text[: end.start()]
    lines = io.StringIO(text.replace("\r\r\n", "\n"), newline=None)
    for number, line in enumerate(lines, 1):
        if not _FILLED.search(line):
            continue
        try:
            yield number, _record(line, lines, delimiter)
        except csv.Error:
            raise InvalidInput(
                f"Row {number} has a quotation mark that is never closed, or a cell of more than "
                f"{csv.field_size_limit():,} characters."
            ) from None


def _record(line: str, rest: Iterator[str], delimiter: str) -> list[str]:
    """The record that starts on ``line``. Only well-formed quoting may run on into further lines."""
    reader = csv.reader([line, ""], delimiter=delimiter, skipinitialspace=True)
    fields = next(reader)
    if reader.line_num == 1:
        return fields
    return next(csv.reader(chain([line], rest), delimiter=delimiter, skipinitialspace=True, strict=True))


def _checked(row: Row, width: int, delimiter: str, padded: bool) -> Row:
    """A row with more cells than the header. ``padded`` says that every row has."""
    texts = [str(cell) for cell in row.cells]
    split_number = delimiter == "," and any(a[-1].isdigit() and b.isdigit() for a, b in pairwise(texts))
    if len(trimmed(row.cells)) <= width and (padded or not split_number):
        return row
    cause = "a number with a comma in it" if split_number else f"any cell with {delimiter!r} in it"
    fault = f"it has {len(row.cells)} cells, but the header has {width}. Put quotation marks around {cause}."
    return row._replace(fault=fault)
