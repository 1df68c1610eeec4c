"""Results in a notebook, and figures to restyle."""

import io
import json
import re
from pathlib import Path

import nbclient
import nbformat
import numpy as np
import pytest

import engine
from engine.charts.recipes import chart_names
from engine.core.charts import Line
from engine.games import all_games

DOCS = Path(__file__).parents[1] / "docs"
SMALL = {"map": {"points": 4}, "uncertainty": {"samples": 8}, "sensitivity": {"points": 5}}


def test_the_notebook_runs_and_every_cell_shows_something(tmp_path, monkeypatch):
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    book = nbformat.read(DOCS / "notebook.ipynb", as_version=4)
    nbclient.NotebookClient(book, resources={"metadata": {"path": DOCS}}).execute()
    shown = [cell.outputs[-1].data for cell in book.cells if cell.cell_type == "code"]
    keys, solution, goal, chance, plans, plotly, picture = shown
    assert "delivery_cost" in keys["text/html"]
    assert "0.7943" in solution["text/html"]
    assert "crosses" in goal["text/html"]
    assert "<img" in chance["text/html"]
    assert "Growth" in plans["text/html"]
    assert "What the manufacturer pays" in json.dumps(plotly)
    assert "image/png" in picture


def test_a_solution_shows_its_labels_and_what_was_checked():
    solution = engine.solve("delivery", K_2=0.3)
    assert re.search(r"Price p₂[^<]*</td><td>0\.7943</td>", solution._repr_html_())
    assert solution.checked in solution._repr_html_()
    assert "efficiency is 0.7793" in engine.one_owner("delivery", K_2=0.3)._repr_html_()
    many = engine.solve("competing_sellers", sellers=40)
    assert f"has {len(many.values) - 60} more" in many._repr_html_()


def test_without_an_equilibrium_a_notebook_shows_why_and_no_numbers():
    shown = engine.solve("seller_buyer", market_size=0)._repr_html_()
    assert "No trade" in shown
    assert "no demand at any price" in shown
    assert "<table" not in shown
    empty = engine.figure("seller_buyer", "profit-plane", market_size=0)._repr_html_()
    assert "no demand at any price" in empty
    assert "<img" not in empty


def test_a_users_text_stays_text():
    name = "<b onclick=x>$1 or $2"
    report = engine.figure("delivery", "chain", {"pins": {name: {"demand": 2}}})
    assert "<b " not in report._repr_html_()
    assert "&lt;b onclick=x&gt;$1 or $2" in engine.Solution("unsolved", reason=name)._repr_html_()
    figure = engine.figure("delivery", 8, {"pins": {name: {"demand": 2}}}).to_plotly()
    assert "&lt;b onclick=x&gt;$1 or $2" in [
        trace.name for trace in figure.data if trace.showlegend is not False
    ]


@pytest.mark.parametrize("game", all_games(), ids=lambda game: game.id)
def test_every_chart_is_a_plotly_figure_with_all_its_lines(game):
    for name in chart_names(game):
        report = engine.figure(game.id, name, SMALL.get(name))
        chart = report._source[2].chart
        if not chart.panels:
            with pytest.raises(engine.InvalidInput, match="nothing to export"):
                report.to_plotly()
            continue
        figure = report.to_plotly()
        assert len(list(figure.select_xaxes())) == len(chart.panels)
        for number, panel in enumerate(chart.panels, 1):
            traces = figure.select_traces({"type": "scatter", "xaxis": f"x{number}".replace("x1", "x")})
            drawn = [np.array(trace.y, float) for trace in traces]
            for line in (mark for mark in panel.marks if isinstance(mark, Line) and len(mark.x)):
                assert any(np.array_equal(y, line.y, equal_nan=True) for y in drawn), name
        names = [trace.name for trace in figure.data if trace.showlegend is not False]
        assert len(names) == len(set(names)), name


def test_a_matplotlib_figure_can_be_changed_and_saved():
    report = engine.sensitivity("delivery", "demand", 1, 2, outputs=["total_cost"], points=5)
    figure = report.to_matplotlib(size="column")
    assert figure.axes[0].lines[0].get_ydata() == pytest.approx(report.table["total_cost"])
    figure.axes[0].set_xlabel("Tonnes")
    file = io.BytesIO()
    figure.savefig(file, format="svg")
    assert b"Tonnes" in file.getvalue()
    with pytest.raises(engine.InvalidInput, match="slide, column"):
        report.to_matplotlib(size="poster")
