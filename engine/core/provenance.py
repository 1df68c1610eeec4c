"""What lies behind an export, in the forms in which files carry it: settings, options, pins and notes."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
import pandas as pd

from .keys import Key
from .model import Settings
from .parameters import Number, Parameter
from .text import exact, plain
from .values import Value

PRODUCT = "Chain Games"
_FOOTER_CHANGES = 130  # characters
_REPEATED_TEXT = 2_000_000  # characters


class Fact(NamedTuple):
    """Something that a chart rests on, or says in words, and that its points do not give."""

    fact: str
    value: float = np.nan
    unit: str = ""
    output: str = ""


@dataclass(frozen=True)
class Provenance:
    """Settings, with the rest of what it takes to draw a chart again and to read it rightly."""

    settings: Settings
    study: Mapping[str, Value] = field(default_factory=dict)  # the chart's name and options, if it has any
    notes: tuple[str, ...] = ()
    pins: Mapping[str, "Provenance"] = field(default_factory=dict)
    facts: tuple[Fact, ...] = ()  # only for a picture of one setting, like the regime
    regime: str = ""

    @property
    def study_text(self) -> str:
        return "; ".join(_pairs(self.study))


def footer(source: Provenance) -> str:
    """The game, any ranges sampled and the changes from the defaults, short enough for a slide's foot."""
    sampled = {name: value for name, value in source.study.items() if name.startswith("ranges.")}
    changes = [
        f"{name.removeprefix('ranges.')} {'from ' * (' to ' in str(form))}{form}"
        for name, form in sampled.items()
    ]
    changes += _changes(source.settings)
    ends = np.cumsum([len(change) + 2 for change in changes])
    shown = changes[: max(1, int(np.sum(ends <= _FOOTER_CHANGES)))]
    text = ", ".join(shown) or "default settings"
    if len(shown) < len(changes):
        text += f" and {len(changes) - len(shown)} more (all are stored in this file)"
    return f"{PRODUCT} · {source.settings.model.id} · {text}"


def settings_text(source: Provenance) -> str:
    """Every setting, as ``game=delivery; key=value``; then a line for the options, each note and each pin."""
    lines = [_values_text(source.settings), source.study_text, *source.notes]
    for name, pin in source.pins.items():
        lines.append(f"Pinned as {name}: {_values_text(pin.settings)}")
        lines += [f"{name}: {note}" for note in pin.notes]
    return "".join(c for c in "\n".join(filter(None, lines)) if c.isprintable() or c == "\n")


def with_settings(table: pd.DataFrame, source: Provenance) -> pd.DataFrame:
    """A chart's table with each row's own settings and notes: a pin's for its rows."""
    table = table.reindex(range(max(len(table), 1)))
    owners = table.pop("scenario") if "scenario" in table else pd.Series(np.nan, table.index, object)
    groups = [(owners.isna(), source), *((owners == name, pin) for name, pin in source.pins.items())]
    table["settings"] = pd.concat([repeated(_values_text(own.settings), table[rows]) for rows, own in groups])
    extra = {
        "scenario": owners,
        "notes": pd.concat([repeated(" ".join(own.notes), table[rows]) for rows, own in groups]),
        "study": repeated(source.study_text, table),
    }
    return table.assign(**{name: cells for name, cells in extra.items() if cells.dropna().astype(bool).any()})


def repeated(text: str, table: pd.DataFrame) -> "pd.Series[str]":
    """A text on every row, so that it survives sorting; if that is too bulky, on the first."""
    return pd.Series(
        text, table.index if len(table) * len(text) <= _REPEATED_TEXT else table.index[:1], object
    )


def settings_sheets(source: Provenance) -> dict[str, pd.DataFrame]:
    """Every setting and option, one to a row, with a column for each pin; and the notes, if there are any."""
    everyone = [own.settings for own in (source, *source.pins.values())]
    keys = dict.fromkeys(key for own in everyone for key, _ in _every_value(own))
    rows: list[tuple[object, ...]] = [("game", "Game", *(own.model.id for own in everyone))]
    rows += [
        (key.name, plain(key.label), *(own.value(key.name) if own.has(key) else None for own in everyone))
        for key in keys
    ]
    rows += [(name, "Option of the chart", *[value] * len(everyone)) for name, value in source.study.items()]
    sheets = {"Settings": pd.DataFrame(rows, columns=["key", "name", "value", *source.pins])}
    notes = [(name, note) for name, own in [("", source), *source.pins.items()] for note in own.notes]
    return sheets | ({"Notes": pd.DataFrame(notes, columns=["scenario", "note"])} if notes else {})


def _pairs(values: Mapping[str, Value]) -> list[str]:
    return [f"{name}={exact(value)}" for name, value in values.items()]


def _values_text(settings: Settings) -> str:
    values = {key.name: value for key, value in _every_value(settings)}
    return "; ".join(_pairs({"game": settings.model.id, **values}))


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
