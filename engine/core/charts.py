"""Charts as plain data. Games and studies build them; ``render`` draws them.

All text is plain, apart from ``_{b}`` for a subscript. A ``style`` is a number that stands for a colour, a
dash and a marker; take a player's from ``Model.style``. Marks with the same name and style share one legend
entry across a chart's panels, and a mark with an empty name has none.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from ..numerics.arrays import Array

Numbers = Sequence[float] | Array
Dash = Literal["solid", "dash", "dot", "dashdot"]

NEUTRAL = -1  # the grey style, for what belongs to no player


@dataclass(frozen=True)
class Axis:
    label: str  # with its unit in brackets
    log: bool = False
    limits: tuple[float, float] | None = None  # None: fit the marks
    categories: tuple[str, ...] = ()  # names for the positions 0, 1, 2, …
    whole: bool = False  # ticks on whole numbers only
    hidden: bool = False


@dataclass(frozen=True)
class _Data:
    # Further columns of the chart's table, such as "output" and "regime": one text, or one for each point.
    about: Mapping[str, Any] = field(default_factory=dict, kw_only=True, compare=False, repr=False)


@dataclass(frozen=True)
class Line(_Data):
    """NaN in ``y`` breaks the line."""

    name: str
    x: Numbers
    y: Numbers
    style: int
    dash: Dash | None = None  # None: the style's own
    steps: bool = False  # hold each value until the next x
    markers: bool = False
    filled: bool = False  # shade down to y = 0
    faint: bool = False  # thin and pale: something to compare with
    stands_for: "tuple[Line, ...]" = ()  # what a table lists instead: each member's line, with every digit


@dataclass(frozen=True)
class Points(_Data):
    name: str
    x: Numbers
    y: Numbers
    style: int
    hollow: bool = False
    labels: tuple[str, ...] = ()  # written beside the points
    stands_for: "tuple[Points, ...]" = ()  # as for a line


@dataclass(frozen=True)
class Bars(_Data):
    """Bars of length ``y`` at positions ``x``, also in a horizontal panel."""

    name: str
    x: Numbers
    y: Numbers
    style: int | tuple[int, ...]  # one for all, or one for each bar
    base: float = 0.0  # where the bars start
    interval: tuple[Numbers, Numbers] | None = None  # the two ends of an error bar on each


@dataclass(frozen=True)
class Surface(_Data):
    """``z[row, column]`` at ``y[row]``, ``x[column]``, in colour. NaN is left blank."""

    name: str
    x: Numbers
    y: Numbers
    z: Array
    levels: tuple[float, ...] = ()  # filled contours at these rising values; none gives a heat map
    cost: bool = False  # less is better, so the colours are reversed: bright is always good
    painted: "Surface | None" = None  # a finer picture to show instead; tables and the pointer keep to ``z``


@dataclass(frozen=True)
class Rule:
    """A thin line across the panel, at a value on one axis."""

    axis: Literal["x", "y"]
    at: float
    label: str = ""


@dataclass(frozen=True)
class Band:
    """A shaded stretch of the x axis, such as one with no equilibrium."""

    start: float
    end: float
    label: str = ""


@dataclass(frozen=True)
class Label:
    """Text centred on a point; with a style, in a box of that colour. It may have several lines."""

    x: float
    y: float
    text: str
    style: int | None = None
    name: str = ""  # if the text is only a number, what the legend says that it stands for


@dataclass(frozen=True)
class Arrow:
    start: tuple[float, float]
    end: tuple[float, float]


Mark = Line | Points | Bars | Surface | Rule | Band | Label | Arrow


@dataclass(frozen=True)
class Panel:
    title: str
    x: Axis
    y: Axis
    marks: Sequence[Mark]
    stacked: bool = False  # bars at one position pile up, instead of standing side by side
    horizontal: bool = False  # bars lie down: their positions are on the y axis, the first at the top
    overlaid: bool = False  # bars at one position each start from their base, the last in front


@dataclass(frozen=True)
class Chart:
    """With no panels, the caption says why there is nothing to draw."""

    title: str
    panels: Sequence[Panel]
    caption: str = ""
    takeaway: str = ""  # what it shows, in a sentence that is computed from its marks
    source: str = ""  # a small line on where in the paper it is

    @property
    def headline(self) -> str:
        return self.takeaway or self.title
