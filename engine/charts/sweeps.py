"""Outputs against one parameter: the papers' figures, and an analyst's own sensitivity study."""

import math
import threading
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from cachetools import LRUCache

from ..core.charts import Chart
from ..core.figures import Plot, SweepFigure
from ..core.keys import Key
from ..core.model import Settings
from ..core.outputs import Output
from ..core.parameters import Count, Number, Parameter, Span, read_whole
from ..core.solution import Solution
from ..core.takeaways import Takeaway, Trend
from ..core.text import uncapitalised
from ..core.values import overwrite
from ..numerics.arrays import Array
from ..study.curves import Curve, Route, trace_all
from ..study.inputs import (
    POINT_LIMIT,
    at_largest,
    read_outputs,
    read_span,
    read_varied,
    require_room,
    values_along,
)
from ..study.runner import Runner
from .curve_panels import Track, curve_chart
from .drawing import Drawing, Scene, sentences

PANEL_LIMIT = 9
_TOLD_OUTPUTS = 3

# Moving the swept slider moves only a marker, so the curve is kept. The bound is in numbers held.
_curves: LRUCache[object, Curve] = LRUCache(
    400_000, getsizeof=lambda c: c.results.values.size + 30 * len(c.x)
)
_curves_lock = threading.Lock()


@dataclass(frozen=True)
class Sweep:
    """What a chart of curves is to show."""

    key: Key[Parameter]
    span: Span
    plots: Mapping[str, Sequence[Key[Output]]]
    routes: Mapping[str, Route]  # by variant
    takeaway: Takeaway | None = None

    def chart(self, scene: Scene, curves: Mapping[str, Curve]) -> Chart:
        tracks = [Track(name, route.base, curves[name]) for name, route in self.routes.items()]
        return curve_chart(scene, self.key, self.span, self.plots, tracks, self.takeaway)


def plan_figure(scene: Scene, figure: SweepFigure) -> Sweep:
    """A declared figure. Its axis widens to keep the current setting in view."""
    key = scene.settings.model.parameter_keys.read(figure.key)
    span = _widened(figure.span, key, scene.settings.value(key.name))
    plots = _read_plots(scene, key, span, figure.plots)
    names = list(dict.fromkeys(output.name for outputs in plots.values() for output in outputs))
    x = grid(key, span, figure.points)
    base = _marked(scene, names)
    routes = {
        name: Route(base.change(changes) if changes else base, key, x, names, zooms=1)
        for name, changes in (figure.variants or {"": {}}).items()
    }
    return Sweep(key, span, plots, routes, figure.takeaway)


def draw_sweep(scene: Scene, figure: SweepFigure) -> Chart:
    sweep = plan_figure(scene, figure)
    if scene.solved:
        chart = sweep.chart(scene, scene.solved.curves)
    else:
        curves, _ = kept_curves(list(sweep.routes.values()), scene.runner)
        chart = sweep.chart(scene, dict(zip(sweep.routes, curves, strict=True)))
    return replace(chart, title=figure.title, caption=sentences(figure.caption, chart.caption))


def plan_sensitivity(
    scene: Scene, *, x: str, outputs: Sequence[str], x_range: Sequence[float] | None, points: int
) -> Sweep:
    key = read_varied(scene.settings, x)
    span = read_span(key, x_range)
    points = read_whole("points", points, 2, POINT_LIMIT)
    chosen = read_outputs(at_largest(scene.settings, key, span), outputs)
    require_room(points, len(chosen))
    plots: dict[str, list[Key[Output]]] = {}
    for output in chosen:
        plots.setdefault(Key(output.declared).label, []).append(output)
    names = [output.name for output in chosen]
    route = Route(_marked(scene, names), key, grid(key, span, points), names, zooms=7)
    told = [first for first, *_ in plots.values()][:_TOLD_OUTPUTS]
    trends = tuple(Trend(output.name, uncapitalised(output.label)) for output in told)
    return Sweep(key, span, plots, {"": route}, Takeaway(f"As {uncapitalised(key.label)} rises", trends))


def draw_sensitivity(
    scene: Scene, *, x: str, outputs: Sequence[str], x_range: Sequence[float] | None = None, points: int = 101
) -> Drawing:
    """Any outputs against any parameter, with changes located to about a hundred-millionth of the range."""
    sweep = plan_sensitivity(scene, x=x, outputs=outputs, x_range=x_range, points=points)
    key, route = sweep.key, sweep.routes[""]
    if scene.solved:
        curve = scene.solved.curves[""]
    else:
        (curve,), _ = trace_all([route], scene.runner)
        _keep(route, curve)
    shown = replace(sweep, plots=dict(list(sweep.plots.items())[:PANEL_LIMIT]))
    chart = replace(shown.chart(scene, {"": curve}), title=f"Sensitivity to {uncapitalised(key.label)}")
    if scene.solved:
        return Drawing(chart)

    import pandas as pd

    table = curve.results.table(pd.DataFrame({key.name: curve.x}))
    table["regime"] = [outcome.label for outcome in curve.results.outcomes]
    changes = pd.DataFrame(
        [
            (c.after if isinstance(key.declared, Count) else c.at, c.label, ", ".join(c.jumps))
            for c in curve.changes
        ],
        columns=[key.name, "from here on", "outputs that jump"],
    )
    notes = (f"The chart shows the first {PANEL_LIMIT} outputs.",) if len(sweep.plots) > PANEL_LIMIT else ()
    return Drawing(chart, {"sweep": table, "changes": changes}, notes)


@lru_cache(maxsize=64)
def grid(key: Key[Parameter], span: Span, points: int) -> Array:
    values = values_along(key, span, points)
    values.flags.writeable = False
    return values


def kept_curves(
    routes: Sequence[Route], runner: Runner, also: Sequence[Settings] = ()
) -> tuple[list[Curve], list[Solution]]:
    """Like ``trace_all``, but a curve that is at hand, or is asked for twice, is not solved again."""
    identities = list(map(_identity, routes))
    with _curves_lock:
        found = {identity: _curves[identity] for identity in identities if identity in _curves}
    missing = {one: route for one, route in zip(identities, routes, strict=True) if one not in found}
    curves, solutions = trace_all(list(missing.values()), runner, also) if missing or also else ([], [])
    for (identity, route), curve in zip(missing.items(), curves, strict=True):
        found[identity] = curve
        _keep(route, curve)
    return [found[identity] for identity in identities], solutions


def _marked(scene: Scene, names: Sequence[str]) -> Settings:
    """The current point. It keeps an owner that the scene asks for, though the curves may need none."""
    return scene.settings if scene.settings.owned else scene.settings.for_outputs(names)


def _identity(route: Route) -> object:
    """All that a curve depends on, which the swept key's own value is not."""
    others = frozenset(overwrite(route.base.given, {route.key.name: 0}).items())
    return (
        route.base.model,
        others,
        route.key.name,
        route.x.tobytes(),
        tuple(route.names),
        route.zooms,
        route.rough,
    )


def _keep(route: Route, curve: Curve) -> None:
    """Rough curves are many and seldom wanted twice, so they would only push the full ones out."""
    with _curves_lock:
        if not route.rough and _curves.getsizeof(curve) <= _curves.maxsize:
            _curves[_identity(route)] = curve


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
