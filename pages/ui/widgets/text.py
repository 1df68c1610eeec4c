"""Text and tables on the page. Everything passes through escaping here, so users' text stays text."""

import html
import math
from collections.abc import Iterable

import pandas as pd
import streamlit as st

from engine.core.display import markup
from engine.core.text import exact, show

from ..state.headline import notice_html

_PLAIN_TABLE_CELLS = 3000  # a larger table gets Streamlit's scrolling grid


def heading(text: str) -> None:
    st.html(f'<h1 class="cg-heading">{markup(text)}</h1>')


def paragraph(text: str) -> None:
    st.html(f'<p class="cg-text">{markup(text)}</p>')


def subheading(text: str) -> None:
    st.html(f'<h2 class="cg-subheading">{markup(text)}</h2>')


def hint(text: str) -> None:
    """Small print that holds at any setting, and so is not dimmed by a drag."""
    if text:
        st.html(f'<p class="cg-hint">{markup(text)}</p>')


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

    # What is this much smaller than 1, and than the table's largest number, is rounding error.
    sizes = [abs(cell) for row in rows for cell in row if isinstance(cell, float) and math.isfinite(cell)]
    noise = 1e-11 * min(1, max(sizes, default=0))

    def line(tag: str, cells: Iterable[object]) -> str:
        pairs = zip(kinds, cells, strict=True)
        return "".join(f"<{tag}{kind}>{_cell(cell, noise)}</{tag}>" for kind, cell in pairs)

    body = "".join(f"<tr>{line('td', row)}</tr>" for row in rows)
    st.html(
        f'<div class="cg-table" role="region" tabindex="0" aria-label="{html.escape(name)}">'
        f'<table style="--columns:{frame.shape[1]}">'
        f"<thead><tr>{line('th', frame.columns)}</tr></thead><tbody>{body}</tbody></table></div>"
    )


def _cell(value: object, noise: float) -> str:
    """A number has at least six digits, and all of them under the pointer."""
    if not isinstance(value, int | float):
        return "" if value is None or value is pd.NA else markup(str(value))
    if not math.isfinite(value):
        return ""
    if abs(value) <= noise:
        text = "0"
    elif 1e-4 <= abs(value) < 1e15:
        text = format(value, ",.0f" if abs(value) >= 1e5 else ",.6g").replace("-", "−")
    else:
        text = show(value)
    return f'<span title="{exact(value)}">{text}</span>'
