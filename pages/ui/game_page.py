"""A game's page, laid out from the game's declaration."""

from collections.abc import Callable

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from engine import InvalidInput, Solution
from engine.internal import Settings, find_game, solve_cached

from . import options
from .charts import Page
from .components import announce_run_end, send_plotly
from .headline import show_headline
from .links import read_link, write_link
from .sharing import scenario_menu, share_menu
from .shell import PRODUCT, frame, navigation
from .sidebar import show_sidebar
from .state import PageState, state_of
from .text import heading, notices, paragraph
from .views import equilibrium, explore, figures, lessons, paper, presenter

VIEWS: dict[str, Callable[[Page], None]] = {
    "figures": figures.show,
    "equilibrium": equilibrium.show,
    "explore": explore.show,
    "lessons": lessons.show,
    "paper": paper.show,
}


def show_game(game_id: str) -> None:
    game = find_game(game_id)
    state = state_of(game)
    read_link(state)
    presenting = options.current(state, "present", {"0": "", "1": ""}) == "1"
    frame(f"{game.title} · {PRODUCT}", game.icon, presenting=presenting)
    write_link(state)  # before any long work; and again at the end, for options that proved unusable
    with st.container(key="plumbing"):
        send_plotly(state)
        plumbing = st.container()

    # The controls' own settings skip the rules between values, so that they outlive a conflict.
    settings = Settings.unchecked(game.model, state.values)
    answer = _answer(state)
    problem = answer if isinstance(answer, InvalidInput) else None
    if not presenting:
        show_sidebar(state, settings)
        navigation()
    with st.container(key="body"):
        top = st.container(key="top", horizontal=True, vertical_alignment="center")
        with top:
            heading(f"{game.icon} {game.title}")
        with st.container(gap="xsmall"):
            if not presenting:
                paragraph(game.summary)
            warnings = st.empty() if state.from_link or state.ignored else None
        show_headline(game, answer)
        if presenting:
            presenter.show(Page(state, settings, problem, top))
        else:
            _show_view(state, settings, problem, top)
        if isinstance(answer, Solution):
            notices(answer.notes)
    if warnings:
        with warnings:
            notices(state.ignored[:10], warning=True, lead="Ignored in the link:")
    write_link(state)
    with plumbing:
        announce_run_end(state)


def _answer(state: PageState) -> Solution | InvalidInput:
    try:
        return solve_cached(state.settings())
    except InvalidInput as error:
        return error.with_traceback(None)


def _show_view(
    state: PageState, settings: Settings, problem: InvalidInput | None, top: DeltaGenerator
) -> None:
    bar = st.container(horizontal=True, horizontal_alignment="distribute", vertical_alignment="center")
    with bar:
        view = options.pick(
            state, "view", "View", {name: name.capitalize() for name in VIEWS}, kind="segments"
        )
    page = Page(state, settings, problem, bar)
    with top:
        st.button("Present", on_click=presenter.switch, args=(state, True))
        share_menu(state)
        scenario_menu(page)
    with st.container(key="view"):
        VIEWS[view](page)
