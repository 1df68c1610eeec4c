"""A row of units under the header, which belongs to the header and is no scenario."""

import re
from collections.abc import Sequence
from itertools import zip_longest

from ..core.model import Model
from .columns import is_parameter, is_value
from .grid import Row

_NO_UNIT = re.compile(r"[(\[]?[-–—][)\]]?")
# A dash, a sign such as % or $, a rate such as t/year, anything in brackets, or the row's own name.
_SURELY_UNIT = re.compile(r"^[-–—]$|^[(\[].+[)\]]$|[%$£¥€]|\w\w/|/\w\w|\b(per|units?|usd|eur)\b", re.I)


def with_units(model: Model, header: Row, body: Sequence[Row]) -> tuple[Row, Sequence[Row], list[str]]:
    """The header with any units below it in brackets, the rows of scenarios, and a warning if so."""
    if len(body) < 2 or body[0].fault:
        return header, body, []
    pairs = list(zip_longest(header.cells, body[0].cells))
    if not _are_units(model, pairs):
        return header, body, []
    names = [with_unit(name, unit) if is_parameter(model, name) else name for name, unit in pairs]
    return header._replace(cells=names), body[1:], [f"Row {body[0].number} was read as the columns' units."]


def with_unit(name: object, unit: object) -> object:
    return f"{name} ({str(unit).strip('()[]')})" if unit and not _NO_UNIT.fullmatch(str(unit)) else name


def _are_units(model: Model, pairs: Sequence[tuple[object, object]]) -> bool:
    """A row with a value or a name of its own is a scenario, however faulty."""
    filled = [(name, cell) for name, cell in pairs if cell is not None]
    if any(type(cell) is not str or is_value(model, cell) for _, cell in filled):
        return False
    kinds = {(is_parameter(model, name), is_unit(str(cell))) for name, cell in filled}
    return (True, True) in kinds and (False, False) not in kinds


def is_unit(text: str) -> bool:
    """Neither an error such as #DIV/0! nor a mistyped number such as "about 5%" is one."""
    return bool(_SURELY_UNIT.search(text)) and not re.search(r"^#|\d(?!/)", text)
