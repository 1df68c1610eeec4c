"""A game's page, laid out from the game's declaration."""

from collections.abc import Callable
from dataclasses import replace

import streamlit as st

from engine import InvalidInput, Solution
from engine.games import find_game
from engine.study.runner import solve_cached

from .decks.menu import slides_menu
from .server.turns import TURNS
from .shell import PRODUCT, frame, navigation
from .state.links import read_link, write_link
from .state.page import PageState, state_of
from .views import equilibrium, explore, figures, lessons, owner, paper, presenter
from .widgets import options
from .widgets.charts import Page
from .widgets.components import headline
from .widgets.header import how_it_works, title
from .widgets.sharing import scenario_menu, share_menu
from .widgets.sidebar import show_presets, show_sliders
from .widgets.text import notices

VIEWS: dict[str, Callable[[Page], None]] = {
    "figures": figures.show,
    "equilibrium": equilibrium.show,
    "owner": owner.show,
    "explore": explore.show,
    "lessons": lessons.show,
    "paper": paper.show,
}


def show_game(game_id: str) -> None:
    with TURNS.take():
        state = state_of(find_game(game_id))
        read_link(state)
        _lay_out(state)
        write_link(state)


def _lay_out(state: PageState) -> None:
    game = state.game
    presenting = presenter.is_on(state)
    frame(f"{game.title} · {PRODUCT}", game.icon, presenting=presenting)
    write_link(state)  # before any long work; and again at the end, for options that proved unusable
    # A figure is sent before the sidebar's many sliders. Other views can take long, and come after them.
    figure_first = state.options.get("view", "figures") == "figures"
    if not presenting:
        show_presets(state)
        if not figure_first:
            show_sliders(state)
        navigation()
    if presenting:
        presenter.header(state)
    else:
        with st.container(key="top", horizontal=True, vertical_alignment="center"):
            title(game.title, game.icon)
            st.button("Present", on_click=presenter.switch, args=(state, True))
            slides_menu(state)
            share_menu(state)
            scenario_menu(state)
    with st.container(gap="xsmall"):
        if not presenting:
            how_it_works(game)
        warnings = st.empty() if state.from_link or state.ignored else None
    with st.container(key="body"):
        if not (presenting and presenter.ask(state)):
            _show_results(state, presenting)
    if figure_first and not presenting:
        show_sliders(state)
    if warnings:
        with warnings:
            notices(state.ignored[:10], warning=True, lead="Ignored in the link:")


def _show_results(state: PageState, presenting: bool) -> None:
    answer = _answer(state)
    headline(state, answer)
    page = Page(state, state.unchecked(), answer if isinstance(answer, InvalidInput) else None)
    views = {name: show for name, show in VIEWS.items() if name != "owner" or state.game.model.owner}
    if presenting:
        presenter.show(page, views)
    else:
        bar = st.container(key="bar", horizontal=True, vertical_alignment="center")
        with bar:
            labels = {name: "One owner" if name == "owner" else name.capitalize() for name in views}
            view = options.pick(state, "view", "View", labels, kind="segments")
        with st.container(key="view"):
            if view not in ("figures", "paper"):
                figures.phone_handle(page)
            VIEWS[view](replace(page, tools=bar))
    if isinstance(answer, Solution) and answer.notes:
        with st.container(key="notes"):
            notices(answer.notes)


def _answer(state: PageState) -> Solution | InvalidInput:
    try:
        return solve_cached(state.settings().with_owner())
    except InvalidInput as error:
        return error.with_traceback(None)
