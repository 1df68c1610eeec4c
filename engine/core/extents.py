"""How far a panel's marks reach, so that axes can be fitted, or held still while the marks move."""

from collections import defaultdict

import numpy as np

from .charts import Axis, Band, Bars, Line, Numbers, Panel, Points, Rule, Surface

Extent = tuple[float, float]


def extents(panel: Panel) -> tuple[Extent, Extent]:
    """The least and greatest value drawn on the x and on the y axis; an axis's own limits come first."""
    xs: list[Numbers] = []
    ys: list[Numbers] = []
    positions, lengths = (ys, xs) if panel.horizontal else (xs, ys)
    piles: dict[tuple[float, bool], float] = defaultdict(float)
    for mark in panel.marks:
        match mark:
            case Surface():
                xs.append((mark.painted or mark).x)
                ys.append((mark.painted or mark).y)
            case Line() | Points():
                xs.append(mark.x)
                ys += [mark.y, [0.0] if isinstance(mark, Line) and mark.filled else []]
            case Bars():
                positions += [np.subtract(mark.x, 0.5), np.add(mark.x, 0.5)]
                lengths += [[mark.base], np.add(mark.y, mark.base), *(mark.interval or ())]
                for position, length in zip(mark.x, np.nan_to_num(mark.y), strict=True):
                    piles[position, length > 0] += length
            case Rule():
                (xs if mark.axis == "x" else ys).append([mark.at])
            case Band():
                xs.append([mark.start, mark.end])
    if panel.stacked:
        lengths.append(list(piles.values()))
    heights = _extent(panel.y, ys)
    level = _extent(panel.y, [mark.y for mark in panel.marks if isinstance(mark, Line)])
    # A printed value beside a level line differs by its rounding, which must not fill the axis.
    return _extent(panel.x, xs), level if _is_flat(level) and _is_flat(heights, 1e-3) else heights


def _is_flat(extent: Extent, within: float = 1e-6) -> bool:
    return extent[1] - extent[0] <= within * max(map(abs, extent))


def _extent(axis: Axis, parts: list[Numbers]) -> Extent:
    if axis.limits:
        return axis.limits
    values = np.concatenate([np.empty(0), *parts])
    values = values[np.isfinite(values) & ((values > 0) | (not axis.log))]
    if not values.size:
        return (1.0, 10.0) if axis.log else (0.0, 1.0)
    return float(values.min()), float(values.max())


def padded(extent: Extent, part: float) -> Extent:
    """An extent with air at both ends. One that is flat but for rounding gets a tenth of its height."""
    low, high = extent
    air = (0.1 * abs(high) or 1.0) if _is_flat(extent) else part * (high - low)
    return low - air, high + air
