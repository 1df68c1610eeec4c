"""Controls whose values live in the link: the view, the figure, and each study's choices."""

import contextlib
from collections.abc import Callable, Mapping, Sequence
from typing import Literal

import streamlit as st

from engine import InvalidInput
from engine.core.numbers import read_number
from engine.core.text import exact, lowered

from ..state.page import PageState


def current(state: PageState, name: str, choices: Mapping[str, str], default: str | None = None) -> str:
    """An option's value; by default the first choice."""
    if name in state.options:
        if (value := _offered(state, state.options[name], choices)) is None:
            state.reject(name, f"is not one of {', '.join(filter(None, list(choices)[:15]))}.")
        else:
            state.options[name] = value
    return state.options.get(name, default or next(iter(choices)))


def _offered(state: PageState, text: str, choices: Mapping[str, str]) -> str | None:
    """The choice that ``text`` names. A parameter or an output may go by its symbol, as everywhere else."""
    if text in choices:
        return text
    for keys in (state.game.model.parameter_keys, state.game.model.output_keys):
        with contextlib.suppress(InvalidInput):  # an ambiguous symbol
            if (key := keys.find(text)) and key.name in choices:
                return key.name
    return None


def pick(
    state: PageState,
    name: str,
    label: str,
    choices: Mapping[str, str],
    default: str | None = None,
    *,
    kind: Literal["list", "segments", "pills"] = "list",
) -> str:
    """One of ``choices``, which maps values to their labels."""
    value, key = current(state, name, choices, default), f"pick-{name}"
    st.session_state[key] = value

    def receive() -> None:
        state.act()
        state.choose(name, st.session_state[key], default or next(iter(choices)))

    labels = _labels(choices)
    if kind == "list":
        st.selectbox(label, list(choices), format_func=labels, key=key, on_change=receive)
    else:
        widget = st.pills if kind == "pills" else st.segmented_control
        widget(
            label, list(choices), required=True, format_func=labels, key=key, on_change=receive,
            label_visibility="collapsed", wrap=True,
        )  # fmt: skip
    return value


def current_several(
    state: PageState, name: str, choices: Mapping[str, str], default: Sequence[str], *, most: int
) -> list[str]:
    """The usable names in an option's list; the default if it lists only unusable ones."""
    if name not in state.options:
        return list(dict.fromkeys(default))[:most]
    found = {text: _offered(state, text, choices) for text in state.options[name].split()}
    values = list(dict.fromkeys(filter(None, found.values())))
    if unknown := [text for text, value in found.items() if value is None]:
        state.report_ignored(name, " ".join(unknown), "is not on offer.")
    if values[most:]:
        state.report_ignored(name, " ".join(values[most:]), f"goes past the limit of {most}.")
    if unknown and not values:
        del state.options[name]
        return current_several(state, name, choices, default, most=most)
    state.options[name] = " ".join(values[:most])
    return values[:most]


def pick_several(
    state: PageState, name: str, label: str, choices: Mapping[str, str], default: Sequence[str], *, most: int
) -> list[str]:
    values, key = current_several(state, name, choices, default, most=most), f"pick-{name}"
    st.session_state[key] = values

    def receive() -> None:
        state.act()
        state.choose(name, " ".join(st.session_state[key]), " ".join(default))

    st.multiselect(
        label, list(choices), format_func=_labels(choices), key=key, on_change=receive, max_selections=most
    )
    return values


def typed(state: PageState, name: str, label: str, default: float | str) -> str:
    """A number as text, for the engine to read, so that it gets decimal commas and the engine's errors."""
    key = f"typed-{name}"
    text = st.session_state[key] = state.options.get(name, exact(default))

    def receive() -> None:
        state.act()
        state.choose(name, st.session_state[key].strip() or exact(default), exact(default))

    st.text_input(label, key=key, on_change=receive, placeholder=None if exact(default) else "none")
    return text


def as_number(text: str) -> float | str:
    """A percentage, or text that is no number, is passed on, for the study to note or refuse with its key."""
    try:
        return text if "%" in text else read_number("", text)
    except InvalidInput:
        return text


def numbers(state: PageState, name: str, boxes: Mapping[str, tuple[str, float]]) -> tuple[float | str, ...]:
    """Several boxes, each with its label and default."""
    return tuple(as_number(typed(state, f"{name}.{part}", *box)) for part, box in boxes.items())


def number(state: PageState, name: str, default: float, low: float, high: float) -> float:
    """A numeric option, which its own control keeps between ``low`` and ``high``."""
    try:
        value = read_number(name, state.options.get(name, default))
    except InvalidInput:
        value = float("nan")
    if low <= value <= high:
        return value
    state.reject(name, f"is not a number from {low:.6g} to {high:.6g}.")
    return default


def _labels(choices: Mapping[str, str]) -> Callable[[str], str]:
    return lambda value: lowered(choices.get(value, value))
