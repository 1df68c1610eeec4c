"""The scenarios that ``compare`` is given."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from .. import api
from ..core.errors import InvalidInput, quoted
from ..core.values import Value


def named_scenarios(
    game: str, paths: Sequence[str], typed: Sequence[tuple[str, Mapping[str, Value]]]
) -> dict[str, Mapping[str, Value]]:
    """The saved ones, under their titles or else their files' names, and then the typed ones."""
    saved = [
        (api.load_scenario(path).name or Path(path).stem, api.read_layers(game, path, {}).settings().in_use)
        for path in paths
    ]
    found: dict[str, Mapping[str, Value]] = {}
    for name, values in (*saved, *typed):
        if name in found or name in ("key", "current"):
            raise InvalidInput(f"Two columns would be called {quoted(name)}. Rename that scenario.")
        found[name] = values
    if not found:
        raise InvalidInput(
            "There is nothing to compare with. Give a scenario file, or --with NAME KEY=VALUE."
        )
    return found
