"""From a chart to the bytes of a file."""

from ..core.charts import Chart
from ..core.errors import InvalidInput, quoted
from ..core.model import Settings
from ..core.provenance import settings_sheets, with_settings
from ..files import to_csv, to_xlsx
from ..render.html import web_page
from ..render.html.slider import Slider
from .table import chart_table

MIME_TYPES = {
    "png": "image/png",
    "svg": "image/svg+xml",
    "pdf": "application/pdf",
    "html": "text/html",
    "csv": "text/csv",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
FORMATS = tuple(MIME_TYPES)
SIZES = ("slide", "column")


def export(
    chart: Chart,
    settings: Settings,
    format: str,
    *,
    size: str = "slide",
    grey: bool = False,
    slider: Slider | None = None,
) -> bytes:
    """A chart as a file that carries the settings which made it, and the rest of a ``Provenance``.

    ``size`` is for PNG, SVG and PDF, ``grey`` for those and HTML, and ``slider`` for HTML alone.
    """
    for name, value, allowed in (("format", format, FORMATS), ("size", size, SIZES)):
        if value not in allowed:
            raise InvalidInput(
                f"{name} = {quoted(value)} is not allowed. It must be one of {', '.join(allowed)}."
            )
    if not chart.panels:
        raise InvalidInput(f"There is nothing to export. {chart.caption}".strip())
    if format == "csv":
        return to_csv(with_settings(chart_table(chart), settings))
    if format == "xlsx":
        return to_xlsx({"Data": chart_table(chart), **settings_sheets(settings)})
    if format == "html":
        return web_page(chart, settings, grey, slider)
    from ..render.picture import picture  # Matplotlib is slow to import, and only pictures need it

    return picture(chart, settings, format, size, grey)
