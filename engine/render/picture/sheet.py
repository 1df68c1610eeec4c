"""The whole picture, from the top: title, panels, legend, caption and footer."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine

from ...core.charts import Chart, Panel
from .axes import set_axes, set_ticks
from .diagram import draw_diagram, is_diagram
from .labels import place_labels
from .legend import add_legend, add_legend_in_cell, has_spare_cell
from .lettering import LEADING, height_of, lettered, width_of, wrap
from .look import INCH, INK, SOFT_INK, Look
from .marks import draw_marks

_SLIDE_HEIGHT = 7.2 * INCH
_CROWDED = "Some labels are left out for lack of room; the chart's data has them all."


def draw_sheet(chart: Chart, footer: str, look: Look) -> Figure:
    figure, complete = _compose(chart, footer, look)
    return figure if complete else _compose(chart, f"{_CROWDED}\n{footer}", look)[0]


def _compose(chart: Chart, footer: str, look: Look) -> tuple[Figure, bool]:
    """The figure, and whether every label found a place on it."""
    figure = Figure(figsize=(look.width / INCH, _SLIDE_HEIGHT / INCH), dpi=INCH)  # a pixel is a point
    FigureCanvasAgg(figure)
    bottom = _add_notes(figure, chart.caption, f"{chart.source}\n{footer}".strip(), look)
    legend_below = not has_spare_cell(chart, look)
    bottom += add_legend(figure, chart, bottom, look) if legend_below else 0
    panels, bottom = _name_x_axis_once(figure, chart.panels, bottom, look)
    title_size = _title_size(chart.headline, look)
    title = wrap(
        chart.headline, look.width - 2 * look.margin, title_size, lines=2 if look.slide else 5, bold=True
    )
    top = look.margin * 0.75 + height_of(title, title_size) + look.font / 3
    heights = _row_heights(chart, look)
    height = _SLIDE_HEIGHT if look.slide else round(bottom + sum(heights) + top)
    figure.set_figheight(height / INCH)
    _write(figure, title, height - top + look.font / 3, title_size, look.margin, weight="bold")
    complete = _add_panels(figure, panels, heights, (bottom, height - top), look)
    if not legend_below:
        add_legend_in_cell(figure, chart, look)
    return figure, complete


def _name_x_axis_once(
    figure: Figure, panels: Sequence[Panel], bottom: float, look: Look
) -> tuple[Sequence[Panel], float]:
    """If all panels share it. Returns the panels still to draw, and the height at which they start."""
    if len(panels) == 1 or len({panel.x.label for panel in panels}) > 1:
        return panels, bottom
    unnamed = [replace(panel, x=replace(panel.x, label="")) for panel in panels]
    if look.columns == 1:
        return [*unnamed[:-1], panels[-1]], bottom
    name = wrap(panels[0].x.label, look.width - 2 * look.margin, look.font)
    bottom += look.font / 4
    _write(figure, name, bottom, look.font, look.width / 2, ha="center")
    return unnamed, bottom + height_of(name, look.font)


def _title_size(title: str, look: Look) -> float:
    """On a slide, a long title shrinks a little before it takes a second line from the panels."""
    fitting = (look.width - 2 * look.margin - 1) / (width_of(title, 1, bold=True) or 1)
    return (min(24, fitting) if fitting >= 17 else 19) if look.slide else 9


def _add_notes(figure: Figure, caption: str, footer: str, look: Look) -> float:
    """Writes the footer and the caption above it, and returns the height at which they end."""
    width = look.width - 2 * look.margin
    footer_size, caption_size = (10, 14 if len(caption) < 350 else 12) if look.slide else (6, 7)
    bottom = look.margin / 2
    for text, size, colour in ((footer, footer_size, SOFT_INK), (caption, caption_size, INK)):
        if wrapped := wrap(text, width, size, lines=8 if look.slide else 30):
            _write(figure, wrapped, bottom, size, look.margin, color=colour)
            bottom += height_of(wrapped, size) + size / 2
    return bottom


def _write(figure: Figure, text: str, bottom: float, size: float, x: float, **style: Any) -> None:
    """Line by line, so that a subscript does not push the lines apart."""
    for number, line in enumerate(reversed(text.split("\n"))):
        y = bottom + size * (number * LEADING + 0.3)
        figure.text(x / INCH, y / INCH, lettered(line), size=size, transform=figure.dpi_scale_trans, **style)


def _row_heights(chart: Chart, look: Look) -> list[float]:
    """The height of each row of panels in a column. A slide shares out its room in the same ratios."""
    usual = max(1.35, min(2.4, 1.3 + 1.3 / look.rows, 7.6 / look.rows)) * INCH
    rows = [chart.panels[start : start + look.columns] for start in range(0, len(chart.panels), look.columns)]
    return [max(_height(panel, usual) for panel in row) for row in rows]


def _height(panel: Panel, usual: float) -> float:
    if is_diagram(panel):
        return 3.4 * INCH
    return max(usual, min(45 + 17 * len(panel.y.categories), 7 * INCH))


def _add_panels(
    figure: Figure, panels: Sequence[Panel], heights: list[float], between: tuple[float, float], look: Look
) -> bool:
    bottom, top = between
    grid = figure.add_gridspec(look.rows, look.columns, height_ratios=heights)
    inner = look.width - 2 * look.margin
    drawn = [(figure.add_subplot(grid[number]), panel) for number, panel in enumerate(panels)]
    for number, (axes, panel) in enumerate(drawn):
        room = inner / look.columns, (top - bottom) * heights[number // look.columns] / sum(heights)
        draw_marks(axes, panel, look)
        set_axes(axes, panel, room, look)
        set_ticks(axes, panel, (room[0] - 5 * look.font, room[1] - 5 * look.font), look)
    figure.align_ylabels([axes for axes, panel in drawn if not panel.y.categories])
    height = figure.bbox.height
    area = (look.margin / look.width, bottom / height, inner / look.width, (top - bottom) / height)
    pad = look.font / 3 / INCH
    ConstrainedLayoutEngine(rect=area, w_pad=pad, h_pad=pad, wspace=0.04, hspace=0.03).execute(figure)
    complete = True
    for axes, panel in drawn:  # these need the panels' final size
        complete &= place_labels(axes, panel, draw_diagram(axes, panel, look), look)
    return complete
