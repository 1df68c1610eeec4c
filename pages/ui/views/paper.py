"""The paper: its model, its printed values against ours, and what we found."""

from collections.abc import Callable, Sequence
from functools import lru_cache

import streamlit as st

from engine.core.display import markup
from engine.core.keys import Key
from engine.core.model import Model, Settings
from engine.core.outputs import Output
from engine.core.paper import Evidence
from engine.core.parameters import Parameter
from engine.core.text import plain, uncapitalised
from engine.study.printed import compare_printed

from ..widgets import options
from ..widgets.charts import Page
from ..widgets.components import chart
from ..widgets.exports import chart_downloads, table_downloads
from ..widgets.text import hint, notices, paragraph, subheading, table

_compared = lru_cache(maxsize=16)(compare_printed)


@lru_cache(maxsize=64)
def _evidence(compute: Callable[..., Evidence], *arguments: object) -> Evidence:
    return compute(*arguments)


def show(page: Page) -> None:
    paper = page.state.game.paper
    experiments = {f"experiment-{n}": experiment for n, experiment in enumerate(paper.experiments, 1)}
    parts = {"findings": "Findings", "printed": "Printed against computed", "model": "The model"}
    if not paper.printed:
        del parts["printed"]
    if not (paper.verdict or paper.ours or paper.findings):
        del parts["findings"]
    part = options.pick(
        page.state, "part", "Part", parts | {k: e.title for k, e in experiments.items()}, kind="pills"
    )
    st.markdown(paper.citation)
    if part == "findings":
        notices([paper.verdict])
        if paper.ours:
            subheading("What is ours, and not the paper's")
            st.markdown(paper.ours)
        for number, finding in enumerate(paper.findings, 1):
            subheading(f"{number}. {finding.title}")
            _show_evidence(page, f"finding-{number}", finding.title, _evidence(finding.evidence))
    elif part == "printed":
        _show_printed(page)
    elif part == "model":
        equations, symbols = st.columns([5, 3], gap="medium")
        equations.markdown(paper.model)
        with symbols, st.container(gap="xsmall"):
            _show_meanings("Parameters", page.settings.model.parameters)
            _show_meanings("Results", page.settings.model.outputs)
    elif page.problem is None:
        experiment = experiments[part]
        with st.spinner("Solving…"):
            evidence = _evidence(experiment.evidence, page.settings)
        with st.container(key="experiment"):
            _show_evidence(page, part, experiment.title, evidence)


def _show_meanings(title: str, declared: Sequence[Parameter | Output]) -> None:
    entries = (
        f"<p class='cg-hint'><strong>{markup(Key(each).label)}{':' if each.meaning else ''}</strong> "
        f"{markup(each.meaning)}</p>"
        for each in declared
    )
    subheading(title)
    st.html(f"<div class='cg-meanings'>{''.join(entries)}</div>")


def _name_symbols(model: Model, texts: Sequence[str]) -> str:
    """What each symbol stands for, of those that the texts use."""
    words = {word.rstrip("0123456789₀₁₂₃₄₅₆₇₈₉,_") for text in texts for word in text.split()}
    used = [each for each in model.parameters if each.symbol and each.symbol in words]
    return "; ".join(f"{Key(each).symbol}: {uncapitalised(each.label)}" for each in used)


def _show_printed(page: Page) -> None:
    game = page.state.game
    compared = _compared(game)
    counts = compared["agrees"].value_counts()
    rereads = "".join(
        f" {count} more do so {how}." for how, count in counts.items() if str(how).startswith("with")
    )
    paragraph(
        f"{counts.get('yes', 0)} of the {len(compared)} printed values agree with ours to within one unit "
        f"of their last digit.{rereads} Ours are solved at the paper's settings, whatever the sliders say."
    )
    hint(_name_symbols(game.model, list(compared["settings"])))
    labels = [game.model.output_keys.read(name).label for name in compared["output"]]
    table(compared.assign(output=labels), "Printed against computed")
    table_downloads("Table", f"{game.id}-printed-against-computed", {"Printed against computed": compared})


def _show_evidence(page: Page, key: str, title: str, evidence: Evidence) -> None:
    st.markdown(evidence.text)
    if evidence.table is not None:
        table(evidence.table, title)
        hint(_name_symbols(page.settings.model, [plain(str(name)) for name in evidence.table]))
    if evidence.chart is not None:
        chart(page.state, key, evidence.chart, identity=key)
        # A finding is computed at the paper's settings, an experiment at the user's.
        settings = page.settings if key.startswith("experiment") else Settings.read(page.state.game.model)
        chart_downloads(f"{page.state.game.id}-{key}", evidence.chart, settings)
