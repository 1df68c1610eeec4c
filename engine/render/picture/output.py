"""Drawing a chart and writing it out, one thread at a time."""

import io
import threading

import matplotlib.style

from ...core.charts import Chart
from ...core.provenance import PRODUCT, Provenance, footer, settings_text
from ...core.text import plain
from .lettering import printable
from .look import Look
from .sheet import draw_sheet

DPI = 300
# Matplotlib's settings and its parser of subscripts are shared by the whole process.
MATPLOTLIB_LOCK = threading.Lock()


def picture(chart: Chart, source: Provenance, format: str, size: str, grey: bool) -> bytes:
    look = Look.of(chart, size, grey)
    file = io.BytesIO()
    with MATPLOTLIB_LOCK, matplotlib.style.context(["default", look.matplotlib_settings()]):
        figure = draw_sheet(chart, footer(source), look)
        figure.savefig(file, format=format, dpi=DPI, metadata=_metadata(chart, source, format))
    if format == "svg":  # Matplotlib names no stand-in font for text with a subscript
        return file.getvalue().replace(b"'DejaVu Sans'\">", b"'DejaVu Sans', 'Verdana', sans-serif\">")
    return file.getvalue()


def _metadata(chart: Chart, source: Provenance, format: str) -> dict[str, str | None]:
    """There is no date among them, so that the same chart gives the same bytes."""
    title = printable(plain(chart.headline))
    description = settings_text(source)
    if format == "pdf":
        return {"Title": title, "Subject": description, "Creator": PRODUCT, "CreationDate": None}
    if format == "svg":
        return {"Title": title, "Description": description, "Creator": PRODUCT, "Date": None}
    return {"Title": title, "Description": description, "Software": PRODUCT}
