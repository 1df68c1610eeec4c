"""The settings behind an export, in the forms in which files carry them."""

import numpy as np
import pandas as pd

from ...core.keys import Key
from ...core.parameters import Number, Parameter
from ...core.settings import Settings, Value
from ...core.text import exact, plain

PRODUCT = "Chain Games"
_FOOTER_CHANGES = 130  # characters
_REPEATED_SETTINGS = 2_000_000  # characters


def footer(settings: Settings) -> str:
    """The game and the changes from its defaults, short enough for the foot of a slide."""
    changes = _changes(settings)
    ends = np.cumsum([len(change) + 2 for change in changes])
    shown = changes[: max(1, int(np.sum(ends <= _FOOTER_CHANGES)))]
    text = ", ".join(shown) or "default settings"
    if len(shown) < len(changes):
        text += f" and {len(changes) - len(shown)} more (all are stored in this file)"
    return f"{PRODUCT} · {settings.model.id} · {text}"


def settings_text(settings: Settings) -> str:
    """The game and every setting, as ``game=delivery; key=value; key=value``."""
    values = (f"{key.name}={exact(value)}" for key, value in _every_value(settings))
    return "; ".join([f"game={settings.model.id}", *values])


def with_settings(table: pd.DataFrame, settings: Settings) -> pd.DataFrame:
    """With the settings on every row, so that they survive sorting; if that is too bulky, on the first."""
    text = settings_text(settings)
    rows = len(table) if len(table) * len(text) <= _REPEATED_SETTINGS else 1
    return table.assign(settings=pd.Series([text] * max(rows, 1)))


def settings_table(settings: Settings) -> pd.DataFrame:
    """The game and every setting, one to a row."""
    rows = [(key.name, plain(key.label), value) for key, value in _every_value(settings)]
    return pd.DataFrame([("game", "Game", settings.model.id), *rows], columns=["key", "name", "value"])


def _changes(settings: Settings) -> list[str]:
    keys = map(settings.model.parameter_keys.read, settings.given)
    changed = {declared.key for declared in settings.model.parameters if _is_changed(settings, declared)}
    return [
        f"{key.name}={exact(settings.given[key.name])}"
        for key in keys
        if key.declared.key in changed and settings.has(key)
    ]


def _is_changed(settings: Settings, declared: Parameter) -> bool:
    if isinstance(declared, Number):
        return not np.array_equal(settings[declared.key], declared.defaults(settings.shape(declared)))
    return settings.value(declared.key) != declared.default


def _every_value(settings: Settings) -> list[tuple[Key[Parameter], Value]]:
    """One key for a parameter whose members agree, and one for each member otherwise."""
    values: list[tuple[Key[Parameter], Value]] = []
    for declared in settings.model.parameters:
        if (shared := settings.value(declared.key)) is not None:
            values.append((Key(declared), shared))
        else:
            members = np.ndenumerate(settings[declared.key])
            values += [(Key(declared, tuple(n + 1 for n in at)), float(value)) for at, value in members]
    return values
