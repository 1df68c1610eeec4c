"""What ``figure`` and the studies return. Its examples assume ``from chaingames import engine``."""

from __future__ import annotations

import base64
import html
import os
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, BinaryIO

from .core.display import notebook_html
from .core.errors import InvalidInput
from .core.text import plain, show

if TYPE_CHECKING:
    import matplotlib.figure
    import pandas as pd
    import plotly.graph_objects as go

    from .charts.drawing import Drawing, Scene
    from .charts.recipes import Recipe

FilePath = str | os.PathLike[str]


class Report:
    """A chart with its data, as ``figure`` and the studies return it.

    Attributes
    ----------
    table : DataFrame
        The main table.
    tables : mapping of str to DataFrame
        Every table by its name, the main one first.
    notes : tuple of str
        What to know when reading the chart.

    Examples
    --------
    >>> report = engine.sensitivity("delivery", "demand", 1, 2, points=5)
    >>> list(report.tables)
    ['sweep', 'changes']
    """

    def __init__(self, scene: Scene, recipe: Recipe, drawing: Drawing) -> None:
        from .exports.records import provenance, study_tables
        from .exports.table import chart_tables

        self._source = (scene, recipe, drawing)
        self._provenance = source = provenance(scene.settings, drawing)
        self.tables: Mapping[str, pd.DataFrame] = (
            study_tables(drawing, source) if drawing.tables else chart_tables(drawing.chart, source)
        )
        self.table: pd.DataFrame = next(iter(self.tables.values()))
        self.notes: tuple[str, ...] = drawing.notes

    def save(
        self,
        path: FilePath | BinaryIO,
        *,
        size: str = "slide",
        grey: bool = False,
        slider: str | None = None,
        format: str | None = None,
    ) -> None:
        """Write the chart or its data to a file, with the settings that made it.

        Parameters
        ----------
        path : str, path or binary file
            Its ending sets the format: .png, .svg, .pdf or .html for the chart, .csv or .xlsx for its data.
        size : {"slide", "column"}, default "slide"
            A picture's size: a slide, or a journal's column.
        grey : bool, default False
            Draw a picture or an HTML file without colour.
        slider : str, optional
            The key of the parameter that an HTML file keeps as a slider. A paper's figure has its own by
            default.
        format : str, optional
            Such as ``"png"``, in place of the ending. An open file, such as a ``BytesIO``, needs it.

        Returns
        -------
        None
            Any file already at ``path`` is replaced.

        Examples
        --------
        >>> from pathlib import Path
        >>> engine.figure("delivery", 8).save("figure8.svg", size="column", grey=True)
        >>> Path("figure8.svg").exists()
        True
        """
        from .exports.drawings import file_bytes

        if format is None:
            if not isinstance(path, str | os.PathLike):
                raise InvalidInput('An open file needs a format, such as format="png".')
            format = Path(path).suffix
        ending = str(format).lower().removeprefix(".")
        content = file_bytes(*self._source, ending, size=size, grey=grey, slider=slider)
        if isinstance(path, str | os.PathLike):
            Path(path).write_bytes(content)
        else:
            path.write(content)

    def to_plotly(self) -> go.Figure:
        """The chart as one Plotly figure, to restyle or to explore.

        Returns
        -------
        figure : plotly.graph_objects.Figure
            A subplot for each panel. ``layout.meta`` has the caption and the settings.

        Examples
        --------
        >>> figure = engine.sensitivity("delivery", "demand", 1, 2, outputs=["total_cost"]).to_plotly()
        >>> figure.update_yaxes(type="log").data[0].x[-1]
        2.0
        """
        from .exports.formats import drawable
        from .render.plotly.subplots import whole_figure

        return whole_figure(drawable(self._source[2].chart), self._provenance)

    def to_matplotlib(self, *, size: str = "slide", grey: bool = False) -> matplotlib.figure.Figure:
        """The chart as ``save`` draws it, to restyle.

        Parameters
        ----------
        size : {"slide", "column"}, default "slide"
            A slide, or a journal's column.
        grey : bool, default False
            Draw it without colour.

        Returns
        -------
        figure : matplotlib.figure.Figure
            Its first ``axes`` are the panels. It is not one of pyplot's, so it needs no closing.

        Examples
        --------
        >>> figure = engine.figure("delivery", 8).to_matplotlib(size="column")
        >>> figure.axes[0].grid(False)
        >>> figure.savefig("figure8.pdf")
        >>> figure.get_figwidth().item()
        3.5
        """
        from .exports.formats import drawable
        from .render.picture import editable

        return editable(drawable(self._source[2].chart, size=size), self._provenance, size, grey)

    def __repr__(self) -> str:
        chart = self._source[2].chart
        tables = ", ".join(f"{name} ({len(table):,} rows)" for name, table in self.tables.items())
        return f"<Report: {plain(chart.headline if chart.panels else chart.caption)} Tables: {tables}>"

    def _repr_html_(self) -> str:
        """A picture needs no script, so it still shows when the notebook is shared."""
        from .render.picture import picture

        chart = self._source[2].chart
        if not chart.panels:
            return notebook_html(plain(chart.title), "", [chart.caption])
        png = base64.b64encode(picture(chart, self._provenance, "png", "slide", False, dpi=100)).decode()
        shown = (
            f'<img src="data:image/png;base64,{png}" alt="{html.escape(plain(chart.headline))}" width="900">'
        )
        if self._source[2].tables and len(self.table):
            table = self.table.drop(columns=["notes", "settings", "study"]).dropna(axis="columns", how="all")
            shown += table.to_html(
                index=False, max_rows=8, max_cols=10, na_rep="", float_format=show, border=0
            )
        said = (note for note in self.notes if note not in f"{chart.headline} {chart.caption}")
        return notebook_html("", shown, [*said, f"Tables: {', '.join(self.tables)}."])
