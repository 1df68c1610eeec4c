"""Drawing a chart and writing it out."""

import io
from collections.abc import Iterator
from contextlib import contextmanager

from matplotlib.figure import Figure

from ...core.charts import Chart
from ...core.provenance import PRODUCT, Provenance, footer, settings_text
from ...core.text import plain
from .fonts import typesetting
from .lettering import printable
from .look import Look
from .sheet import draw_sheet

DPI = 300


def editable(chart: Chart, source: Provenance, size: str, grey: bool) -> Figure:
    with _drawn(chart, source, size, grey) as figure:
        figure.draw_without_rendering()  # ticks are made when first drawn, from the settings then in force
    return figure


def picture(chart: Chart, source: Provenance, format: str, size: str, grey: bool, dpi: int = DPI) -> bytes:
    file = io.BytesIO()
    with _drawn(chart, source, size, grey, warn=format != "svg") as figure:
        figure.savefig(file, format=format, dpi=dpi, metadata=_metadata(chart, source, format))
    if format == "svg":  # Matplotlib names no stand-in font for text with a subscript
        return file.getvalue().replace(b"'DejaVu Sans'\">", b"'DejaVu Sans', 'Verdana', sans-serif\">")
    return file.getvalue()


@contextmanager
def _drawn(chart: Chart, source: Provenance, size: str, grey: bool, *, warn: bool = True) -> Iterator[Figure]:
    """The figure, while its settings and fonts are in force."""
    look, users_words = Look.of(chart, size, grey), "".join([*source.pins, chart.caption])
    with typesetting(look.matplotlib_settings(), users_words, warn=warn) as remark:
        yield draw_sheet(chart, f"{remark}\n{footer(source)}".strip(), look)


def _metadata(chart: Chart, source: Provenance, format: str) -> dict[str, str | None]:
    """There is no date among them, so that the same chart gives the same bytes."""
    title = printable(plain(chart.headline))
    description = settings_text(source)
    if format == "pdf":
        return {"Title": title, "Subject": description, "Creator": PRODUCT, "CreationDate": None}
    if format == "svg":
        return {"Title": title, "Description": description, "Creator": PRODUCT, "Date": None}
    return {"Title": title, "Description": description, "Software": PRODUCT}
