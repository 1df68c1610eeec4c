"""A user's own table of scenarios."""

import pandas as pd
import streamlit as st

from engine import InvalidInput
from engine.internal import DecimalMark, Scene, read_table, solve_rows, template

from ..charts import Page
from ..exports import table_downloads
from ..state import page_values
from ..text import notices, paragraph, table
from ..work import compute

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

    def work(scene: Scene) -> tuple[pd.DataFrame, tuple[str, ...]]:
        model = state.game.model
        read = read_table(
            upload.getvalue(), model, decimal=decimal, encoding=encoding, sheet=sheet, row_limit=ROW_LIMIT
        )
        rows = []
        for row in read.rows:
            try:
                rows.append(row if isinstance(row, InvalidInput) else page_values(state.game, row))
            except InvalidInput as error:
                rows.append(error)
        return solve_rows(model, state.values, rows, scene.runner).table(read.cells), read.warnings

    inputs = (upload.file_id, decimal, encoding, sheet, dict(state.values))
    kept_inputs, result = state.kept.get("batch", (None, None))
    if result is None or (inputs != kept_inputs and not state.held):
        try:
            result = compute(state, page.settings, inputs, work)
        except InvalidInput as error:
            notices([str(error)], warning=True, lead=f"{upload.name} was not solved.")
            return
        state.kept["batch"] = (inputs, result)
    if result is not None:
        _show_results(page, *result)


def _show_results(page: Page, results: pd.DataFrame, warnings: tuple[str, ...]) -> None:
    notices(warnings, warning=True)
    counts = ", ".join(f"{count:,} {status}" for status, count in results["status"].value_counts().items())
    more = (
        f" The first {_SHOWN_ROWS:,} are shown; the downloads have all." if len(results) > _SHOWN_ROWS else ""
    )
    paragraph(f"{len(results):,} rows: {counts}.{more}")
    table_downloads("Results", f"{page.state.game.id}-results", {"Results": results})
    table(results.head(_SHOWN_ROWS), "Results")
