import re
from pathlib import Path

from engine.render import plotly
from pages.ui.server.assets import plotly_script


def test_the_served_plotly_has_just_the_kinds_of_trace_that_charts_use(page):
    page.add_script_tag(content=plotly_script(compressed=False).decode())
    source = "".join(path.read_text("utf-8") for path in Path(plotly.__file__).parent.glob("*.py"))
    used = set(re.findall(r'"type": "(\w+)"', source)) - {"line", "rect", "log"}  # shapes, and an axis
    assert set(page.evaluate("Object.keys(Plotly.PlotSchema.get().traces)")) == used
