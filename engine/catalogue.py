"""What there is to solve: the games, and each one's keys."""

from __future__ import annotations

from typing import TYPE_CHECKING

from .core.keys import Key
from .core.outputs import Output
from .core.parameters import Parameter
from .core.text import exact, plain
from .games import all_games, find_model

if TYPE_CHECKING:
    import pandas as pd


def list_games() -> dict[str, str]:
    """The games, in the order of the home page.

    Returns
    -------
    dict of str to str
        Each game's title, by its id.

    Examples
    --------
    >>> "delivery" in engine.list_games()
    True
    """
    return {game.id: game.title for game in all_games()}


def describe(game: str, /) -> pd.DataFrame:
    """A game's parameters and outputs, with their meanings, defaults and limits.

    Parameters
    ----------
    game : str
        The game's id, such as ``"delivery"``.

    Returns
    -------
    DataFrame
        A row for each key: ``key``, ``kind`` (parameter or output), ``symbol``, ``label``, ``meaning``,
        ``unit``, ``per`` (the members that each have one), ``default`` and ``allowed``. Where members'
        defaults differ, ``default`` is a tuple, which repeats in a cycle.

    Examples
    --------
    >>> engine.describe("delivery").set_index("key").loc["demand", "allowed"]
    'a number above 0'
    """
    import pandas as pd

    model = find_model(game)
    return pd.DataFrame(map(_facts, (*model.parameters, *model.outputs, *model.owner_outputs)))


def key_lines(game: str) -> list[str]:
    """``describe`` for a terminal: under each heading, a line for a key and then its details."""
    model = find_model(game)
    lines = []
    for heading, group in (
        ("Parameters", model.parameters),
        ("Outputs", model.outputs),
        ("Outputs to ask for with --outputs", model.owner_outputs),
    ):
        lines += ["", heading] if group else []
        for declared in group:
            facts = _facts(declared)
            unit = f" ({facts['unit']})" if facts["unit"] else ""
            per = f", one for each {facts['per']}" if facts["per"] else ""
            lines += [f"  {declared.key}{unit}{per}", f"      {plain(Key(declared).explained)}"]
            if not isinstance(declared, Output):
                lines.append(f"      Default: {_spelt(declared.default)}. Allowed: {declared.allowed}.")
    return lines[1:]


def _facts(declared: Parameter | Output) -> dict[str, object]:
    return {
        "key": declared.key,
        "kind": "output" if isinstance(declared, Output) else "parameter",
        "symbol": plain(Key(declared).symbol),
        "label": plain(declared.label),
        "meaning": plain(declared.meaning),
        "unit": getattr(declared, "unit", ""),
        "per": " and ".join(group.member for group in declared.per),
        "default": getattr(declared, "default", None),
        "allowed": str(getattr(declared, "allowed", "")),
    }


def _spelt(default: float | str | tuple[float, ...] | tuple[tuple[float, ...], ...]) -> str:
    if not isinstance(default, tuple):
        return exact(default)
    return ("; " if isinstance(default[0], tuple) else ", ").join(map(_spelt, default))
