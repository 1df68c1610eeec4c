"""A panel's title and its two axes: limits, names, grid and ticks."""

import math
from dataclasses import replace

import numpy as np
from matplotlib.axes import Axes

from ...core.charts import Axis, Bars, Line, Panel
from ...core.extents import Extent, extents, padded
from .lettering import LEADING, lettered, width_of, wrap
from .look import Look
from .marks import has_surface
from .ticks import tick_names, tick_values

Size = tuple[float, float]
_NAMES_SHARE = 0.42  # of a panel's width, at most, for the names of its rows


def set_axes(axes: Axes, panel: Panel, room: Size, look: Look) -> None:
    """``room`` is for the panel with all its lettering."""
    width, height = room
    _set_limits(axes, panel)
    names = max((width_of(name, look.small_font) for name in panel.y.categories), default=3 * look.font)
    across = width - min(names, width * _NAMES_SHARE) - 2.5 * look.font
    axes.set_title(lettered(wrap(panel.title, across, look.font, bold=True)))
    axes.set_xlabel(lettered(wrap(panel.x.label, across, look.font)))
    axes.set_ylabel(lettered(wrap(panel.y.label, max(height - 2 * look.font, 7 * look.font), look.font)))
    bars = any(isinstance(mark, Bars) for mark in panel.marks)
    for axis, drawn, side in ((panel.x, axes.xaxis, "bottom"), (panel.y, axes.yaxis, "left")):
        holds_bars = bars and (drawn is axes.yaxis) == panel.horizontal
        drawn.grid(not (axis.categories or holds_bars or has_surface(panel)))
        drawn.set_visible(not axis.hidden)
        axes.spines[side].set_visible(not axis.hidden)


def set_ticks(axes: Axes, panel: Panel, size: Size, look: Look) -> None:
    """As many ticks as fit on axes of about this size."""
    width, height = size
    axes.minorticks_off()
    if panel.y.categories:
        positions, names, font = _row_names(panel.y, width * _NAMES_SHARE, height, look)
        axes.set_yticks(positions, map(lettered, names), size=font, linespacing=1.0)
        width -= max(width_of(name, font) for name in names)
    else:
        most = min(8, max(4, int(height / (2.2 * look.font))))
        ticks = tick_values(axes.get_ybound(), most, log=panel.y.log, whole=panel.y.whole)
        axes.set_yticks(ticks, tick_names(ticks))
    if panel.x.categories:
        _name_columns(axes, panel.x, width, look)
        return
    for most in range(12 if panel.x.whole else 9, 1, -1):
        ticks = tick_values(axes.get_xbound(), most, log=panel.x.log, whole=panel.x.whole)
        names = tick_names(ticks)
        if sum(width_of(name, look.small_font) + 1.5 * look.font for name in names) <= width:
            break
    axes.set_xticks(ticks, names)


def _set_limits(axes: Axes, panel: Panel) -> None:
    x_extent, y_extent = extents(panel)
    # A log scale needs a stretch of positive values, even if the marks have none.
    corners = np.column_stack([padded(x_extent, 0), padded(y_extent, 0)])
    axes.update_datalim(corners, updatex=panel.x.log, updatey=panel.y.log)
    axes.set_xscale("log" if panel.x.log else "linear")
    axes.set_yscale("log" if panel.y.log else "linear")
    axes.autoscale_view()
    axes.set_xlim(_limits(panel.x, x_extent, axes.get_xlim()))
    axes.set_ylim(_limits(panel.y, _levelled(panel, y_extent), axes.get_ylim()))
    if panel.horizontal:
        axes.invert_yaxis()


def _levelled(panel: Panel, extent: Extent) -> Extent:
    """Printed values differ from a level line by their rounding, which the axis should not magnify."""
    lines = extents(replace(panel, marks=[mark for mark in panel.marks if isinstance(mark, Line)]))[1]
    return lines if _is_level(lines) and math.isclose(*extent, rel_tol=0.01) else extent


def _is_level(extent: Extent) -> bool:
    return math.isclose(*extent, rel_tol=1e-6)


def _limits(axis: Axis, extent: Extent, fitted: Extent) -> Extent:
    if axis.limits is None and axis.categories:
        return -0.6, len(axis.categories) - 0.4
    if _is_level(extent):
        return padded(extent, 0)
    return fitted if axis.limits is None or (axis.log and min(axis.limits) <= 0) else axis.limits


def _row_names(axis: Axis, width: float, height: float, look: Look) -> tuple[range, list[str], float]:
    row = max(height, look.font) / len(axis.categories)
    font = min(look.small_font, max(row / 1.1, look.small_font * 0.65))
    positions = range(0, len(axis.categories), math.ceil(font / row))
    lines = min(4, max(1, int(row / font / 1.05)))
    return positions, [wrap(axis.categories[at], width, font, lines=lines) for at in positions], font


def _name_columns(axes: Axes, axis: Axis, width: float, look: Look) -> None:
    """Upright if every word fits under its column, and slanted if not."""
    font, count = look.small_font, len(axis.categories)
    column = width / (count + 0.2)
    if all(width_of(word, font) <= column * 0.95 for name in axis.categories for word in name.split()):
        names = [wrap(name, column * 0.95, font, lines=4) for name in axis.categories]
        axes.set_xticks(range(count), map(lettered, names))
        return
    positions = range(0, count, math.ceil(1.5 * font * LEADING / column))
    names = [wrap(axis.categories[at], 10 * font, font, lines=1) for at in positions]
    axes.set_xticks(positions, map(lettered, names), rotation=35, ha="right", rotation_mode="anchor")
