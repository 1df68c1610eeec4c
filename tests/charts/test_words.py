"""Headlines, sources, shared lines and the options that every recipe takes."""

import re
from dataclasses import replace

import numpy as np
import pytest

import engine
from engine.charts.frames import draw_frames
from engine.charts.recipes import Recipe, draw
from engine.core.charts import Label, Line, Points, Surface
from engine.core.takeaways import course
from engine.core.text import plain, show
from engine.exports.formats import export
from engine.exports.table import chart_table
from engine.render.plotly.figures import chart_data, legend

from .test_recipes import marks, scene


def drawn(name="8", options=None, **values):
    return draw(scene(**values), Recipe(name, options or {}))


@pytest.mark.parametrize(
    ("game", "name", "usual"), [("delivery", "8", True), ("three_level", "setup-cost", False)]
)
def test_printed_values_start_on_only_where_they_lie_on_the_curves(game, name, usual):
    for option, shown in ((None, usual), (True, True), (False, False)):
        drawing = drawn(name, {"printed": option}, game=game)
        assert drawing.printed is shown
        assert ("Printed in the paper" in [entry.name for entry in legend(drawing.chart)]) is shown


def test_there_is_no_switch_without_printed_values():
    assert drawn(demand=2, options={"printed": True}).printed is None


def test_before_and_after_are_marked_at_their_own_solutions():
    options = {"before": {"K_2": 0.15}, "panel": 2}
    labelled = {m.labels: (m.x[0], m.y[0]) for m in marks(Points, options=options, K_2=0.3) if m.labels}
    for word, cost in (("Before", 0.15), ("After", 0.3)):
        price = engine.solve("delivery", K_2=cost).values["price_2"]
        assert labelled[word,] == pytest.approx((cost, price))
    assert not any(line.faint for line in marks(Line, options=options, K_2=0.3))


@pytest.mark.parametrize("name", ["8", "2"])
def test_other_curves_before_are_laid_over(name):
    thin = next(line for line in marks(Line, name, {"before": {}}, demand=2) if line.faint)
    assert np.array_equal(thin.y, marks(Line, name)[0].y)


def test_one_panel_can_be_kept_and_zoomed():
    (panel,) = drawn(options={"panel": 2, "zoom": {0: {"x": (0.2, 0.3)}}}).chart.panels
    assert (panel.title, panel.x.limits) == (drawn().chart.panels[2].title, (0.2, 0.3))


@pytest.mark.parametrize("options", [{"panel": 9}, {"panel": "a"}, {"printed": "no"}, {"before": 3}])
def test_a_bad_option_is_refused_by_name(options):
    with pytest.raises(engine.InvalidInput, match=next(iter(options))):
        drawn(options=options)


def test_the_source_shows_only_at_the_papers_settings():
    assert "Case 6" in drawn().chart.source == drawn(K_2=0.3).chart.source
    assert not drawn(demand=2).chart.source
    frames = draw_frames(scene(), Recipe("8"), "demand", [1, 2])
    assert [bool(frame.chart.source) for frame in frames] == [True, False]


def test_a_change_of_regime_is_said_in_words():
    place, words = re.search(r"From about ([\d.]+), (.*)", drawn(K_2=0.9).chart.caption).groups()
    assert float(place) == pytest.approx(0.726, abs=0.005)
    assert words == "supplier 2 is at the floor price, is at the lowest frequency and loses money."


def test_alike_members_share_a_line_but_each_keeps_its_rows():
    chart = drawn(suppliers=8).chart
    assert [e.name for e in legend(chart) if "Supplier" in e.name] == [
        "Supplier 1",
        "Supplier 2",
        "Suppliers 3–8",
    ]
    rows = chart_table(chart).query("panel == 'Prices' and kind == 'line'").dropna(subset="y")
    assert set(rows["series"]) == {f"Supplier {number}" for number in range(1, 9)}
    last = rows[rows["series"] == "Supplier 8"].iloc[0]
    price = engine.solve("delivery", suppliers=8, K_2=last["x"]).values["price_8"]
    assert last["y"] == pytest.approx(price, rel=1e-9)
    assert any(
        box.text.startswith("Suppliers 3–8, each")
        for box in drawn("chain", suppliers=8).chart.panels[0].marks
        if isinstance(box, Label)
    )


def test_rounding_noise_is_drawn_as_zero_and_tabled_whole():
    base = scene()
    solver = base.game.model.solver

    def noisy(batch):
        return [
            replace(c, values={**c.values, "profit_1": 1e-17 * (-1) ** i})
            for i, c in enumerate(solver(batch))
        ]

    def check(batch, _, full):
        return base.game.model.check(batch, solver(batch), full)

    model = replace(base.game.model, id="noisy", solver=noisy, check=check)
    shown = replace(base, game=replace(base.game, model=model), settings=base.settings.read(model))
    chart = draw(shown, Recipe("sensitivity", {"x": "demand", "outputs": ["profit_1"], "points": 5})).chart
    assert {y for trace in chart_data(chart)["panels"][0]["data"] for y in trace["y"]} <= {0, None}
    assert chart.takeaway.endswith("stays the same.")
    assert set(chart_table(chart)["y"].dropna().abs()) == {1e-17}


def test_a_frames_takeaway_is_told_from_its_own_curves():
    recipe = Recipe("sensitivity", {"x": "demand", "outputs": ["price_2"]})
    frames = draw_frames(scene(), recipe, "K_2", [0.2, 5])
    for frame in frames:
        (line,) = (mark for mark in frame.chart.panels[0].marks if isinstance(mark, Line))
        assert frame.chart.takeaway.endswith(f" {course(line.y)}.")
    assert frames[0].chart.takeaway != frames[1].chart.takeaway


@pytest.mark.parametrize(("output", "cost"), [("total_cost", True), ("profit_1", False)])
def test_a_costs_colours_are_reversed(output, cost):
    chart = drawn("map", {"output": output, "points": 3}).chart
    assert chart_data(chart)["panels"][0]["data"][0]["reversescale"] is cost
    assert marks(Surface, "landscape", {"first": "price_1", "second": "price_2"})[0].cost


def test_the_generic_charts_takeaways_agree_with_the_solver():
    values = engine.solve("seller_buyer").values
    share = 100 * values["buyer_profit"] / (values["buyer_profit"] + values["seller_profit"])
    assert drawn("chain", game="seller_buyer").chart.takeaway.startswith(f"The buyer takes {share:.4g}%")
    assert show(values["retail_price"]) in drawn("replies", game="seller_buyer").chart.takeaway
    fall = (
        engine.solve("delivery").values["total_cost"]
        - engine.solve("delivery", demand=0.9).values["total_cost"]
    )
    tornado = drawn("tornado", {"output": "total_cost"}).chart
    assert tornado.takeaway.endswith(f"demand D: 10% less lowers it by {show(fall)}.")


def test_play_opens_with_a_move_made():
    assert " loses " in drawn("play").chart.takeaway
    assert "best choice" in drawn("play", {"value": "equilibrium"}).chart.takeaway


@pytest.mark.parametrize("file_format", ["svg", "html"])
def test_an_export_has_the_screens_headline_source_and_names(file_format):
    chart = drawn("3", {"panel": 0}).chart
    text = export(chart, scene().settings, file_format).decode().replace("&apos;", "'")
    assert all(words in text for words in (plain(chart.takeaway), chart.source, "Suppliers 1 and 2"))
