"""The browser components: slider, headline and chart."""

import math
import time
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from functools import cache
from pathlib import Path
from typing import Any

import streamlit as st
from streamlit.components.v2.types import ComponentRenderer

from engine import InvalidInput, Solution
from engine.charts.recipes import Recipe
from engine.core.charts import Chart, Surface
from engine.core.display import markup
from engine.core.parameters import Span
from engine.core.text import exact, plain, show
from engine.render.html.scripts import bundle
from engine.render.plotly.figures import chart_data

from ..server.assets import plotly_address
from ..server.frames import frames_address
from ..server.queries import is_live
from ..state.headline import headline_html
from ..state.page import PageState

_FILES = Path(__file__).parents[1] / "browser"
_LEAST_STEPS = 90


def browser_file(name: str) -> str:
    return (_FILES / name).read_text(encoding="utf-8")


@cache
def component(name: str) -> ComponentRenderer:
    html, js = browser_file(f"{name}.html"), bundle(_FILES / f"{name}.js")
    return st.components.v2.component(name, html=html, js=js, isolate_styles=False)


@dataclass(frozen=True, kw_only=True)
class Scale:
    """What a slider shows."""

    key: str  # what it sets, as the frames route names it
    label: str
    meaning: str = ""
    unit: str = ""
    span: Span
    whole: bool = False
    mark: float  # ticked on the track, reached exactly by the steps, and restored by the reset button
    mark_name: str
    exact_mark: float | None = None  # what the mark stands for, if it has been rounded


def slider(
    state: PageState, key: str, scale: Scale, value: float | None, apply: Callable[[object], None]
) -> None:
    """``apply`` gets each number or typed text; its InvalidInput is shown beside the text that caused it."""

    def receive() -> None:
        move = st.session_state[key].get("move")
        if not isinstance(move, dict) or int(move["id"]) <= state.seen.get(scale.key, 0):
            return
        state.act()
        state.seen[scale.key] = int(move["id"])
        try:
            apply(move.get("value"))
            state.faults.pop(key, None)
        except InvalidInput as error:
            state.faults[key] = (str(move.get("value")), str(error))

    low, high, step = _grid(scale, value)
    text, fault = state.faults.get(key, ("" if value is None else exact(float(f"{value:.15g}")), ""))
    data = {
        "key": scale.key,
        "label": markup(scale.label),
        "name": plain(scale.label),
        "hint": markup(_hint(scale)),
        "low": low,
        "high": high,
        "step": step,
        "log": scale.span.log and low > 0,
        "mark": scale.mark,
        "exactMark": scale.mark if scale.exact_mark is None else scale.exact_mark,
        "markName": f"{scale.mark_name}, {show(scale.mark)}",
        "value": value,
        "text": text,
        "fault": fault,
        "seen": state.seen.get(scale.key, 0),
    }
    component("slider")(key=key, data=data, on_move_change=receive)


def _hint(scale: Scale) -> str:
    unit = scale.unit and f"Unit: {scale.unit}."
    return " ".join(filter(None, [scale.meaning, unit]))


def _grid(scale: Scale, value: float | None) -> tuple[float, float, float]:
    """A slider's ends and step: round, wide enough for the value, and passing exactly through the mark."""
    span = scale.span.holding(scale.mark).holding(scale.mark if value is None else value)
    if scale.whole or span.log:
        return span.low, span.high, 1
    width = scale.span.high - scale.span.low or 1
    mark, power = Decimal(exact(scale.mark)), Decimal(10) ** math.floor(math.log10(width / _LEAST_STEPS))
    steps = [
        step for step in (5 * power, power, power / 2, power / 10) if width / float(step) >= _LEAST_STEPS
    ]
    step = (
        next((step for step in steps if (mark / step) % 1 == 0), steps[0])
        if abs(mark) < power * 10**20
        else power
    )
    below, above = (int((Decimal(exact(end)) - mark) / step) for end in (span.low, span.high))
    return float(mark + below * step), float(mark + above * step), float(step)


def headline(state: PageState, answer: Solution | InvalidInput) -> None:
    data = {
        "html": headline_html(state.game, answer),
        "source": _source(state, None),
        "run": time.time(),  # by which a browser that has reconnected knows that it has been answered
        "plotly": plotly_address(),
    }
    component("headline")(key="headline", data=data, on_reconnected_change=lambda: None)


def _source(state: PageState, recipe: Recipe | None) -> dict[str, Any]:
    """Where a display's frames come from, and all that they depend on, under the keys that sliders set."""
    options = {"chart": recipe.name, **recipe.options} if recipe else {}
    options |= {f"start.{axis}": value for axis, value in enumerate(options.pop("start", ()))}
    return {
        "address": frames_address(state.game, state.values, recipe),
        "values": state.values,
        "recipe": {f"option:{name}": repr(value) for name, value in options.items()},
        "seen": max(state.seen.values(), default=0),
    }


def chart(
    state: PageState,
    key: str,
    drawn: Chart,
    *,
    recipe: Recipe | None = None,
    identity: str = "",
    ghosts: bool = True,
    on_click: Callable[[float, float], None] | None = None,
    on_enlarge: Callable[[int], None] | None = None,
) -> dict[int, dict[str, list[float]]]:
    """Shows a chart, and returns the user's zoom. A new ``identity`` starts afresh, with no zoom or ghost.

    With a ``recipe``, it follows a held slider.
    """

    def receive_click() -> None:
        click = st.session_state[key].get("click")
        if on_click and isinstance(click, dict):
            state.act()
            on_click(click["x"], click["y"])

    def receive_enlarge() -> None:
        press = st.session_state[key].get("enlarge")
        if on_enlarge and isinstance(press, dict):
            state.act()
            on_enlarge(int(press["panel"]))

    names = [f"Enlarge: {plain(panel.title or panel.y.label)}" for panel in drawn.panels]
    live = recipe is not None and is_live(recipe.name)
    data = {
        "chart": chart_data(drawn),
        "identity": identity,
        "live": live,
        "source": recipe and _source(state, recipe if live else None),
        "ghosts": ghosts and not any(isinstance(m, Surface) for panel in drawn.panels for m in panel.marks),
        "clickable": on_click is not None,
        "enlargers": [] if on_enlarge is None else names if names[1:] else ["Show all panels"],
        "enlarged": len(names) == 1,
    }
    result = component("chart")(
        key=key,
        data=data,
        on_click_change=receive_click,
        on_enlarge_change=receive_enlarge,
        on_zoom_change=lambda: None,
    )
    zoom: dict[str, Any] = result.get("zoom") or {}
    panels = zoom["panels"] if zoom.get("identity") == identity else []
    return {
        index: {axis[0]: ends for axis, ends in panel.items()} for index, panel in enumerate(panels) if panel
    }
