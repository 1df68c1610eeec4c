"""Every chart by name. A recipe is all that it takes to draw one again, on a page or in a program."""

import inspect
import pprint
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from ..core.charts import NEUTRAL, Axis, Bars, Chart, Dash, Line, Panel
from ..core.errors import InvalidInput, did_you_mean, quoted
from ..core.figures import Figure, SweepFigure
from ..core.game import Game
from ..core.model import Settings
from ..core.numbers import read_number
from .chain import draw_chain
from .defaults import default_options
from .drawing import Drawing, Pin, PinnedLine, Scene, sentences
from .play import draw_deviation, draw_landscape, draw_replies
from .studies import draw_map, draw_tornado, draw_uncertainty
from .sweeps import draw_sensitivity, draw_sweep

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
}
PIN_DASHES: tuple[Dash, ...] = ("dot", "dashdot", "dash", "solid")


@dataclass(frozen=True)
class Recipe:
    """Every chart takes two options: ``pins`` maps names to the settings of scenarios to lay over it, and
    ``zoom`` maps panel numbers, from 0, to new limits such as ``{"x": (0.2, 0.3)}``."""

    name: str
    options: Mapping[str, Any] = field(default_factory=dict)


def chart_names(game: Game) -> list[str]:
    return [*(figure.id for figure in game.figures), *GENERIC]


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

    def draw(self, scene: Scene, **changes: object) -> Drawing:
        drawing = self._alone(scene, {**self.options, **changes})
        chart, laid = drawing.chart, {}
        for (name, pinned), dash in zip(self._pinned.items(), PIN_DASHES, strict=False):
            if isinstance(pinned, str):
                missing = pinned
            else:
                laid[name] = Pin(self.pins[name], pinned)
                chart = _overlay(chart, pinned.chart, name, dash)
                missing = "" if pinned.chart.panels or not chart.panels else pinned.chart.caption
            if missing:
                chart = replace(chart, caption=sentences(chart.caption, f"{name} is not drawn: {missing}"))
        drawing = replace(drawing, chart=chart, pins=laid)
        return zoomed(drawing, self.zoom) if self.zoom else drawing

    def _alone(self, scene: Scene, options: Mapping[str, Any]) -> Drawing:
        own = self.builder(scene, **options)
        return replace(own, options={"chart": self.name, **options, **own.options} if options else {})

    @cached_property
    def _pinned(self) -> dict[str, Drawing | str]:
        """Each pin's own drawing, or why it has none."""
        drawings: dict[str, Drawing | str] = {}
        for name, settings in self.pins.items():
            try:
                drawings[name] = self._alone(replace(self.scene, settings=settings), self.options)
            except InvalidInput as error:
                drawings[name] = str(error)
        return drawings


def prepare(scene: Scene, recipe: Recipe) -> Prepared:
    options = {**default_options(scene, recipe.name), **recipe.options}
    pins, zoom = _nested("pins", options.pop("pins", {})), _nested("zoom", options.pop("zoom", {}))
    if len(pins) > len(PIN_DASHES):
        raise InvalidInput(f"A chart can show up to {len(PIN_DASHES)} pinned scenarios.")
    builder = _builder(scene.game, recipe.name)
    in_force = _bound_options(builder, recipe.name, options)
    scenarios = {str(name): Settings.read(scene.game.model, values) for name, values in pins.items()}
    return Prepared(scene, recipe.name, builder, in_force, scenarios, zoom)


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
        known = ", ".join([*list(signature.parameters)[1:], "pins", "zoom"])
        raise InvalidInput(f"The figure {name}: {error}. Its options are {known}.") from None
    bound.apply_defaults()
    return dict(list(bound.arguments.items())[1:])


def _draw_figure(scene: Scene, figure: Figure) -> Chart:
    key = scene.game.model.parameter_keys.read(figure.key)
    if isinstance(figure, SweepFigure):
        if scene.settings.has(key):
            return draw_sweep(scene, figure)
        return Chart(figure.title, [], f"This figure varies {key.label}, so it needs {key.members}.")
    solution = scene.solution
    if figure.needs_equilibrium and solution.status != "equilibrium":
        why = f"{solution.verdict}, so this figure has nothing to show."
        return Chart(figure.title, [], sentences(why, solution.reason))
    with np.errstate(all="ignore"):
        chart = figure.draw(scene.settings, solution)
    caption = sentences(figure.caption, chart.caption) if chart.panels else chart.caption
    return replace(chart, title=figure.title, caption=caption)


def _overlay(chart: Chart, pinned: Chart, name: str, dash: Dash) -> Chart:
    """Another scenario's lines, thin, on the panels that the two charts share. Bars become lines too."""
    twins = {(panel.title, panel.x.label): panel for panel in pinned.panels}

    def merged(panel: Panel) -> Panel:
        twin = twins.get((panel.title, panel.x.label))
        marks = twin.marks if twin else ()
        lines = [
            PinnedLine(
                "", m.x, m.y, m.style, dash, m.steps, m.markers, faint=True, scenario=name, series=m.name
            )
            for m in marks
            if isinstance(m, Line)
        ]
        if twin and not (twin.stacked or twin.horizontal):
            lines += [
                PinnedLine(
                    "",
                    m.x,
                    np.add(m.y, m.base),
                    NEUTRAL,
                    dash,
                    markers=True,
                    faint=True,
                    scenario=name,
                    series=m.name,
                )
                for m in marks
                if isinstance(m, Bars)
            ]
        key = [Line(name, [], [], NEUTRAL, dash, faint=True)] if lines else []
        return replace(panel, marks=[*panel.marks, *lines, *key])

    return replace(chart, panels=[merged(panel) for panel in chart.panels])
