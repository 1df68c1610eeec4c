"""The dashboard's Plotly figures, adapted to a page of their own."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from ...core.charts import NEUTRAL, Bars, Chart, Line, Points, Surface
from ..greys import grey_of, ground_of, hatch_of
from ..plotly.figures import Json, chart_data, traced
from ..styles import style_of
from .legend import legend_html


def frames(charts: Sequence[Chart], grey: bool) -> list[Json]:
    """Each chart as the player takes it."""
    stops = [_in_grey(chart) if grey else chart_data(chart) for chart in charts]
    _share_colour_scales([trace for stop in stops for figure in stop["panels"] for trace in figure["data"]])
    return stops


def _in_grey(chart: Chart) -> Json:
    data = chart_data(chart)
    for panel, figure in zip(chart.panels, data["panels"], strict=True):
        for mark, trace in zip(traced(panel), figure["data"], strict=False):
            _set_apart(mark, trace)
    return data | {"legend": legend_html(chart, grey=True)}


def _set_apart(mark: Line | Points | Bars | Surface, trace: Json) -> None:
    """Shades, markers and hatches. The page's style sheet drains whatever colour is left."""
    if isinstance(mark, Line):
        trace["line"]["color"] = grey_of(mark.style)
        if mark.style != NEUTRAL:
            spaced = (np.arange(len(mark.x)) + 2 * mark.style) % max(1, len(mark.x) // 8) == 0
            sizes = np.maximum(7 * spaced, trace.get("marker", {}).get("size", 0)).tolist()
            marker = {
                "symbol": style_of(mark.style).marker,
                "size": sizes,
                "opacity": 1,
                "line": {"width": 0},
            }
            trace |= {"mode": "lines+markers", "marker": marker}
    elif isinstance(mark, Points):
        trace["marker"]["color"] = grey_of(mark.style)
    elif isinstance(mark, Bars):
        styles = np.broadcast_to(mark.style, len(mark.x)).tolist()
        hatches = list(map(hatch_of, styles))
        trace["marker"] = {
            "color": list(map(ground_of, styles)),
            "line": {"color": "black", "width": 1},
            "pattern": {"shape": hatches, "fillmode": "overlay", "fgcolor": "black", "solidity": 0.2},
        }


def _share_colour_scales(traces: list[Json]) -> None:
    """A colour means the same value at every stop of the slider."""
    maps: dict[str, list[Json]] = defaultdict(list)
    for trace in traces:
        if trace["type"] == "heatmap":
            maps[trace["name"]].append(trace)
    for versions in maps.values():
        values = [value for trace in versions for row in trace["z"] for value in row if value is not None]
        ends = {"zmin": min(values), "zmax": max(values)} if values and min(values) < max(values) else {}
        for trace in versions:
            trace |= ends
