"""A table whose parameters run down a column, so that each column of values is a scenario."""

import re
from collections.abc import Sequence

from openpyxl.utils import get_column_letter

from ..core.errors import InvalidInput, quoted
from ..core.model import Model
from ..core.parameters import Count
from .columns import is_number, is_parameter, is_value, likely_key, read_header
from .grid import Row
from .headers import KEYS_HEADING
from .limits import require_table_size
from .units import is_unit, with_unit

_UNITS = re.compile(r"units?( of measure(ment)?)?|uom|einheit|unité|unidad", re.I)
_NUMBERING = re.compile(r"(no|nr|number|id|#|item|row)\.?", re.I)
_MEMBER = re.compile(r"([a-z]+) ?(\d+):?", re.I)
_NOTES = re.compile(r"(note|comment|remark|source|description|meaning|symbol|label|key|ref(erence)?)s?", re.I)


def turned(
    model: Model, lines: Sequence[Row], place: int, delimiter: str, row_limit: int
) -> tuple[Row, Sequence[Row], list[str]]:
    """The header and the scenarios of a list whose keys are at ``place``, and any warnings."""
    keyed = [line for line in lines if is_parameter(model, line.cell(place))]
    width = max(len(line.cells) for line in lines)
    heading = _heading(model, lines, keyed[0], place)
    if delimiter == ",":
        _require_whole_numbers(keyed, len(heading.cells) or min(len(line.cells) for line in keyed))
    titles = {at: str(heading.cell(at) or "") for at in range(width) if at != place}
    groups = [p.member for p in model.parameters if isinstance(p, Count)]
    names = {line.number: line.cell(place) or f"row {line.number}" for line in lines}
    owned = _owned(model, lines, place, [at for at, title in titles.items() if _NOTES.fullmatch(title)])
    names |= {number: f"{names[number]} ({member})" for number, member in owned.items()}
    scenarios = []
    warnings = [f"Row {number} was read as {quoted(names[number])}." for number in owned][:1]
    for at, title in titles.items():
        cells = {line.number: cell for line in keyed if (cell := line.cell(at)) is not None}
        if _NOTES.fullmatch(title) or not cells:
            continue
        if title.lower() in ("scenario", "case") and len(set(cells.values())) > 1 and at < place:
            raise InvalidInput(f"The column {quoted(title)} has several names. Give each a column of values.")
        if title.lower() in groups:
            cells = {n: cell for n, cell in cells.items() if n not in owned}
            names |= {n: f"{names[n]} ({'#' * is_number(cell)}{cell})" for n, cell in cells.items()}
        elif _UNITS.fullmatch(title) or (not title and at > place and _are_units(model, [*cells.values()])):
            names |= {n: with_unit(names[n], cell) for n, cell in cells.items()}
        elif at > place and any(is_value(model, cell) for cell in cells.values()):
            scenarios.append(at)
        else:
            _require_one_list(model, lines, place, at)
            column = f"Column {get_column_letter(at + 1)}"
            if at > place and not cells.keys() <= owned.keys():
                warnings.append(f"{column} has no values, and was passed over.")
            elif any(is_value(model, cell) for cell in cells.values()) and not _NUMBERING.fullmatch(title):
                warnings.append(f"{column} was passed over: values belong to the right of their parameters.")
    if not scenarios:
        raise InvalidInput("The parameters have no column of values. Head one with Value.")
    if len(scenarios) > 1 and any(
        not titles[at] and line.cell(at) is None for at in scenarios for line in keyed
    ):
        warnings.append("Each column of values was read as a scenario, though not all have a heading.")
    kept = [line for line in lines if any(line.cell(at) is not None for at in scenarios)]
    require_table_size(len(scenarios), len(kept), row_limit)
    if KEYS_HEADING.fullmatch(str(heading.cell(place) or "")):
        names[heading.number] = "name"
    header = Row(kept[0].number, [names[line.number] for line in kept], across=True)
    return header, [Row(at + 1, [line.cell(at) for line in kept], across=True) for at in scenarios], warnings


def _owned(model: Model, lines: Sequence[Row], place: int, notes: Sequence[int]) -> dict[int, str]:
    """The lines that belong to a member: "Supplier 2" stands in them, or above them as a heading."""
    owned, section, previous = {}, "", Row(0, ())
    for line in lines:
        key, _ = read_header(model, str(line.cell(place) or ""))
        filled = [cell for cell in line.cells if cell is not None]
        left = [str(cell) for cell in line.cells[:place] if isinstance(cell, str) and not is_number(cell)]
        if key is None and len(filled) == 1:
            section = str(filled[0])
        elif left:
            section = left[0]
        elif line.number > previous.number + 1 and is_parameter(model, previous.cell(place)):
            section = ""
        previous = line
        texts = [str(cell) for at, cell in enumerate(line.cells) if cell is not None and at not in notes]
        labels = {m[1].lower(): m[2] for m in map(_MEMBER.fullmatch, [section, *texts]) if m}
        words = [group.member for group in key.declared.per[len(key.indices) :]] if key else []
        if members := [f"{word} {labels[word]}" for word in words if word in labels]:
            owned[line.number] = ", ".join(members)
    return owned


def _heading(model: Model, lines: Sequence[Row], first: Row, place: int) -> Row:
    """The fullest row above the first key, unless it is a title or a misspelt key; or an empty row."""
    above = [
        line
        for line in lines[: lines.index(first)]
        if any(cell is not None for cell in line.cells[place + 1 :])
        and not (
            (key := likely_key(model, str(line.cell(place) or ""))) and not isinstance(key.declared, Count)
        )
    ]
    return max(
        above[::-1],
        key=lambda line: sum(isinstance(cell, str) and not is_number(cell) for cell in line.cells),
        default=Row(0, ()),
    )


def _are_units(model: Model, cells: Sequence[object]) -> bool:
    """Without a heading, a note that mentions a percentage must not pass for a unit."""
    short = all(len(str(cell).split()) <= 3 and not is_value(model, cell) for cell in cells)
    texts = list(map(str, cells))
    return short and any(map(is_unit, texts)) and all(is_unit(text) for text in texts if "%" in text)


def _require_whole_numbers(keyed: Sequence[Row], width: int) -> None:
    for line in keyed:
        if any(str(cell).isdigit() for cell in line.cells[max(2, width) :]):
            raise InvalidInput(
                f"Row {line.number} has {len(line.cells)} cells, but another has {width}. "
                "Put quotation marks around a number with a comma in it, or head each column."
            )


def _require_one_list(model: Model, lines: Sequence[Row], place: int, at: int) -> None:
    """Refuses a second list beside the first, whose values would be read under the wrong keys."""
    for line in lines:
        if is_parameter(model, line.cell(at)) and is_value(model, line.cell(at + 1)):
            own, other = (read_header(model, str(line.cell(n) or ""))[0] for n in (place, at))
            if not (own and other and own.declared is other.declared and abs(at - place) == 1):
                raise InvalidInput(
                    f"The cell {get_column_letter(at + 1)}{line.number} names {quoted(line.cell(at))} "
                    f"outside the list. Put all the parameters in column {get_column_letter(place + 1)}."
                )
