"""What a recipe lays over a chart, or takes off it: pins, a before and an after, and printed values."""

from dataclasses import replace

import numpy as np

from ..core.charts import NEUTRAL, Bars, Chart, Dash, Line, Mark, Panel, Points
from ..core.text import plain
from .drawing import Marker, PrintedPoints

BEFORE, AFTER = "Before", "After"


def with_pin(chart: Chart, pinned: Chart, name: str, dash: Dash) -> Chart:
    """Another scenario's lines, thin, on the panels that the two charts share. Bars become lines too."""

    def thin(line: Line) -> Line:
        # It has no entry of its own in the legend, but a table must say whose it is.
        about = {
            **line.about,
            "scenario": name,
            "series": f"{plain(line.name)} ({name})" if line.name else name,
        }
        return Line(
            "", line.x, line.y, line.style, dash, line.steps, line.markers, faint=True,
            stands_for=tuple(map(thin, line.stands_for)), about=about,
        )  # fmt: skip

    def merged(panel: Panel) -> Panel:
        twin = _twin(panel, pinned)
        lines = [mark for mark in twin.marks if isinstance(mark, Line)]
        if not (twin.stacked or twin.horizontal):
            bars = (mark for mark in twin.marks if isinstance(mark, Bars))
            lines += [
                Line(b.name, b.x, np.add(b.y, b.base), NEUTRAL, markers=True, about=b.about) for b in bars
            ]
        key: list[Mark] = [Line(name, [], [], NEUTRAL, dash, faint=True)] if lines else []
        if twin.horizontal and not twin.stacked and twin.y.categories == panel.y.categories:
            bars = (mark for mark in twin.marks if isinstance(mark, Bars))
            key += [
                Points(
                    name, np.add(b.y, b.base), b.x, NEUTRAL, hollow=True, about={**b.about, "scenario": name}
                )
                for b in bars
            ]
        return replace(panel, marks=[*panel.marks, *map(thin, lines), *key])

    return replace(chart, panels=[merged(panel) for panel in chart.panels])


def with_before(chart: Chart, before: Chart) -> Chart:
    """Markers for both settings. The earlier curves are laid over too, unless they are the same."""
    if not (any(map(_markers, chart.panels)) and any(map(_markers, before.panels))):
        return with_pin(chart, before, BEFORE, "dot")

    def marked(panel: Panel) -> Panel:
        old, new = _markers(_twin(panel, before)), _markers(panel)
        # One pair is labelled: the one that moves most.
        pairs = [[a, b] for a in old for b in new if a.about["output"] == b.about["output"]]
        pairs.sort(key=lambda pair: -np.nan_to_num(abs(pair[0].y[0] - pair[1].y[0])))
        told = pairs[0] if pairs else [*old[:1], *new[:1]]
        marks: list[Mark] = [mark for mark in panel.marks if not isinstance(mark, Marker)]
        for markers, word in ((old, BEFORE), (new, AFTER)):
            for marker in markers:
                labels = (word,) if any(marker is one for one in told) else ()
                about = {**marker.about, "scenario": BEFORE} if word == BEFORE else marker.about
                marks.append(
                    replace(marker, hollow=word == BEFORE, labels=labels, stands_for=(), about=about)
                )
            marks.append(Points(word, [], [], NEUTRAL, hollow=word == BEFORE))
        return replace(panel, marks=marks)

    both = replace(chart, panels=[marked(panel) for panel in chart.panels])
    same = all(_same_lines(panel, _twin(panel, before)) for panel in chart.panels)
    return both if same else with_pin(both, before, "Curves before", "dot")


def printed_values(chart: Chart) -> list[PrintedPoints]:
    return [mark for panel in chart.panels for mark in panel.marks if isinstance(mark, PrintedPoints)]


def without_printed(chart: Chart) -> Chart:
    panels = [
        replace(panel, marks=[mark for mark in panel.marks if not isinstance(mark, PrintedPoints)])
        for panel in chart.panels
    ]
    return replace(chart, panels=panels)


def _twin(panel: Panel, other: Chart) -> Panel:
    """The same panel of another chart; an empty one if it has none."""
    twins = (twin for twin in other.panels if (twin.title, twin.x.label) == (panel.title, panel.x.label))
    return next(twins, replace(panel, marks=()))


def _markers(panel: Panel) -> list[Marker]:
    """Those of the setting's own variant, if it is among the variants."""
    markers = [mark for mark in panel.marks if isinstance(mark, Marker) and len(mark.x)]
    return [marker for marker in markers if marker.own] or markers


def _same_lines(panel: Panel, twin: Panel) -> bool:
    mine, others = ([mark for mark in one.marks if isinstance(mark, Line)] for one in (panel, twin))
    return len(mine) == len(others) and all(_coincide(a, b) for a, b in zip(mine, others, strict=True))


def _coincide(line: Line, other: Line) -> bool:
    """Either may reach further, since an axis widens to hold its own setting."""
    _, mine, others = np.intersect1d(line.x, other.x, return_indices=True)
    ys = np.take(line.y, mine), np.take(other.y, others)
    return mine.size > 1 and bool(np.allclose(*ys, rtol=1e-5, atol=0, equal_nan=True))
