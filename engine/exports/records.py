"""A drawing on its way out, with the settings, options, notes and pins that belong to it."""

import contextlib
from collections.abc import Iterator, Mapping
from itertools import takewhile
from numbers import Real

import numpy as np
import pandas as pd

from ..charts.drawing import Drawing, sentences
from ..charts.one_owner import ONE_OWNER
from ..charts.summaries import outputs_table
from ..core.errors import InvalidInput
from ..core.layers import write_record
from ..core.model import Settings
from ..core.provenance import Fact, Provenance, repeated
from ..core.text import exact, plain
from ..core.values import Value, overwrite
from ..study.results import Outcome, owner_notes
from ..study.runner import solve_cached
from .table import plots_outputs


def provenance(settings: Settings, drawing: Drawing) -> Provenance:
    caption = plain(drawing.chart.caption)
    notes = [caption, *(note for note in map(plain, drawing.notes) if note not in caption)]
    facts, regime = drawing.facts, ""
    with contextlib.suppress(InvalidInput):  # a study can be valid where its starting point is not
        solution = solve_cached(_as_drawn(settings, drawing))
        if said := sentences(solution.reason, *solution.notes, *owner_notes(solution)):
            notes.append(f"At these settings: {plain(said)}")
        if not plots_outputs(drawing.chart):
            facts = (*map(Fact._make, outputs_table(settings, solution).itertuples(index=False)), *facts)
            regime = Outcome.of(solution).name
    return Provenance(
        settings,
        study=dict(_flat(drawing.options)),
        notes=tuple(filter(None, notes)),
        pins={name: provenance(*pin) for name, pin in drawing.pins.items()},
        facts=facts,
        regime=regime,
    )


def _as_drawn(settings: Settings, drawing: Drawing) -> Settings:
    """With the owner if the drawing is of its plan, or a study of one of its outputs."""
    if drawing.options.get("chart") == ONE_OWNER:
        return settings.with_owner()
    named = np.ravel(np.array(drawing.options.get("outputs", drawing.options.get("output", ())), object))
    keys = (settings.model.output_keys.find(str(name)) for name in named)
    return settings.for_outputs(key.name for key in keys if key)


def study_tables(drawing: Drawing, source: Provenance) -> dict[str, pd.DataFrame]:
    """A study's tables, ending in notes, settings and options. ``pinned <name>`` has the pins' rows."""
    tables = {name: _recorded(table, source) for name, table in drawing.tables.items()}
    for name in drawing.tables if drawing.pins else ():
        parts = [
            _recorded(pin.drawing.tables[name], source.pins[label]).assign(scenario=label)
            for label, pin in drawing.pins.items()
        ]
        tables[f"pinned {name}"] = pd.concat(parts, ignore_index=True)
    return tables


def _recorded(table: pd.DataFrame, source: Provenance) -> pd.DataFrame:
    """A table of points has each point's own notes, and any other the study's."""
    model, given = source.settings.model, source.settings.given
    keys = model.parameter_keys
    varied = list(takewhile(lambda name: (key := keys.find(name)) and key.name == name, table.columns))
    return table.drop(columns="notes", errors="ignore").assign(
        notes=table["notes"] if "notes" in table else repeated(" ".join(source.notes), table),
        settings=write_record(model, overwrite(given, dict.fromkeys(varied, 0)), varied),
        study=repeated(source.study_text, table),
    )


def _flat(options: Mapping[str, object], prefix: str = "") -> Iterator[tuple[str, Value]]:
    """``{"ranges": {"demand": (1, 2)}}`` as ``ranges.demand`` and ``1 to 2``."""
    for name, option in options.items():
        if isinstance(option, Mapping):
            yield from _flat(option, f"{prefix}{name}.")
        elif isinstance(option, Real):
            yield prefix + name, float(option)
        elif option is not None:
            parts = np.ravel(np.array(option, object))
            words = (exact(float(part)) if isinstance(part, Real) else str(part) for part in parts)
            yield prefix + name, (" to " if "range" in prefix + name else ", ").join(words)
