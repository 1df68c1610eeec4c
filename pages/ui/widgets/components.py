"""The two browser components, slider and chart, and the plumbing that they need."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from functools import cache
from pathlib import Path
from typing import Any

import streamlit as st
from streamlit.components.v2.types import ComponentRenderer

from engine import InvalidInput
from engine.core.charts import Chart, Surface
from engine.core.parameters import Span
from engine.core.text import exact, plain
from engine.render.html.legend import legend_html
from engine.render.plotly.figures import markup, panel_figure

from ..state.page import PageState

LIVE = "live"  # the fragment that follows a held slider
_FILES = Path(__file__).parents[1] / "browser"
_LEAST_STEPS = 90
_LINE_HEIGHT = 17  # pixels for each line of text in a diagram


def browser_file(name: str) -> str:
    return (_FILES / name).read_text(encoding="utf-8")


@cache
def _component(name: str) -> ComponentRenderer:
    html, js = browser_file(f"{name}.html"), browser_file(f"{name}.js")
    return st.components.v2.component(name, html=html, js=js, isolate_styles=False)


@dataclass(frozen=True, kw_only=True)
class Scale:
    """What a slider shows."""

    label: str
    unit: str = ""
    span: Span
    whole: bool = False
    mark: float  # ticked on the track, reached exactly by the steps, and restored by the reset button
    mark_name: str


def slider(
    state: PageState, key: str, scale: Scale, value: float | None, apply: Callable[[object], None]
) -> None:
    """``apply`` gets each number or typed text; its InvalidInput is shown beside the text that caused it."""

    def receive() -> None:
        move = st.session_state[key].get("move")
        if not isinstance(move, dict) or move.get("id") == state.seen.get(key):
            return
        state.act()
        state.seen[key] = state.last_report = str(move.get("id"))
        state.held, state.gesture = bool(move.get("held")), f"{key} {move.get('gesture')}"
        try:
            apply(move.get("value"))
            state.faults.pop(key, None)
        except InvalidInput as error:
            state.faults[key] = (str(move.get("value")), str(error))
        if state.held and state.laid_out:
            st.rerun(LIVE)

    low, high, step = _grid(scale, value)
    text, fault = state.faults.get(key, ("" if value is None else exact(float(f"{value:.10g}")), ""))
    data = {
        "label": markup(scale.label),
        "name": plain(scale.label),
        "hint": scale.unit,
        "low": low,
        "high": high,
        "step": step,
        "log": scale.span.log and low > 0,
        "mark": scale.mark,
        "markName": f"{scale.mark_name}, {scale.mark:.6g}",
        "value": value,
        "text": text,
        "fault": fault,
        "seen": state.seen.get(key),
    }
    _component("slider")(key=key, data=data, on_move_change=receive)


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


def chart(
    state: PageState,
    key: str,
    drawn: Chart,
    *,
    identity: str = "",
    ghosts: bool = True,
    on_click: Callable[[float, float], None] | None = None,
) -> dict[int, dict[str, list[float]]]:
    """Shows a chart, and returns the user's zoom. A new ``identity`` starts afresh, with no zoom or ghost."""

    def receive_click() -> None:
        click = st.session_state[key].get("click")
        if on_click and isinstance(click, dict):
            state.act()
            on_click(click["x"], click["y"])

    diagram = next((panel.y.limits for panel in drawn.panels if panel.y.hidden), None)
    described = "; ".join(f"{panel.title or panel.y.label} against {panel.x.label}" for panel in drawn.panels)
    data = {
        "identity": identity,
        "title": markup(drawn.title),
        "legend": legend_html(drawn, grey=False),
        "caption": markup(drawn.caption),
        "description": plain(f"{drawn.title}. {'' if diagram else described}"),
        "panels": [panel_figure(panel) for panel in drawn.panels],
        "height": diagram and round(_LINE_HEIGHT * (diagram[1] - diagram[0])),
        "gesture": state.gesture,
        "held": state.held,
        "ghosts": ghosts and not any(isinstance(m, Surface) for panel in drawn.panels for m in panel.marks),
        "clickable": on_click is not None,
    }
    result = _component("chart")(
        key=key, data=data, on_click_change=receive_click, on_zoom_change=lambda: None
    )
    zoom: dict[str, Any] = result.get("zoom") or {}
    panels = zoom["panels"] if zoom.get("identity") == identity else []
    return {
        index: {axis[0]: ends for axis, ends in panel.items()} for index, panel in enumerate(panels) if panel
    }


@cache
def _plotly_library() -> ComponentRenderer:
    from plotly.offline import get_plotlyjs

    confirm = "\nexport default ({ setStateValue }) => setStateValue('loaded', true);\n"
    return st.components.v2.component("plotly", js=get_plotlyjs() + confirm)


@cache
def _run_end() -> ComponentRenderer:
    announce = "window.dispatchEvent(new CustomEvent('chaingames-run-end', { detail: data.report }));"
    return st.components.v2.component("run_end", js=f"export default ({{ data }}) => {{\n{announce}\n}};")


def send_plotly(state: PageState) -> None:
    """plotly.js is 5 MB, so it is left out of every run once the browser has it."""

    def confirm() -> None:
        st.session_state["plotly loaded"] = state.acted = True

    if not st.session_state.get("plotly loaded"):
        _plotly_library()(key="plotly", on_loaded_change=confirm)


def announce_run_end(state: PageState) -> None:
    """Tells the slider in hand that its last report has been drawn, so that it may send the next."""
    _run_end()(key="run-end", data={"report": state.last_report})
