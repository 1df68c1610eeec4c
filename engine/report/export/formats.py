"""From a chart to the bytes of a file."""

from ...core.charts import Chart
from ...core.errors import InvalidInput, quoted
from ...core.settings import Settings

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
    chart: Chart, settings: Settings, format: str, *, size: str = "slide", grey: bool = False
) -> bytes:
    """A chart as a file that carries the settings which made it."""
    for name, value, allowed in (("format", format, FORMATS), ("size", size, SIZES)):
        if value not in allowed:
            raise InvalidInput(
                f"{name} = {quoted(value)} is not allowed. It must be one of {', '.join(allowed)}."
            )
    if not chart.panels:
        raise InvalidInput(f"There is nothing to export. {chart.caption}".strip())
    from .picture import picture  # Matplotlib is slow to import, and only pictures need it

    return picture(chart, settings, format, size, grey)
