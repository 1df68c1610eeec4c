"""What the chain loses because its firms decide apart."""

import streamlit as st

from engine.charts.defaults import default_options
from engine.charts.drawing import Scene
from engine.charts.one_owner import ONE_OWNER
from engine.charts.recipes import Recipe

from ..widgets import options
from ..widgets.charts import Page, pinned, show_recipe
from ..widgets.parameters import parameter_choices


def show(page: Page) -> None:
    state, choices = page.state, parameter_choices(page.settings)
    usual = default_options(Scene(state.game, page.settings), ONE_OWNER)["x"]
    if page.tools is None:
        x = options.current(state, "owner.x", choices, usual)
    else:
        with page.tools, st.container(key="owner-along", width=400):
            x = options.pick(state, "owner.x", "Efficiency along", choices, usual)
    with st.container(key="owner"):
        show_recipe(page, pinned(state, Recipe(ONE_OWNER, {"x": x})), subject=x)
