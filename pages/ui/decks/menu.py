"""The Slides menu: add this page, put the slides in order, and save, open or export the deck."""

import html
from functools import partial

import streamlit as st

from engine import InvalidInput
from engine.files.decks import QUESTION_LIMIT, TITLE_LIMIT, Slide, read_deck, require_room, write_deck
from engine.games import find_game

from ..state.page import PageState
from ..widgets.text import notices
from .deck import go_to, open_deck, rearrange
from .slides import check_slide, deck_file, ready_decks, take_slide

_WIDTH = 440
_EXPORTS = {
    "pptx": "application/vnd.openxmlformats-officedocument.presentationml.presentation",
    "pdf": "application/pdf",
}


def slides_menu(state: PageState) -> None:
    """It comes before the view, which notes its chart as ``"on screen"`` for the next slide to be added."""
    state.kept.pop("on screen", None)
    box = st.popover("Slides", key="slides", on_change="rerun")
    if not box.open:
        state.kept.pop("deck fault", None)
        return
    with box, st.container(key="deck", width=_WIDTH, gap="xsmall"):
        with st.form("new-slide", border=False):
            st.text_input("Slide title", key="slide-title", max_chars=TITLE_LIMIT, persist_state="session")
            st.text_input(
                "Question (optional)",
                key="slide-question",
                max_chars=QUESTION_LIMIT,
                persist_state="session",
                placeholder="It hides the chart until you reveal it",
            )
            st.form_submit_button("Add as slide", on_click=_add, args=(state,))
        _fault(state, "add")
        if slides := open_deck().slides:
            _downloads(state, slides)
            for index in range(len(slides)):
                _row(state, slides, index)
        st.file_uploader("Open a deck in place of this one" if slides else "Open a deck", key="deck-file",
                         on_change=_open, args=(state,))  # fmt: skip
        _fault(state, "open")
        for name, ready in ready_decks().items():
            if not all(slide in slides for slide in ready):
                st.button(f"Add the ready deck on {name}", on_click=_add_ready, args=(state, ready))


def _fault(state: PageState, place: str) -> None:
    where, message = state.kept.get("deck fault", ("", ""))
    with st.container():
        notices([message] if where == place else [], warning=True)


def _row(state: PageState, slides: list[Slide], index: int) -> None:
    slide, number = slides[index], index + 1
    others = [*slides[:index], *slides[number:]]
    about = find_game(slide.game).title + (" · with a question" if slide.question else "")
    with st.container(
        key=f"slide-{number}", horizontal=True, wrap=False, vertical_alignment="center", gap="xsmall"
    ):
        st.html(
            f'<p class="cg-slide-row"><b>{number}. {html.escape(slide.title)}</b><br>'
            f"{html.escape(about)}</p>",
            width="stretch",
        )
        st.button("Show", key=f"show-{number}", type="tertiary", on_click=_show, args=(state, index))
        for label, to in (("Up", index - 1), ("Down", number)):
            st.button(
                label, key=f"{label}-{number}", type="tertiary", disabled=not 0 <= to < len(slides),
                on_click=rearrange, args=(state, [*others[:to], slide, *others[to:]]),
            )  # fmt: skip
        st.button("Remove", key=f"remove-{number}", type="tertiary", on_click=rearrange, args=(state, others))


def _downloads(state: PageState, slides: list[Slide]) -> None:
    site = (st.context.url or "").rpartition("/")[0]
    with st.container(horizontal=True, gap="xsmall"):
        st.button("Start the slides", type="primary", on_click=_show, args=(state, 0))
        save = partial(write_deck, slides)
        st.download_button("Save deck", save, "deck.json", "application/json", on_click="ignore")
        for ending, mime in _EXPORTS.items():
            make = partial(deck_file, slides, ending, site)
            st.download_button(
                ending.upper(), make, f"deck.{ending}", mime, f"deck-{ending}", on_click="ignore"
            )
    st.caption("Save the deck to keep it: reloading or closing this tab empties it.")


def _show(state: PageState, index: int) -> None:
    st.session_state["slides"] = False
    go_to(state, index)


def _extend(state: PageState, new: list[Slide]) -> None:
    require_room(slides := [*open_deck().slides, *new])
    rearrange(state, slides)


def _add(state: PageState) -> None:
    state.act()
    state.kept.pop("deck fault", None)
    try:
        _extend(
            state, [take_slide(state, st.session_state["slide-title"], st.session_state["slide-question"])]
        )
    except InvalidInput as error:
        state.kept["deck fault"] = ("add", f"The slide was not added. {error}")
    else:
        st.session_state["slide-title"] = st.session_state["slide-question"] = ""


def _add_ready(state: PageState, ready: list[Slide]) -> None:
    state.act()
    try:
        _extend(state, [slide for slide in ready if slide not in open_deck().slides])
    except InvalidInput as error:
        state.kept["deck fault"] = ("open", f"The slides were not added. {error}")


def _open(state: PageState) -> None:
    state.act()
    state.kept.pop("deck fault", None)
    if (upload := st.session_state["deck-file"]) is None:
        return
    try:
        rearrange(state, read_deck(upload.getvalue(), check_slide))
    except InvalidInput as error:
        state.kept["deck fault"] = (
            "open",
            f"{upload.name} was not opened, and your deck is unchanged. {error}",
        )
