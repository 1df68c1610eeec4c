"""From a chart to the bytes of a file."""

from ..core.charts import Chart
from ..core.errors import InvalidInput, quoted
from ..core.model import Settings
from ..core.provenance import Provenance, settings_sheets, with_settings
from ..files.writing import to_csv, to_xlsx
from ..render.html import web_page
from ..render.html.slider import Slider
from . import FORMATS, SIZES
from .table import chart_table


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
    for name, value, allowed in (("format", format, FORMATS), ("size", size, SIZES)):
        if value not in allowed:
            raise InvalidInput(
                f"{name} = {quoted(value)} is not allowed. It must be one of {', '.join(allowed)}."
            )
    if not chart.panels:
        raise InvalidInput(f"There is nothing to export. {chart.caption}".strip())
    source = Provenance(source) if isinstance(source, Settings) else source
    if format == "csv":
        return to_csv(with_settings(chart_table(chart), source))
    if format == "xlsx":
        return to_xlsx({"Data": chart_table(chart), **settings_sheets(source)})
    if format == "html":
        return web_page(chart, source, grey, slider)
    from ..render.picture import picture  # Matplotlib is slow to import, and only pictures need it

    return picture(chart, source, format, size, grey)
