"""One figure at several values of a parameter, on axes that hold still where they can."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...core.charts import Axis, Bars, Chart, Line, Panel, Points, Surface
from ...core.errors import InvalidInput
from ...core.extents import Extent, extents, padded

# The parts of a panel that the marks at every stop must reach over.
_LEAST_WIDTH, _LEAST_HEIGHT = 0.7, 0.2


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


def held_still(charts: Sequence[Chart], start: int = 0) -> list[Chart]:
    """The charts, with each panel's axes shared by as many stops as they can show without losing one.

    The stops nearest to ``start`` are placed first. One that would dwarf them gets other axes.
    """
    groups: dict[object, list[list[_Version]]] = defaultdict(list)
    places: dict[tuple[int, object], list[_Version]] = {}
    for stop in sorted(range(len(charts)), key=lambda stop: abs(stop - start)):
        for identity, panel in _identified(charts[stop]):
            version = _Version(panel, *extents(panel), _has_data(panel))
            group = next((group for group in groups[identity] if _can_share([*group, version])), None)
            if group is None:
                groups[identity].append(group := [])
            group.append(version)
            places[stop, identity] = group

    def hold(panel: Panel, group: list[_Version]) -> Panel:
        x, y = _limits(group)
        return replace(panel, x=replace(panel.x, limits=x), y=replace(panel.y, limits=y))

    return [
        replace(chart, panels=[hold(panel, places[stop, identity]) for identity, panel in _identified(chart)])
        for stop, chart in enumerate(charts)
    ]


@dataclass(frozen=True)
class _Version:
    """A panel at one stop."""

    panel: Panel
    x: Extent
    y: Extent
    has_data: bool


def _can_share(versions: list[_Version]) -> bool:
    """Whether each would still reach across the panel, and not be flattened against its edge."""
    drawn = [version for version in versions if version.has_data]
    if not drawn:
        return True
    x, y = drawn[0].panel.x, drawn[0].panel.y
    width = _length(x, [end for version in drawn for end in version.x])
    height = _length(y, [end for version in drawn for end in version.y])
    for version in drawn:
        # A curve may be level, so its size is measured from zero. A log axis flattens nothing.
        across = _length(x, version.x) or width
        up = height if y.log else _length(y, (0, *version.y)) or height
        if across < _LEAST_WIDTH * width or up < _LEAST_HEIGHT * height:
            return False
    return True


def _length(axis: Axis, values: Sequence[float]) -> float:
    return math.log10(max(values) / min(values)) if axis.log else max(values) - min(values)


def _identified(chart: Chart) -> Iterator[tuple[object, Panel]]:
    """A panel is known by its axes, since its title may hold a value and its neighbours may come and go."""
    seen: Counter[object] = Counter()
    for panel in chart.panels:
        axes = (panel.x.label, panel.x.log, panel.y.label, panel.y.log)
        seen[axes] += 1
        yield (axes, seen[axes]), panel


def _limits(versions: list[_Version]) -> tuple[Extent, Extent]:
    drawn = [version for version in versions if version.has_data] or versions
    panel = drawn[0].panel
    air = 0 if any(isinstance(mark, Surface) for mark in panel.marks) else 0.04
    return _union(panel.x, [each.x for each in drawn], air), _union(
        panel.y, [each.y for each in drawn], 1.5 * air
    )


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
