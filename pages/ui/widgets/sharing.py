"""A page's state going out and coming in: as a link with its QR code, and as a scenario file or a sheet."""

import re
from contextlib import suppress
from functools import partial
from urllib.parse import urlsplit

import segno
import streamlit as st

from engine import InvalidInput
from engine.core.model import Settings
from engine.core.parameters import Count
from engine.files.limits import FORMATS
from engine.files.scenarios import read_scenario, write_scenario
from engine.files.tables import read_table
from engine.games import find_game

from ..state.links import full_link, link_of
from ..state.page import PageState, state_of
from .exports import download
from .sheets import ROW_LIMIT, load_sheet, without_flags
from .text import hint, notices

_WIDTH = 340
_JSON = re.compile(rb"[\s\0\xef\xbb\xbf\xfe\xff]*\{")  # in any Unicode encoding
_IN_THE_BATCH = " in Explore, under Your table"
_THIS_MACHINE = ("localhost", "127.0.0.1", "::1")
_NOT_FOR_A_CLASS = (
    "This address works on this machine only. For a class, start with --host 0.0.0.0 "
    "and use its network address."
)


def share_menu(state: PageState) -> None:
    box = st.popover("Share", key="share", on_change="rerun")
    if not box.open:
        return
    link = full_link(state)
    with box:
        if urlsplit(link).hostname in _THIS_MACHINE:
            with st.container(width=_WIDTH):
                notices([_NOT_FOR_A_CLASS])
        try:
            code = segno.make_qr(link, error="L").png_data_uri(scale=8, border=3)
            st.html(f'<img src="{code}" alt="QR code of the link" width="{_WIDTH}" style="max-width:100%">')
        except segno.DataOverflowError:
            notices(["This link is too long for a QR code. Save a scenario instead."], warning=True)
        st.code(link, None, wrap_lines=True, width=_WIDTH)


def scenario_menu(state: PageState) -> None:
    box = st.popover("Save", key="scenario", on_change="rerun")
    if not box.open:
        return
    with box:
        name = st.text_input("Name of this scenario", key="scenario-name", persist_state="session")
        with suppress(InvalidInput):  # the headline names what is wrong with these settings
            save = partial(write_scenario, state.settings(), name)
            download("Save scenario", f"{state.game.id}-scenario.json", save)
        with st.container(width=_WIDTH):
            upload = st.file_uploader(
                "Open a scenario or a sheet", key="scenario-file", on_change=_open, args=(state,)
            )
            opened, message, warnings = state.kept.get("scenario", (None, "", ()))
            if upload:
                notices(filter(None, [message]))
                notices((without_flags(text, _IN_THE_BATCH) for text in warnings), warning=True)
            else:
                hint(_sheets(state))
    if upload and opened not in (None, state):
        del state.kept["scenario"]
        st.switch_page(f"pages/{opened.game.id}.py", query_params=link_of(opened))


def _sheets(state: PageState) -> str:
    members = " or ".join(p.member for p in state.game.model.parameters if isinstance(p, Count))
    rows = f", or has a row for each {members}" if members else ""
    return f"A sheet lists parameters and their values{rows}. It may be {FORMATS}."


def _open(state: PageState) -> None:
    state.act()
    if (upload := st.session_state["scenario-file"]) is None:
        return
    data = upload.getvalue()
    try:
        if upload.name.lower().endswith(".json") or _JSON.match(data):
            scenario = read_scenario(data, lambda game: find_game(game).model)
            target = state_of(find_game(scenario.game))
            target.load(Settings.read(target.game.model, scenario.settings).departures)
            st.session_state["scenario-name"] = scenario.name
            state.kept["scenario"] = (target, f"Opened {scenario.name or upload.name}.", ())
        else:
            table = read_table(data, state.game.model, row_limit=ROW_LIMIT, rows="scenarios")
            summary, warnings = load_sheet(state, table)
            state.kept["scenario"] = (state, f"Opened {upload.name}. {summary}", warnings)
    except InvalidInput as error:
        refusal = f"{upload.name} was not opened, and your settings are unchanged. {error}"
        state.kept["scenario"] = (None, "", [refusal])
