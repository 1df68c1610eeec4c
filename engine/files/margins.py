"""What people write around a table, which is no part of its scenarios."""

import re
from collections.abc import Sequence

from ..core.errors import quoted
from ..core.model import Model
from .columns import is_parameter, is_value
from .grid import Row

_NOTE = re.compile(r"(sources?|(foot)?notes?|n\.?b\.?|remarks?|quelle|fuente) ?:|[*†‡©¹²³]+ ?[^\W\d]", re.I)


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


def _first(row: Row) -> str:
    return next((str(cell) for cell in row.cells if cell is not None), "")
