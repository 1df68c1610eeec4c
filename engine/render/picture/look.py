"""The measurements of a slide and of a journal's column, and each style's ink in colour and in grey."""

import math
from dataclasses import dataclass
from typing import Any

from matplotlib.colors import Colormap, LinearSegmentedColormap, to_hex, to_rgb

from ...core.charts import Chart, Dash
from ..greys import GREY_SCALE, grey_of, ground_of, hatch_of, needs_markers
from ..styles import SCALE, style_of

INK, SOFT_INK, GRID, SHADE = "#1A1A1A", "#555555", "#E4E4E4", "#ECECEC"
INCH = 72

_DASHES = {"solid": "-", "dash": (0, (4, 2)), "dot": (0, (1, 1.5)), "dashdot": (0, (5, 1.5, 1, 1.5))}
# Each with the size that makes it look as large as the circle.
_MARKERS = {
    "diamond": ("D", 0.85),
    "circle": ("o", 1.0),
    "square": ("s", 0.9),
    "triangle-up": ("^", 1.1),
    "triangle-down": ("v", 1.1),
    "cross": ("P", 1.1),
    "star": ("*", 1.45),
}


@dataclass(frozen=True)
class Look:
    slide: bool
    grey: bool
    font: float  # the size of an axis's name; lines and markers grow with it
    columns: int
    rows: int
    marked: bool  # whether lines need markers to be told apart

    @classmethod
    def of(cls, chart: Chart, size: str, grey: bool) -> "Look":
        panels = len(chart.panels)
        if size == "slide":
            columns = panels if panels <= 3 else math.ceil(math.sqrt(panels))
            font = 18.0 if panels == 1 else 16.0 if panels <= 3 else 14.0 if panels <= 6 else 11.0
        else:
            columns, font = (1, 8.0) if panels <= 6 else (2, 7.0)
        marked = grey and needs_markers(chart)
        return cls(size == "slide", grey, font, columns, math.ceil(panels / columns), marked)

    @property
    def width(self) -> float:
        return (12.8 if self.slide else 3.5) * INCH

    @property
    def margin(self) -> float:
        return 22 if self.slide else 4

    @property
    def small_font(self) -> float:
        return self.font * 0.875

    @property
    def line(self) -> float:
        return self.font / 6.5

    @property
    def scale(self) -> Colormap:
        return LinearSegmentedColormap.from_list("scale", GREY_SCALE if self.grey else SCALE)

    def colour(self, style: int) -> str:
        return grey_of(style) if self.grey else style_of(style).colour

    def tint(self, style: int, strength: float) -> str:
        """The colour thinned with white. Unlike a transparent colour, it hides what lies behind it."""
        red, green, blue = (1 - strength * (1 - part) for part in to_rgb(self.colour(style)))
        return to_hex((red, green, blue))

    def stroke(self, style: int, dash: Dash | None) -> dict[str, Any]:
        return {"color": self.colour(style), "linestyle": _DASHES[dash or style_of(style).dash]}

    def marker(self, style: int, size: float) -> dict[str, Any]:
        """``size`` is a share of the type's."""
        shape, correction = _MARKERS[style_of(style).marker]
        return {"marker": shape, "markersize": size * correction * self.font}

    def fill(self, style: int) -> dict[str, Any]:
        if not self.grey:
            return {"facecolor": self.colour(style), "edgecolor": "white", "linewidth": 0}
        hatch = hatch_of(style) * (2 if self.slide else 4)
        return {"facecolor": ground_of(style), "edgecolor": INK, "linewidth": self.line / 3, "hatch": hatch}

    def matplotlib_settings(self) -> dict[str, Any]:
        ticks = {"labelsize": self.small_font, "color": SOFT_INK, "labelcolor": INK}
        ticks |= {"major.size": self.font / 3.5, "major.width": self.line / 2.5, "major.pad": self.font / 4}
        return {
            **{f"{axis}tick.{name}": value for axis in "xy" for name, value in ticks.items()},
            "font.size": self.font,
            "font.sans-serif": ["DejaVu Sans", "Verdana"],  # an SVG's reader has one, and they are as wide
            "text.color": INK,
            "text.hinting": "none",  # text is then as wide at 300 dpi as when it was measured
            "mathtext.default": "regular",
            "axes.axisbelow": True,
            "axes.edgecolor": SOFT_INK,
            "axes.labelcolor": INK,
            "axes.labelpad": self.font / 2.5,
            "axes.linewidth": self.line / 2.5,
            "axes.spines.right": False,
            "axes.spines.top": False,
            "axes.titlelocation": "left",
            "axes.titlepad": self.font / 2,
            "axes.titlesize": self.font,
            "axes.titleweight": "bold",
            "axes.xmargin": 0.03,
            "axes.ymargin": 0.07,
            "grid.color": GRID,
            "grid.linewidth": self.line / 3,
            "hatch.linewidth": self.line / 3,
            "lines.linewidth": self.line,
            "pdf.fonttype": 42,  # journals refuse Type 3 fonts
            "svg.fonttype": "none",  # text stays text, to be searched and edited
            "svg.hashsalt": "chaingames",
        }
