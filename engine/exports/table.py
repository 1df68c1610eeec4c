"""A chart's marks as one tidy table, and the facts behind a chart that does not plot outputs."""

from collections.abc import Iterator
from typing import Any, get_args

import numpy as np
import pandas as pd

from ..core.charts import Arrow, Band, Bars, Chart, Label, Line, Mark, Panel, Points, Rule, Surface
from ..core.provenance import Fact, Provenance, with_settings
from ..core.text import plain

_ALWAYS = ("panel", "mark", "kind", "series", "x_axis", "x", "y_axis", "y")
_WHERE_USED = ("x_category", "y_category", "z", "base", "low", "high", "x_end", "y_end", "label", "scenario")
_ABOUT = ("output", "regime", "parameter")


def plots_outputs(chart: Chart) -> bool:
    return all(any("output" in getattr(mark, "about", ()) for mark in panel.marks) for panel in chart.panels)


def chart_tables(chart: Chart, source: Provenance) -> dict[str, pd.DataFrame]:
    """``data``; and ``facts``, if there are any. A row without a regime of its own has its scenario's."""
    tables, everyone = {"data": chart_table(chart)}, [(None, source), *source.pins.items()]
    if facts := [(*fact, name) for name, own in everyone for fact in own.facts]:
        table = pd.DataFrame(facts, columns=[*Fact._fields, "scenario"])
        tables["facts"] = table if source.pins else table.drop(columns="scenario")
    for table in tables.values() if source.regime else ():
        had = table.reindex(columns=["scenario", "regime"]).astype(object)
        regimes = [source.pins.get(name, source).regime for name in had["scenario"]]
        table["regime"] = had["regime"].where(had["regime"].notna(), regimes)
    return tables


def single_table(chart: Chart, source: Provenance) -> pd.DataFrame:
    """For a CSV file: the facts follow the points, and each row has its settings."""
    data, *facts = chart_tables(chart, source).values()
    rows = pd.concat([data, *(table.assign(kind="fact") for table in facts)], ignore_index=True)
    table = with_settings(rows.astype({"mark": "Int64"}), source)
    last = [name for name in (*_ABOUT, "fact", "value", "unit") if name in table]
    return table[[*table.columns.drop(last), *last]]


def chart_table(chart: Chart) -> pd.DataFrame:
    """A row for each point, bar, cell of a surface, rule, band, label and arrow.

    ``mark`` numbers a panel's marks, which tells apart those without a name. ``x`` and ``y`` follow the
    axes as drawn, and an empty one is a gap in a line. A bar's value is its length from ``base``.
    ``scenario`` names the pin that a row belongs to. Members who share a line each have their own rows.
    """
    parts = [
        _rows(mark, number, panel)
        for panel in chart.panels
        for number, mark in enumerate(_listed(panel), start=1)
    ]
    table = pd.concat(parts, ignore_index=True) if parts else pd.DataFrame()
    return table.reindex(columns=[*_ALWAYS, *(name for name in (*_WHERE_USED, *_ABOUT) if name in table)])


def _listed(panel: Panel) -> Iterator[Mark]:
    for mark in panel.marks:
        yield from mark.stands_for if isinstance(mark, Line | Points) and mark.stands_for else [mark]


def _rows(mark: Mark, number: int, panel: Panel) -> pd.DataFrame:
    rows = pd.DataFrame(_columns(mark, panel.horizontal))
    rows[["x", "y"]] = rows.reindex(columns=["x", "y"]).astype(float)
    for name, axis in (("x", panel.x), ("y", panel.y)):
        rows[f"{name}_axis"] = plain(axis.label)
        if axis.categories:
            rows[f"{name}_category"] = rows[name].map(dict(enumerate(map(plain, axis.categories))))
    series = plain(mark.name) if isinstance(mark, Line | Points | Bars | Surface | Label) else ""
    kind = next(kind for kind in get_args(Mark) if isinstance(mark, kind)).__name__.lower()
    about = mark.about if isinstance(mark, Line | Points | Bars | Surface) else {}
    return rows.assign(panel=plain(panel.title), mark=number, kind=kind, series=series).assign(**about)


def _columns(mark: Mark, horizontal: bool) -> dict[str, Any]:
    match mark:
        case Line():
            return {"x": mark.x, "y": mark.y}
        case Points():
            labels = pd.Series(map(plain, mark.labels)).reindex(range(len(mark.x)))
            return {"x": mark.x, "y": mark.y} | ({"label": labels} if mark.labels else {})
        case Bars():
            columns: dict[str, Any] = dict(zip("yx" if horizontal else "xy", (mark.x, mark.y), strict=True))
            columns |= {"base": mark.base} if mark.base else {}
            return columns | dict(zip(("low", "high"), mark.interval or (), strict=False))
        case Surface():
            x, y = np.meshgrid(mark.x, mark.y)
            return {"x": x.ravel(), "y": y.ravel(), "z": np.ravel(mark.z)}
        case Rule():
            return {mark.axis: [mark.at], "label": plain(mark.label)}
        case Band():
            return {"x": [mark.start], "x_end": float(mark.end), "label": plain(mark.label)}
        case Label():
            return {"x": [mark.x], "y": mark.y, "label": plain(mark.text).replace("\n", "; ")}
        case Arrow():
            return {"x": [mark.start[0]], "y": mark.start[1], "x_end": mark.end[0], "y_end": mark.end[1]}
