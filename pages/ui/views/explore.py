"""The analyst's studies."""

import contextlib
from collections.abc import Callable
from typing import Any

import streamlit as st

from engine import InvalidInput
from engine.charts.defaults import default_options
from engine.charts.drawing import Drawing, Scene
from engine.charts.maps import mark_on_map
from engine.charts.recipes import Recipe
from engine.core.text import lowered
from engine.core.values import overwrite, slider_span
from engine.study.inputs import EVERY

from ..widgets import options
from ..widgets.charts import Page, drawn, pinned, show_drawing, show_recipe
from ..widgets.exports import study_downloads
from ..widgets.parameters import output_choices, parameter_choices
from ..widgets.results import meanings, with_names
from ..widgets.text import hint, paragraph, table
from . import batch, compare, distributions, goal


def show(page: Page) -> None:
    studies: dict[str, tuple[str, Callable[[Page], None]]] = {
        "sensitivity": ("Sensitivity", _sensitivity),
        "goal": ("Goal seek", _goal),
        "map": ("Map", _map),
        "tornado": ("Tornado", _tornado),
        "uncertainty": ("Uncertainty", _uncertainty),
        "compare": ("Pin and compare", compare.show),
        "batch": ("Your table", batch.show),
    }
    labels = {name: label for name, (label, _) in studies.items()}
    studies[options.pick(page.state, "study", "Study", labels, kind="pills")][1](page)


def _sensitivity(page: Page) -> None:
    usual = _usual(page, "sensitivity")
    first, second = st.columns(2)
    with first:
        x, x_range = _axis(page, "sensitivity.x", "Vary", usual["x"])
    with second, st.container(horizontal=True, wrap=False):
        choices = output_choices(page.settings, with_groups=True)
        outputs = options.pick_several(
            page.state, "sensitivity.outputs", "Outputs", choices, usual["outputs"], most=6
        )
        with st.container(width=90):
            points = _size(page, "sensitivity.points", "Points", 101, (51, 101, 401, 2001))
    recipe = Recipe("sensitivity", {"x": x, "x_range": x_range, "outputs": outputs, "points": points})
    drawing = show_recipe(page, pinned(page.state, recipe), subject=(x, x_range))
    if drawing and drawing.tables:
        hint(meanings(page.settings.model, [x], outputs))
        if drawing.tables["changes"].empty:
            paragraph("Nothing jumps in this range, and the kind of outcome stays the same.")
        else:
            _table(page, drawing, "changes", "Where the outcome changes")
        _downloads(page, recipe, drawing)


def _goal(page: Page) -> None:
    state, usual = page.state, _usual(page, "goal-seek")
    first, second, third = st.columns([10, 11, 4], vertical_alignment="bottom")
    with first, st.container(horizontal=True, wrap=False, gap="xsmall"):
        output = options.pick(state, "goal.output", "Output", output_choices(page.settings), usual["output"])
        with st.container(width=110):
            target = options.typed(state, f"goal.target.{output}", "Target", goal.usual_target(state, output))
    with second:
        x, x_range = _axis(page, "goal.x", "Vary", usual["x"])
    recipe = Recipe(
        "goal-seek", {"output": output, "target": options.as_number(target), "x": x, "x_range": x_range}
    )
    drawing = _kept(page, recipe, state.values)
    below = st.container()  # even if it is empty, so that the chart keeps its place
    if drawing and drawing.tables:
        with third if len(drawing.tables["answers"]) == 1 else below:
            goal.buttons(state, x, drawing.tables["answers"])
    show_drawing(page, recipe, drawing, subject=repr(recipe), ghosts=False)
    if drawing and drawing.tables:
        if not (answers := drawing.tables["answers"].dropna(axis="columns", how="all")).empty:
            table(with_names(answers, state.game.model), "Where the target is reached")
        hint(meanings(state.game.model, [x], [output]))
        _downloads(page, recipe, drawing)


def _map(page: Page) -> None:
    state, usual = page.state, _usual(page, "map")
    first, second, third = st.columns([9, 9, 10])
    with first:
        x, x_range = _axis(page, "map.x", "Across", usual["x"])
    with second:
        y, y_range = _axis(page, "map.y", "Up", usual["y"])
    with third, st.container(horizontal=True, wrap=False, gap="xsmall"):
        output = options.pick(state, "map.output", "Output", output_choices(page.settings), usual["output"])
        with st.container(width=76):
            contour = options.typed(state, f"map.contour.{output}", "Contour", "")
        with st.container(width=80):
            points = _size(page, "map.points", "Points", 31, (15, 31, 61, 101))
    chosen = {"x": x, "y": y, "output": output, "x_range": x_range, "y_range": y_range, "points": points}
    recipe = Recipe("map", chosen | ({"contour": options.as_number(contour)} if contour else {}))

    def move_sliders(*place: float) -> None:
        with contextlib.suppress(InvalidInput):  # a click on the outline between two whole numbers
            state.change({name: float(f"{value:.6g}") for name, value in zip((x, y), place, strict=True)})

    # The two mapped parameters move only the marker, so the map is kept while they change.
    drawing = _kept(page, recipe, overwrite(state.values, {x: 0, y: 0}))
    if drawing and drawing.tables:
        drawing = mark_on_map(Scene(state.game, page.settings), drawing)
    show_drawing(page, recipe, drawing, subject=(x, y, x_range, y_range), on_click=move_sliders)
    if drawing and drawing.tables:
        hint(f"Click the map to move the sliders there. {meanings(state.game.model, [x, y], [output])}")
        _downloads(page, recipe, drawing)


def _tornado(page: Page) -> None:
    first, second = st.columns(2)
    with first:
        usual = _usual(page, "tornado")["output"]
        output = options.pick(page.state, "tornado.output", "Output", output_choices(page.settings), usual)
    with second:
        swings = {str(swing): f"±{swing:.0%}" for swing in (0.01, 0.05, 0.1, 0.25, 0.5)}
        swing = options.pick(page.state, "tornado.swing", "Move each parameter by", swings, "0.1")
    recipe = Recipe("tornado", {"output": output, "swing": float(swing)})
    drawing = show_recipe(page, recipe, subject=output)
    if drawing and drawing.tables:
        hint(
            f"{meanings(page.settings.model, outputs=[output])} An elasticity is its percentage change for "
            "a 1% rise in a parameter. Low and high are its values with that parameter moved down and up."
        )
        _table(page, drawing, "elasticities", "Elasticities")
        _downloads(page, recipe, drawing)


def _uncertainty(page: Page) -> None:
    state, usual = page.state, _usual(page, "uncertainty")
    parameters = {EVERY: "Every parameter", **parameter_choices(page.settings)}
    first, second, third = st.columns([9, 7, 11])
    with first:
        names = options.pick_several(
            state, "uncertainty.parameters", "Uncertain parameters", parameters, list(usual["ranges"]), most=8
        )
    with second:
        outputs = options.pick_several(
            state, "uncertainty.outputs", "Outputs", output_choices(page.settings), usual["outputs"], most=3
        )
    chosen: dict[str, Any] = {"ranges": {}, "outputs": outputs}
    with third, st.container(horizontal=True, wrap=False, gap="xxsmall", vertical_alignment="bottom"):
        for output in outputs[:1]:
            label = f"Chance of {lowered(state.game.model.output_keys.read(output).symbol) or 'being'} above"
            with st.container(width=150):
                threshold = options.typed(state, f"uncertainty.threshold.{output}", label, "")
            chosen |= {"threshold": options.as_number(threshold)} if threshold else {}
        chosen["samples"] = _size(page, "uncertainty.samples", "Samples", 256, (64, 256, 1024, 4096))
        with st.container(width=60):
            chosen["seed"] = options.as_number(options.typed(state, "uncertainty.seed", "Seed", 0))
    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
        for name in names:
            chosen["ranges"][name] = distributions.pick(page, name, alone=len(names) == 1)
    recipe = Recipe("uncertainty", chosen)
    drawing = _kept(page, recipe, state.values)
    show_drawing(page, recipe, drawing, subject=repr(recipe), ghosts=False)
    if drawing and drawing.tables:
        hint(" ".join(note for note in drawing.notes if note not in drawing.chart.caption))
        hint(
            "Each parameter is drawn independently of the others; sd is the standard deviation. "
            + meanings(state.game.model, [name for name in names if name != EVERY], outputs)
        )
        if "chances" in drawing.tables:
            _table(page, drawing, "chances", "Chances")
        _table(page, drawing, "summary", "Distributions")
        hint(
            "A Sobol index is the part of a result's variance that one parameter explains: alone "
            "(first order), or together with the others (total)."
        )
        _table(page, drawing, "indices", "Sobol indices")
        _downloads(page, recipe, drawing)


def _usual(page: Page, study: str) -> dict[str, Any]:
    return default_options(Scene(page.state.game, page.settings), study)


def _axis(page: Page, name: str, label: str, usual: str) -> tuple[str, tuple[float | str, ...]]:
    """A parameter and its range. Each parameter remembers its own."""
    with st.container(horizontal=True, wrap=False, gap="xsmall"):
        chosen = options.pick(page.state, name, label, parameter_choices(page.settings), usual)
        span = slider_span(page.settings.model.parameter_keys.read(chosen))
        with st.container(horizontal=True, wrap=False, width=156, gap="xxsmall"):
            ends = {"from": ("From", span.low), "to": ("to", span.high)}
            return chosen, options.numbers(page.state, f"{name}.{chosen}", ends)


def _size(page: Page, name: str, label: str, usual: int, sizes: tuple[int, ...]) -> int:
    return int(options.pick(page.state, name, label, {str(size): f"{size:,}" for size in sizes}, str(usual)))


def _kept(page: Page, recipe: Recipe, values: dict[str, Any]) -> Drawing | None:
    """A long study is rerun only when what it depends on has changed."""
    state, inputs = page.state, (repr(recipe), dict(values))
    kept: tuple[object, Drawing | None] = state.kept.get(recipe.name, (None, None))
    kept_inputs, drawing = kept
    if drawing is not None and page.problem is None and inputs == kept_inputs:
        st.container()  # stands in for the progress display, so that the chart keeps its place
        return drawing
    drawing = drawn(page, recipe)
    state.kept[recipe.name] = (inputs, drawing if drawing and drawing.chart.panels else None)
    return drawing


def _table(page: Page, drawing: Drawing, name: str, title: str) -> None:
    table(with_names(drawing.tables[name], page.settings.model), title)


def _downloads(page: Page, recipe: Recipe, drawing: Drawing) -> None:
    study_downloads(f"{page.state.game.id}-{recipe.name}-results", page.settings, drawing)
