"""A chart with the tables behind it, and the pieces that all chart builders share."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

import pandas as pd

from ..core.charts import Axis, Chart, Line
from ..core.game import Game
from ..core.keys import Key
from ..core.model import Settings
from ..core.parameters import Count, Number, Parameter, Span
from ..study.runner import SERIAL, Runner


@dataclass(frozen=True)
class Scene:
    """What every chart is drawn from."""

    game: Game
    settings: Settings
    runner: Runner = SERIAL
    point_budget: int | None = None  # while a slider is held: the points that a sweep has time for

    def affordable(self, points: int) -> int:
        """``points``, halved until it fits the budget or would no longer make a curve."""
        while self.point_budget is not None and points > max(self.point_budget, 16):
            points = (points + 1) // 2
        return points


@dataclass(frozen=True)
class Drawing:
    chart: Chart
    tables: Mapping[str, pd.DataFrame] = field(default_factory=dict)  # the main one first
    notes: tuple[str, ...] = ()
    options: Mapping[str, object] = field(default_factory=dict)  # those in force, defaults too
    pins: Mapping[str, "Pin"] = field(default_factory=dict)


class Pin(NamedTuple):
    """A scenario that is laid over a chart, and the same chart drawn for it alone."""

    settings: Settings
    drawing: Drawing


@dataclass(frozen=True)
class PinnedLine(Line):
    """It has no entry of its own in a legend, but a table must say whose it is."""

    scenario: str = ""
    series: str = ""


def with_unit(label: str, unit: str) -> str:
    return f"{label} ({unit})" if unit else label


def sentences(*parts: str) -> str:
    return " ".join(filter(None, parts))


def parameter_axis(key: Key[Parameter], span: Span) -> Axis:
    unit = key.declared.unit if isinstance(key.declared, Number) else ""
    return Axis(with_unit(key.label, unit), log=span.log, whole=isinstance(key.declared, Count))
