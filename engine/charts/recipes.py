"""Every chart by name. A recipe is all that it takes to draw one again, on a page or in a program."""

import inspect
import pprint
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from ..core.charts import Axis, Chart, Dash
from ..core.errors import InvalidInput, did_you_mean, quoted
from ..core.figures import Figure, SweepFigure
from ..core.game import Game
from ..core.model import Settings
from ..core.numbers import read_number
from ..core.parameters import read_whole
from ..core.ranges import per_cent_notes
from ..study.runner import attempt
from .chain import draw_chain
from .defaults import default_options
from .drawing import Drawing, Pin, Scene, sentences
from .goal import draw_goal
from .maps import draw_map
from .one_owner import ONE_OWNER, draw_one_owner
from .overlays import BEFORE, printed_values, with_before, with_pin, without_printed
from .play import draw_deviation, draw_landscape, draw_replies
from .sweeps import draw_sensitivity, draw_sweep
from .tornado import draw_tornado
from .uncertainty import draw_uncertainty

# The charts that every game has. Their keyword arguments are a recipe's options.
GENERIC: Mapping[str, Callable[..., Drawing]] = {
    "chain": draw_chain,
    "play": draw_deviation,
    "replies": draw_replies,
    "landscape": draw_landscape,
    "sensitivity": draw_sensitivity,
    "map": draw_map,
    "tornado": draw_tornado,
    "uncertainty": draw_uncertainty,
    ONE_OWNER: draw_one_owner,
    "goal-seek": draw_goal,
}
PIN_DASHES: tuple[Dash, ...] = ("dot", "dashdot", "dash", "solid")


@dataclass(frozen=True)
class Recipe:
    """Besides its own options, every chart takes these.

    ``pins`` maps names to the settings of scenarios to lay over it. ``before`` is earlier settings, to mark
    beside the current ones. ``printed`` shows or hides the paper's values, which by default show only if they
    lie on the curves. ``panel`` keeps one panel, by its number from 0. ``zoom`` maps the numbers of the
    panels that are left to new limits, such as ``{"x": (0.2, 0.3)}``.
    """

    name: str
    options: Mapping[str, Any] = field(default_factory=dict)


def chart_names(game: Game) -> list[str]:
    generic = (name for name in GENERIC if name != ONE_OWNER or game.model.owner)
    return [*(figure.id for figure in game.figures), *generic]


def find_figure(game: Game, name: str) -> Figure | None:
    return next((figure for figure in game.figures if figure.id == name), None)


@dataclass(frozen=True)
class Prepared:
    """A recipe with its options read, and its pins drawn when first needed: for one chart or many frames."""

    scene: Scene
    name: str
    builder: Callable[..., Drawing]
    options: Mapping[str, Any]  # those in force, defaults too
    pins: Mapping[str, Settings]
    zoom: Mapping[int, Mapping[str, Sequence[float]]]
    before: Settings | None = None
    printed: bool | None = None
    panel: int | None = None

    def draw(self, scene: Scene, **changes: object) -> Drawing:
        drawing = self._with_printed(self._alone(scene, {**self.options, **changes}))
        if self.before is not None:
            drawing = _laid_over(drawing, BEFORE, self.before, self._before, None)
        for (name, pinned), dash in zip(self._pinned.items(), PIN_DASHES, strict=False):
            drawing = _laid_over(drawing, name, self.pins[name], pinned, dash)
        if self.panel is not None and (panels := drawing.chart.panels):
            kept = panels[read_whole("panel", self.panel, 0, len(panels) - 1)]
            drawing = replace(drawing, chart=replace(drawing.chart, panels=[kept]))
        return zoomed(drawing, self.zoom) if self.zoom else drawing

    def _with_printed(self, drawing: Drawing) -> Drawing:
        if not (values := printed_values(drawing.chart)):
            return drawing
        usual = self.before is None and all(points.on_curve for points in values)
        shown = usual if self.printed is None else self.printed
        return replace(
            drawing, chart=drawing.chart if shown else without_printed(drawing.chart), printed=shown
        )

    def _alone(self, scene: Scene, options: Mapping[str, Any]) -> Drawing:
        own = self.builder(scene, **options)
        if notes := per_cent_notes({str(options.get(axis)): options.get(f"{axis}_range") for axis in "xy"}):
            chart = replace(own.chart, caption=sentences(own.chart.caption, *notes))
            own = replace(own, chart=chart, notes=(*own.notes, *notes))
        return replace(own, options={"chart": self.name, **options, **own.options} if options else {})

    def _other(self, settings: Settings) -> Drawing | str:
        """Another scenario's own drawing, or why it has none."""
        try:
            return self._alone(replace(self.scene, settings=settings), self.options)
        except InvalidInput as error:
            return str(error)

    @cached_property
    def _pinned(self) -> dict[str, Drawing | str]:
        return {name: self._other(settings) for name, settings in self.pins.items()}

    @cached_property
    def _before(self) -> Drawing | str:
        return self._other(self.before or self.scene.settings)


def _laid_over(
    drawing: Drawing, name: str, settings: Settings, other: Drawing | str, dash: Dash | None
) -> Drawing:
    """With a pin in this dash; or, given none, with the settings before."""
    chart, pins = drawing.chart, drawing.pins
    if isinstance(other, str):
        missing = other
    else:
        pins = {**pins, name: Pin(settings, other)}
        chart = with_pin(chart, other.chart, name, dash) if dash else with_before(chart, other.chart)
        missing = "" if other.chart.panels or not chart.panels else other.chart.caption
    if missing:
        chart = replace(chart, caption=sentences(chart.caption, f"{name} is not drawn: {missing}"))
    return replace(drawing, chart=chart, pins=pins)


def prepare(scene: Scene, recipe: Recipe) -> Prepared:
    options = {**default_options(scene, recipe.name), **recipe.options}
    pins, zoom = _nested("pins", options.pop("pins", {})), _nested("zoom", options.pop("zoom", {}))
    if len(pins) > len(PIN_DASHES):
        raise InvalidInput(f"A chart can show up to {len(PIN_DASHES)} pinned scenarios.")
    before, printed, panel = (options.pop(name, None) for name in ("before", "printed", "panel"))
    if not isinstance(before, Mapping | None):
        raise InvalidInput(f"before = {quoted(before)} must be a dictionary of settings.")
    if not isinstance(printed, bool | None):
        raise InvalidInput(f"printed = {quoted(printed)} must be True or False.")
    earlier = None if before is None else Settings.read(scene.game.model, before)
    builder = _builder(scene.game, recipe.name)
    in_force = _bound_options(builder, recipe.name, options)
    scenarios = {str(name): Settings.read(scene.game.model, values) for name, values in pins.items()}
    return Prepared(scene, recipe.name, builder, in_force, scenarios, zoom, earlier, printed, panel)


def draw(scene: Scene, recipe: Recipe) -> Drawing:
    return prepare(scene, recipe).draw(scene)


def zoomed(drawing: Drawing, zoom: Mapping[int, Mapping[str, Sequence[float]]]) -> Drawing:
    def limited(axis: Axis, ends: Sequence[float] | None) -> Axis:
        if ends is None:
            return axis
        numbers = sorted(read_number("zoom", end) for end in np.ravel(np.array(ends, object)))
        if not (len(numbers) == 2 and (0 if axis.log else -np.inf) < numbers[0] < numbers[1] < np.inf):
            raise InvalidInput(f"zoom = {quoted(ends)} must be two different places on the axis.")
        return replace(axis, limits=(numbers[0], numbers[1]))

    panels = [
        replace(panel, x=limited(panel.x, ends.get("x")), y=limited(panel.y, ends.get("y")))
        for panel, ends in ((panel, zoom.get(index, {})) for index, panel in enumerate(drawing.chart.panels))
    ]
    return replace(drawing, chart=replace(drawing.chart, panels=panels))


def snippet(scene: Scene, recipe: Recipe) -> str:
    """A program that draws this chart and saves it."""
    arguments = [repr(scene.game.id), repr(recipe.name)]
    if recipe.options:
        arguments.append(
            pprint.pformat(dict(recipe.options), width=76, sort_dicts=False).replace("\n", "\n    ")
        )
    arguments += [f"{key}={value!r}" for key, value in scene.settings.in_use.items()]
    return (
        "from chaingames import engine  # in a checkout: import engine\n\n"
        "report = engine.figure(\n" + "".join(f"    {argument},\n" for argument in arguments) + ")\n"
        "report.save('chart.pdf')\n"
    )


def _nested(name: str, option: object) -> Mapping[Any, Mapping[str, Any]]:
    if not (isinstance(option, Mapping) and all(isinstance(inner, Mapping) for inner in option.values())):
        raise InvalidInput(f"{name} = {quoted(option)} must be a dictionary of dictionaries.")
    return option


def _builder(game: Game, name: str) -> Callable[..., Drawing]:
    if figure := find_figure(game, name):
        return lambda scene: Drawing(_draw_figure(scene, figure))
    if name not in GENERIC:
        names = chart_names(game)
        raise InvalidInput(
            f"There is no figure {quoted(name)}.{did_you_mean(name, names)} Try {', '.join(names)}."
        )
    return GENERIC[name]


def _bound_options(builder: Callable[..., Drawing], name: str, options: Mapping[str, Any]) -> dict[str, Any]:
    """The options with the builder's defaults filled in."""
    signature = inspect.signature(builder)
    try:
        bound = signature.bind(None, **options)
    except TypeError as error:
        known = ", ".join([*list(signature.parameters)[1:], "pins", "zoom", "printed", "before", "panel"])
        raise InvalidInput(f"The figure {name}: {error}. Its options are {known}.") from None
    bound.apply_defaults()
    return dict(list(bound.arguments.items())[1:])


def _draw_figure(scene: Scene, figure: Figure) -> Chart:
    key = scene.game.model.parameter_keys.read(figure.key)
    if isinstance(figure, SweepFigure):
        if scene.settings.has(key):
            return replace(draw_sweep(scene, figure), source=_source(scene, figure, figure.source))
        return Chart(figure.title, [], f"This figure varies {key.label}, so it needs {key.members}.")
    solution = scene.solution
    if figure.needs_equilibrium and solution.status != "equilibrium":
        why = f"{solution.verdict}, so this figure has nothing to show."
        return Chart(figure.title, [], sentences(why, solution.reason))
    with np.errstate(all="ignore"):
        chart = figure.draw(scene.settings, solution)
    caption = sentences(figure.caption, chart.caption) if chart.panels else chart.caption
    source = _source(scene, figure, chart.source or figure.source)
    return replace(chart, title=figure.title, caption=caption, source=source)


def _source(scene: Scene, figure: Figure, line: str) -> str:
    """The line, if the figure is drawn at the paper's settings. What it varies itself may differ."""
    return line if line and _unvaried(scene.settings, figure) == _papers(scene.game, figure.id) else ""


def _unvaried(settings: Settings, figure: Figure) -> Settings | InvalidInput:
    if not isinstance(figure, SweepFigure):
        return settings
    return attempt(settings, {**next(iter(figure.variants.values()), {}), figure.key: figure.span.high})


@lru_cache(maxsize=128)
def _papers(game: Game, name: str) -> Settings | InvalidInput:
    return _unvaried(Settings.read(game.model), next(one for one in game.figures if one.id == name))
