"""What stands in for colour in a grey export."""

from dataclasses import replace

from ..core.charts import NEUTRAL, Bars, Chart, Line
from .plotly.figures import LegendEntry, legend

_SHADES = ("#000000", "#707070", "#303030", "#585858")
_HATCHES = ("", "/", ".", "\\", "x", "|", "-", "+")
GREY_SCALE = ("#404040", "#DEDEDE")  # dark to light like the coloured scale, but never as light as a blank


def grey_of(style: int) -> str:
    """Neighbouring styles differ in shade as well as in dash and marker."""
    return "#909090" if style == NEUTRAL else _SHADES[style % len(_SHADES)]


def hatch_of(style: int) -> str:
    """A bar's pattern, by the sign that Matplotlib and Plotly both use for it; empty for a plain bar."""
    return "" if style == NEUTRAL else _HATCHES[style % len(_HATCHES)]


def ground_of(style: int) -> str:
    """The shade under a bar's pattern. It changes when the patterns come round again."""
    rounds = ("#F0F0F0", "#B4B4B4") if hatch_of(style) else ("#808080", "#FFFFFF")
    return "#C8C8C8" if style == NEUTRAL else rounds[style // len(_HATCHES) % 2]


def needs_markers(chart: Chart) -> bool:
    """Whether lines of different styles meet in a panel or in the legend."""
    panels = [[mark for mark in panel.marks if isinstance(mark, Line)] for panel in chart.panels]
    named = [line for lines in panels for line in lines if line.name]
    return any(len({line.style for line in lines} - {NEUTRAL}) > 1 for lines in [*panels, named])


def legend_entries(chart: Chart, grey: bool) -> list[LegendEntry]:
    """In grey, a player's line does not explain its bars, so they get an entry of their own."""
    entries = legend(chart)
    if not grey:
        return entries
    bars = [replace(panel, marks=[m for m in panel.marks if isinstance(m, Bars)]) for panel in chart.panels]
    return [entry for entry in entries if not isinstance(entry.mark, Bars)] + legend(Chart("", bars))
