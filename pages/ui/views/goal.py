"""A goal seek's target, and the buttons that go to its answers."""

import pandas as pd
import streamlit as st

from engine.core.model import Settings
from engine.core.text import lowered, show
from engine.study.runner import solve_cached

from ..state.page import PageState

_BUTTON_LIMIT = 12


def usual_target(state: PageState, output: str) -> float:
    """A tenth more than at the defaults, so that the target stays put while the sliders move."""
    defaults = Settings.read(state.game.model).for_outputs([output])
    return float(f"{1.1 * solve_cached(defaults).values.get(output, 0):.3g}")


def buttons(state: PageState, name: str, answers: pd.DataFrame) -> None:
    def go(value: float) -> None:
        state.act()
        state.change({name: value})

    label = lowered(state.game.model.parameter_keys.read(name).label)
    with st.container(horizontal=True):
        for index, (at, how) in enumerate(answers.iloc[:_BUTTON_LIMIT, :2].to_numpy().tolist()):
            # Any other answer may be at an edge, where rounding could land on the wrong side.
            value = float(f"{at:.8g}") if how == "crosses" else float(at)
            st.button(
                f"Go to {show(at)}", key=f"goal-{index}", help=f"Sets {label}", on_click=go, args=(value,)
            )
