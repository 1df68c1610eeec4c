"""One user's deck, and their place in it. The place is the link's ``slide``, so that Back follows it."""

from dataclasses import dataclass, field

import streamlit as st

from engine.files.decks import Slide
from engine.games import find_game

from ..state.links import link_of, load_link
from ..state.page import PageState, state_of


@dataclass
class Deck:
    slides: list[Slide] = field(default_factory=list)
    revealed: Slide | None = None
    destination: PageState | None = None  # another game's page, which a callback cannot go to by itself
    last_press: int = 0


def open_deck() -> Deck:
    deck: Deck = st.session_state.setdefault("deck", Deck())
    return deck


def position(state: PageState) -> int | None:
    """The index of the slide on screen, if there is one."""
    for index, slide in enumerate(open_deck().slides):
        if state.options.get("slide") == str(index + 1) and slide.game == state.game.id:
            return index
    return None


def slide_on_screen(state: PageState) -> Slide | None:
    return None if (index := position(state)) is None else open_deck().slides[index]


def is_hidden(state: PageState) -> bool:
    """Whether the slide on screen has a question that is still to be answered."""
    slide = slide_on_screen(state)
    return slide is not None and bool(slide.question) and open_deck().revealed is not slide


def present_option(state: PageState) -> str:
    """``present=1`` shows the figure whatever the link's view, so other views have a value of their own."""
    return "1" if state.options.get("view", "figures") == "figures" else "view"


def go_to(state: PageState, index: int, *, revealed: bool = False) -> None:
    state.act()
    deck = open_deck()
    slide = deck.slides[index]
    target = state_of(find_game(slide.game))
    load_link(target, slide.query)
    target.options |= {"present": present_option(target), "slide": str(index + 1)}
    deck.revealed = slide if revealed else None
    deck.destination = None if target is state else target


def step(state: PageState, *, forward: bool) -> None:
    """A question is a step of its own, before its answer."""
    state.act()
    deck = open_deck()
    here = deck.destination or state
    if (index := position(here)) is None:
        return
    if deck.slides[index].question and is_hidden(here) == forward:
        deck.revealed = deck.slides[index] if forward else None
    elif 0 <= (index := index + (1 if forward else -1)) < len(deck.slides):
        go_to(state, index, revealed=not forward)


def rearrange(state: PageState, slides: list[Slide]) -> None:
    """The slide on screen stays there, if it is among the new ``slides``."""
    state.act()
    shown = slide_on_screen(state)
    open_deck().slides = slides
    state.choose("slide", next((str(n) for n, slide in enumerate(slides, 1) if slide is shown), ""))


def follow(state: PageState) -> None:
    """Goes to the page of the slide that was asked for, and drops a place that this deck does not have."""
    deck = open_deck()
    if target := deck.destination:
        deck.destination, state.acted = None, False
        state.choose("present", "")
        state.choose("slide", "")
        target.acted = False
        st.switch_page(f"pages/{target.game.id}.py", query_params=link_of(target))
    if position(state) is None or state.options.get("present", "0") == "0":
        state.choose("slide", "")
