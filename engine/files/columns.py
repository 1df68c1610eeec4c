"""What each column of a table means."""

import re
import unicodedata
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import get_args

from openpyxl.utils import get_column_letter

from ..core.errors import InvalidInput, nearest, quoted
from ..core.keys import Key
from ..core.layers import RECORD_START
from ..core.model import Model
from ..core.numbers import readings
from ..core.parameters import Choice, Count, Number, Parameter
from ..core.solution import Status
from .grid import PercentSigned
from .members import narrowed

# A result's last columns take the longer name where the user has a column with the shorter.
_NOTES, _SETTINGS = ("notes", "notes (result)"), ("settings", "settings (result)")
_ENDS_IN_UNIT = (")", "]", "%")
_UNIT_START = re.compile(r"[(\[]|(?<=,) |(?<= )in %$|%$")
_NAMING = re.compile(r"name|id|scenario|case|year", re.IGNORECASE)
_PER_CENT = re.compile(r"%|\bper ?cent|\bpct\b", re.IGNORECASE)


@dataclass(frozen=True)
class Column:
    position: int
    header: str
    cells: Sequence[object]
    key: Key[Parameter] | None = None  # None: it passes through
    unit: str = ""  # as the header gives it
    word: str = "column"  # or "row", in a file with its scenarios side by side

    @property
    def per_cent(self) -> bool:
        return bool(_PER_CENT.search(self.unit))

    @property
    def numeric(self) -> bool:
        return self.key is not None and not isinstance(self.key.declared, Choice)


def is_number(cell: object) -> bool:
    return bool(readings(cell)) if isinstance(cell, str) else isinstance(cell, int | float)


def is_value(model: Model, cell: object) -> bool:
    """Whether a cell holds a number or one of the game's options."""
    return is_number(cell) or any(isinstance(p, Choice) and cell in p.options for p in model.parameters)


def is_parameter(model: Model, cell: object) -> bool:
    try:
        return isinstance(cell, str) and read_header(model, cell)[0] is not None
    except InvalidInput:  # it names two, which is reported once the header is settled
        return True


def read_header(model: Model, header: str) -> tuple[Key[Parameter] | None, str]:
    """The parameter that a header names, if any, and the unit written after it."""
    if len(header) > 200:
        return None, ""
    header = " ".join(header.split()).lstrip("#' ")
    starts = [mark.start() for mark in _UNIT_START.finditer(header)] if header.endswith(_ENDS_IN_UNIT) else []
    # The longest name first, so that "Cost (supplier 2, €)" keeps its supplier.
    for start in (len(header), *reversed(starts)):
        name = header[:start].strip()
        if key := _find(model, name):
            # An output's key may also be a parameter's label.
            if key.name != name and _is_output_key(model, name):
                break
            return _with_members(key, header[start:].strip("()[] "))
    return None, ""


def _with_members(key: Key[Parameter], unit: str) -> tuple[Key[Parameter], str]:
    """Moves the members in brackets such as "(S2, €)" from the unit to the key."""
    rest = []
    for part in filter(None, map(str.strip, re.split(r"[,;()\[\]]", unit))):
        if not part.isdigit() and (member := narrowed(key, part)):
            key, unit = member, ""
        else:
            rest.append(part)
    return key, unit or ", ".join(rest)


def _find(model: Model, name: str) -> Key[Parameter] | None:
    return model.parameter_keys.find(name) if any(map(str.isalpha, name)) else None


def _is_output_key(model: Model, name: str) -> bool:
    return any(output.key == re.sub(r"(_\d+)+$", "", name) for output in model.outputs)


def _is_result(model: Model, name: str) -> bool:
    """Whether a result table may have a column of this name."""
    return name in ("status", "reason", _NOTES[1]) or _is_output_key(model, name)


def read_columns(
    model: Model, headers: Sequence[object], cells: Sequence[Sequence[object]], word: str
) -> tuple[list[Column], Column | None, list[str]]:
    """A table's columns under distinct headers, an earlier result's column of settings, and any warnings."""
    names = ["" if header is None else str(header) for header in headers]
    results = _earlier_results(model, names, cells)
    record = next(
        (Column(at, names[at], cells[at]) for at in results if names[at].lower() in _SETTINGS), None
    )
    columns: dict[str, Column] = {}
    for position, (name, values) in enumerate(zip(names, cells, strict=True)):
        if position in results or not (name or any(value is not None for value in values)):
            continue
        key, unit = read_header(model, name)
        header = f"{name} (input)" if key is None and _is_result(model, name) else name
        place = f"column {get_column_letter(position + 1)}" if word == "column" else "again"
        while not header or header in columns:
            header = f"{header} ({place})" if header else place
        columns[header] = Column(position, header, values, key, unit, word)
    groups = {group for c in columns.values() if c.key for group in c.key.declared.per}
    for header, column in columns.items():
        if column.key and column.key.declared in groups and _are_names(column.cells):
            columns[header] = replace(column, key=None)  # "Suppliers" over North and South is no count
    warnings = [warning for column in columns.values() if (warning := _doubt(model, column, bool(groups)))]
    if results:
        warnings.append(
            "The table holds earlier results. Their columns were left out, and are solved afresh."
        )
    if record and any(";" in str(cell) for cell in record.cells):
        warnings.append(
            f"Each row keeps the values in its column {quoted(record.header)}, whatever is set elsewhere. "
            "To let them go, empty that column's cells."
        )
    return list(columns.values()), record, warnings


def _are_names(cells: Sequence[object]) -> bool:
    texts = {cell for cell in cells if type(cell) is str and not is_number(cell) and cell[0] != "#"}
    return len(texts) == len(cells) > 1


def _earlier_results(model: Model, names: Sequence[str], cells: Sequence[Sequence[object]]) -> set[int]:
    """The positions of a result table's status, and of the columns that were written after it."""
    folded = [name.lower() for name in names]
    statuses = [at for at, name in enumerate(folded) if name == "status" and _holds_statuses(cells[at])]
    start = max(statuses, default=len(names))
    found = {at for at, name in enumerate(names[start:], start) if _is_result(model, name)} | set(
        statuses[-1:]
    )
    # Anywhere but among the outputs, a column named like one of the owner's is the user's own.
    end = names.index("reason", start) if "reason" in names[start:] else len(names)
    found |= {at for at in range(start, end) if any(names[at] == added.key for added in model.owner_outputs)}

    def starts(at: int, text: str) -> list[bool]:
        return [str(cell).startswith(text) for cell in cells[at] if cell is not None]

    for at, name in enumerate(folded):
        if name in _SETTINGS and any(starts(at, RECORD_START) or [at > start]):  # its cells may be emptied
            found |= {at, at - 1} if at and folded[at - 1] in _NOTES else {at}
        if name == "study" and at - 1 in found and all(starts(at, "chart=")):
            found.add(at)
        if name == "regime" and at > start and not _sets_parameter(model, name, cells[at]):
            found.add(at)
    return found


def _sets_parameter(model: Model, name: str, cells: Sequence[object]) -> bool:
    """Tells a column of a game's own ``regime`` from the one in which a study describes each point."""
    if key := _find(model, name):
        for text in {str(cell) for cell in cells if cell is not None}:
            with suppress(InvalidInput):
                key.declared.read(name, text)
                return True
    return False


def _holds_statuses(cells: Sequence[object]) -> bool:
    """Rows that were added to a result table have no status yet."""
    found = {str(cell) for cell in cells if cell is not None}
    return bool(found) and found <= set(get_args(Status))


def _doubt(model: Model, column: Column, has_members: bool) -> str | None:
    header = f"{column.word} {quoted(column.header)}"
    if column.key is None:
        meant = likely_key(model, column.header)
        if (
            has_members
            and meant
            and isinstance(meant.declared, Count)
            and column.header.lower() == meant.declared.member
            and len(set(map(str, column.cells))) > 1
        ):
            return None  # it numbers the members
        if meant and (isinstance(meant.declared, Choice) or any(map(is_number, column.cells))):
            return f"The {header} is not a parameter, so it has no effect. Did you mean {meant.name}?"
        # In a list of parameters, any other number was probably meant as one.
        if (
            column.word == "row"
            and not _NAMING.fullmatch(column.header)
            and any(map(is_number, column.cells))
        ):
            return f"The {header} is not a parameter, so it has no effect."
    elif column.per_cent:
        return f"The {header} was read as percentages: 10 means {column.key.name} = 0.1."
    elif any(isinstance(cell, PercentSigned) for cell in column.cells):
        return f"Cells in the {header} were read as they are shown: 12% means 0.12."
    elif column.unit and isinstance(column.key.declared, Number) and column.unit != column.key.declared.unit:
        groups = column.key.declared.per[len(column.key.indices) :]
        whose = f" for every {groups[0].member}" if groups else ""
        return f"The {header} was read as {column.key.name}{whose}, with no conversion of units."
    return None


def likely_key(model: Model, header: str) -> Key[Parameter] | None:
    """The parameter that an unknown header may be a misspelling of."""
    name = re.split(r"[(\[]", unicodedata.normalize("NFKC", header[:200]))[0].strip()
    if _is_output_key(model, name):
        return None
    spellings = {text: item for item in model.parameters for text in _spellings(item)}
    stem = name.rstrip("0123456789_?. ")  # a code page without subscripts saves K₂ as K?
    words = re.sub(r"[\W_]+", " ", stem).lower()
    match = nearest(words, spellings, 0.8) or next(
        (text for text in spellings if len(text) > 4 and f" {text} " in f" {words} "), None
    )
    try:
        key = Key(spellings[match]) if match else _find(model, stem)
    except InvalidInput:
        return None
    if key is None:
        return None
    numbers = re.findall(r"[1-9]\d*", name[len(stem) :])
    return Key(key.declared, tuple(map(int, numbers[: len(key.declared.per)])))


def _spellings(parameter: Parameter) -> list[str]:
    names = [parameter.key.replace("_", " "), parameter.label]
    if len(parameter.symbol) == 1 and not parameter.symbol.isascii():
        names.append(unicodedata.name(parameter.symbol).split()[-1])
    return [name.lower() for name in names]
