"""The address bar, which holds a page's whole state."""

import json
from collections.abc import Mapping
from urllib.parse import urlencode

import streamlit as st

from engine import InvalidInput
from engine.charts.recipes import PIN_DASHES
from engine.core.game import Game
from engine.core.model import Settings
from engine.core.text import exact
from engine.core.values import Value, default_value, overwrite

from .page import PageState, lesson_values, page_values

# A link's other names are parameters. A view's own options are written as "map.x".
OPTIONS = (
    "view",
    "figure",
    "panel",
    "printed",
    "tab",
    "study",
    "part",
    "lesson",
    "step",
    "present",
    "sliders",
    "slide",
)
_OPTION_GROUPS = (
    "goal",
    "play",
    "replies",
    "landscape",
    "sensitivity",
    "map",
    "tornado",
    "uncertainty",
    "owner",
)
_ENTRY_LIMIT = 1000


def link_of(state: PageState) -> dict[str, str]:
    # A default must be spelt out where the open lesson would otherwise replace it.
    keys = state.game.model.parameter_keys
    values = {name: default_value(keys.read(name)) for name in _over_lesson(state, state.values)}
    link = {name: exact(value) for name, value in (values | state.values).items()} | state.options
    if state.pins:
        link["pins"] = json.dumps(state.pins, separators=(",", ":"), ensure_ascii=False)
    return link


def full_link(state: PageState) -> str:
    query = urlencode(link_of(state))
    return (st.context.url or f"/{state.game.id}") + (f"?{query}" if query else "")


def read_link(state: PageState) -> None:
    """Follow the address bar when the user has changed it: a new link, a reload, or Back."""
    link = st.query_params.to_dict()
    arrived = st.session_state.get("last page") != state.game.id
    st.session_state["last page"] = state.game.id
    # An event from a control can carry the address from before the previous run, which is out of date.
    state.from_link = not state.acted and link != state.link and (bool(link) or not arrived)
    state.link_in_doubt |= state.acted and link != state.link
    state.link = link
    if state.from_link:
        load_link(state, link)
    state.acted = False


def write_link(state: PageState) -> None:
    """Only when it has changed: each write is an entry in the browser's history."""
    if (link := link_of(state)) != state.link or state.link_in_doubt:
        st.query_params.from_dict(link)
        state.link, state.link_in_doubt = link, False


def load_link(state: PageState, link: Mapping[str, str]) -> None:
    """Take what is usable, and list the rest in ``state.ignored``."""
    state.load({})
    state.options, state.pins = {}, {}
    values: dict[str, Value] = {}
    for name, text in list(link.items())[:_ENTRY_LIMIT]:
        try:
            if name == "pins":
                state.pins = _read_pins(state.game, text)
            elif name in OPTIONS or ("." in name and name.partition(".")[0] in _OPTION_GROUPS):
                state.options[name] = text
            else:
                values |= page_values(state.game, {name: text})
        except InvalidInput as error:
            state.ignored.append(str(error))
    values = _over_lesson(state, values)
    while problem := _conflict(state.game, values):
        culprit = next((name for name in reversed(values) if name in problem), next(reversed(values)))
        state.ignored.append(f"{culprit} = {exact(values.pop(culprit))}: {problem}")
    state.values = values


def _over_lesson(state: PageState, values: dict[str, Value]) -> dict[str, Value]:
    """A link's own values are a layer over the settings of the lesson that it opens."""
    options = state.options
    for lesson in state.game.lessons:
        if (options.get("view"), options.get("lesson")) == ("lessons", lesson.id):
            answered = options.get("step") == "answer"
            return overwrite(lesson_values(state.game, lesson, answered=answered), values)
    return values


def _conflict(game: Game, values: Mapping[str, Value]) -> str:
    try:
        Settings.resolve(game.model, values)
    except InvalidInput as error:
        return str(error)
    return ""


def _read_pins(game: Game, text: str) -> dict[str, dict[str, Value]]:
    try:
        pins = json.loads(text)
    except (ValueError, RecursionError):
        pins = None
    if not (isinstance(pins, dict) and all(isinstance(values, dict) for values in pins.values())):
        raise InvalidInput("pins is not a list of pinned scenarios as this page writes it.")
    if len(pins) > len(PIN_DASHES):
        raise InvalidInput(f"pins has more than {len(PIN_DASHES)} scenarios.")
    return {
        name[:40].encode(errors="replace").decode(): Settings.read(
            game.model, page_values(game, values)
        ).in_use
        for name, values in pins.items()
    }
