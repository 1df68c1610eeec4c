"""A game's page, laid out from the game's declaration."""

from collections.abc import Callable

import streamlit as st

from engine import InvalidInput, Solution
from engine.internal import find_game, solve_cached

from . import options
from .charts import Page
from .components import LIVE, announce_run_end, send_plotly
from .headline import show_headline
from .links import read_link, write_link
from .sharing import scenario_menu, share_menu
from .shell import PRODUCT, frame, navigation
from .sidebar import show_sidebar
from .state import PageState, state_of
from .text import heading, notices, paragraph
from .turns import TURNS
from .views import equilibrium, explore, figures, lessons, paper, presenter

VIEWS: dict[str, Callable[[Page], None]] = {
    "figures": figures.show,
    "equilibrium": equilibrium.show,
    "explore": explore.show,
    "lessons": lessons.show,
    "paper": paper.show,
}


def show_game(game_id: str) -> None:
    with TURNS.take():
        state = state_of(find_game(game_id))
        state.laid_out = False
        read_link(state)
        _lay_out(state)
        write_link(state)
        state.laid_out = True


def _lay_out(state: PageState) -> None:
    game = state.game
    presenting = options.current(state, "present", {"0": "", "1": ""}) == "1"
    frame(f"{game.title} · {PRODUCT}", game.icon, presenting=presenting)
    write_link(state)  # before any long work; and again at the end, for options that proved unusable
    with st.container(key="plumbing"):
        send_plotly(state)
    if not presenting:
        show_sidebar(state, state.unchecked())
        navigation()
    with st.container(key="top", horizontal=True, vertical_alignment="center"):
        heading(f"{game.icon} {game.title}")
        if presenting:
            presenter.tools(state)
        else:
            st.button("Present", on_click=presenter.switch, args=(state, True))
            share_menu(state)
            scenario_menu(state)
    with st.container(gap="xsmall"):
        if not presenting:
            paragraph(game.summary)
        warnings = st.empty() if state.from_link or state.ignored else None
    with st.container(key="body"):
        _live(state, presenting)
    if warnings:
        with warnings:
            notices(state.ignored[:10], warning=True, lead="Ignored in the link:")


@st.fragment(key=LIVE)
def _live(state: PageState, presenting: bool) -> None:
    """All that a held slider redraws. Any other control in it may change the rest of the page too."""
    if not state.laid_out:
        _show_results(state, presenting)
    elif state.held:
        state.acted = state.from_link = False
        with TURNS.take():
            _show_results(state, presenting)
    else:
        st.rerun()


def _show_results(state: PageState, presenting: bool) -> None:
    answer = _answer(state)
    show_headline(state.game, answer)
    problem = answer if isinstance(answer, InvalidInput) else None
    if presenting:
        presenter.show(Page(state, state.unchecked(), problem))
    else:
        bar = st.container(horizontal=True, horizontal_alignment="distribute", vertical_alignment="center")
        with bar:
            labels = {name: name.capitalize() for name in VIEWS}
            view = options.pick(state, "view", "View", labels, kind="segments")
        with st.container(key="view"):
            VIEWS[view](Page(state, state.unchecked(), problem, bar))
    if isinstance(answer, Solution):
        notices(answer.notes)
    announce_run_end(state)


def _answer(state: PageState) -> Solution | InvalidInput:
    try:
        return solve_cached(state.settings())
    except InvalidInput as error:
        return error.with_traceback(None)
