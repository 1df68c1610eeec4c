"""A control for a parameter, and lists of a game's keys to choose from."""

import streamlit as st

from engine.core.keys import Key
from engine.core.model import Settings
from engine.core.parameters import Choice, Count, Number, Parameter
from engine.core.text import lowered
from engine.core.values import default_value, slider_span

from ..state.page import PageState
from .components import Scale, slider


def label_of(key: Key[Parameter]) -> str:
    """With ", all" for a key that sets several members."""
    return key.label + (", all" if len(key.indices) < len(key.declared.per) else "")


def control(state: PageState, settings: Settings, key: Key[Parameter], place: str = "") -> None:
    """The sidebar's controls have the parameter's own key; twins elsewhere put their ``place`` before it."""
    widget, declared, value = place + key.name, key.declared, settings.value(key.name)
    if isinstance(declared, Choice):
        st.session_state[widget] = value

        def receive() -> None:
            state.act()
            state.change({key.name: st.session_state[widget]})

        st.selectbox(
            declared.label,
            list(declared.options),
            format_func=declared.options.__getitem__,
            key=widget,
            on_change=receive,
            help=lowered(key.explained) if declared.meaning else None,
        )
        return
    scale = Scale(
        key=key.name,
        label=label_of(key),
        meaning=key.explained if declared.meaning else "",
        unit=declared.unit if isinstance(declared, Number) else "",
        span=slider_span(key),
        whole=isinstance(declared, Count),
        mark=float(default_value(key)),
        mark_name="the paper's value"
        if isinstance(declared, Number) and declared.from_paper
        else "the default",
    )
    slider(
        state,
        widget,
        scale,
        None if value is None else float(value),
        lambda new: state.change({key.name: new}),
    )


def handle(state: PageState, settings: Settings, usual: str, place: str) -> None:
    """The control that goes with a chart. A phone keeps it on screen, with a list of every parameter."""
    choices = parameter_choices(settings, with_choices=True)
    chosen_for, chosen = state.kept.get("handle", (usual, usual))
    wanted = [chosen, usual] if chosen_for == usual else [usual]
    name = st.session_state["handle-key"] = next(name for name in [*wanted, *choices] if name in choices)

    def receive() -> None:
        state.act()
        state.kept["handle"] = (usual, st.session_state["handle-key"])

    with st.container(key=f"{place}handle", gap=None):
        st.selectbox(
            "Parameter on the slider", list(choices), format_func=lambda name: lowered(choices[name]),
            key="handle-key", on_change=receive, label_visibility="collapsed", filter_mode=None,
        )  # fmt: skip
        control(state, settings, settings.model.parameter_keys.read(name), place)


def parameter_choices(settings: Settings, *, with_choices: bool = False) -> dict[str, str]:
    """Each parameter, then each of its members, with their labels."""
    choices = {}
    for parameter in settings.model.parameters:
        if with_choices or not isinstance(parameter, Choice):
            shape = settings.shape(parameter)
            firsts = [f"{parameter.key}_{n}" for n in range(1, shape[0] + 1)] if shape else []
            for name in (parameter.key, *firsts, *settings.members(parameter)):
                choices[name] = label_of(settings.model.parameter_keys.read(name))
    return choices


def output_choices(settings: Settings, *, with_groups: bool = False) -> dict[str, str]:
    choices = {}
    for output in (*settings.model.outputs, *settings.model.owner_outputs):
        if with_groups and output.per:
            choices[output.key] = f"{Key(output).label}, all"
        choices |= {name: settings.model.output_keys.read(name).label for name in settings.members(output)}
    return choices
