"""A chart as one Plotly figure of Plotly's own class, for users to restyle."""

import math
import textwrap

import plotly.graph_objects as go
from plotly.subplots import make_subplots

from ...core.charts import Chart, Label, Panel
from ...core.display import markup
from ...core.provenance import Provenance, settings_text
from ...core.text import plain
from .figures import INK, Json, grid_columns, legend, panel_figure, trace_of, traced

_ROW_HEIGHT, _LINE = 340, 20  # pixels
_LETTERS = 90  # in a line of the title


def whole_figure(chart: Chart, source: Provenance) -> go.Figure:
    count = len(chart.panels)
    columns = grid_columns(count)
    rows = math.ceil(count / columns)
    figure = make_subplots(
        rows,
        columns,
        specs=[[{} if r * columns + c < count else None for c in range(columns)] for r in range(rows)],
        subplot_titles=[markup(panel.title) for panel in chart.panels],
        horizontal_spacing=0.27 / columns,
        vertical_spacing=0.3 / rows,
    )
    figure.update_annotations(font_size=14)
    parts = [panel_figure(panel) for panel in chart.panels]
    for number, (panel, own) in enumerate(zip(chart.panels, parts, strict=True)):
        _add_panel(figure, panel, own, str(number + 1) if number else "")
    _add_legend(figure, chart)
    title = textwrap.wrap(chart.headline, _LETTERS)
    modes = {own["layout"]["barmode"] for own in parts}
    return figure.update_layout(
        title={"text": markup("\n".join(title)), "font": {"size": 16}, "x": 0.01},
        template="none",
        font={"color": INK, "size": 13},
        height=160 + _ROW_HEIGHT * rows + 120 * (count == 1),
        margin={"t": 60 + _LINE * len(title), "r": 20},
        barmode="overlay" if "overlay" in modes else "relative" if "relative" in modes else "group",
        legend={"orientation": "h", "yref": "container", "y": 0.01, "yanchor": "bottom"},
        meta={"caption": plain(chart.caption), "settings": settings_text(source)},
    )


def _add_panel(figure: go.Figure, panel: Panel, own: Json, number: str) -> None:
    """``own`` is the panel's own figure, and ``number`` ends the names of its axes."""
    layout = own["layout"]
    for axis in "xy":
        figure.layout[f"{axis}axis{number}"].update(layout[f"{axis}axis"])
    for mark, trace in zip(traced(panel), own["data"], strict=False):
        trace["legendgroup"] = markup(mark.about.get("scenario", mark.name))
    for index, trace in enumerate(own["data"]):
        if "colorbar" in trace:
            (_, right), (bottom, top) = (figure.layout[f"{axis}axis{number}"].domain for axis in "xy")
            trace["colorbar"] |= {"x": right + 0.005, "y": (bottom + top) / 2, "len": top - bottom}
        if trace["type"] == "bar" and layout["barmode"] == "group":
            trace["offsetgroup"] = str(index)  # side by side, even if another panel piles its bars up
        figure.add_trace(trace | {"xaxis": f"x{number}", "yaxis": f"y{number}", "showlegend": False})

    def placed(item: Json) -> Json:
        for axis in "xy":
            item[f"{axis}ref"] = axis + number + " domain" * (item.get(f"{axis}ref") == "paper")
            item |= {f"a{axis}ref": axis + number} if f"a{axis}ref" in item else {}
        return item

    figure.layout.shapes += tuple(map(placed, layout["shapes"]))
    figure.layout.annotations += tuple(map(placed, layout["annotations"]))


def _add_legend(figure: go.Figure, chart: Chart) -> None:
    """A name shows once, and a click on it hides its marks in every panel."""
    drawn = {markup(mark.name) for panel in chart.panels for mark in traced(panel)}
    for rank, entry in enumerate(legend(chart)):
        name = markup(entry.name)
        if isinstance(entry.mark, Label):
            blank = {"mode": "markers", "marker": {"color": "rgba(0,0,0,0)"}}
            figure.add_scatter(x=[None], y=[None], name=f"{entry.mark.text}: {name}", **blank)
        elif name in drawn:
            next(figure.select_traces({"name": name})).update(showlegend=True, legendrank=rank)
        else:
            figure.add_trace(trace_of(entry.mark, chart.panels[0]) | {"x": [None], "y": [None]})
            figure.data[-1].legendgroup = name
