"""A user's own table of scenarios."""

from collections import Counter

import pandas as pd
import streamlit as st

from engine import InvalidInput
from engine.charts.drawing import Scene
from engine.core.layers import Layers
from engine.core.numbers import DecimalMark
from engine.files.tables import read_table
from engine.files.templates import template
from engine.study.batches import solve_rows

from ..state.page import page_values
from ..widgets.charts import Page
from ..widgets.exports import table_downloads
from ..widgets.text import notices, paragraph, table
from ..widgets.work import compute

ROW_LIMIT = 10_000
_SHOWN_ROWS = 1000
_MARKS: dict[str, DecimalMark | None] = {"Work it out": None, "Point: 1.5": ".", "Comma: 1,5": ","}


def show(page: Page) -> None:
    state = page.state
    paragraph(
        f"Each row of a CSV or XLSX file is one scenario, up to {ROW_LIMIT:,} rows and 20 MB. Name the "
        "columns by key, label or symbol; others pass through. What a row leaves out comes from the sliders."
    )
    upload = st.file_uploader("Table of scenarios", key="batch-file")
    with st.container(horizontal=True, vertical_alignment="bottom"):
        decimal = _MARKS[st.selectbox("Decimal mark", list(_MARKS), width=150)]
        encoding = st.text_input("Encoding", placeholder="Work it out", width=150).strip() or None
        sheet = st.text_input("Sheet", placeholder="Work it out", width=150).strip() or None
        table_downloads("Template", f"{state.game.id}-template", {"Scenarios": template(page.settings)})
    if upload is None:
        state.kept.pop("batch", None)
        return

    def work(scene: Scene) -> tuple[pd.DataFrame, Counter[str], tuple[str, ...]]:
        model = state.game.model
        read = read_table(
            upload.getvalue(), model, decimal=decimal, encoding=encoding, sheet=sheet, row_limit=ROW_LIMIT
        )
        rows = []
        for row, record in zip(read.rows, read.records, strict=True):
            try:
                if not isinstance(row, InvalidInput):
                    page_values(state.game, {**record, **row})
                rows.append(row)
            except InvalidInput as error:
                rows.append(error)
        results, records = solve_rows(Layers(model, state.values), rows, read.records, scene.runner)
        verdicts = Counter(outcome.verdict for outcome in results.outcomes)
        return results.table(read.cells, records), verdicts, read.warnings

    inputs = (upload.file_id, decimal, encoding, sheet, dict(state.values))
    kept_inputs, result = state.kept.get("batch", (None, None))
    if result is None or inputs != kept_inputs:
        try:
            result = compute(state, page.settings, inputs, work)
        except InvalidInput as error:
            notices([str(error)], warning=True, lead=f"{upload.name} was not solved.")
            return
        state.kept["batch"] = (inputs, result)
    if result is not None:
        with st.container(key="batch-results"):
            _show_results(page, *result)


def _show_results(
    page: Page, results: pd.DataFrame, verdicts: Counter[str], warnings: tuple[str, ...]
) -> None:
    notices(warnings, warning=True)
    counts = ", ".join(f"{count:,} {verdict}" for verdict, count in verdicts.most_common())
    more = (
        f" The first {_SHOWN_ROWS:,} are shown; the downloads have all." if len(results) > _SHOWN_ROWS else ""
    )
    paragraph(f"{len(results):,} rows: {counts}.{more}")
    table_downloads("Results", f"{page.state.game.id}-results", {"Results": results})
    table(results.head(_SHOWN_ROWS), "Results")
