"""A recipe on the page: drawn, shown, and offered for export."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from engine import InvalidInput
from engine.charts.drawing import Drawing, Scene
from engine.charts.recipes import Recipe, draw, find_figure, zoomed
from engine.core.charts import Chart
from engine.core.model import Settings

from ..state.page import PageState, require_page_ranges
from . import options
from .components import chart
from .exports import export_menu
from .work import compute


@dataclass(frozen=True)
class Page:
    """What a view draws on."""

    state: PageState
    settings: Settings  # fit for laying out controls even when ``problem`` is set
    problem: InvalidInput | None
    tools: DeltaGenerator | None = None  # the place for a view's Export button


def pinned(state: PageState, recipe: Recipe) -> Recipe:
    return Recipe(recipe.name, {**recipe.options, "pins": state.pins}) if state.pins else recipe


def drawn(page: Page, recipe: Recipe) -> Drawing | None:
    """None if the user has cancelled it. Input that cannot be drawn gives a chart that says why."""

    def work(scene: Scene) -> Drawing:
        try:
            if page.problem is None:
                require_page_ranges(page.state.game, recipe.options)
                return draw(scene, recipe)
            reason = str(page.problem)
        except InvalidInput as error:
            reason = str(error)
        figure = find_figure(page.state.game, recipe.name)
        return Drawing(Chart(figure.title if figure else "", [], reason))

    return compute(page.state, page.settings, (page.settings, repr(recipe)), work)


def show_drawing(
    page: Page,
    recipe: Recipe,
    drawing: Drawing | None,
    *,
    subject: object = None,
    ghosts: bool = True,
    on_click: Callable[[float, float], None] | None = None,
) -> None:
    """``subject`` is whatever, besides its name, makes this another chart and not an update of the last."""
    if drawing is None:
        return
    recipe, drawing, on_enlarge = _enlarged(page.state, recipe, drawing)
    page.state.kept["on screen"] = recipe
    identity = repr((page.state.game.id, recipe.name, subject, recipe.options.get("panel")))
    zoom = chart(
        page.state,
        "chart",
        drawing.chart,
        recipe=recipe,
        identity=identity,
        ghosts=ghosts,
        on_click=on_click,
        on_enlarge=on_enlarge,
    )
    if page.tools is None:
        return
    if zoom:
        recipe, drawing = Recipe(recipe.name, {**recipe.options, "zoom": zoom}), zoomed(drawing, zoom)
    with page.tools:
        box = st.popover("Export", key="export", on_change="rerun", disabled=not drawing.chart.panels)
    if box.open and drawing.chart.panels:
        with box:
            export_menu(Scene(page.state.game, page.settings), recipe, drawing)


def show_recipe(page: Page, recipe: Recipe, *, subject: object = None, ghosts: bool = True) -> Drawing | None:
    drawing = drawn(page, recipe)
    show_drawing(page, recipe, drawing, subject=subject, ghosts=ghosts)
    return drawing


def _enlarged(
    state: PageState, recipe: Recipe, drawing: Drawing
) -> tuple[Recipe, Drawing, Callable[[int], None] | None]:
    """Only the panel that the link names, and what a press on a panel's button does.

    It is cut from the whole drawing, so that a long study need not run again.
    """
    # A panel belongs to its chart. A newly loaded link has new options, and names both.
    last_options, last_chart = state.kept.get("last chart", (None, ""))
    if last_options is state.options and last_chart != recipe.name:
        state.choose("panel", "")
    state.kept["last chart"] = (state.options, recipe.name)
    panels = drawing.chart.panels
    if len(panels) < 2:
        return recipe, drawing, None
    chosen = options.current(state, "panel", dict.fromkeys(["", *map(str, range(len(panels)))], ""))
    if not chosen:
        return recipe, drawing, lambda panel: state.choose("panel", str(panel))
    return (
        Recipe(recipe.name, {**recipe.options, "panel": int(chosen)}),
        replace(drawing, chart=replace(drawing.chart, panels=[panels[int(chosen)]])),
        lambda _: state.choose("panel", ""),
    )
