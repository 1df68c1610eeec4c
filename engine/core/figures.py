"""How a game declares its figures."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from .charts import Chart
from .model import Settings
from .parameters import Span
from .solution import Solution
from .takeaways import Takeaway
from .values import Value


@dataclass(frozen=True)
class Plot:
    """One panel of a sweep. An output key without member numbers gives a line for each member."""

    title: str
    outputs: tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class _Figure:
    id: str  # in links and on the command line: "8", "profit-plane"
    name: str  # a few words, on its button: "Dearer deliveries"
    number: str = ""  # the paper's: "8"
    title: str  # what it plots; its headline is its takeaway
    source: str = ""  # shown only at the paper's settings: "Case 6 of the paper"
    livelier: str = ""  # a preset that shows its point, offered where ``dull`` holds
    dull: Callable[[Solution], bool] | None = None
    caption: str = ""
    key: str  # the parameter whose slider goes with it; for a sweep, the one swept


@dataclass(frozen=True, kw_only=True)
class SweepFigure(_Figure):
    """Outputs against one parameter. Markers, printed values, gaps and jumps are added to it."""

    span: Span
    plots: tuple[Plot, ...]
    takeaway: Takeaway | None = None
    points: int = 61
    # One line for each of these changes to the settings, by its legend name, instead of one line in all.
    variants: Mapping[str, Mapping[str, Value]] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class DrawnFigure(_Figure):
    """Any other picture of one setting. ``draw`` gives the panels, the takeaway and any more caption."""

    draw: Callable[[Settings, Solution], Chart]
    needs_equilibrium: bool = True  # False if it has something to show without one, such as a cycle


Figure = SweepFigure | DrawnFigure
