"""A chart with the tables behind it, and the pieces that all chart builders share."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple

from ..core.charts import Axis, Chart, Points
from ..core.game import Game
from ..core.keys import Key
from ..core.model import Settings
from ..core.outputs import Player
from ..core.parameters import Count, Number, Parameter, Span
from ..core.provenance import Fact
from ..core.solution import Solution
from ..core.text import name_members, uncapitalised, with_unit
from ..study.curves import Curve
from ..study.runner import SERIAL, Runner, solve_cached

if TYPE_CHECKING:
    import pandas as pd

PAIR_STYLES = (5, 4)  # for pairs of bars that belong to no player


@dataclass(frozen=True)
class Solved:
    """What was solved for one frame, in a batch with the other frames."""

    solutions: Mapping[Settings, Solution]  # its own point, and each variant's
    curves: Mapping[str, Curve]  # by variant


@dataclass(frozen=True)
class Scene:
    """What every chart is drawn from."""

    game: Game
    settings: Settings
    runner: Runner = SERIAL
    solved: Solved | None = None  # for a frame of a moving slider, which has no tables

    @property
    def solution(self) -> Solution:
        return self.solved.solutions[self.settings] if self.solved else solve_cached(self.settings)


@dataclass(frozen=True)
class Drawing:
    chart: Chart
    tables: Mapping[str, "pd.DataFrame"] = field(default_factory=dict)  # the main one first
    notes: tuple[str, ...] = ()
    options: Mapping[str, object] = field(default_factory=dict)  # those in force, defaults too
    pins: Mapping[str, "Pin"] = field(default_factory=dict)
    printed: bool | None = None  # whether the paper's printed values are shown; None if it has none here
    facts: tuple[Fact, ...] = ()  # besides the outputs


class Pin(NamedTuple):
    """A scenario that is laid over a chart, and the same chart drawn for it alone."""

    settings: Settings
    drawing: Drawing


@dataclass(frozen=True)
class Marker(Points):
    """The current setting, on one curve."""

    own: bool = True  # the curve is of the setting's own variant


@dataclass(frozen=True)
class PrintedPoints(Points):
    """Values that the paper prints for one curve."""

    on_curve: bool = True


def sentences(*parts: str) -> str:
    return " ".join(filter(None, parts))


def group_label(players: Sequence[Player]) -> str:
    """``Supplier 2``, or ``Suppliers 3–8`` for several players of one role."""
    if len(players) == 1:
        return players[0].label
    numbers = (int(player.id.rpartition("_")[2]) for player in players)
    return name_members(players[0].label.rpartition(" ")[0], numbers)


def in_sentence(label: str) -> str:
    """``supplier 2``, ``the manufacturer``."""
    return ("" if label[-1].isdigit() else "the ") + uncapitalised(label)


def capitalised(text: str) -> str:
    """Unlike ``str.capitalize``, it leaves the symbols alone."""
    return text[:1].upper() + text[1:]


def parameter_labels(scene: Scene, names: Iterable[str]) -> tuple[str, ...]:
    return tuple(scene.settings.model.parameter_keys.read(name).label for name in names)


def parameter_axis(key: Key[Parameter], span: Span) -> Axis:
    unit = key.declared.unit if isinstance(key.declared, Number) else ""
    return Axis(with_unit(key.label, unit), log=span.log, whole=isinstance(key.declared, Count))
