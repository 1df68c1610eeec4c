"""The frame around every page."""

from functools import cache

import streamlit as st

from engine.games import all_games

from .state.links import link_of
from .state.page import state_of
from .widgets.components import browser_file
from .widgets.header import icon_svg

PRODUCT = "Chain Games"


@cache
def _style(presenting: bool) -> str:
    sheets = ["page.css", "views.css", "decks.css", *(["presenter.css"] if presenting else [])]
    return f"<style>{''.join(map(browser_file, sheets))}</style>"


def frame(title: str, icon: str, *, presenting: bool = False) -> None:
    st.set_page_config(title, icon_svg(icon), layout="wide", initial_sidebar_state=320)
    st.html(_style(presenting))


def navigation() -> None:
    """Each link carries its page's state, so it can also be opened in a new tab."""
    with st.container(key="navigation", horizontal=True):
        st.page_link("app.py", label=f"**{PRODUCT}**")
        for game in all_games():
            st.page_link(f"pages/{game.id}.py", label=game.title, query_params=link_of(state_of(game)))
