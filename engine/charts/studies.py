"""The map, the tornado and the uncertainty study, each as a chart with its tables.

Each imports its study when it is drawn, since pandas and SciPy take seconds to load.
"""

import string
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from ..core.charts import NEUTRAL, Axis, Bars, Chart, Label, Line, Mark, Panel, Points, Rule, Surface
from ..core.errors import InvalidInput, quoted
from ..core.keys import Key
from ..core.numbers import read_number
from ..core.outputs import Output
from ..core.parameters import read_whole
from ..core.text import denoised, exact, listed, show, uncapitalised
from ..numerics.arrays import Array
from ..study.inputs import at_largest, read_output, read_outputs, read_span, read_varied, values_along
from ..study.runner import solve_cached
from .drawing import Drawing, Scene, parameter_axis, sentences, with_unit

if TYPE_CHECKING:
    import pandas as pd

    from ..study.uncertainty import Uncertainty

_LETTERED_REGIMES, _TORNADO_BARS, _CHARTED_OUTPUTS = 8, 12, 3
_FIRST, _SECOND = 5, 4  # two styles for pairs of bars that belong to no player


def draw_map(
    scene: Scene,
    *,
    x: str,
    y: str,
    output: str,
    x_range: Sequence[float] | None = None,
    y_range: Sequence[float] | None = None,
    points: int = 31,
) -> Drawing:
    import pandas as pd

    from ..study.maps import SIDE_LIMIT, borders, map_over

    settings = scene.settings
    x_key, y_key = read_varied(settings, x), read_varied(settings, y)
    x_span, y_span = read_span(x_key, x_range), read_span(y_key, y_range)
    points = read_whole("points", points, 2, SIDE_LIMIT)
    shown = read_output(at_largest(at_largest(settings, x_key, x_span), y_key, y_span), output)
    xs, ys = values_along(x_key, x_span, points), values_along(y_key, y_span, points)
    grid = map_over(settings, x_key, xs, y_key, ys, shown.name, scene.runner)

    lettered = dict(zip(string.ascii_uppercase[:_LETTERED_REGIMES], grid.regions, strict=False))
    heights = grid.results[shown.name].reshape(grid.regimes.shape)
    levels = _levels_if_skewed(heights)
    player = next((role for role in settings.model.roles if role.payoff == shown.declared.key), None)
    cost = player.minimises if player else shown.name in ("chain_cost", "one_owner_cost")
    name = with_unit(shown.label, shown.declared.unit)
    marks: list[Mark] = [Surface(name, xs, ys, heights, levels, cost)]
    if len(lettered) > 1:
        marks.append(Line("Change of regime", *borders(grid), NEUTRAL))
        marks += [Label(region.x, region.y, letter) for letter, region in lettered.items()]
    panel = Panel("", parameter_axis(x_key, x_span), parameter_axis(y_key, y_span), marks)
    caption = sentences(
        f"Brighter is better for the {player.name.replace('_', ' ')}." if player else "",
        "Brighter is cheaper." if cost and not player else "",
        *(f"In area {letter}: {region.label}." for letter, region in lettered.items() if len(lettered) > 1),
        "One regime holds over the whole map." if len(lettered) == 1 and not grid.merged else "",
        "Whole numbers step too often to outline; the table has each cell's." if grid.merged else "",
        f"Smaller regimes without a letter: {extra}." if (extra := len(grid.regions) - len(lettered)) else "",
        "Each colour covers an equal share of the cells, since a few values are extreme." if levels else "",
        "Blank cells have no value." if np.isnan(heights).any() else "",
    )
    table = grid.results.table(
        pd.DataFrame({x_key.name: np.tile(xs, len(ys)), y_key.name: np.repeat(ys, len(xs))})
    )
    table["regime"] = [outcome.label for outcome in grid.results.outcomes]
    title = f"{shown.label} over {uncapitalised(x_key.label)} and {uncapitalised(y_key.label)}"
    chart = Chart(title, [panel], caption)
    ranges = {"x_range": (x_span.low, x_span.high), "y_range": (y_span.low, y_span.high)}
    return mark_on_map(scene, Drawing(chart, {"map": table}, options=ranges))


def _levels_if_skewed(heights: Array) -> tuple[float, ...]:
    """Quantiles, where an even scale would paint nearly the whole map in one colour."""
    values = heights[np.isfinite(heights)]
    if not values.size or min(heights.shape) < 2:
        return ()
    levels = np.unique(np.quantile(values, np.linspace(0, 0.98, 13)))
    low, high = np.quantile(values, [0.1, 0.9])
    skewed = 1e-6 * abs(high) < high - low < 0.2 * np.ptp(values)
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
        marks.append(Points("Current setting", place[0], place[1], 2))
    return replace(drawing, chart=replace(drawing.chart, panels=[replace(panel, marks=marks)]))


def draw_tornado(scene: Scene, *, output: str, swing: float = 0.1) -> Drawing:
    from ..study.elasticities import elasticities

    shown = read_output(scene.settings, output)
    part = read_number("swing", swing)
    if not 0 < part < 1:
        raise InvalidInput(f"swing = {quoted(swing)} is not allowed. It must be above 0 and below 1 (100%).")
    table = elasticities(scene.settings, shown.name, part, scene.runner)
    centre = solve_cached(scene.settings.for_outputs([shown.name])).values[shown.name]
    top = table.head(_TORNADO_BARS)
    positions = np.arange(len(top), dtype=float)
    marks: list[Mark] = [
        Bars(f"Parameter {100 * part:g}% {word}", positions, top[end].to_numpy(float) - centre, style, centre)
        for end, word, style in (("low", "lower", _FIRST), ("high", "higher", _SECOND))
    ]
    x_axis = Axis(with_unit(shown.label, shown.declared.unit))
    y_axis = Axis("", categories=_labels(scene, top["parameter"]))
    caption = sentences(
        f"Each parameter moves alone. The bars start from the current value, {show(centre)}.",
        f"The table lists {len(table) - len(top)} more, with smaller effects."
        if len(table) > len(top)
        else "",
        "A missing bar has no value to show." if top[["low", "high"]].isna().any(axis=None) else "",
    )
    panel = Panel("", x_axis, y_axis, [*marks, Rule("x", centre)], horizontal=True)
    chart = Chart(f"What moves {uncapitalised(shown.label)}", [panel], caption)
    takeaway = _strongest(top, y_axis.categories, shown, centre, part)
    return Drawing(replace(chart, takeaway=takeaway), {"elasticities": table})


def _strongest(
    top: "pd.DataFrame", labels: Sequence[str], shown: Key[Output], centre: float, part: float
) -> str:
    """The longest bar, in words."""
    moves = top[["high", "low"]].to_numpy(float) - centre
    if np.isnan(moves).all():
        return ""
    row, side = divmod(int(np.nanargmax(np.abs(moves))), 2)
    move, output = denoised(moves[row, side], 100 * centre), uncapitalised(shown.label)
    if not move:
        return (
            "" if np.isnan(moves).any() else f"No change of {100 * part:g}% in one parameter moves {output}."
        )
    return (
        f"Nothing moves {output} more than {uncapitalised(labels[row])}: {100 * part:g}% "
        f"{'less' if side else 'more'} {'raises' if move > 0 else 'lowers'} it by {show(abs(move))}."
    )


def draw_uncertainty(
    scene: Scene,
    *,
    ranges: Mapping[str, Sequence[float] | None],
    outputs: Sequence[str],
    samples: int = 256,
    seed: int = 0,
) -> Drawing:
    from ..study.uncertainty import SAMPLE_LIMIT, propagate

    if not isinstance(ranges, Mapping):
        raise InvalidInput(f"ranges = {quoted(ranges)} must map each parameter to its two ends.")
    keys = {name: read_varied(scene.settings, name) for name in ranges}
    spans = {key: read_span(key, ranges[name]) for name, key in keys.items()}
    shown = read_outputs(scene.settings, outputs)
    samples, seed = read_whole("samples", samples, 8, SAMPLE_LIMIT), read_whole("seed", seed, 0, 2**32 - 1)
    study = propagate(scene.settings, spans, [key.name for key in shown], samples, seed, scene.runner)
    drawable = [key for key in shown if study.samples[key.name].notna().any()][:_CHARTED_OUTPUTS]
    panels = [_distribution(scene, study, key) for key in drawable]
    panels += [_indices(scene, study, key) for key in drawable]
    ends = {key.name: (span.low, span.high) for key, span in spans.items()}
    sampled = listed(
        f"{uncapitalised(key.label)} from {exact(s.low)} to {exact(s.high)}" for key, s in spans.items()
    )
    caption = sentences(
        f"Sampled uniformly, with seed {seed}: {sampled}.",
        "Error bars are 95% intervals." if panels else "",
        *study.notes,
    )
    tables = {"indices": study.indices, "summary": study.summary, "samples": study.samples}
    return Drawing(
        Chart("Uncertainty and what causes it", panels, caption), tables, study.notes, {"ranges": ends}
    )


def _distribution(scene: Scene, study: "Uncertainty", key: Key[Output]) -> Panel:
    values = study.samples[key.name].dropna().to_numpy(float)
    air = max(1e-3 * np.abs(values).max(), 1e-12) if np.ptp(values) <= 1e-6 * np.abs(values).max() else 0
    counts, edges = np.histogram(values, 24, (values.min() - air, values.max() + air))
    heights = np.concatenate([[0], np.repeat(100 * counts / len(values), 2), [0]])
    marks: list[Mark] = [
        Line("", np.repeat(edges, 2), heights, scene.settings.model.output_style(key), "solid", filled=True),
        *(Rule("x", float(np.quantile(values, q)), f"{q:.0%}") for q in (0.05, 0.95)),
    ]
    return Panel(key.label, Axis(key.declared.unit), Axis("share of samples (%)"), marks)


def _indices(scene: Scene, study: "Uncertainty", key: Key[Output]) -> Panel:
    rows = study.indices[study.indices["output"] == key.name].sort_values("total", ascending=False)
    positions = np.arange(len(rows), dtype=float)
    marks = []
    for name, column, style in (
        ("On its own", "first_order", _FIRST),
        ("With interactions", "total", _SECOND),
    ):
        estimate, low, high = (rows[column + end].to_numpy(float) for end in ("", "_low", "_high"))
        marks.append(Bars(name, positions, estimate, style, interval=(low, high)))
    labels = [
        f"{label} (no effect)" if total == 0 else label
        for label, total in zip(_labels(scene, rows["parameter"]), rows["total_high"], strict=True)
    ]
    x_axis = Axis("Sobol index (share of variance)", limits=(0, 1))
    return Panel(
        f"What drives {uncapitalised(key.label)}",
        x_axis,
        Axis("", categories=tuple(labels)),
        marks,
        horizontal=True,
    )


def _labels(scene: Scene, names: "pd.Series[str]") -> tuple[str, ...]:
    return tuple(scene.settings.model.parameter_keys.read(name).label for name in names)
