"""What a paper printed, and what we found on recomputing it."""

import csv
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from .charts import Chart
from .model import Settings
from .values import Value

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class Printed:
    """One published number. It is data to compare with, and never reaches a solver."""

    source: str  # "Table 2"
    settings: Mapping[str, Value]  # the changes from the defaults at which the paper gives it
    output: str
    text: str  # as printed, so that its precision is known
    # Further changes under which the paper evidently computed it, for a second comparison.
    reading: Mapping[str, Value] = field(default_factory=dict)


@dataclass(frozen=True)
class Evidence:
    text: str  # Markdown with KaTeX, its numbers computed
    table: "pd.DataFrame | None" = None
    chart: Chart | None = None


@dataclass(frozen=True)
class Finding:
    """Computed at the paper's own settings."""

    title: str
    evidence: Callable[[], Evidence]


@dataclass(frozen=True)
class Experiment:
    """Computed at the user's settings, such as a run of the paper's own method."""

    title: str
    evidence: Callable[[Settings], Evidence]


@dataclass(frozen=True, kw_only=True)
class Paper:
    citation: str = ""
    verdict: str = ""  # one sentence: how far the printed results reproduce
    model: str  # Markdown with KaTeX: the game as solved here
    ours: str = ""  # Markdown: what is our completion or repair, and not the paper's
    printed: tuple[Printed, ...] = ()
    findings: tuple[Finding, ...] = ()
    experiments: tuple[Experiment, ...] = ()


def read_printed(path: Path, choices: Collection[str] = ()) -> tuple[Printed, ...]:
    """A table of published values.

    Its columns are ``source``, optionally ``parameter`` and ``value`` and the settings named in
    ``choices``, then either ``output`` and ``printed`` or one column for each output.
    """
    printed = []
    for row in csv.DictReader(path.read_text(encoding="utf-8").splitlines()):
        source, parameter, value = row.pop("source"), row.pop("parameter", ""), row.pop("value", "")
        settings: dict[str, Value] = {key: row.pop(key) for key in choices}
        if parameter:
            settings[parameter] = float(value)
        cells = {row["output"]: row["printed"]} if "output" in row else row
        printed += [Printed(source, settings, output, text) for output, text in cells.items() if text]
    return tuple(printed)
