"""Solving for a page: at once when that is quick, else with progress, and in other processes when long."""

import os
import threading
import time
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Executor
from dataclasses import dataclass
from functools import cache
from typing import TypeVar

import streamlit as st
from cachetools import LRUCache
from streamlit.delta_generator import DeltaGenerator

from engine import InvalidInput, Solution
from engine.internal import Point, Runner, Scene, Settings, process_pool

from .state import PageState
from .text import notices

Result = TypeVar("Result")

_AT_ONCE, _IN_PROCESS = 0.4, 1.5  # seconds of expected work
_DRAG_SECONDS = 0.03  # for a sweep, while a slider is held
_FIRST_GUESS = 0.005  # seconds for a point of a size not seen before
_WORKERS = max(1, min(8, os.cpu_count() or 1))

_pace: LRUCache[object, float] = LRUCache(512)  # seconds for a point, by game and size
_pace_lock = threading.Lock()


@cache
def _pool() -> Executor:
    """Shared by all users, at a low priority, so that a study never holds up somebody's slider."""
    return process_pool(_WORKERS, background=True)


@dataclass(frozen=True)
class _PageRunner(Runner):
    size: object = None

    def solve(self, points: Iterable[Point], total: int) -> Iterator[Solution]:
        with _pace_lock:
            known = _pace.get(self.size)
        expected = total * (known or _FIRST_GUESS)
        if expected > _IN_PROCESS:
            try:
                yield from Runner(_pool(), self.progress, _WORKERS + 1).solve(points, total)
            except BrokenExecutor:
                _pool.cache_clear()
                raise InvalidInput(
                    "A worker process stopped, perhaps for lack of memory. Try again."
                ) from None
            return
        start = time.thread_time()
        yield from Runner(None, None if known and expected < _AT_ONCE else self.progress).solve(points, total)
        if total >= 16:
            with _pace_lock:
                _pace[self.size] = (time.thread_time() - start) / total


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
        if not bars and time.monotonic() - started > _AT_ONCE / 2 and done < total:
            row = toast.container(key="progress", horizontal=True, vertical_alignment="center", wrap=False)
            bars.append(row.empty())
            row.button("Cancel", on_click=set_cancelled, args=(job,))
        if bars:
            bars[0].progress(done / total, f"Solving: {done:,} of {total:,} points")

    size = (settings.model.id, settings.structure)
    with _pace_lock:
        budget = int(_DRAG_SECONDS / max(_pace.get(size, _FIRST_GUESS), 1e-6)) if state.held else None
    try:
        return work(Scene(state.game, settings, _PageRunner(progress=report, size=size), budget))
    finally:
        if bars:
            toast.empty()
