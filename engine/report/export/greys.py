"""What stands in for colour in a grey export."""

from ...core.charts import NEUTRAL

_SHADES = ("#000000", "#707070", "#303030", "#585858")
_HATCHES = ("", "/", ".", "\\", "x", "-", "|", "+")
GREY_SCALE = ("#404040", "#DEDEDE")  # dark to light like the coloured scale, but never as light as a blank


def grey_of(style: int) -> str:
    """Neighbouring styles differ in shade as well as in dash and marker."""
    return "#909090" if style == NEUTRAL else _SHADES[style % len(_SHADES)]


def hatch_of(style: int) -> str:
    """A bar's pattern, by the sign that Matplotlib and Plotly both use for it; empty for a plain bar."""
    return "" if style == NEUTRAL else _HATCHES[style % len(_HATCHES)]
