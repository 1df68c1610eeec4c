"""The paper's figures."""

import streamlit as st

from engine.charts.recipes import Recipe, find_figure
from engine.core.figures import Figure
from engine.core.model import Settings
from engine.study.runner import solve_cached

from ..state.page import PageState
from ..widgets import options
from ..widgets.charts import Page, drawn, pinned, show_drawing
from ..widgets.parameters import handle

_PRINTED = {"": None, "1": True, "0": False}


def show(page: Page) -> None:
    state, game = page.state, page.state.game
    options.pick(state, "figure", "Figure", _names(state), game.first_figure, kind="pills")
    figure, recipe = _chosen(state), figure_recipe(state)
    with st.container(key="figure", gap=None):
        handle(state, page.settings, figure.key, "figure-")
        drawing = drawn(page, recipe)
        if page.tools is not None:
            with page.tools:
                _offer_livelier(page, figure)
                if drawing and drawing.printed is not None:
                    _printed_switch(state, drawing.printed)
        show_drawing(page, recipe, drawing)


def figure_recipe(state: PageState) -> Recipe:
    printed = _PRINTED[options.current(state, "printed", dict.fromkeys(_PRINTED, ""))]
    return pinned(state, Recipe(_chosen(state).id, {} if printed is None else {"printed": printed}))


def phone_handle(page: Page) -> None:
    """The slider that a phone keeps under another view's chart."""
    state = page.state
    lessons = [lesson for lesson in state.game.lessons if lesson.id == state.options.get("lesson")]
    suggested = lessons[0].sliders if lessons and state.options.get("view") == "lessons" else ()
    handle(state, page.settings, next(iter(suggested), _chosen(state).key), "phone-")


def _names(state: PageState) -> dict[str, str]:
    return {one.id: " · ".join(filter(None, [one.name, one.number])) for one in state.game.figures}


def _chosen(state: PageState) -> Figure:
    name = options.current(state, "figure", _names(state), state.game.first_figure)
    return find_figure(state.game, name) or state.game.figures[0]


def _printed_switch(state: PageState, shown: bool) -> None:
    """When it flips by itself it is a new widget, or a late event's old value would count as a click."""
    key = "printed" if "printed" in state.options else f"printed-{shown}"

    def receive() -> None:
        state.act()
        state.choose("printed", "1" if st.session_state[key] else "0")

    st.session_state[key] = shown
    st.toggle("Printed values", key=key, on_change=receive)


def _offer_livelier(page: Page, figure: Figure) -> None:
    if page.problem or not (figure.livelier and figure.dull):
        return
    game, solution = page.state.game, solve_cached(page.settings)
    preset = game.presets[figure.livelier]
    loaded = page.settings == Settings.read(game.model, preset)
    if not loaded and solution.status == "equilibrium" and figure.dull(solution):
        label = f"More to see: {figure.livelier}"
        st.button(label, key="livelier", type="primary", on_click=page.state.load, args=(preset,))
