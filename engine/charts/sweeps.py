"""Outputs against one parameter: the papers' figures, and an analyst's own sensitivity study."""

import math
import threading
from collections.abc import Sequence
from dataclasses import replace

import pandas as pd
from cachetools import LRUCache

from ..core.charts import Chart
from ..core.figures import Plot, SweepFigure
from ..core.keys import Key
from ..core.model import Settings
from ..core.outputs import Output
from ..core.parameters import Count, Number, Parameter, Span, read_whole
from ..core.text import uncapitalised
from ..core.values import overwrite
from ..study.curves import Curve, trace
from ..study.inputs import (
    POINT_LIMIT,
    at_largest,
    read_outputs,
    read_span,
    read_varied,
    require_room,
    values_along,
)
from .curve_panels import Track, curve_chart
from .drawing import Drawing, Scene, sentences

PANEL_LIMIT = 9

# Moving the swept slider moves only a marker, so the curve is kept. The bound is in numbers held.
_curves: LRUCache[object, Curve] = LRUCache(
    400_000, getsizeof=lambda c: c.results.values.size + 30 * len(c.x)
)
_curves_lock = threading.Lock()


def draw_sweep(scene: Scene, figure: SweepFigure) -> Chart:
    """A declared figure. Its axis widens to keep the current setting in view."""
    key = scene.settings.model.parameter_keys.read(figure.key)
    span = _widened(figure.span, key, scene.settings.value(key.name))
    plots = _read_plots(scene, key, span, figure.plots)
    names = list(dict.fromkeys(output.name for outputs in plots.values() for output in outputs))
    tracks = []
    for name, changes in (figure.variants or {"": {}}).items():
        settings = scene.settings.change(changes)
        tracks.append(Track(name, settings, _cached_curve(scene, settings, key, span, figure.points, names)))
    chart = curve_chart(scene, key, span, plots, tracks)
    return replace(chart, title=figure.title, caption=sentences(figure.caption, chart.caption))


def draw_sensitivity(
    scene: Scene, *, x: str, outputs: Sequence[str], x_range: Sequence[float] | None = None, points: int = 101
) -> Drawing:
    """Any outputs against any parameter, with changes located to about a hundred-millionth of the range."""
    key = read_varied(scene.settings, x)
    span = read_span(key, x_range)
    points = read_whole("points", points, 2, POINT_LIMIT)
    chosen = read_outputs(at_largest(scene.settings, key, span), outputs)
    require_room(points, len(chosen))
    plots: dict[str, list[Key[Output]]] = {}
    for output in chosen:
        plots.setdefault(Key(output.declared).label, []).append(output)
    names = [output.name for output in chosen]
    curve = trace(
        scene.settings,
        key,
        values_along(key, span, scene.affordable(points)),
        names,
        scene.runner,
        zooms=7 if scene.point_budget is None else 1,
    )

    shown = dict(list(plots.items())[:PANEL_LIMIT])
    chart = curve_chart(scene, key, span, shown, [Track("", scene.settings, curve)])
    table = curve.results.table(pd.DataFrame({key.name: curve.x}))
    table["regime"] = [outcome.label for outcome in curve.results.outcomes]
    changes = pd.DataFrame(
        [
            (c.after if isinstance(key.declared, Count) else c.at, c.label, ", ".join(c.jumps))
            for c in curve.changes
        ],
        columns=[key.name, "from here on", "outputs that jump"],
    )
    notes = (f"The chart shows the first {PANEL_LIMIT} outputs.",) if len(shown) < len(plots) else ()
    return Drawing(
        replace(chart, title=f"Sensitivity to {uncapitalised(key.label)}"),
        {"sweep": table, "changes": changes},
        notes,
    )


def _widened(span: Span, key: Key[Parameter], value: object) -> Span:
    """Grows by quarters of the span, so that the axis does not creep with every step of a drag."""
    if not isinstance(value, int | float) or span.low <= value <= span.high:
        return span
    if span.log or not isinstance(key.declared, Number):
        return span.holding(value)
    step = (span.high - span.low) / 4
    edge = span.low + step * (math.ceil if value > span.high else math.floor)((value - span.low) / step)
    edge = float(f"{edge:.12g}")
    return span.holding(value).holding(edge if edge in key.declared.allowed else value)


def _read_plots(
    scene: Scene, key: Key[Parameter], span: Span, plots: Sequence[Plot]
) -> dict[str, list[Key[Output]]]:
    """Each plot's flat outputs, without those of members that the current chain lacks."""
    settings = at_largest(scene.settings, key, span)
    read = settings.model.output_keys.read
    present = {plot.title: [name for name in plot.outputs if settings.has(read(name))] for plot in plots}
    return {title: read_outputs(settings, names) for title, names in present.items() if names}


def _cached_curve(
    scene: Scene, settings: Settings, key: Key[Parameter], span: Span, points: int, names: Sequence[str]
) -> Curve:
    """The full curve if it is at hand; else one with the points that the scene has time for."""
    others = frozenset(overwrite(settings.given, {key.name: 0}).items())
    identity = (settings.model, others, key.name, span, tuple(names))
    affordable = scene.affordable(points)
    with _curves_lock:
        curve = _curves.get((identity, points)) or _curves.get((identity, affordable))
    if curve is None:
        zooms = 1 if affordable == points else 0
        curve = trace(settings, key, values_along(key, span, affordable), names, scene.runner, zooms=zooms)
        with _curves_lock:
            if _curves.getsizeof(curve) <= _curves.maxsize:
                _curves[identity, affordable] = curve
    return curve
