"""A table of scenarios, from a CSV file, an XLSX file or a DataFrame."""

import re
from collections.abc import Sequence
from itertools import islice, zip_longest

import pandas as pd

from ..core.errors import InvalidInput, quoted
from ..core.model import Model
from ..core.numbers import DecimalMark
from .columns import read_columns
from .decimals import Notation, infer_notations
from .delimited import Delimited, read_delimited
from .grid import Row, trimmed
from .headers import no_header, require_one_header
from .limits import HEADER_DEPTH, ROW_LIMIT, require_file_size, require_table_size
from .margins import assumptions, without_footnotes
from .rosters import as_members, member_doubts
from .rows import ScenarioTable, read_rows
from .tiers import with_members
from .units import with_units
from .workbooks import Sheet, read_workbook

_TOTAL = re.compile(r"((grand )?totals?|sum|summe|gesamt|average|mean):?", re.IGNORECASE)
_OTHER_FORMATS = {
    rb"\xd0\xcf\x11\xe0": "an old Excel workbook (.xls), or one with a password",
    rb"%PDF-": "a PDF document",
    rb"\x1f\x8b": "compressed (.gz)",
    rb"(?i)(\xef\xbb\xbf)?\s*<(\?xml|!doctype|html|table)": "a web page or XML, whatever its name says",
    rb'(\xef\xbb\xbf)?[\s\[]*\{\s*"': "JSON, such as a saved scenario",
}


def read_table(
    data: bytes,
    model: Model,
    *,
    decimal: DecimalMark | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
    row_limit: int = ROW_LIMIT,
    rows: str | None = None,
) -> ScenarioTable:
    """The scenarios in a CSV or XLSX file. The options that are left out are worked out from the file.

    A fault in one row becomes that row's entry in ``rows``; a fault in the whole file is raised.
    """
    require_file_size(data)
    if decimal not in (None, ".", ","):
        raise InvalidInput(f"The decimal mark must be '.' or ',', not {quoted(decimal)}.")
    for signature, kind in _OTHER_FORMATS.items():
        if re.match(signature, data[:1000]):
            raise InvalidInput(f"The file is {kind}. Save the table as XLSX or CSV.")
    found: Sheet | Delimited
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        found = read_workbook(data, model, sheet or None, row_limit)
        delimiter = ""
    else:
        found = read_delimited(data, model, encoding or None, row_limit)
        delimiter = found.delimiter
    header, body, joins = with_members(model, found.above, found.header, found.body)
    header, body, doubts = with_units(model, header, body)
    body, notes = without_footnotes(model, header, body)
    return _read_grid(
        model, header, body, delimiter, decimal, [*found.warnings, *joins, *doubts, *notes], rows
    )


def read_frame(frame: pd.DataFrame, model: Model, rows: str | None = None) -> ScenarioTable:
    """The scenarios in a DataFrame, one for each of its rows. NaN is an empty cell."""
    require_table_size(*frame.shape)
    frame = frame.reset_index(drop=not any(frame.index.names), allow_duplicates=True)
    cells = frame.astype(object).where(frame.notna(), None).to_numpy().tolist()
    body = [
        Row(number, [None if isinstance(cell, str) and not cell.strip() else cell for cell in row])
        for number, row in enumerate(cells, 1)
    ]
    return _read_grid(model, Row(0, list(map(str, frame.columns))), body, ",", None, (), rows)


def _read_grid(
    model: Model,
    header: Row,
    body: Sequence[Row],
    delimiter: str,
    decimal: DecimalMark | None,
    warnings: Sequence[str],
    rows: str | None,
) -> ScenarioTable:
    if rows not in (None, "scenarios", "members"):
        raise InvalidInput(f"rows must be 'scenarios' or 'members', not {quoted(rows)}.")
    if not body:
        raise InvalidInput("The table has a header but no rows. Put each scenario in a row below it.")
    lines = [trimmed(row.cells) for row in (header, *body)]
    upright = list(zip_longest(*lines))
    columns, record, doubts = read_columns(
        model, [cells[0] for cells in upright], [cells[1:] for cells in upright]
    )
    if not any(column.key for column in columns):
        raise no_header(model, [header])
    doubts += assumptions(model, header, body, columns) if header.number else []
    doubts += [] if rows else member_doubts(columns)
    notations = (
        [Notation(decimal)] * len(columns)
        if decimal
        else infer_notations(columns, delimiter, header.number > 0)
    )
    table = read_rows(model, columns, record, body, notations, [*warnings, *doubts, *_totals(body[-1])])
    faulty = (row for row, read in zip(body, table.rows, strict=True) if isinstance(read, InvalidInput))
    for row in islice(faulty, HEADER_DEPTH):
        require_one_header(model, columns, row)
    if rows != "members":
        return table
    if _totals(body[-1]):
        raise InvalidInput(f"Row {body[-1].number} looks like a total, which is no member. Remove it.")
    return as_members(table, columns)


def _totals(last: Row) -> list[str]:
    """A warning if the last row looks like a spreadsheet's sums. It could be a scenario, so it stays."""
    return [
        f"Row {last.number} is called {quoted(cell)}, and was read as a scenario like the others."
        for cell in last.cells
        if isinstance(cell, str) and _TOTAL.fullmatch(cell)
    ][:1]
