"""One game's settings as a JSON file."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass

from ..core.errors import InvalidInput, quoted
from ..core.model import Model, Settings
from ..core.parameters import Count, Number
from ..core.values import Value
from ..numerics.arrays import Array
from .documents import read_document, write_document

VERSION = 1

_SHAPE = 'A scenario looks like {"version": 1, "game": "…", "settings": {"key": 0.3}}.'


@dataclass(frozen=True)
class Scenario:
    """A game's settings, as ``load_scenario`` returns them and the keyword ``scenario`` takes them.

    Parameters
    ----------
    game : str
        The game's id, such as ``"delivery"``.
    settings : mapping
        Values by canonical key.
    name : str, optional
        A title.

    Examples
    --------
    >>> busy = engine.Scenario("delivery", {"demand": 2}, "Busy")
    >>> engine.solve(busy.game, scenario=busy).status
    'equilibrium'
    """

    game: str
    settings: Mapping[str, Value]
    name: str = ""


def write_scenario(settings: Settings, name: str = "") -> bytes:
    """A file with every value, defaults too, so that its result does not depend on what the defaults are."""
    content = {"game": settings.model.id, "name": name, "settings": every_value(settings)}
    return write_document("scenario", VERSION, content)


def every_value(settings: Settings) -> dict[str, Value]:
    """All the settings under flat keys, with one key for members that share a value."""
    values: dict[str, Value] = {}
    for parameter in settings.model.parameters:
        key = parameter.key
        if isinstance(parameter, Number):
            values.update(_flatten(key, settings[key]))
        else:
            values[key] = settings.count(key) if isinstance(parameter, Count) else settings.choice(key)
    return values


def _flatten(key: str, values: Array) -> Iterator[tuple[str, float]]:
    if values.min() == values.max():
        value = float(values.min())
        yield key, int(value) if value.is_integer() and abs(value) < 1e15 else value
    else:
        for number, part in enumerate(values, 1):
            yield from _flatten(f"{key}_{number}", part)


def read_scenario(data: bytes, find_model: Callable[[str], Model]) -> Scenario:
    """A validated scenario. ``find_model`` raises InvalidInput for an unknown game."""
    document = read_document(data, "scenario", VERSION, _SHAPE)
    game, raw, name = document.get("game"), document.get("settings"), document.get("name")
    if not isinstance(game, str):
        raise InvalidInput(f'The scenario does not name its "game". {_SHAPE}')
    if not isinstance(raw, dict):
        raise InvalidInput(f'The scenario needs "settings", with keys and values in braces. {_SHAPE}')
    if isinstance(name, list | dict):
        raise InvalidInput('The scenario\'s "name" must be text.')
    model = find_model(game.strip().lower()[:80])
    for field in document:
        if model.parameter_keys.find(field):
            raise InvalidInput(f'{quoted(field)} is a parameter, so it belongs inside "settings".')
    for key, value in raw.items():
        if value is None or isinstance(value, list | dict):
            raise InvalidInput(
                f"{quoted(key)} must have one value. Leave a key out for its default, "
                "and give each member's value under its own key, ending in _1, _2 and so on."
            )
    title = "" if name is None else str(name).encode(errors="replace").decode()
    return Scenario(model.id, Settings.read(model, raw).given, title)
