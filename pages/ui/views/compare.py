"""Pinned scenarios: laid over the figures, and compared in a table."""

import itertools

import streamlit as st

from engine.charts.recipes import PIN_DASHES, Recipe
from engine.core.model import Settings
from engine.core.text import exact
from engine.study.batches import differences

from ..widgets import options
from ..widgets.charts import Page, pinned, show_recipe
from ..widgets.exports import table_downloads
from ..widgets.results import with_names
from ..widgets.text import paragraph, table


def show(page: Page) -> None:
    state, game = page.state, page.state.game

    def pin() -> None:
        state.act()
        unused = (name for n in itertools.count(1) if (name := f"Scenario {n}") not in state.pins)
        state.pins[st.session_state["pin-name"].strip() or next(unused)] = page.settings.in_use
        st.session_state["pin-name"] = ""

    def unpin(name: str) -> None:
        state.act()
        state.pins.pop(name, None)

    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.text_input("Name for the current settings", key="pin-name", max_chars=40, width=260)
        full = len(state.pins) >= len(PIN_DASHES)
        st.button("Pin", type="primary", on_click=pin, disabled=full or page.problem is not None)
        figures = {figure.id: f"{figure.name}: {figure.title}" for figure in game.figures}
        figure = options.pick(state, "figure", "Figure", figures, game.first_figure)
    with st.container(gap="xxsmall"):
        if not state.pins:
            paragraph(f"Pin up to {len(PIN_DASHES)} scenarios. They stay on the figures as thin lines.")
        for index, (name, values) in enumerate(state.pins.items()):
            with st.container(horizontal=True, vertical_alignment="center"):
                st.button("Go back to", key=f"restore-{index}", on_click=state.load, args=(values,))
                st.button("Unpin", key=f"unpin-{index}", on_click=unpin, args=(name,))
                read = game.model.parameter_keys.read
                given = "; ".join(f"{read(key).label} = {exact(value)}" for key, value in values.items())
                paragraph(f"{name}: {given or 'the defaults'}")
    show_recipe(page, pinned(state, Recipe(figure)), ghosts=False)
    if state.pins and page.problem is None:
        pins = {name: Settings.read(game.model, values) for name, values in state.pins.items()}
        changes = differences(page.settings, pins)
        results = changes[changes["key"] != "settings"]  # each pin's are listed above
        table(with_names(results, game.model), "Differences")
        table_downloads("Differences", f"{game.id}-differences", {"Differences": changes})
