"""Download buttons. Each file is made only when it is asked for."""

from collections.abc import Callable, Mapping
from functools import partial

import pandas as pd
import streamlit as st

from engine.charts.drawing import Drawing, Scene
from engine.charts.recipes import Recipe, find_figure, snippet
from engine.core.charts import Chart
from engine.core.model import Settings
from engine.core.text import lowered
from engine.exports import FORMATS, MIME_TYPES
from engine.exports.drawings import bundle, file_bytes
from engine.exports.formats import export
from engine.exports.records import provenance, study_tables
from engine.files.writing import to_csv, to_xlsx

from .parameters import parameter_choices

_SIZES = {"slide": "Slide", "column": "Journal column"}
_OTHER_TYPES = {"zip": "application/zip", "json": "application/json"}


def download(label: str, name: str, make: Callable[[], bytes]) -> None:
    mime = {**MIME_TYPES, **_OTHER_TYPES}[name.rpartition(".")[2]]
    st.download_button(label, make, name, mime, key=f"download-{name}", on_click="ignore")


def table_downloads(label: str, stem: str, tables: Mapping[str, pd.DataFrame]) -> None:
    """The first table as CSV, and all of them as XLSX."""
    with st.container(horizontal=True):
        download(f"{label} as CSV", f"{stem}.csv", lambda: to_csv(next(iter(tables.values()))))
        download(f"{label} as XLSX", f"{stem}.xlsx", lambda: to_xlsx(tables))


def study_downloads(stem: str, settings: Settings, drawing: Drawing) -> None:
    """A study's main table as CSV, with any pins' rows below it, and all of its tables as XLSX."""

    def all_tables() -> dict[str, pd.DataFrame]:
        return study_tables(drawing, provenance(settings, drawing))

    def main_table() -> bytes:
        tables, main = all_tables(), next(iter(drawing.tables))
        return to_csv(pd.concat([tables[name] for name in (main, f"pinned {main}") if name in tables]))

    with st.container(horizontal=True):
        download("Results as CSV", f"{stem}.csv", main_table)
        download("Results as XLSX", f"{stem}.xlsx", lambda: to_xlsx(all_tables()))


def export_menu(scene: Scene, recipe: Recipe, drawing: Drawing) -> None:
    game, figure = scene.game, find_figure(scene.game, recipe.name)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        size = st.segmented_control(
            "Size", list(_SIZES), default="slide", required=True, format_func=_SIZES.__getitem__,
            key="export-size", persist_state="session",
        )  # fmt: skip
        grey = st.toggle("In grey", key="export-grey", persist_state="session")
    slider = None
    if figure:
        choices = parameter_choices(scene.settings)
        index = list(choices).index(figure.key) if figure.key in choices else None
        slider = st.selectbox(
            "Slider in the HTML file", list(choices), index, lambda name: lowered(choices[name])
        )
    stem = f"{game.id}-{'figure-' if figure else ''}{recipe.name}"
    with st.container(horizontal=True):
        for ending in FORMATS:
            make = partial(file_bytes, scene, recipe, drawing, ending, size=size, grey=grey, slider=slider)
            download(ending.upper(), f"{stem}.{ending}", make)
    download(
        "All the paper's figures and tables (ZIP)",
        f"{game.id}.zip",
        partial(bundle, scene, size=size, grey=grey, pins=recipe.options.get("pins")),
    )
    st.markdown("This chart in Python:")
    st.code(snippet(scene, recipe), "python")


def chart_downloads(stem: str, chart: Chart, settings: Settings) -> None:
    """For a chart that has no recipe, such as the evidence for a finding."""
    with st.container(horizontal=True):
        for ending in FORMATS:
            download(ending.upper(), f"{stem}.{ending}", partial(export, chart, settings, ending))
