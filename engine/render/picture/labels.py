"""Places for the labels of rules, bands and points: inside the panel, apart, and off the data if possible."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.markers import CARETLEFTBASE, CARETRIGHTBASE
from matplotlib.transforms import Bbox

from ...core.charts import Band, Panel, Points, Rule
from ...numerics.arrays import Array
from .lettering import height_of, lettered, width_of, wrap
from .look import SOFT_INK, Look
from .marks import finite, has_surface

_BACKING = {"boxstyle": "round,pad=0.12", "facecolor": "white", "linewidth": 0, "alpha": 0.75}


@dataclass(frozen=True)
class _Place:
    text: str
    box: Bbox
    cost: float  # how far it is from the ideal; covering a stretch of line costs about 1 a letter
    upright: bool = True
    rule: float | None = None  # where the rule stands whose pointer picks this label out


def place_labels(axes: Axes, panel: Panel, taken: list[Bbox], look: Look) -> bool:
    """Writes each label that has room beside those ``taken``, and says whether all had."""
    font = look.font * 0.8
    frame, complete = axes.bbox.padded(0.5), True
    wanted = list(_wanted(axes, panel, font))
    ink = _inked_points(axes, font) if wanted else np.empty((0, 2))

    def covered(place: _Place) -> int:
        return int(place.box.padded(font / 5).count_contains(ink))

    for places in wanted:
        inside = (place for place in places if frame.count_contains(place.box.get_points()) == 2)
        free = [place for place in inside if not place.box.count_overlaps(taken)]
        if not free:
            complete = False
            continue
        best = min(free, key=lambda place: place.cost + covered(place))
        taken = [*taken, best.box.padded(font / 5)]
        _write(axes, best, font, backed=covered(best) > 0 or has_surface(panel))
    return complete


def _write(axes: Axes, place: _Place, font: float, backed: bool) -> None:
    x, y = axes.transAxes.inverted().transform(place.box.get_points().mean(axis=0))
    text = axes.text(x, y, lettered(place.text), size=font, ha="center", va="center", zorder=4)
    text.set(transform=axes.transAxes, rotation=0 if place.upright else 90, bbox=_BACKING if backed else None)
    if place.rule is not None:
        at = (place.rule - axes.bbox.x0) / axes.bbox.width
        tie: dict[str, Any] = {
            "marker": CARETRIGHTBASE if at < x else CARETLEFTBASE,
            "markersize": font * 0.4,
        }
        axes.plot(at, y, color=SOFT_INK, transform=axes.transAxes, zorder=5, **tie)


def _wanted(axes: Axes, panel: Panel, font: float) -> Iterator[list[_Place]]:
    """For each label whose mark is in view, the places that it could take."""
    frame = axes.bbox.padded(0.5)
    to_x, to_y = axes.get_xaxis_transform().transform, axes.get_yaxis_transform().transform
    rules = [to_x((mark.at, 0))[0] for mark in panel.marks if isinstance(mark, Rule) and mark.axis == "x"]
    bands = [_ends(axes, mark) for mark in panel.marks if isinstance(mark, Band)]
    for mark in sorted(panel.marks, key=lambda mark: (isinstance(mark, Rule), isinstance(mark, Band))):
        if isinstance(mark, Points):
            spots = axes.transData.transform(np.column_stack([finite(mark.x), finite(mark.y)]))
            for text, (x, y) in zip(mark.labels, spots, strict=False):
                if text and frame.contains(x, y):
                    yield list(_around_point(text, x, y, font))
        elif isinstance(mark, Band) and mark.label:
            left, right = _ends(axes, mark)
            if left < frame.x1 and right > frame.x0:
                yield list(_in_band(mark.label, left, right, frame, font))
        elif isinstance(mark, Rule) and mark.label:
            if mark.axis == "x" and frame.containsx(x := to_x((mark.at, 0))[0]):
                yield list(_by_rule(mark.label, x, rules, bands, frame, font))
            elif mark.axis == "y" and frame.containsy(y := to_y((0, mark.at))[1]):
                yield list(_along_level(mark.label, y, frame, font))


def _ends(axes: Axes, band: Band) -> Array:
    ends = axes.get_xaxis_transform().transform([(band.start, 0), (band.end, 0)])[:, 0]
    return np.sort(ends).clip(axes.bbox.x0 - 1, axes.bbox.x1 + 1)


def _shapes(text: str, font: float, *widths: float) -> Iterator[tuple[str, float, float]]:
    """The text wrapped to each width that keeps its words whole, with its width and height."""
    lines = [wrap(text, width, font, lines=4) for width in widths]
    for wrapped in dict.fromkeys([line for line in lines if not line.count("…")] or lines[:1]):
        yield wrapped, width_of(wrapped, font), height_of(wrapped, font)


def _around_point(text: str, x: float, y: float, font: float) -> Iterator[_Place]:
    directions = ((1, 1), (1, 0), (0, 1), (-1, 1), (-1, 0), (1, -1), (0, -1), (-1, -1))
    for wrapped, width, height in _shapes(text, font, 18 * font, 9 * font):
        for distance in (0.75, 1.6):
            for rank, (right, up) in enumerate(directions):
                gap = font * distance / np.hypot(right, up)
                left = x + right * gap + (right - 1) * width / 2
                bottom = y + up * gap + (up - 1) * height / 2
                cost = rank / 20 + 4 * distance + height / font / 2
                yield _Place(wrapped, Bbox.from_bounds(left, bottom, width, height), cost)


def _in_band(text: str, left: float, right: float, frame: Bbox, font: float) -> Iterator[_Place]:
    for wrapped, width, height in _shapes(
        text, font, max(right - left - font / 2, 12 * font), right - left + 1
    ):
        for cost, bottom in _heights(frame, height, font):
            if width <= right - left:
                yield _Place(
                    wrapped, Bbox.from_bounds((left + right - width) / 2, bottom, width, height), cost
                )
    for wrapped, width, height in _shapes(text, font, frame.height - font):
        for cost, bottom in _heights(frame, width, font):
            box = Bbox.from_bounds((left + right - height) / 2, bottom, height, width)
            yield _Place(wrapped, box, cost + 2, upright=False)
    for place in _beside_upright(text, left, right, frame, font):
        yield _Place(place.text, place.box, place.cost + 6, place.upright)


def _by_rule(
    text: str, x: float, rules: list[float], bands: list[Array], frame: Bbox, font: float
) -> Iterator[_Place]:
    """Never across another rule, and seldom on a band: it must be clear what the label names."""
    for place in _beside_upright(text, x, x, frame, font):
        if not any(map(place.box.containsx, rules)):
            on_band = any(left < place.box.x1 and place.box.x0 < right for left, right in bands)
            near_edge = min(max(x, place.box.x0), place.box.x1)
            past_a_rule = any(min(x, near_edge) < other < max(x, near_edge) for other in rules)
            cost = place.cost + 5 * on_band + 10 * past_a_rule
            in_doubt = sum(map(place.box.padded(2 * font).containsx, rules)) > 1
            yield replace(place, cost=cost, rule=x if in_doubt else None)


def _beside_upright(text: str, left: float, right: float, frame: Bbox, font: float) -> Iterator[_Place]:
    gap = font / 2
    for wrapped, width, height in _shapes(text, font, 18 * font, 11 * font, 7 * font):
        for cost, bottom in _heights(frame, height, font):
            for start in (right + gap, left - gap - width):
                yield _Place(
                    wrapped, Bbox.from_bounds(start, bottom, width, height), cost + height / font / 4
                )
    for wrapped, width, height in _shapes(text, font, frame.height - font):
        for cost, bottom in _heights(frame, width, font):
            for start in (right + gap / 2, left - gap / 2 - height):
                yield _Place(wrapped, Bbox.from_bounds(start, bottom, height, width), cost + 3, upright=False)


def _along_level(text: str, y: float, frame: Bbox, font: float) -> Iterator[_Place]:
    for wrapped, width, height in _shapes(text, font, frame.width - font):
        for rank, left in enumerate(np.linspace(frame.x1 - width - font / 3, frame.x0 + font / 3, 8)):
            for bottom in (y + font / 4, y - font / 4 - height):
                yield _Place(wrapped, Bbox.from_bounds(left, bottom, width, height), rank / 10)


def _heights(frame: Bbox, height: float, font: float) -> Iterator[tuple[float, float]]:
    """Where the bottom of a label could be, from the top of the panel down, each with its cost."""
    bottoms = np.linspace(frame.y1 - height - font / 4, frame.y0 + font / 4, 12)
    return zip(np.linspace(0, 0.9, len(bottoms)), bottoms, strict=True)


def _inked_points(axes: Axes, font: float) -> Array:
    """Points about a letter apart along every line and over every bar, and a cluster on each marker."""
    inked = [np.empty((0, 2))]
    for line in axes.lines:
        corners = np.asarray(line.get_transform().transform_path(line.get_path()).vertices, float)
        if line.get_linestyle() == "None":
            inked += [corners + font / 4 * np.array(shift) for shift in ((1, 1), (1, -1), (-1, 1), (-1, -1))]
        elif len(corners) > 1:
            steps = np.nan_to_num(np.hypot(*np.diff(corners, axis=0).T), posinf=0).clip(0, axes.bbox.width)
            along = np.concatenate([[0], np.cumsum(steps)])
            spots = np.arange(0, along[-1], max(font / 2, along[-1] / 2000))
            inked.append(np.column_stack([np.interp(spots, along, side) for side in corners.T]))
    for bar in (bar.get_window_extent() for bars in axes.containers for bar in bars):
        if (seen := Bbox.intersection(bar, axes.bbox)) is not None:
            sides = (np.linspace(a, b, 2 + int((b - a) / font)) for a, b in seen.get_points().T)
            inked.append(np.reshape(np.meshgrid(*sides), (2, -1)).T)
    points = np.concatenate(inked)
    return points[np.isfinite(points).all(axis=1)]
