"""A header of two rows: parameters in one, and their members above or below."""

from collections.abc import Sequence

from ..core.errors import InvalidInput, quoted
from ..core.keys import Key
from ..core.model import Model
from ..core.parameters import Parameter
from .columns import is_number, is_value, read_header
from .grid import Row
from .members import narrowed

_Joined = dict[int, tuple[Key[Parameter], str]]  # position -> a member's key, and its unit


def with_members(
    model: Model, above: Row | None, header: Row, body: Sequence[Row]
) -> tuple[Row, Sequence[Row], list[str]]:
    """The header joined with any row of members, the rows of scenarios, and a warning if so."""
    warnings = []
    if above and (joined := _from_above(model, above, header)):
        header = _renamed(header, joined)
        warnings.append(_warning(above, joined))
    if len(body) > 1 and (joined := _from_below(model, header, body[0])):
        header = _renamed(header, joined)
        warnings.append(_warning(body[0], joined))
        body = body[1:]
    return header, body, warnings


def _from_above(model: Model, above: Row, header: Row) -> _Joined:
    """A member's name reaches to the right, as a merged cell does, while the columns have members."""
    joined: _Joined = {}
    label = None
    for at, name in enumerate(header.cells):
        label = above.cell(at) or label
        key, unit = read_header(model, str(name or ""))
        # A lone number above the table is likelier a year than a member.
        lone = is_number(label) and not {"1", "2"} <= set(map(str, above.cells))
        if key and not lone and (member := narrowed(key, label)):
            joined[at] = member, unit
        else:
            label = None
    counted = [str(cell) for cell in above.cells] == [str(n + 1) for n in range(len(header.cells))]
    return {} if counted and len({key.declared for key, _ in joined.values()}) > 1 else joined


def _from_below(model: Model, header: Row, below: Row) -> _Joined:
    """Bare numbers are members only if they count from 1 under a name that spans several columns."""
    spans: list[tuple[object, list[int]]] = []
    for at in range(max(len(header.cells), len(below.cells))):
        name, label = header.cell(at), below.cell(at)
        if label is None or label == name:
            continue
        if spans and spans[-1][1][-1] == at - 1 and name in (None, spans[-1][0]):
            spans[-1][1].append(at)
        else:
            spans.append((name, [at]))
    joined: _Joined = {}
    for name, places in spans:
        key, unit = read_header(model, str(name or ""))
        labels = [below.cells[at] for at in places]
        if key is None or len(key.indices) == len(key.declared.per):
            return {}
        members = {at: member for at in places if (member := narrowed(key, below.cells[at]))}
        if len(members) < len(places):
            if len(set(labels)) > 1 and not any(is_value(model, label) for label in labels):
                word = key.declared.per[len(key.indices)].member
                raise InvalidInput(
                    f"Row {below.number} divides the column {quoted(name)}, but does not number its parts. "
                    f"Call them {word} 1, {word} 2 and so on."
                )
            return {}
        numbers = [member.indices[-1] for member in members.values()]
        if any(map(is_number, labels)) and numbers != list(range(1, max(2, len(places)) + 1)):
            return {}
        joined |= {at: (member, unit) for at, member in members.items()}
    return joined


def _renamed(header: Row, joined: _Joined) -> Row:
    cells = [header.cell(at) for at in range(max(len(header.cells), max(joined) + 1))]
    for at, (key, unit) in joined.items():
        cells[at] = f"{key.name} ({unit})" if unit else key.name
    return header._replace(cells=cells)


def _warning(row: Row, joined: _Joined) -> str:
    names = [key.name for key, _ in joined.values()]
    more = " and more" if len(names) > 8 else ""
    return f"Row {row.number} was read as part of the header, which gives {', '.join(names[:8])}{more}."
