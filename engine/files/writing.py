"""Tables as CSV and XLSX files, in which text stays text."""

import csv
import datetime
import io
import math
import re
from collections.abc import Iterator, Mapping
from itertools import islice
from numbers import Integral, Real
from typing import Any

import numpy as np
import pandas as pd
from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from ..core.errors import InvalidInput
from ..core.text import exact
from .formulas import guard

_ILLEGAL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_ILLEGAL_IN_TITLE = re.compile(r"[\\/*?:\[\]\s]+")
_SHEET_ROWS, _SHEET_COLUMNS, _TITLE_LENGTH = 1_048_576, 16_384, 31  # the format's own limits
_DATES = (datetime.date, datetime.time, datetime.timedelta)


def to_csv(table: pd.DataFrame, *, bom: bool = True) -> bytes:
    """UTF-8 with commas and decimal points. Excel needs the byte-order mark to see that it is UTF-8."""
    text = io.StringIO()
    csv.writer(text).writerows(map(_field, row) for row in _rows(table))
    return text.getvalue().encode("utf-8-sig" if bom else "utf-8")


def to_xlsx(sheets: Mapping[str, pd.DataFrame]) -> bytes:
    """A workbook with a sheet for each table."""
    for table in sheets.values():
        if len(table) >= _SHEET_ROWS or table.shape[1] > _SHEET_COLUMNS:
            raise InvalidInput(
                f"A sheet holds {_SHEET_ROWS:,} rows and {_SHEET_COLUMNS:,} columns, and this table has "
                f"{len(table):,} and {table.shape[1]:,}. Save it as CSV."
            )
    book = Workbook(write_only=True)
    for name, table in sheets.items():
        _fill(book.create_sheet(_title(name, book.sheetnames)), table)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def _rows(table: pd.DataFrame) -> Iterator[list[object]]:
    """The header, then each row, with None for what is missing."""
    yield [_plain(str(name)) for name in table.columns]
    for row in table.itertuples(index=False, name=None):
        yield list(map(_plain, row))


def _plain(value: object) -> object:
    if isinstance(value, float):
        return None if math.isnan(value) else float(value)
    if value is None or value is pd.NA or value is pd.NaT:
        return None
    if isinstance(value, bool | np.bool_):
        return bool(value)
    if isinstance(value, Real):
        return int(value) if isinstance(value, Integral) else _plain(float(value))
    if isinstance(value, _DATES) and getattr(value, "tzinfo", None) is None:
        return value
    return _ILLEGAL.sub("\ufffd", str(value))


def _field(value: object) -> str:
    if isinstance(value, float) and value != -math.inf:
        return exact(value)
    if isinstance(value, datetime.datetime):
        return str(value).removesuffix(" 00:00:00")
    return "" if value is None else guard(str(value))


def _title(name: str, taken: list[str]) -> str:
    """The nearest sheet name that Excel accepts."""
    stem = _ILLEGAL_IN_TITLE.sub(" ", _ILLEGAL.sub(" ", name))[:_TITLE_LENGTH].strip("' ") or "Sheet"
    title, copy = stem, 1
    while title.lower() in ("history", *map(str.lower, taken)):  # Excel keeps History for itself
        copy += 1
        title = f"{stem[: _TITLE_LENGTH - 4]} {copy}"
    return title


def _fill(sheet: Any, table: pd.DataFrame) -> None:
    for number, values in enumerate(zip(*islice(_rows(table), 200), strict=True), 1):
        widest = max(min(len(_field(value)), 12 if isinstance(value, float) else 60) for value in values)
        sheet.column_dimensions[get_column_letter(number)].width = max(widest, 7) + 3
    sheet.freeze_panes = "A2"
    rows = _rows(table)
    header = [_typed(sheet, str(name), "s") for name in next(rows)]
    for cell in header:
        cell.font = Font(name="Calibri", size=11, bold=True)
    sheet.append(header)
    for row in rows:
        sheet.append([_cell(sheet, value) for value in row])


def _cell(sheet: Any, value: object) -> object:
    if isinstance(value, float):  # as its digits, because openpyxl would write only 16 of the 17
        return _typed(sheet, exact(value), "n" if math.isfinite(value) else "s")
    if isinstance(value, str):
        return _typed(sheet, value, "s") if value else None
    return value


def _typed(sheet: Any, text: str, data_type: str) -> Any:
    """A cell of a stated type, so that openpyxl does not take text for a formula."""
    cell: Any = WriteOnlyCell(sheet, text)
    cell.data_type = data_type
    if data_type == "s" and guard(text) != text:
        cell.quotePrefix = True  # it stays text when the user edits it, too
    return cell
