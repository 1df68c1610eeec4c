"""The legend that a page's panels share."""

from ...core.charts import NEUTRAL, Bars, Chart, Label, Line, Points
from ...core.display import markup
from ..greys import grey_of, ground_of, hatch_of, legend_entries
from ..plotly.figures import LegendEntry
from ..styles import style_of

_DASHES = {"solid": "none", "dash": "8 5", "dot": "2.5 2.5", "dashdot": "8 3 2 3"}
# SVG paths around the origin.
_MARKERS = {
    "diamond": "M0-6 6 0 0 6-6 0Z",
    "circle": "M-5 0A5 5 0 1 0 5 0 5 5 0 1 0-5 0",
    "square": "M-5-5H5V5H-5Z",
    "triangle-up": "M0-6 6 4H-6Z",
    "triangle-down": "M0 6 6-4H-6Z",
    "cross": "M-2-6H2V-2H6V2H2V6H-2V2H-6V-2H-2Z",
    "star": "M0-7 4 5.5-6.5-2H6.5L-4 5.5Z",
}
_RISING, _FALLING = "M-12 2-4-6M-8 6 4-6M0 6 12-6M8 6 12 2", "M-12-2-4 6M-8-6 4 6M0-6 12 6M8-6 12-2"
_LEVEL, _UPRIGHT = "M-12-2H12M-12 2H12", "M-6-6V6M0-6V6M6-6V6"
_HATCHES = {
    "": "",
    "/": _RISING,
    "\\": _FALLING,
    "x": _RISING + _FALLING,
    "-": _LEVEL,
    "|": _UPRIGHT,
    "+": _LEVEL + _UPRIGHT,
    ".": "".join(f"M{x} {y}h1v1h-1Z" for x in (-8, -3, 2, 7) for y in (-3, 2)),
}


def legend_html(chart: Chart, grey: bool) -> str:
    return "".join(_entry(entry, grey) for entry in legend_entries(chart, grey))


def _entry(entry: LegendEntry, grey: bool) -> str:
    if isinstance(entry.mark, Label):
        return f'<span class="cg-region"><b>{markup(entry.mark.text)}</b> {markup(entry.name)}</span>'
    sample = _sample(entry.mark, entry.style, grey)
    return f'<span><svg viewBox="-16 -8 32 16" aria-hidden="true">{sample}</svg>{markup(entry.name)}</span>'


def _sample(mark: Line | Points | Bars, number: int, grey: bool) -> str:
    style = style_of(number)
    colour = grey_of(number) if grey else style.colour
    if isinstance(mark, Bars):
        box = "M-12-6H12V6H-12Z"
        if not grey:
            return f'<path d="{box}" fill="{colour}"/>'
        pattern = _HATCHES[hatch_of(number)]
        return f'<path d="{box}{pattern}" fill="{ground_of(number)}" stroke="black"/>'
    marker = _MARKERS[style.marker]
    if isinstance(mark, Line):
        dashes = _DASHES[mark.dash or style.dash]
        weight = 'stroke-width="1.5" opacity="0.75"' if mark.faint else 'stroke-width="2.5"'
        line = f'<path d="M-16 0H16" stroke="{colour}" stroke-dasharray="{dashes}" {weight}/>'
        marked = mark.markers or (grey and number != NEUTRAL)
        return line + (f'<path d="{marker}" fill="{colour}" transform="scale(0.75)"/>' if marked else "")
    return f'<path d="{marker}" fill="{"none" if mark.hollow else colour}" stroke="{colour}"/>'
