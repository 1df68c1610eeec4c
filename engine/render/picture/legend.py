"""One legend for all of a chart's panels."""

import math
from typing import Any

from matplotlib.artist import Artist
from matplotlib.figure import Figure
from matplotlib.legend import Legend
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from ...core.charts import Bars, Chart, Label, Line, Points
from ..greys import legend_entries
from .lettering import LEADING, lettered, width_of, wrap
from .look import INCH, INK, Look
from .marks import line_ink, points_ink

# As shares of the type's size.
_SAMPLE, _SAMPLE_GAP, _COLUMN_GAP, _ROW_GAP = 2.2, 0.5, 1.3, 0.3
_MOST_ENTRIES = 40


def add_legend(figure: Figure, chart: Chart, bottom: float, look: Look) -> float:
    """Puts the legend across the picture at this height, and returns the height that it takes."""
    names, samples = _entries(chart, look)
    if not names:
        return 0.0
    names, columns, font = _arrange(names, look)
    anchor = (look.width / 2, bottom)
    legend = _draw(figure, names, samples, anchor, loc="lower center", ncols=columns, fontsize=font)
    return legend.get_window_extent().height + font / 4


def has_spare_cell(chart: Chart, look: Look) -> bool:
    """Whether a slide's two rows of panels leave a cell empty, and the legend fits in it."""
    names = [entry.name for entry in legend_entries(chart, look.grey)]
    room = look.width / look.columns - 8 * look.font
    fits = 0 < len(names) <= 7 and all(width_of(name, look.font) <= room for name in names)
    return fits and look.slide and look.rows == 2 and len(chart.panels) < 2 * look.columns


def add_legend_in_cell(figure: Figure, chart: Chart, look: Look) -> None:
    above, beside = figure.axes[look.columns - 1].bbox, figure.axes[look.columns].bbox
    anchor = (above.x0, (beside.y0 + beside.y1) / 2)
    _draw(figure, *_entries(chart, look), anchor, loc="center left", fontsize=look.font)


def _draw(
    figure: Figure, names: list[str], samples: list[Artist], anchor: tuple[float, float], **layout: Any
) -> Legend:
    return figure.legend(
        samples,
        map(lettered, names),
        bbox_to_anchor=(anchor[0] / INCH, anchor[1] / INCH),
        bbox_transform=figure.dpi_scale_trans,
        frameon=False,
        borderaxespad=0,
        borderpad=0.2,
        handlelength=_SAMPLE,
        handletextpad=_SAMPLE_GAP,
        columnspacing=_COLUMN_GAP,
        labelspacing=_ROW_GAP,
        **layout,
    )


def _entries(chart: Chart, look: Look) -> tuple[list[str], list[Artist]]:
    entries = legend_entries(chart, look.grey)
    shown = entries if len(entries) <= _MOST_ENTRIES else entries[: _MOST_ENTRIES - 1]
    names = [entry.name for entry in shown]
    samples = [_sample(entry.mark, entry.style, look) for entry in shown]
    if hidden := len(entries) - len(shown):
        return [*names, f"and {hidden} more"], [*samples, Patch(visible=False)]
    return names, samples


def _sample(mark: Line | Points | Bars | Label, style: int, look: Look) -> Artist:
    if isinstance(mark, Label):
        digit: dict[str, Any] = {"marker": f"${mark.text}$", "markersize": 0.7 * look.small_font}
        return Line2D([], [], linestyle="none", color=INK, markeredgewidth=0.02 * look.font, **digit)
    if isinstance(mark, Bars):
        return Patch(**look.fill(style))
    return Line2D([], [], **(line_ink(mark, look) if isinstance(mark, Line) else points_ink(mark, look)))


def _arrange(names: list[str], look: Look) -> tuple[list[str], int, float]:
    """The names as written, the number of columns, and the largest type that leaves the panels room."""
    width = look.width - 2 * look.margin
    for font in (min(look.font, 16), 14, 12, 11, 10) if look.slide else (7, 6):
        longest = width / (3 if look.slide and len(names) > 6 else 1) - (_SAMPLE + 2) * font
        written = [wrap(name, longest, font, lines=2 if len(names) <= 12 else 1) for name in names]
        widths = [width_of(name, font) + (_SAMPLE + _SAMPLE_GAP + _COLUMN_GAP) * font for name in written]
        rows = next(rows for rows in range(1, len(names) + 1) if _fits(widths, rows, width + font))
        if rows * font * LEADING <= (65 if look.slide else 110):
            break
    return written, math.ceil(len(names) / rows), font


def _fits(widths: list[float], rows: int, room: float) -> bool:
    """Matplotlib fills the columns in turn, the first ones with one entry more than the rest."""
    columns = math.ceil(len(widths) / rows)
    each, longer = divmod(len(widths), columns)
    starts = [column * each + min(column, longer) for column in range(columns + 1)]
    return columns == 1 or sum(max(widths[starts[n] : starts[n + 1]]) for n in range(columns)) <= room
