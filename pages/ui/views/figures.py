"""The paper's figures."""

import streamlit as st

from engine.charts.recipes import Recipe, find_figure

from ..widgets import options
from ..widgets.charts import Page, pinned, show_recipe
from ..widgets.parameters import control


def show(page: Page) -> None:
    state, game = page.state, page.state.game
    choices = {figure.id: figure.name for figure in game.figures}
    picker, handle = st.columns([5, 2], vertical_alignment="center")
    with picker:
        chosen = options.pick(state, "figure", "Figure", choices, game.first_figure, kind="pills")
    figure = find_figure(game, chosen)
    # The figure's own slider stands beside it as well, since on a phone the sidebar covers the chart.
    if figure and page.settings.has(key := game.model.parameter_keys.read(figure.key)):
        with handle:
            control(state, page.settings, key, place="figure-")
    show_recipe(page, pinned(state, Recipe(chosen)))
