"""Presets, and a slider for every parameter, grouped by player."""

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import streamlit as st

from engine.core.keys import Key
from engine.core.model import Settings, read_values
from engine.core.parameters import Count, Number, Parameter

from ..state.page import PageState
from .member_tables import member_tables
from .parameters import control

_DEFAULTS = "Defaults"
_OWN_SECTIONS = 3  # a larger group shares one section, with a list to pick the member from
_OPEN_SLIDERS = 24  # each slider on the page adds to every redraw, so later sections start closed


@dataclass(frozen=True)
class _Section:
    title: str
    keys: Sequence[Key[Parameter]]
    picks: Count | None = None  # the group whose member it shows


def show_presets(state: PageState) -> None:
    """The top of the sidebar. It is enough to give the sidebar its width."""
    with st.sidebar:
        _presets(state)
        member_tables(state, state.unchecked())


def show_sliders(state: PageState) -> None:
    settings = state.unchecked()
    with st.sidebar:
        sections = list(_sections(state, settings))
        shown = itertools.accumulate(len(section.keys) for section in sections)
        for section, total in zip(sections, shown, strict=True):
            key = f"section-{state.game.id}-{section.title}"
            st.session_state.setdefault(key, total <= _OPEN_SLIDERS)
            box = st.expander(section.title, key=key, on_change="rerun")
            if box.open:
                with box:
                    _section(state, settings, section)


def _presets(state: PageState) -> None:
    presets = {_DEFAULTS: {}, **state.game.presets}
    matching = (
        name for name, values in presets.items() if read_values(state.game.model, values) == state.values
    )
    st.session_state["preset"] = next(matching, None)

    def receive() -> None:
        state.load(presets.get(st.session_state["preset"], state.values))

    with st.container(horizontal=True, vertical_alignment="bottom", wrap=False):
        st.selectbox(
            "Preset", list(presets), key="preset", on_change=receive, placeholder="Your own settings"
        )
        st.button("Reset all", on_click=state.load, args=({},), disabled=not (state.values or state.faults))


def _section(state: PageState, settings: Settings, section: _Section) -> None:
    if group := section.picks:
        numbers = range(1, settings.count(group.key) + 1)
        name = group.member.capitalize()
        st.selectbox(
            name,
            numbers,
            format_func=lambda n: f"{name} {n}",
            key=_picker(state, group),
            label_visibility="collapsed",
        )
    for key in section.keys:
        control(state, settings, key)


def _sections(state: PageState, settings: Settings) -> Iterator[_Section]:
    parameters = settings.model.parameters
    for title in dict.fromkeys(parameter.group for parameter in parameters):
        own = [parameter for parameter in parameters if parameter.group == title]
        # One slider for all members makes sense only where they start out alike.
        yield _Section(
            title, [Key(parameter) for parameter in own if not isinstance(parameter.default, tuple)]
        )
        for group in (parameter for parameter in own if isinstance(parameter, Count)):
            size, name = settings.count(group.key), group.member.capitalize()
            if size <= _OWN_SECTIONS:
                yield from (
                    _Section(f"{name} {n}", _member_keys(settings, group, n)) for n in range(1, size + 1)
                )
            else:
                picked = st.session_state.get(_picker(state, group)) or 1
                keys = _member_keys(settings, group, picked if picked <= size else 1)
                yield _Section(f"One {group.member} at a time", keys, group)


def _member_keys(settings: Settings, group: Count, number: int) -> list[Key[Parameter]]:
    keys: list[Key[Parameter]] = []
    for parameter in settings.model.parameters:
        if isinstance(parameter, Number) and parameter.per[:1] == (group,):
            shape = settings.shape(parameter)
            row = parameter.defaults([number, 2])[-1] if len(shape) > 1 else None
            if row is None or row[0] == row[1]:
                keys.append(Key(parameter, (number,)))
            else:
                keys += [Key(parameter, (number, other)) for other in range(1, shape[1] + 1)]
    return keys


def _picker(state: PageState, group: Count) -> str:
    return f"member-{state.game.id}-{group.key}"
