"""The controls for one uncertain parameter: a shape, and the numbers that it takes."""

import streamlit as st

from engine.charts.defaults import near
from engine.charts.drawing import Scene
from engine.core.parameters import Count
from engine.core.text import lowered
from engine.study.inputs import EVERY, SHAPES

from ..widgets import options
from ..widgets.charts import Page

_AROUND = "around"


def pick(page: Page, name: str, *, alone: bool) -> object:
    """The parameter's entry in the study's ``ranges``."""
    state, option = page.state, f"uncertainty.{name}"
    shapes = {shape: shape.capitalize() for shape in SHAPES}
    if name == EVERY:
        label = "Every parameter" if alone else "Every other parameter"
    else:
        key = state.game.model.parameter_keys.read(name)
        label = lowered(key.label)
        shapes = {"uniform": "Uniform"} if isinstance(key.declared, Count) else shapes | {_AROUND: "Now ±"}
    shape = options.current(state, f"{option}.shape", shapes)
    width = 340 if name != EVERY and shape == "triangular" else 296
    with st.container(horizontal=True, wrap=False, width=width, gap="xxsmall", vertical_alignment="bottom"):
        with st.container(width=150):
            options.pick(state, f"{option}.shape", label, shapes)
        if name == EVERY or shape == _AROUND:
            typed = options.typed(state, f"{option}.by", "sd" if "normal" in shape else "±", "10%")
            return f"{shape} ±{typed.lstrip('±+-/ ')}".removeprefix(f"{_AROUND} ")
        low, high = near(Scene(state.game, page.settings), name)
        middle, half = (float(f"{value:.6g}") for value in ((low + high) / 2, (high - low) / 2))
        usual = {"from": low, "low": low, "to": high, "high": high, "sd": half}
        numbers = options.numbers(state, option, {w: (w, usual.get(w, middle)) for w in SHAPES[shape]})
    return numbers if shape == "uniform" else (shape, *numbers)
