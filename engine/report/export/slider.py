"""One figure at several values of a parameter, on axes that hold still."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...core.charts import Axis, Bars, Chart, Line, Panel, Points, Surface
from ...core.errors import InvalidInput
from ..extents import Extent, extents, padded


@dataclass(frozen=True)
class Slider:
    label: str
    values: Sequence[float]
    charts: Sequence[Chart]  # one for each value; their marks and their number of panels may differ
    start: int  # the index of the value shown first

    def __post_init__(self) -> None:
        if len(self.values) != len(self.charts) or not 0 <= self.start < len(self.values):
            raise InvalidInput(
                f"A slider needs a chart for each value and a start among them, but has {len(self.values)} "
                f"values, {len(self.charts)} charts and start = {self.start}."
            )


def held_still(charts: Sequence[Chart]) -> list[Chart]:
    """The charts, with each panel's axes wide enough for that panel in all of them."""
    versions: dict[object, list[Panel]] = defaultdict(list)
    for chart in charts:
        for identity, panel in _identified(chart):
            versions[identity].append(panel)
    limits = {identity: _limits(panels) for identity, panels in versions.items()}

    def hold(panel: Panel, x: Extent, y: Extent) -> Panel:
        return replace(panel, x=replace(panel.x, limits=x), y=replace(panel.y, limits=y))

    return [
        replace(chart, panels=[hold(panel, *limits[identity]) for identity, panel in _identified(chart)])
        for chart in charts
    ]


def _identified(chart: Chart) -> Iterator[tuple[object, Panel]]:
    """A panel is known by its axes, since its title may hold a value and its neighbours may come and go."""
    seen: Counter[object] = Counter()
    for panel in chart.panels:
        axes = (panel.x.label, panel.x.log, panel.y.label, panel.y.log)
        seen[axes] += 1
        yield (axes, seen[axes]), panel


def _limits(versions: list[Panel]) -> tuple[Extent, Extent]:
    panels = [panel for panel in versions if _has_data(panel)] or versions
    xs, ys = zip(*map(extents, panels), strict=True)
    air = 0 if any(isinstance(mark, Surface) for mark in panels[0].marks) else 0.04
    return _union(panels[0].x, xs, air), _union(panels[0].y, ys, 1.5 * air)


def _has_data(panel: Panel) -> bool:
    return any(
        np.isfinite(mark.y).any() for mark in panel.marks if isinstance(mark, Line | Points | Bars | Surface)
    )


def _union(axis: Axis, parts: Sequence[Extent], air: float) -> Extent:
    low, high = min(map(min, parts)), max(map(max, parts))
    if axis.limits:
        return (low, high) if axis.limits[0] <= axis.limits[1] else (high, low)
    if not axis.log:
        return padded((low, high), air)
    start, end = padded((math.log10(low), math.log10(high)), air)
    return 10**start, 10**end
