"""Presenter mode: one figure, large, with only the sliders that the teacher chose."""

import streamlit as st

from engine.charts.recipes import Recipe, find_figure
from engine.core.model import Settings

from ..state.page import PageState
from ..widgets import options
from ..widgets.charts import Page, pinned, show_recipe
from ..widgets.parameters import control, parameter_choices
from ..widgets.sharing import share_menu

_MOST_SLIDERS = 4


def switch(state: PageState, on: bool) -> None:
    state.act()
    state.choose("present", "1" if on else "")


def tools(state: PageState) -> None:
    with st.popover("Choose"), st.container(width=380):
        options.pick(state, "figure", "Figure", _figures(state), state.game.first_figure)
        options.pick_several(
            state, "sliders", "Sliders", *_sliders(state, state.unchecked()), most=_MOST_SLIDERS
        )
    share_menu(state)
    st.button("Leave", on_click=switch, args=(state, False))


def show(page: Page) -> None:
    state = page.state
    names = options.current_several(state, "sliders", *_sliders(state, page.settings), most=_MOST_SLIDERS)
    for column, name in zip(st.columns(max(len(names), 2), gap="large"), names, strict=False):
        with column:
            control(state, page.settings, state.game.model.parameter_keys.read(name))
    show_recipe(page, pinned(state, Recipe(_figure(state))), subject="presenting")


def _figures(state: PageState) -> dict[str, str]:
    return {figure.id: f"{figure.name}: {figure.title}" for figure in state.game.figures}


def _figure(state: PageState) -> str:
    return options.current(state, "figure", _figures(state), state.game.first_figure)


def _sliders(state: PageState, settings: Settings) -> tuple[dict[str, str], list[str]]:
    """The keys on offer, and the usual choice: the figure's own."""
    offered = parameter_choices(settings, with_choices=True)
    figure = find_figure(state.game, _figure(state))
    return offered, [figure.key] if figure and figure.key in offered else []
