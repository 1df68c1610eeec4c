"""What people write around a table, which is no part of its scenarios."""

import re
from collections.abc import Iterable, Sequence

from openpyxl.utils import get_column_letter

from ..core.errors import quoted
from ..core.model import Model
from .columns import Column, is_parameter, is_value
from .grid import Row
from .limits import HEADER_DEPTH

_NOTE = re.compile(r"(sources?|(foot)?notes?|n\.?b\.?|remarks?|quelle|fuente) ?:|[*†‡©¹²³]+ ?[^\W\d]", re.I)
_TOTAL = re.compile(r"((grand )?totals?|sum|summe|gesamt|average|mean):?", re.IGNORECASE)


def total_label(cells: Iterable[object]) -> str | None:
    """The cell, if any, that makes a row look like a spreadsheet's sums."""
    return next((cell for cell in cells if isinstance(cell, str) and _TOTAL.fullmatch(cell)), None)


def spells_parameter(model: Model, cell: object) -> bool:
    """Whether a row's name is a parameter's key or label. A symbol, such as D, may well be a name."""
    labels = {p.label.lower() for p in model.parameters} | {p.key for p in model.parameters}
    return re.split(r"[(\[:]", str(cell))[0].strip().lower() in labels


def without_footnotes(model: Model, header: Row, body: Sequence[Row]) -> tuple[Sequence[Row], list[str]]:
    """The rows above any footnotes, and a warning if so. A name alone is a scenario that sets nothing."""
    places = [at for at, name in enumerate(header.cells) if is_parameter(model, name)]
    end = len(body)
    for at in range(len(body) - 1, 0, -1):
        row = body[at]
        text = _first(row)
        apart = row.number > body[at - 1].number + 1
        marked = bool(_NOTE.match(text))
        # An unquoted comma pushes the year of "Source: survey, 2024" under a parameter.
        if any(is_value(model, cell) for place, cell in enumerate(row.cells) if place in places) and not (
            marked and apart and text[0].isalpha()
        ):
            break
        if marked or (len(text.split()) > 3 and (apart or text.endswith("."))):
            end = at
    if end == len(body):
        return body, []
    first, last = body[end].number, body[-1].number
    rows = f"Row {first} was" if first == last else f"Rows {first} to {last} were"
    return body[:end], [f"{rows} passed over as a footnote: {quoted(_first(body[end]))}."]


def assumptions(model: Model, header: Row, body: Sequence[Row], columns: Sequence[Column]) -> list[str]:
    """Warnings about a parameter's name and value that stand beside or below the table."""
    named = {at for at, name in enumerate(header.cells) if name is not None and not is_value(model, name)}
    outside = [column.position for column in columns if column.position not in named]
    found = []
    for row, below in zip((header, *body), (*body, Row(0, ())), strict=True):
        for at in outside:
            if at and at < len(row.cells) and is_value(model, row.cells[at]):
                place = at - 1
            elif at < min(len(row.cells), len(below.cells)) and is_value(model, below.cells[at]):
                place = at
            else:
                continue
            name = row.cells[place]
            # Under a header, a text is a scenario's own, unless that header starts the list.
            listed = place not in named or (at < len(header.cells) and header.cells[at] is not None)
            if listed and not is_value(model, name) and is_parameter(model, name):
                found.append(
                    f"The cell {get_column_letter(place + 1)}{row.number} names {quoted(name)} beside the "
                    "table, where its value has no effect. Give it a column, with a value in every row."
                )
        if len(found) >= 10:
            break
    gap = next((at for at in range(1, len(body)) if body[at].number > body[at - 1].number + 1), len(body))
    found += [
        f"Row {row.number} names {quoted(_first(row))} below the table, and was read as a scenario of that "
        "name. To set that parameter, give it a column."
        for row in body[gap:][-HEADER_DEPTH:]
        if spells_parameter(model, _first(row))
    ][:1]
    return list(dict.fromkeys(found))


def _first(row: Row) -> str:
    return next((str(cell) for cell in row.cells if cell is not None), "")
