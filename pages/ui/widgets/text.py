"""Text and tables on the page. Everything passes through escaping here, so users' text stays text."""

import html
import math
from collections.abc import Iterable

import pandas as pd
import streamlit as st

from engine.core.text import show
from engine.render.plotly.figures import markup

from ..state.headline import notice_html

_PLAIN_TABLE_CELLS = 3000  # a larger table gets Streamlit's scrolling grid


def heading(text: str) -> None:
    st.html(f'<h1 class="cg-heading">{markup(text)}</h1>')


def paragraph(text: str) -> None:
    st.html(f'<p class="cg-text">{markup(text)}</p>')


def notices(texts: Iterable[str], *, warning: bool = False, lead: str = "") -> None:
    if body := "".join(notice_html(text, warning=warning, lead=lead) for text in texts):
        st.html(body)


def table(frame: pd.DataFrame, name: str) -> None:
    if frame.size > _PLAIN_TABLE_CELLS:
        mixed = {column: "string" for column, kind in frame.dtypes.items() if kind == "object"}
        st.dataframe(frame.astype(mixed), hide_index=True, alt=name)
        return
    rows = frame.to_numpy(object).tolist()
    kinds = [
        ' class="cg-number"' if any(isinstance(row[index], int | float) for row in rows) else ""
        for index in range(frame.shape[1])
    ]

    def line(tag: str, cells: Iterable[object]) -> str:
        return "".join(f"<{tag}{kind}>{_cell(cell)}</{tag}>" for kind, cell in zip(kinds, cells, strict=True))

    body = "".join(f"<tr>{line('td', row)}</tr>" for row in rows)
    st.html(
        f'<div class="cg-table" role="region" tabindex="0" aria-label="{html.escape(name)}">'
        f'<table style="--columns:{frame.shape[1]}">'
        f"<thead><tr>{line('th', frame.columns)}</tr></thead><tbody>{body}</tbody></table></div>"
    )


def _cell(value: object) -> str:
    if isinstance(value, int | float):
        return show(value) if math.isfinite(value) else ""
    return "" if value is None or value is pd.NA else markup(str(value))
