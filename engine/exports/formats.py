"""From a chart to the bytes of a file."""

from ..core.charts import Chart
from ..core.errors import InvalidInput, quoted
from ..core.model import Settings
from ..core.provenance import Provenance, settings_sheets
from ..files.writing import to_csv, to_xlsx
from ..render.html import web_page
from ..render.html.slider import Slider
from . import FORMATS, SIZES
from .table import chart_tables, single_table


def drawable(chart: Chart, format: str = "png", size: str = "slide") -> Chart:
    """The chart, if it can go out in this way."""
    for name, value, allowed in (("format", format, FORMATS), ("size", size, SIZES)):
        if value not in allowed:
            raise InvalidInput(
                f"{name} = {quoted(value)} is not allowed. It must be one of {', '.join(allowed)}."
            )
    if not chart.panels:
        raise InvalidInput(f"There is nothing to export. {chart.caption}".strip())
    return chart


def export(
    chart: Chart,
    source: Provenance | Settings,
    format: str,
    *,
    size: str = "slide",
    grey: bool = False,
    slider: Slider | None = None,
) -> bytes:
    """A chart as a file that carries its ``source``. Bare settings will do if there is no more to record.

    ``size`` is for PNG, SVG and PDF, ``grey`` for those and HTML, and ``slider`` for HTML alone.
    """
    drawable(chart, format, size)
    source = Provenance(source) if isinstance(source, Settings) else source
    if format == "csv":
        return to_csv(single_table(chart, source))
    if format == "xlsx":
        tables = {name.capitalize(): table for name, table in chart_tables(chart, source).items()}
        return to_xlsx({"Data": tables.pop("Data"), **settings_sheets(source), **tables})
    if format == "html":
        return web_page(chart, source, grey, slider)
    from ..render.picture import picture  # Matplotlib is slow to import, and only pictures need it

    return picture(chart, source, format, size, grey)
