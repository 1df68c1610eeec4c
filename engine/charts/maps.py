"""A map: one output over two parameters, with its regimes outlined and named."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from ..core.charts import NEUTRAL, Chart, Label, Line, Mark, Panel, Points, Surface
from ..core.numbers import read_finite
from ..core.parameters import read_whole
from ..core.text import as_typed, joined_facts, uncapitalised, with_unit
from ..numerics.arrays import Array
from ..study.inputs import at_largest, read_output, read_span, read_varied
from .drawing import Drawing, Scene, parameter_axis, sentences

if TYPE_CHECKING:
    from ..study.maps import Map

_CURRENT_STYLE, _CONTOUR_STYLE = 2, 10


@dataclass(frozen=True, kw_only=True)
class _MapDrawing(Drawing):
    grid: "Map"  # to place the regions' names again when the marker moves


def draw_map(
    scene: Scene,
    *,
    x: str,
    y: str,
    output: str,
    x_range: Sequence[float] | None = None,
    y_range: Sequence[float] | None = None,
    points: int = 31,
    contour: float | None = None,
) -> Drawing:
    import pandas as pd  # this and SciPy take seconds to load

    from ..study.maps import SIDE_LIMIT, Side, map_over
    from .regions import region_labels, region_names

    settings = scene.settings
    x_key, y_key = read_varied(settings, x), read_varied(settings, y)
    x_span, y_span = read_span(x_key, x_range), read_span(y_key, y_range)
    points = read_whole("points", points, 2, SIDE_LIMIT)
    level = None if contour is None else read_finite("contour", contour)
    shown = read_output(at_largest(at_largest(settings, x_key, x_span), y_key, y_span), output)
    across, up = Side.of(x_key, x_span, points), Side.of(y_key, y_span, points)
    grid = map_over(settings, across, up, shown.name, scene.runner, level)

    xs, ys = across.values, up.values
    heights = grid.cells[shown.name].reshape(len(ys), len(xs))
    levels = _levels_if_skewed(heights)
    player = next((role for role in settings.model.roles if role.payoff == shown.declared.key), None)
    cost = player.minimises if player else shown.name in ("chain_cost", "one_owner_cost")
    about = {"output": shown.name, "regime": [outcome.name for outcome in grid.cells.outcomes]}
    cells = Surface(with_unit(shown.label, shown.declared.unit), xs, ys, heights, levels, cost, about=about)
    # Beside a border an output may run off towards infinity, which must not set the colours.
    painted = np.clip(grid.heights, np.fmin.reduce(heights, None), np.fmax.reduce(heights, None))
    marks: list[Mark] = [replace(cells, painted=replace(cells, x=grid.x, y=grid.y, z=painted, about={}))]
    (names, shared), unnamed = region_names(grid), 0
    if grid.borders.size:
        labels, unnamed = region_labels(grid, names, [settings.value(key.name) for key in (x_key, y_key)])
        marks += [Line("Change of regime", grid.borders[:, 0], grid.borders[:, 1], NEUTRAL), *labels]
    typed = as_typed(level or 0)
    for verb, line in (("=", grid.contour), ("jumps across", grid.jumps)):
        drawn = Line(f"{shown.label} {verb} {typed}", line[:, 0], line[:, 1], _CONTOUR_STYLE, "solid")
        marks += [drawn if verb == "=" else replace(drawn, dash="dash")] if line.size else []
    missed = level is not None and not (grid.contour.size or grid.jumps.size)
    caption = sentences(
        f"No contour was found at {typed}." if missed else "",
        f"Brighter is better for the {player.name.replace('_', ' ')}." if player else "",
        "Brighter is cheaper." if cost and not player else "",
        "" if grid.borders.size or grid.merged else "One regime holds over the whole map.",
        f"Wherever there is an equilibrium here, {joined_facts(shared)}." if shared else "",
        "Whole numbers step too often to outline; the table has each cell's." if grid.merged else "",
        "Some smaller regions are not named; the table has each cell's regime." if unnamed else "",
        "Each colour covers an equal share of the cells, since a few values are extreme." if levels else "",
        "Blank areas have no value." if np.isnan(painted).any() else "",
    )
    table = grid.cells.table(
        pd.DataFrame({x_key.name: np.tile(xs, len(ys)), y_key.name: np.repeat(ys, len(xs))})
    )
    table["regime"] = [outcome.label for outcome in grid.cells.outcomes]
    title = f"{shown.label} over {uncapitalised(x_key.label)} and {uncapitalised(y_key.label)}"
    panel = Panel("", parameter_axis(x_key, x_span), parameter_axis(y_key, y_span), marks)
    ranges = {"x_range": (x_span.low, x_span.high), "y_range": (y_span.low, y_span.high)}
    drawing = _MapDrawing(Chart(title, [panel], caption), {"map": table}, options=ranges, grid=grid)
    return mark_on_map(scene, drawing)


def _levels_if_skewed(heights: Array) -> tuple[float, ...]:
    """Quantiles, where an even scale would paint nearly the whole map in one colour."""
    values = heights[np.isfinite(heights)]
    if not values.size or min(heights.shape) < 2:
        return ()
    levels = np.unique(np.quantile(values, np.linspace(0, 0.98, 13)))
    low, high = np.quantile(values, [0.1, 0.9])
    skewed = 1e-6 * abs(high) < high - low < 0.35 * np.ptp(values)
    return tuple(levels.tolist()) if skewed and len(levels) > 4 else ()


def mark_on_map(scene: Scene, drawing: Drawing) -> Drawing:
    """A drawn map with its marker moved to the scene's settings."""
    (panel,), table = drawing.chart.panels, drawing.tables["map"]
    marks: list[Mark] = [mark for mark in panel.marks if not isinstance(mark, Points)]
    place = []
    for name in table.columns[:2]:
        value = scene.settings.value(name)
        if isinstance(value, int | float) and table[name].min() <= value <= table[name].max():
            place.append([value])
    if len(place) == 2:
        if isinstance(drawing, _MapDrawing):
            from .regions import clear_of

            labels = [mark for mark in marks if isinstance(mark, Label)]
            marks = [mark for mark in marks if not isinstance(mark, Label)]
            marks += clear_of(drawing.grid, labels, place[0][0], place[1][0])
        marks.append(Points("Current setting", place[0], place[1], _CURRENT_STYLE))
    return replace(drawing, chart=replace(drawing.chart, panels=[replace(panel, marks=marks)]))
