"""The marks that carry a panel's data. Their labels are placed later, when the panel's size is known."""

from collections import defaultdict
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import BoundaryNorm
from matplotlib.patheffects import Normal, Stroke
from matplotlib.ticker import MaxNLocator

from ...core.charts import NEUTRAL, Arrow, Band, Bars, Label, Line, Numbers, Panel, Points, Rule, Surface
from ...core.extents import padded
from ...numerics.arrays import Array
from .lettering import lettered, wrap
from .look import INK, SHADE, SOFT_INK, Look
from .ticks import Readable

_MOST_CELLS, _SHADES = 20_000, 41  # a finer surface is painted in bands, which keeps its file small


def draw_marks(axes: Axes, panel: Panel, look: Look) -> None:
    _draw_bars(axes, panel, look)
    for mark in panel.marks:
        match mark:
            case Line():
                _draw_line(axes, mark, panel, look)
            case Points():
                _draw_points(axes, mark, panel, look)
            case Surface():
                _draw_surface(axes, mark, panel, look)
            case Rule():
                across = axes.axvline if mark.axis == "x" else axes.axhline
                across(mark.at, color=SOFT_INK, linewidth=look.line / 2.5, linestyle=(0, (4, 3)), zorder=1.8)
            case Band():
                # Its edge keeps a narrow band visible.
                axes.axvspan(mark.start, mark.end, color=SHADE, linewidth=look.line, zorder=0.4)
            case Label():
                axes.update_datalim([(mark.x, mark.y)])
            case Arrow():
                axes.update_datalim([mark.start, mark.end])


def finite(numbers: Numbers) -> Array:
    """As an array, with a gap in place of an infinity."""
    array = np.asarray(numbers, float)
    return np.where(np.isfinite(array), array, np.nan)


def line_ink(line: Line, look: Look) -> dict[str, Any]:
    marked = line.markers or (look.marked and line.style != NEUTRAL)
    ink = look.stroke(line.style, line.dash)
    if marked:
        ink |= look.marker(line.style, 0.4) | {"markeredgewidth": 0}
    return ink | ({"linewidth": look.line * 0.6, "alpha": 0.7} if line.faint else {})


def points_ink(points: Points, look: Look) -> dict[str, Any]:
    colour = look.colour(points.style)
    # A point must stand out from a line's markers, and a hollow one must show around a filled one.
    size = 0.25 if len(points.x) > 60 else 0.7 + 0.1 * points.hollow + 0.15 * look.marked
    face, edge = ("none", colour) if points.hollow else (colour, "white")
    rim = {"markerfacecolor": face, "markeredgecolor": edge, "markeredgewidth": look.line * size * 0.7}
    return {"linestyle": "none", **rim, **look.marker(points.style, size)}


def has_surface(panel: Panel) -> bool:
    return any(isinstance(mark, Surface) for mark in panel.marks)


def _halo(panel: Panel, width: float) -> dict[str, Any]:
    """A white edge, which keeps a mark visible on any part of a surface."""
    edge = [Stroke(linewidth=width, foreground="white"), Normal()]
    return {"path_effects": edge} if has_surface(panel) else {}


def _draw_line(axes: Axes, line: Line, panel: Panel, look: Look) -> None:
    x, y = finite(line.x), finite(line.y)
    shown = np.pad(~np.isnan(x + y), 1)
    ink = line_ink(line, look)
    if has_surface(panel):  # thinner, to hide less of it
        width = look.line * (0.55 if line.style == NEUTRAL else 0.9)
        ink |= {"linewidth": width} | _halo(panel, width + look.line / 3)
    if not line.markers and shown.sum() > 2:
        ink["markevery"] = (0.02 + 0.023 * (line.style % 4), 0.11)  # staggered, for lines that coincide
    _plot(axes, x, y, panel, drawstyle="steps-post" if line.steps else "default", **ink)
    colour = look.colour(line.style)
    if (lone := shown[1:-1] & ~shown[:-2] & ~shown[2:]).any():
        axes.plot(x[lone], y[lone], linestyle="none", color=colour, **look.marker(line.style, 0.3))
    if line.filled:
        shade: dict[str, Any] = {"step": "post" if line.steps else None, "alpha": 0.16, "linewidth": 0}
        axes.fill_between(x, y, color=colour, **shade).sticky_edges.y.append(0)


def _draw_points(axes: Axes, points: Points, panel: Panel, look: Look) -> None:
    ink = points_ink(points, look) | _halo(panel, look.line * 1.2)
    _plot(axes, finite(points.x), finite(points.y), panel, zorder=6 if points.hollow else 5, **ink)


def _plot(axes: Axes, x: Array, y: Array, panel: Panel, **ink: Any) -> None:
    """A mark that stays within the axes' limits is not clipped, so it shows whole on the panel's edge."""
    beyond = any(
        (axis.log and np.any(values <= 0))
        or (axis.limits and np.any((values < min(axis.limits)) | (values > max(axis.limits))))
        for axis, values in ((panel.x, x), (panel.y, y))
    )
    (drawn,) = axes.plot(x, y, clip_on=bool(beyond), **ink)
    drawn.set_in_layout(False)


def _draw_bars(axes: Axes, panel: Panel, look: Look) -> None:
    series = [mark for mark in panel.marks if isinstance(mark, Bars) and len(mark.x)]
    if not series:
        return
    gaps = np.diff(np.unique(np.concatenate([bars.x for bars in series])))
    slots = 1 if panel.stacked or panel.overlaid else len(series)
    thickness = 0.8 * (gaps.min() if len(gaps) else 1) / slots
    piles: dict[tuple[float, bool], float] = defaultdict(float)  # by position and by side of the base
    for number, bars in enumerate(series):
        lengths, starts = finite(bars.y), np.full(len(bars.x), bars.base, float)
        if panel.stacked:
            for index, (position, length) in enumerate(zip(bars.x, np.nan_to_num(lengths), strict=True)):
                starts[index] += piles[position, length < 0]
                piles[position, length < 0] += length
        positions = finite(bars.x) + thickness * (number % slots - (slots - 1) / 2)
        draw = axes.barh if panel.horizontal else axes.bar
        styles = np.broadcast_to(bars.style, len(positions))
        for style in np.unique(styles[~np.isnan(lengths)]):
            own = (styles == style) & ~np.isnan(lengths)
            for bar in draw(positions[own], lengths[own], thickness, starts[own], **look.fill(int(style))):
                (bar.sticky_edges.x if panel.horizontal else bar.sticky_edges.y)[:] = [0.0]
        if bars.interval is not None:
            _draw_intervals(axes, positions, bars.interval, panel.horizontal, look)


def _draw_intervals(
    axes: Axes, positions: Array, interval: tuple[Numbers, Numbers], horizontal: bool, look: Look
) -> None:
    gap = np.full(len(positions), np.nan)
    along = np.column_stack([positions, positions, gap]).ravel()
    ends = np.column_stack([*map(finite, interval), gap]).ravel()
    x, y, cap = (ends, along, "|") if horizontal else (along, ends, "_")
    thin = look.line / 2
    axes.plot(x, y, color=INK, linewidth=thin, marker=cap, markersize=look.font / 2, markeredgewidth=thin)


def _draw_surface(axes: Axes, surface: Surface, panel: Panel, look: Look) -> None:
    outlined = surface.painted is None  # a map's only lines are its borders and its contour
    surface = surface.painted or surface
    x, y, z = finite(surface.x), finite(surface.y), np.ma.masked_invalid(surface.z)
    levels = np.unique(surface.levels)
    if not z.count():
        axes.update_datalim([(x.min(), y.min()), (x.max(), y.max())])
        return
    scale = look.scale.reversed() if surface.cost else look.scale
    painted: Any
    ticks = None
    if len(levels) > 1 and min(z.shape) > 1:
        norm = BoundaryNorm(levels, scale.N, extend="both")  # even steps of colour for uneven levels
        painted = axes.contourf(x, y, z, levels, cmap=scale, norm=norm, extend="both", zorder=0.6)
        if outlined:
            axes.contour(
                x, y, z, levels, colors="white", linewidths=look.line / 5, linestyles="-", zorder=0.7
            )
    elif z.size > _MOST_CELLS:
        low, high = padded((z.min(), z.max()), 1e-9)
        painted = axes.contourf(x, y, z, np.linspace(low, high, _SHADES), cmap=scale, zorder=0.6)
        painted.set(edgecolor="face", linewidth=0.3)
        ticks = MaxNLocator(5, steps=[1, 2, 5, 10])
    else:
        edges = _cell_edges(x, panel.x.log), _cell_edges(y, panel.y.log)
        # Cells have an edge in their own colour, or PDF viewers show white seams between them.
        painted = axes.pcolormesh(*edges, z, cmap=scale, edgecolors="face", linewidth=0.6, zorder=0.6)
    bar = axes.figure.colorbar(
        painted, ax=axes, pad=0.02, aspect=25, use_gridspec=False, ticks=ticks, format=Readable()
    )
    bar.set_label(lettered(wrap(surface.name, 18 * look.font, look.font, lines=2)))
    bar.outline.set_visible(False)
    if bar.solids is not None:
        bar.solids.set(rasterized=False, edgecolor="face")


def _cell_edges(centres: Array, log: bool) -> Array:
    even = np.log(centres) if log else centres
    padded = np.pad(even, 1, "reflect", reflect_type="odd") if len(even) > 1 else even + np.arange(-1, 2)
    edges = (padded[1:] + padded[:-1]) / 2
    return np.exp(edges) if log else edges
