"""Presenter mode: what was on screen, large, with only the sliders that the teacher chose."""

import html
from collections.abc import Callable, Mapping

import streamlit as st

from engine.charts.recipes import find_figure
from engine.core.model import Settings

from ..decks import deck
from ..decks.menu import slides_menu
from ..state.page import PageState
from ..widgets import options
from ..widgets.charts import Page, show_recipe
from ..widgets.components import component
from ..widgets.parameters import control, parameter_choices
from ..widgets.sharing import share_menu
from .figures import figure_recipe

_MOST_SLIDERS = 4


def is_on(state: PageState) -> bool:
    deck.follow(state)
    return options.current(state, "present", dict.fromkeys(("0", "1", "view"), "")) != "0"


def switch(state: PageState, on: bool) -> None:
    state.act()
    state.choose("present", deck.present_option(state) if on else "")


def header(state: PageState) -> None:
    """The slide's title, or else the game's, and the presenter's tools."""
    slide = deck.slide_on_screen(state)
    with st.container(key="stage-top", horizontal=True, vertical_alignment="center", gap="xsmall"):
        title = html.escape(slide.title if slide else state.game.title)
        st.html(f'<h1 class="cg-heading{" cg-slide-title" if slide else ""}">{title}</h1>')
        if slide:
            _stepper(state)
        else:
            _choose(state)
        slides_menu(state)
        share_menu(state)
        st.button("Leave", on_click=switch, args=(state, False))
    _listen(state, stepping=slide is not None)


def ask(state: PageState) -> bool:
    """Shows the slide's question, if it has one. True while the answer is hidden: none of it may be sent."""
    slide, hidden = deck.slide_on_screen(state), deck.is_hidden(state)
    with st.container(key="question-hidden" if hidden else "question"):
        if slide and slide.question:
            st.html(f'<p class="cg-question">{html.escape(slide.question)}</p>')
        if hidden:
            st.button("Reveal", type="primary", on_click=deck.step, args=(state,), kwargs={"forward": True})
    return hidden


def show(page: Page, views: Mapping[str, Callable[[Page], None]]) -> None:
    state = page.state
    view = options.current(state, "view", dict.fromkeys(views, "")) if _shows_view(state) else "figures"
    names = options.current_several(state, "sliders", *_sliders(state, page.settings), most=_MOST_SLIDERS)
    if names:
        for column, name in zip(st.columns(max(len(names), 2), gap="large"), names, strict=False):
            with column:
                control(state, page.settings, state.game.model.parameter_keys.read(name))
    with st.container(key="view"):
        if view == "figures":
            show_recipe(page, figure_recipe(state), subject="presenting")
        else:
            views[view](page)


def _shows_view(state: PageState) -> bool:
    return state.options.get("present") == "view"


def _choose(state: PageState) -> None:
    with st.popover("Choose"), st.container(width=380):
        if not _shows_view(state):
            options.pick(state, "figure", "Figure", _figures(state), state.game.first_figure)
        options.pick_several(
            state, "sliders", "Sliders", *_sliders(state, state.unchecked()), most=_MOST_SLIDERS
        )


def _stepper(state: PageState) -> None:
    slides, index, hidden = deck.open_deck().slides, deck.position(state) or 0, deck.is_hidden(state)
    first = index == 0 and (hidden or not slides[0].question)
    last = index == len(slides) - 1 and not hidden
    st.button("Back", on_click=deck.step, args=(state,), kwargs={"forward": False}, disabled=first)
    st.html(f'<span class="cg-place">{index + 1} / {len(slides)}</span>', width="content")
    st.button("Next", on_click=deck.step, args=(state,), kwargs={"forward": True}, disabled=last)


def _listen(state: PageState, *, stepping: bool) -> None:
    """The browser sends its latest presses together, since Streamlit merges those that come quickly."""
    slides = deck.open_deck()

    def receive() -> None:
        state.act()
        for press in st.session_state["keys"].get("presses") or []:
            if press["id"] <= slides.last_press:
                continue
            slides.last_press = press["id"]
            if press["does"] == "leave":
                switch(slides.destination or state, False)
            else:
                deck.step(state, forward=press["does"] == "next")

    component("keys")(key="keys", data={"stepping": stepping}, on_presses_change=receive)


def _figures(state: PageState) -> dict[str, str]:
    return {figure.id: f"{figure.name}: {figure.title}" for figure in state.game.figures}


def _figure(state: PageState) -> str:
    return options.current(state, "figure", _figures(state), state.game.first_figure)


def _sliders(state: PageState, settings: Settings) -> tuple[dict[str, str], list[str]]:
    """The keys on offer, and the usual choice: the figure's own. A lesson brings its own sliders."""
    offered = parameter_choices(settings, with_choices=True)
    if _shows_view(state) and state.options.get("view") in ("lessons", "paper"):
        return offered, []
    if (
        _shows_view(state)
        and state.options.get("view") == "owner"
        and state.options.get("owner.x") in offered
    ):
        return offered, [state.options["owner.x"]]
    figure = find_figure(state.game, _figure(state))
    return offered, [figure.key] if figure and figure.key in offered else []
