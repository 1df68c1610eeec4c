"""A table of scenarios, from a CSV file, a workbook or a DataFrame."""

import re
from collections.abc import Sequence
from itertools import islice, zip_longest

import pandas as pd

from ..core.errors import InvalidInput, quoted
from ..core.model import Model
from ..core.numbers import DecimalMark
from .columns import read_columns
from .decimals import Notation, infer_notations
from .delimited import read_delimited
from .grid import Row, trimmed
from .headers import no_header, require_one_header
from .limits import FORMATS, HEADER_DEPTH, ROW_LIMIT, require_file_size, require_table_size
from .lists import turned
from .margins import assumptions, total_label, without_footnotes
from .rosters import as_members, member_doubts
from .rows import ScenarioTable, read_rows
from .tiers import with_members
from .units import with_units
from .workbooks import SIGNATURES, read_workbook

_FOR_MEMBERS = 'use rows="members" in Python or --rows members on the command line'
_OTHER_FORMATS = {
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
    """The scenarios in a CSV file or a workbook. The options that are left out are worked out from the file.

    A fault in one row becomes that row's entry in ``rows``; a fault in the whole file is raised.
    """
    require_file_size(data)
    if decimal not in (None, ".", ","):
        raise InvalidInput(f"The decimal mark must be '.' or ',', not {quoted(decimal)}.")
    for signature, kind in _OTHER_FORMATS.items():
        if re.match(signature, data[:1000]):
            raise InvalidInput(f"The file is {kind}. Save the table as {FORMATS}.")
    if data.startswith(SIGNATURES):
        found = read_workbook(data, model, sheet or None, row_limit)
    else:
        found = read_delimited(data, model, encoding or None, row_limit)
    if found.header.keys_at is None:
        header, body, joins = with_members(model, found.header.above, found.header.row, found.body)
        header, body, units = with_units(model, header, body)
        body, notes = without_footnotes(model, header, body)
        doubts = [*joins, *units, *notes]
    else:
        header, body, doubts = turned(model, found.body, found.header.keys_at, found.delimiter, row_limit)
    return _read_grid(model, header, body, found.delimiter, decimal, [*found.warnings, *doubts], rows)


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
        model,
        [cells[0] for cells in upright],
        [cells[1:] for cells in upright],
        "row" if header.across else "column",
    )
    if not any(column.key for column in columns):
        raise no_header(model, [header])
    doubts += assumptions(model, header, body, columns) if header.number and not header.across else []
    doubts += [] if rows else member_doubts(columns, _FOR_MEMBERS)
    notations = (
        [Notation(decimal)] * len(columns)
        if decimal
        else infer_notations(columns, delimiter, header.number > 0)
    )
    if label := total_label(body[-1].cells):  # it could be a scenario, so it stays
        doubts.append(
            f"{body[-1].place} is called {quoted(label)}, and was read as a scenario like the others."
        )
    table = read_rows(model, columns, record, body, notations, [*warnings, *doubts])
    faulty = (row for row, read in zip(body, table.rows, strict=True) if isinstance(read, InvalidInput))
    for row in islice(faulty, 0 if header.across else HEADER_DEPTH):
        require_one_header(model, columns, row)
    return as_members(model, table) if rows == "members" else table
