"""Presenter mode: one figure, large, with only the sliders that the teacher chose."""

import streamlit as st

from engine.internal import Recipe, find_figure

from .. import options
from ..charts import Page, drawn, pinned
from ..components import chart
from ..parameters import control, parameter_choices
from ..sharing import share_menu
from ..state import PageState

_MOST_SLIDERS = 4


def switch(state: PageState, on: bool) -> None:
    state.act()
    state.choose("present", "1" if on else "")


def show(page: Page) -> None:
    state, game = page.state, page.state.game
    figures = {figure.id: f"{figure.name}: {figure.title}" for figure in game.figures}
    parameters = parameter_choices(page.settings, with_choices=True)
    with page.tools:
        with st.popover("Choose"), st.container(width=380):
            chosen = options.pick(state, "figure", "Figure", figures, game.first_figure)
            figure = find_figure(game, chosen)
            usual = [figure.key] if figure and figure.key in parameters else []
            names = options.pick_several(state, "sliders", "Sliders", parameters, usual, most=_MOST_SLIDERS)
        share_menu(state)
        st.button("Leave", on_click=switch, args=(state, False))
    for column, name in zip(st.columns(max(len(names), 2), gap="large"), names, strict=False):
        with column:
            control(state, page.settings, game.model.parameter_keys.read(name))
    if drawing := drawn(page, pinned(state, Recipe(chosen))):
        chart(state, "chart", drawing.chart, identity=f"presenting {chosen}")
