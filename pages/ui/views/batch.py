"""A user's own table of scenarios."""

from collections import Counter

import pandas as pd
import streamlit as st

from engine import InvalidInput
from engine.charts.drawing import Scene
from engine.core.layers import Layers
from engine.core.numbers import DecimalMark
from engine.files.limits import FORMATS
from engine.files.rosters import member_column
from engine.files.rows import ScenarioTable
from engine.files.tables import read_table
from engine.files.templates import template
from engine.study.batches import solve_rows

from ..state.page import PageState, page_values
from ..widgets.charts import Page
from ..widgets.exports import table_downloads
from ..widgets.sheets import ROW_LIMIT, load_sheet, without_flags
from ..widgets.text import notices, paragraph, table
from ..widgets.work import compute

_SHOWN_ROWS = 1000
_MARKS: dict[str, DecimalMark | None] = {"Work it out": None, "Point: 1.5": ".", "Comma: 1,5": ","}


def show(page: Page) -> None:
    state = page.state
    paragraph(
        f"Each row of your table is one scenario, up to {ROW_LIMIT:,}. Name the columns by key, label or "
        "symbol; others pass through. What a row leaves out comes from the sliders."
    )
    upload = st.file_uploader(f"Your table, as {FORMATS}", key="batch-file")
    with st.container(horizontal=True, vertical_alignment="bottom"):
        decimal = _MARKS[st.selectbox("Decimal mark", list(_MARKS), width=150)]
        encoding = st.text_input("Encoding", placeholder="Work it out", width=150).strip() or None
        sheet = st.text_input("Sheet", placeholder="Work it out", width=150).strip() or None
        with st.container(width=340):  # on a phone, the two buttons take a line of their own
            table_downloads("Template", f"{state.game.id}-template", {"Scenarios": template(page.settings)})
    if upload is None:
        for name in ("batch-table", "batch-loaded", "batch"):
            state.kept.pop(name, None)
        return
    source = (upload.file_id, decimal, encoding, sheet)
    kept_source, read = state.kept.get("batch-table", (None, None))
    if source != kept_source:
        try:
            read = read_table(
                upload.getvalue(),
                state.game.model,
                decimal=decimal,
                encoding=encoding,
                sheet=sheet,
                row_limit=ROW_LIMIT,
                rows="scenarios",
            )
        except InvalidInput as error:
            notices([without_flags(error)], warning=True, lead=f"{upload.name} was not read.")
            return
        state.kept["batch-table"] = (source, read)
        state.kept.pop("batch-loaded", None)
    notices(map(without_flags, read.warnings), warning=True)
    members = member_column(read.columns)
    if members:
        paragraph(f"This table lists {members[1].member}s, so it looks like one game.")
    separately = not members
    if members or len(read.rows) == 1:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.button("Load into the sliders", on_click=_load, args=(state, read, upload.name))
            separately = separately or st.toggle("Solve each as a separate game")
        values, message, warnings = state.kept.get("batch-loaded", (None, "", ()))
        if values == state.values:
            notices(filter(None, [message]))
            notices((without_flags(text) for text in warnings if text not in read.warnings), warning=True)
    if separately:
        _solve(page, read, source)


def _load(state: PageState, read: ScenarioTable, name: str) -> None:
    state.act()
    try:
        summary, warnings = load_sheet(state, read)
        message = f"Loaded {name}. {summary}"
    except InvalidInput as error:
        message, warnings = "", (f"{name} was not loaded, and your settings are unchanged. {error}",)
    state.kept["batch-loaded"] = (dict(state.values), message, warnings)


def _solve(page: Page, read: ScenarioTable, source: object) -> None:
    state = page.state

    def work(scene: Scene) -> tuple[pd.DataFrame, Counter[str]]:
        rows = []
        for row, record in zip(read.rows, read.records, strict=True):
            try:
                if isinstance(row, InvalidInput):
                    row.args = (without_flags(row),)
                else:
                    page_values(state.game, {**record, **row})
                rows.append(row)
            except InvalidInput as error:
                rows.append(error)
        layers = Layers(state.game.model, state.values)
        results, records = solve_rows(layers, rows, read.records, scene.runner)
        return results.table(read.cells, records), Counter(outcome.verdict for outcome in results.outcomes)

    inputs = (source, dict(state.values))
    kept_inputs, result = state.kept.get("batch", (None, None))
    if result is None or inputs != kept_inputs:
        try:
            result = compute(state, page.settings, inputs, work)
        except InvalidInput as error:
            notices([str(error)], warning=True, lead="The table was not solved.")
            return
        state.kept["batch"] = (inputs, result)
    if result is not None:
        with st.container(key="batch-results"):
            _show_results(page, *result)


def _show_results(page: Page, results: pd.DataFrame, verdicts: Counter[str]) -> None:
    counts = ", ".join(f"{count:,} {verdict}" for verdict, count in verdicts.most_common())
    more = (
        f" The first {_SHOWN_ROWS:,} are shown; the downloads have all." if len(results) > _SHOWN_ROWS else ""
    )
    paragraph(f"{len(results):,} row{'s' * (len(results) > 1)}: {counts}.{more}")
    table_downloads("Results", f"{page.state.game.id}-results", {"Results": results})
    table(results.head(_SHOWN_ROWS), "Results")
