"""Work for a page, with progress and a way to cancel it once it takes a while."""

import time
from collections.abc import Callable
from typing import TypeVar

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from engine.charts.drawing import Scene
from engine.core.model import Settings

from ..server.runner import AT_ONCE, PageRunner
from ..state.page import PageState
from .text import notices

Result = TypeVar("Result")


def compute(
    state: PageState, settings: Settings, job: object, work: Callable[[Scene], Result]
) -> Result | None:
    """The result of ``work``; None if the user has cancelled this very ``job``.

    Streamlit stops a script at its next output once the user does anything, so each report of progress is
    also a place where Cancel, or a moved slider, ends the work.
    """

    def set_cancelled(value: object) -> None:
        state.act()
        state.kept["cancelled"] = value

    slot = st.container()
    if state.kept.get("cancelled") == job:
        with slot:
            notices(["Cancelled."])
            st.button("Run again", on_click=set_cancelled, args=(None,))
        return None
    toast, started = slot.empty(), time.monotonic()
    bars: list[DeltaGenerator] = []

    def report(done: int, total: int) -> None:
        if not bars and time.monotonic() - started > AT_ONCE / 2 and done < total:
            row = toast.container(key="progress", horizontal=True, vertical_alignment="center", wrap=False)
            bars.append(row.empty())
            row.button("Cancel", on_click=set_cancelled, args=(job,))
        if bars:
            bars[0].progress(done / total, f"Solving: {done:,} of {total:,} points")

    runner = PageRunner(progress=report, size=(settings.model.id, settings.structure))
    try:
        return work(Scene(state.game, settings, runner))
    finally:
        if bars:
            toast.empty()
