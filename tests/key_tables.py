"""The table of keys on each game's page of the docs. ``python -m tests.key_tables`` rewrites them."""

import re
from pathlib import Path

from engine.core.keys import Key
from engine.core.parameters import Choice, Count
from engine.core.text import exact, plain
from engine.games import all_games

_BLOCK = re.compile(r"(?<=<!-- keys -->\n).*?(?=<!-- /keys -->)", re.DOTALL)


def page_of(game):
    return Path(__file__).parents[1] / "docs" / "games" / f"{game.id}.md"


def with_keys(game):
    """The text of a game's page, with its tables as the game declares them."""
    parameters = [(*_naming(p), _default(p.default), _allowed(p)) for p in game.model.parameters]
    outputs = map(_naming, (*game.model.outputs, *game.model.owner_outputs))
    tables = [
        _table(("parameter", "symbol", "meaning", "one for each", "default", "allowed"), parameters),
        _table(("output", "symbol", "meaning", "one for each"), outputs),
    ]
    text, count = _BLOCK.subn(lambda _: "\n".join(tables), page_of(game).read_text(encoding="utf-8"))
    assert count == 1
    return text


def _naming(declared):
    unit = f" ({declared.unit})" if getattr(declared, "unit", "") else ""
    members = " and ".join(group.member for group in declared.per)
    meaning = ": ".join(filter(None, [declared.label + unit, declared.meaning]))
    return f"`{declared.key}`", plain(Key(declared).symbol), plain(meaning).replace("|", r"\|"), members


def _default(value):
    if not isinstance(value, tuple):
        return exact(value)
    return ("; " if isinstance(value[0], tuple) else ", ").join(map(_default, value))


def _allowed(parameter):
    if isinstance(parameter, Count):
        return f"1 to {parameter.limit}; on a page, to {parameter.page_limit}"
    if isinstance(parameter, Choice):
        return ", ".join(f"`{option}`" for option in parameter.options)
    return str(parameter.allowed).removeprefix("a number").removeprefix(" of").strip() or "any"


def _table(header, rows):
    return "".join(f"| {' | '.join(row)} |\n" for row in (header, ["---"] * len(header), *rows))


if __name__ == "__main__":
    for declared in all_games():
        page_of(declared).write_text(with_keys(declared), encoding="utf-8")
