"""Settings in layers: the defaults, a scenario, keywords, and last a row or a varied key."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

import numpy as np

from .errors import InvalidInput, quoted
from .model import Model, Settings, read_values
from .text import exact
from .values import Value, default_value, names_part_of, overwrite

RECORD_START = "game="


class FaultyRow(InvalidInput):
    """A row that cannot be solved. Once it is mended, its ``keys`` will replace the layers beneath it."""

    def __init__(self, message: str, keys: Collection[str] = ()) -> None:
        super().__init__(message)
        self.keys = keys


@dataclass(frozen=True)
class Layers:
    """A later layer replaces an earlier one for every member that it names. Keys are canonical."""

    model: Model
    scenario: Mapping[str, Value] = field(default_factory=dict)
    keywords: Mapping[str, Value] = field(default_factory=dict)

    def settings(self) -> Settings:
        """A scenario's values for members that a keyword removes lie dormant."""
        settings = Settings.resolve(self.model, self.under({}))
        for name in self.keywords:
            settings.require(self.model.parameter_keys.read(name))
        return settings

    def under(self, row: Mapping[str, Value]) -> dict[str, Value]:
        """The values in force for a row of a sweep or a batch.

        A member's keyword holds it still under the row's key for all members, unless none would be left.
        """
        given = overwrite(overwrite(self.scenario, self.keywords), row)
        held = {name: [own for own in self.keywords if names_part_of(own, name)] for name in row}
        freed = {own for name, owns in held.items() if self._cover(owns, name, given) for own in owns}
        still = {own: self.keywords[own] for owns in held.values() for own in owns if own not in freed}
        return {**given, **still, **row}

    def _cover(self, parts: Collection[str], whole: str, given: Mapping[str, Value]) -> bool:
        """Whether some keys, between them, name every member that another names."""
        if not parts:
            return False
        read = self.model.parameter_keys.read
        named = np.zeros(
            [int(given.get(group.key, group.default)) for group in read(whole).declared.per], bool
        )
        for part in parts:
            named[tuple(slice(n - 1, n) for n in read(part).indices)] = True
        return bool(named[tuple(slice(n - 1, n) for n in read(whole).indices)].all())


def write_record(model: Model, given: Mapping[str, Value], columns: Collection[str] = ()) -> str:
    """What a table's own columns and the defaults do not say, as ``game=delivery; key=value``."""
    pairs = (
        f"{name}={exact(value)}"
        for name, value in given.items()
        if name not in columns and not repeats_default(model, name, given)
    )
    return "; ".join([RECORD_START + model.id, *pairs])


def read_record(model: Model, text: str) -> dict[str, Value]:
    """The values in a text from ``write_record``."""
    raw: dict[str, object] = {}
    for pair in filter(str.strip, text.split(";")):
        name, equals, value = map(str.strip, pair.partition("="))
        if not equals or name in raw:
            raise InvalidInput(f"{quoted(pair.strip())} must be KEY=VALUE, with a key of its own.")
        try:
            raw[name] = float(value)  # always with a decimal point, whatever the rest of the table has
        except ValueError:
            raw[name] = value
    if (game := raw.pop("game", model.id)) != model.id:
        raise InvalidInput(f"these are settings of {quoted(game)}, not of {model.id}.")
    return read_values(model, raw)


def repeats_default(model: Model, name: str, given: Mapping[str, Value]) -> bool:
    """Whether a key only repeats its default, so that a link or a record can leave it out."""
    key = model.parameter_keys.read(name)
    inherits = any(name.rsplit("_", depth + 1)[0] in given for depth in range(len(key.indices)))
    alike = len(key.indices) == len(key.declared.per) or not isinstance(key.declared.default, tuple)
    return alike and not inherits and given[name] == default_value(key)
