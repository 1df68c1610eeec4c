"""Filling in the page's template. All text goes in through ``markup`` or ``html.escape``."""

import html
import json
from collections.abc import Iterable
from pathlib import Path
from string import Template

from plotly.offline import get_plotlyjs

from ...core.charts import Chart
from ...core.display import markup
from ...core.provenance import Provenance, footer, settings_text
from ...core.text import plain, show
from ..plotly.figures import grid_columns
from .figures import frames
from .scripts import bundle
from .slider import Slider, held_still

_FILES = Path(__file__).parent
_SLIDER = """<label class="slider">{label}
<input type="range" min="0" max="{last}" step="1" value="{start}" autocomplete="off">
<output class="stack">{values}</output></label>"""


def web_page(chart: Chart, source: Provenance, grey: bool, slider: Slider | None) -> bytes:
    charts = held_still(slider.charts, slider.start) if slider else [chart]
    panels = max(len(each.panels) for each in charts)
    stops = frames(charts, grey)
    figures = json.dumps(stops, separators=(",", ":"), allow_nan=False)
    page = Template((_FILES / "page.html").read_text(encoding="utf-8")).substitute(
        name=html.escape(plain(chart.title)),
        classes="grey" if grey else "",
        columns=grid_columns(panels),
        titles=_stack(stop["title"] for stop in stops),
        slider=_slider_html(slider) if slider else "",
        legends=_stack(stop["legend"] for stop in stops),
        captions=_stack(stop["caption"] for stop in stops if stop["panels"]),
        sources=_stack(stop["source"] for stop in stops),
        footer=html.escape(footer(source)) + (" (before the slider is moved)" if slider else ""),
        settings=html.escape(settings_text(source)),
        figures=figures.replace("<", "\\u003c"),  # so that no text can end the script element
        plotly=get_plotlyjs(),
        script=bundle(_FILES / "page.js"),
    )
    return page.encode(errors="replace")


def _stack(versions: Iterable[str]) -> str:
    """One version for each stop of the slider. They hold their room, so the page never shifts."""
    return "".join(f"<span>{version}</span>" for version in versions)


def _setting(value: float) -> str:
    text = f"{value:,.6g}"
    return show(value) if "e" in text else text.replace("-", "−")


def _slider_html(slider: Slider) -> str:
    values = _stack(_setting(value) for value in slider.values)
    label = f"<span>{markup(slider.label)}</span>"
    return _SLIDER.format(label=label, last=len(slider.values) - 1, start=slider.start, values=values)
