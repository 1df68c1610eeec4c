"""Text as HTML, and results as a notebook shows them."""

import html
from collections.abc import Iterable, Mapping
from functools import lru_cache

from .text import runs, show

SHOWN_VALUES = 60
_LEFT = 'style="text-align:left"'


@lru_cache(maxsize=1024)
def markup(text: str) -> str:
    """Text as HTML that shows as typed, with its subscripts lowered."""
    parts = [html.escape(run, quote=False).replace("\n", "<br>") for run in runs(text)]
    return "".join(f"<sub>{part}</sub>" if index % 2 else part for index, part in enumerate(parts))


def notebook_html(heading: str, body: str, sentences: Iterable[str]) -> str:
    """Only ``body`` is HTML already. The classes keep Jupyter from reading a dollar sign as TeX."""
    above = f"<p><strong>{markup(heading)}</strong></p>" if heading else ""
    below = "".join(f"<p>{markup(sentence)}</p>" for sentence in sentences if sentence)
    return f'<div class="tex2jax_ignore mathjax_ignore">{above}{body}{below}</div>'


def values_html(values: Mapping[str, float], labels: Mapping[str, str]) -> str:
    rows = [
        f"<tr><td {_LEFT}>{markup(labels.get(key, ''))}</td><td>{show(value)}</td>"
        f"<td {_LEFT}><code>{html.escape(key)}</code></td></tr>"
        for key, value in list(values.items())[:SHOWN_VALUES]
    ]
    head = f"<thead><tr><th {_LEFT}>output</th><th>value</th><th {_LEFT}>key</th></tr></thead>"
    more = f"<p><code>values</code> has {len(values) - len(rows):,} more.</p>" * (len(values) > len(rows))
    return f"<table>{head}<tbody>{''.join(rows)}</tbody></table>{more}" if rows else ""
