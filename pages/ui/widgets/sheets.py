"""A user's sheet that holds one game, on its way into the sliders."""

import re

from engine import InvalidInput
from engine.core.layers import Layers
from engine.core.text import listed
from engine.core.values import overwrite
from engine.files.rosters import as_members, member_column
from engine.files.rows import ScenarioTable

from ..state.page import PageState, page_values

ROW_LIMIT = 10_000
_FLAG = re.compile(r" \(--(decimal|encoding|sheet)\)")


def without_flags(message: object, instead: str = "") -> str:
    """The engine names a reading option by its flag. On a page it is a control."""
    return _FLAG.sub(instead, str(message))


def load_sheet(state: PageState, table: ScenarioTable) -> tuple[str, tuple[str, ...]]:
    """Sets what the table names, and gives what to say of it and any warnings; or changes nothing."""
    members = member_column(table.columns)
    if members:
        table = as_members(state.game.model, table)
    elif len(table.rows) > 1:
        raise InvalidInput(_several(table))
    (row,), (record,) = table.rows, table.records
    if isinstance(row, InvalidInput):
        raise row
    values = page_values(state.game, overwrite(record, row))
    if not values:
        raise InvalidInput("No parameter in it has a value.")
    Layers(state.game.model, state.values, values).settings()  # they must fit with the other sliders
    state.change(values)
    state.faults.clear()
    if not members:
        return f"It sets {len(values)} {'value' if len(values) == 1 else 'values'}.", table.warnings
    word, count = members[1].member, int(values[members[1].key])
    labels = {n: table.cells.at[0, f"{word} {n}"] for n in range(1, count + 1)}
    names = [f"{n} is {label!s}" for n, label in labels.items() if label and not str(label).endswith(str(n))]
    who = f": {listed(names)}" if names else ""
    return f"It has {count} {word}{'s' * (count > 1)}{who}.", table.warnings


def _several(table: ScenarioTable) -> str:
    words = dict.fromkeys(group.member for c in table.columns if c.key for group in c.key.declared.per[:1])
    hints = "".join(f" If they are {word}s, head their names with “{word.title()}”." for word in words)
    return (
        f"It has {len(table.rows):,} scenarios, and the sliders hold one. "
        f"Solve them all in Explore, under Your table.{hints}"
    )
