"""Charts as Plotly figures, one for each panel. Plain dicts build far faster than Plotly's own classes."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...core.charts import (
    NEUTRAL,
    Arrow,
    Axis,
    Band,
    Bars,
    Chart,
    Label,
    Line,
    Numbers,
    Panel,
    Points,
    Rule,
    Surface,
)
from ...core.display import markup
from ...core.extents import Extent, extents, padded
from ...core.text import plain, show
from ..styles import GREY, SCALE, style_of

Json = dict[str, Any]

INK = "#1c2026"
GRID = "rgba(133,139,148,0.22)"
SHADE = "rgba(133,139,148,0.16)"
_LINE_HEIGHT = 17  # pixels for each line of text in a diagram
_MEMBERS = re.compile(r"s? ?\d[\d–, and]*$")  # the end of "Suppliers 3–8"
_LEVEL_LETTERS = 3  # a rule's label runs along it if it is longer than this


@dataclass(frozen=True)
class LegendEntry:
    name: str
    style: int
    mark: Line | Points | Bars | Label


def legend(chart: Chart) -> list[LegendEntry]:
    """One entry for each name and style, as drawn; but a group's together, and grey and regions last."""
    entries: dict[tuple[str, int], LegendEntry] = {}
    for panel in chart.panels:
        for mark in panel.marks:
            if isinstance(mark, Line | Points | Bars) and mark.name and isinstance(mark.style, int):
                entries.setdefault((mark.name, mark.style), LegendEntry(mark.name, mark.style, mark))
    groups = [_MEMBERS.sub("", name) for name, _ in entries]
    drawn = sorted(
        entries.values(), key=lambda e: (e.style == NEUTRAL, groups.index(_MEMBERS.sub("", e.name)))
    )
    regions = {m.name: m for panel in chart.panels for m in panel.marks if isinstance(m, Label) and m.name}
    return drawn + [LegendEntry(name, NEUTRAL, label) for name, label in regions.items()]


def chart_data(chart: Chart) -> Json:
    """All that a browser needs to show a chart. Its texts are HTML, apart from the description."""
    from ..html.legend import legend_html  # which itself needs this module

    diagram = next((panel.y.limits for panel in chart.panels if panel.y.hidden), None)
    described = "; ".join(f"{panel.title or panel.y.label} against {panel.x.label}" for panel in chart.panels)
    return {
        "title": markup(chart.headline),
        "source": markup(chart.source),
        "legend": legend_html(chart, grey=False),
        "caption": markup(chart.caption),
        "description": plain(f"{chart.headline.removesuffix('.')}. {'' if diagram else described}"),
        "height": diagram and round(_LINE_HEIGHT * (diagram[1] - diagram[0])),
        "panels": [panel_figure(panel) for panel in chart.panels],
    }


def grid_columns(panels: int) -> int:
    return max(1, panels) if panels <= 3 else min(3, math.ceil(math.sqrt(panels)))


def panel_figure(panel: Panel) -> Json:
    """A figure in black on white. ``layout.meta`` holds each axis's extent, in the units of its range."""
    x_extent, y_extent = (
        (math.log10(low), math.log10(high)) if axis.log else (low, high)
        for axis, (low, high) in zip((panel.x, panel.y), extents(panel), strict=True)
    )
    tight = any(isinstance(mark, Surface) for mark in panel.marks)
    x_axis = _axis(panel.x, x_extent, 0 if tight else 0.03)
    y_axis = _axis(panel.y, y_extent, 0 if tight else 0.08)
    if panel.horizontal:
        y_axis["range"].reverse()
    layout = {
        "title": {"text": f"<b>{markup(panel.title)}</b>", "x": 0, "xref": "paper", "font": {"size": 14}},
        "font": {"color": INK, "size": 13},
        "paper_bgcolor": "white",
        "plot_bgcolor": "rgba(0,0,0,0)",
        "margin": {"l": 4, "r": 4, "t": 4, "b": 4}
        if panel.x.hidden
        else {"l": 58, "r": 10, "t": 28, "b": 42},
        "showlegend": False,
        "hovermode": "closest",
        "barmode": "overlay" if panel.overlaid else "relative" if panel.stacked else "group",
        "xaxis": x_axis,
        "yaxis": y_axis,
        "shapes": [_shape(mark) for mark in panel.marks if isinstance(mark, Rule | Band)],
        "annotations": list(_annotations(panel, x_axis["range"])),
        "meta": {"xaxis": x_extent, "yaxis": y_extent},
    }
    readings = [_readings(mark) for mark in panel.marks if isinstance(mark, Surface) and mark.painted]
    return {"data": [*(trace_of(mark, panel) for mark in traced(panel)), *readings], "layout": layout}


def traced(panel: Panel) -> list[Line | Points | Bars | Surface]:
    """The marks that become traces. Each costs time, and one without points is only for the legend."""
    return [m for m in panel.marks if isinstance(m, Line | Points | Bars | Surface) and len(m.x)]


def _numbers(values: Numbers) -> list[float | None]:
    numbers: list[Any] = np.asarray(values, float).tolist()
    return numbers if math.isfinite(sum(numbers)) else [n if math.isfinite(n) else None for n in numbers]


def _axis(axis: Axis, extent: Extent, air: float) -> Json:
    low, high = padded(extent, 0 if axis.limits else air)
    spec: Json = {
        "title": {"text": markup(axis.label), "standoff": 6, "font": {"size": 13}},
        "type": "log" if axis.log else "linear",
        "range": [low, high],
        "visible": not axis.hidden,
        "fixedrange": axis.hidden,
        "automargin": True,
        "showline": True,
        "linecolor": GREY,
        "gridcolor": GRID,
        "zeroline": False,
        "exponentformat": "B",
        "minorloglabels": "complete",
    }
    if axis.categories:
        names = [markup(name) for name in axis.categories]
        spec |= {"tickvals": list(range(len(names))), "ticktext": names, "showgrid": False}
    elif axis.whole and high - low < 9:
        spec["dtick"] = 1
    return spec


def trace_of(mark: Line | Points | Bars | Surface, panel: Panel) -> Json:
    if isinstance(mark, Surface) and mark.painted:
        return _picture(trace_of(mark.painted, panel))
    trace: Json = {"name": markup(mark.name), "x": _numbers(mark.x), "y": _numbers(mark.y)}
    if isinstance(mark, Surface):
        return trace | _surface(mark)
    trace["hovertemplate"] = "%{x:,.4~r}, %{y:,.4~r}"
    if isinstance(mark, Bars):
        return trace | _bars(mark, panel.horizontal)
    return trace | {"type": "scatter"} | (_line(mark) if isinstance(mark, Line) else _points(mark))


def _line(line: Line) -> Json:
    style = style_of(line.style)
    trace: Json = {
        "mode": "lines",
        "opacity": 0.75 if line.faint else 1,
        "line": {
            "color": style.colour,
            "dash": line.dash or style.dash,
            "width": 1.5 if line.faint else 2.5,
            "shape": "hv" if line.steps else "linear",
        },
    }
    drawn = np.concatenate([[False], np.isfinite(line.y), [False]])
    marked = drawn[1:-1] & (line.markers | ~(drawn[:-2] | drawn[2:]))  # a lone point has no line to show it
    if marked.any():
        size = 7 if line.markers else (marked * 6).tolist()
        trace |= {
            "mode": "lines+markers",
            "marker": {"symbol": style.marker, "size": size, "line": {"width": 0}},
        }
    if line.filled:
        trace |= {"fill": "tozeroy", "fillcolor": _tint(style.colour)}
    return trace


def _points(points: Points) -> Json:
    style = style_of(points.style)
    marker = {
        "symbol": f"{style.marker}-open" if points.hollow else style.marker,
        "size": 13 if points.hollow else 10,
        "color": style.colour,
        "line": {"width": 1.5 if points.hollow else 1, "color": style.colour if points.hollow else "white"},
    }
    labels = [markup(label) for label in points.labels]
    text = {"mode": "markers+text", "text": labels, "textposition": "top center"} if labels else {}
    return {"mode": "markers", "marker": marker, "cliponaxis": False, **text}


def _bars(bars: Bars, horizontal: bool) -> Json:
    styles = [bars.style] * len(bars.x) if isinstance(bars.style, int) else bars.style
    trace: Json = {
        "type": "bar",
        "marker": {"color": [style_of(style).colour for style in styles], "line": {"width": 0}},
        "hovertemplate": "%{x:,.4~r}" if horizontal else "%{y:,.4~r}",
    }
    if bars.base:
        trace["base"] = bars.base
    if horizontal:
        trace |= {"orientation": "h", "x": _numbers(bars.y), "y": _numbers(bars.x)}
    if bars.interval:
        ends = np.add(bars.y, bars.base)
        below, above = _numbers(ends - bars.interval[0]), _numbers(bars.interval[1] - ends)
        trace["error_x" if horizontal else "error_y"] = {"array": above, "arrayminus": below, "color": GREY}
    return trace


def _surface(surface: Surface) -> Json:
    trace: Json = {
        "type": "heatmap",
        "z": [_numbers(row) for row in surface.z],
        "colorscale": [[index / (len(SCALE) - 1), colour] for index, colour in enumerate(SCALE)],
        "reversescale": surface.cost,
        "colorbar": {
            "exponentformat": "B",
            "title": {"text": markup(surface.name), "side": "right"},
            "thickness": 12,
            "outlinewidth": 0,
        },
        "hovertemplate": "%{x:,.4~r}, %{y:,.4~r}: %{z:,.4~r}<extra></extra>",
    }
    if len(surface.levels) > 1:
        # Plotly spaces contours evenly, so draw each value's rank among the levels and label with the levels.
        ranks = np.arange(len(surface.levels))
        ticks = ranks[:: math.ceil(len(ranks) / 7)]
        trace["colorbar"] |= {
            "tickvals": ticks.tolist(),
            "ticktext": [show(surface.levels[i]) for i in ticks],
        }
        trace |= {
            "type": "contour",
            "customdata": trace["z"],
            "z": [_numbers(np.interp(row, surface.levels, ranks)) for row in surface.z],
            "contours": {"start": 0.001, "end": len(ranks) - 1, "size": 1},
            "connectgaps": False,
            "line": {"width": 0.5, "color": "rgba(255,255,255,0.5)"},
            "hovertemplate": trace["hovertemplate"].replace("%{z", "%{customdata"),
        }
    return trace


def _picture(trace: Json) -> Json:
    """A surface that the pointer ignores, with no more digits than the eye can use."""
    z = np.array(trace["z"], float)
    reach = float(np.fmax.reduce(z, None) - np.fmin.reduce(z, None))
    z = z.round(3 - math.floor(math.log10(reach))) if reach > 0 else z
    silent = {key: value for key, value in trace.items() if key not in ("hovertemplate", "customdata")}
    silent |= {"line": {"width": 0}} if "line" in trace else {}
    return silent | {"z": [_numbers(row) for row in z], "hoverinfo": "skip"}


def _readings(surface: Surface) -> Json:
    """The solved cells under a painted surface, unseen but for what they tell the pointer."""
    trace = {"type": "heatmap", "name": "", "x": _numbers(surface.x), "y": _numbers(surface.y)}
    regimes = np.broadcast_to(surface.about.get("regime", ""), surface.z.size).tolist()
    texts = [
        markup(f"{show(z) if math.isfinite(z) else 'no value'}\n{regime.replace('; ', chr(10))}")
        for z, regime in zip(surface.z.ravel().tolist(), regimes, strict=True)
    ]
    return trace | {
        "z": np.zeros(surface.z.shape, int).tolist(),
        "text": np.reshape(texts, surface.z.shape).tolist(),
        "hovertemplate": "%{x:,.4~r}, %{y:,.4~r}: %{text}<extra></extra>",
        "opacity": 0,
        "showscale": False,
    }


def _shape(mark: Rule | Band) -> Json:
    if isinstance(mark, Band):
        box = {"x0": mark.start, "x1": mark.end, "yref": "paper", "y0": 0, "y1": 1}
        return {"type": "rect", "fillcolor": SHADE, "line": {"width": 0}, "layer": "below", **box}
    along, across = ("x", "y") if mark.axis == "x" else ("y", "x")
    ends = {
        f"{along}0": mark.at,
        f"{along}1": mark.at,
        f"{across}ref": "paper",
        f"{across}0": 0,
        f"{across}1": 1,
    }
    return {"type": "line", "line": {"color": GREY, "width": 1, "dash": "dot"}, **ends}


def _annotations(panel: Panel, x_range: list[float]) -> Iterator[Json]:
    def place(x: float, y: float) -> Json:
        return {"x": _position(panel.x, x), "y": _position(panel.y, y)}

    upright: list[float] = []  # where the labels of rules and bands stand, so that none covers another
    for mark in panel.marks:
        match mark:
            case Arrow():
                tail = {f"a{name}": value for name, value in place(*mark.start).items()}
                arrow = {"axref": "x", "ayref": "y", "arrowhead": 2, "arrowwidth": 1.5, "arrowcolor": GREY}
                yield {"text": "", **place(*mark.end), **tail, **arrow}
            case Label():
                yield {
                    "text": markup(mark.text),
                    "showarrow": False,
                    **place(mark.x, mark.y),
                    **_box(mark.style),
                }
            case Rule(axis="y") if mark.label:
                at = {"y": _position(panel.y, mark.at), "xref": "paper", "x": 1, "yanchor": "bottom"}
                yield {"text": markup(mark.label), "showarrow": False, "font": {"size": 11}, **at}
            case Rule() | Band() if mark.label:
                ends = (mark.at,) if isinstance(mark, Rule) else (mark.start, mark.end)
                x = sum(_position(panel.x, end) for end in ends) / len(ends)
                if all(abs(x - other) > 0.045 * (x_range[1] - x_range[0]) for other in upright):
                    upright.append(x)
                    at = {
                        "x": x,
                        "yref": "paper",
                        "y": 1,
                        "yanchor": "top",
                        "xanchor": "left",
                        "textangle": -90 if len(mark.label) > _LEVEL_LETTERS else 0,
                    }
                    yield {"text": markup(mark.label), "showarrow": False, "font": {"size": 11}, **at}


def _position(axis: Axis, value: float) -> float:
    return math.log10(max(value, 1e-300)) if axis.log else float(value)


def _box(style: int | None) -> Json:
    if style is None:
        return {"bgcolor": "white"}
    colour = style_of(style).colour
    return {"bordercolor": colour, "borderwidth": 2, "borderpad": 4, "bgcolor": _tint(colour)}


def _tint(colour: str) -> str:
    red, green, blue = bytes.fromhex(colour[1:])
    return f"rgba({red},{green},{blue},0.16)"
