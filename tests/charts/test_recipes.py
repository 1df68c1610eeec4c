import io
import json
import zipfile

import numpy as np
import pandas as pd
import pytest

import engine
from engine.charts.drawing import Scene
from engine.charts.recipes import Recipe, draw, snippet
from engine.core.charts import Band, Line, Points
from engine.core.model import Settings
from engine.exports.drawings import bundle
from engine.exports.table import chart_table
from engine.games import find_game
from engine.render.html.legend import legend_html
from engine.render.plotly.figures import panel_figure


def scene(game="delivery", **values):
    return Scene(find_game(game), Settings.read(find_game(game).model, values))


def marks(kind, name="8", options=None, panel=None, **values):
    panels = draw(scene(**values), Recipe(name, options or {})).chart.panels
    chosen = [one for one in panels if panel is None or panel in one.title]
    return [
        mark
        for one in chosen
        for mark in one.marks
        if isinstance(mark, kind) and len(getattr(mark, "x", "x"))
    ]


def test_the_swept_slider_moves_only_a_marker():
    before, after = marks(Line, panel="Prices"), marks(Line, panel="Prices", K_2=0.3)
    assert np.array_equal(before[1].y, after[1].y)
    current = [mark for mark in marks(Points, panel="Prices", K_2=0.3) if not mark.hollow]
    assert (current[1].x, current[1].y) == ([0.3], [pytest.approx(0.7943, abs=5e-5)])


def test_other_sliders_move_the_curve_and_hide_the_printed_values():
    assert not np.allclose(marks(Line)[0].y[:5], marks(Line, demand=2)[0].y[:5])
    assert any(mark.hollow for mark in marks(Points))
    assert not any(mark.hollow for mark in marks(Points, demand=2))


def test_the_axis_widens_to_the_marker_and_the_jump_is_not_joined():
    price = marks(Line, panel="Prices", K_2=0.9)[1]
    assert max(price.x) >= 0.9
    assert np.asarray(price.x)[np.isnan(price.y)] == pytest.approx([0.73], abs=0.01)


def test_a_gap_is_shaded_and_explained():
    options = {"x": "α", "x_range": (1.1, 2), "points": 11}
    (band, *_) = marks(Band, "sensitivity", options, game="seller_buyer")
    assert (band.start, band.end) == (1.1, pytest.approx(1.15))
    assert (
        "Shaded, no equilibrium" in draw(scene("seller_buyer"), Recipe("sensitivity", options)).chart.caption
    )


def test_a_pin_is_laid_over_the_figure_under_its_name_as_text():
    options = {"pins": {"<b>double</b>": {"demand": 2}}}
    pinned = next(line for line in marks(Line, options=options) if line.faint)
    assert np.array_equal(pinned.y, marks(Line, demand=2)[0].y)
    chart = draw(scene(), Recipe("8", options)).chart
    figure = legend_html(chart, grey=False) + json.dumps(panel_figure(chart.panels[0]))
    assert "&lt;b&gt;double" in figure
    assert "<b>double" not in figure


@pytest.mark.parametrize(
    "options",
    [
        {"colour": "red"},
        {"pins": ["a"]},
        {"pins": {"a": 1}},
        {"pins": {name: {} for name in "abcde"}},
        {"zoom": {0: {"x": ("a", 1)}}},
        {"zoom": 3},
    ],
)
def test_unusable_options_are_refused(options):
    with pytest.raises(engine.InvalidInput, match=r"pin|zoom"):
        engine.figure("delivery", 8, options)


def test_the_snippet_reproduces_the_chart(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shown = scene(demand=2, K_2=0.3)
    recipe = Recipe("8", {"pins": {'it\'s "mine"': {"holding_cost": 2}}, "zoom": {0: {"x": [0.2, 0.3]}}})
    program = {}
    exec(snippet(shown, recipe).replace("from chaingames ", ""), program)
    pd.testing.assert_frame_equal(program["report"].table, chart_table(draw(shown, recipe).chart))
    assert (tmp_path / "chart.pdf").read_bytes().startswith(b"%PDF")


def test_the_bundle_has_every_figure_the_tables_and_the_scenario():
    shown = scene("seller_buyer", alpha=1.8)
    archive = zipfile.ZipFile(io.BytesIO(bundle(shown, size="column")))
    for figure in shown.game.figures:
        assert archive.read(f"figures/figure-{figure.id}.pdf").startswith(b"%PDF")
        assert archive.read(f"figures/figure-{figure.id}.png").startswith(b"\x89PNG")
    assert json.loads(archive.read("scenario.json"))["settings"]["price_elasticity"] == 1.8
    assert len(pd.read_csv(archive.open("tables/printed-against-computed.csv"))) == len(
        shown.game.paper.printed
    )


def test_a_map_with_a_few_extreme_values_still_shows_the_rest():
    def levels(game, **options):
        (panel,) = draw(scene(game), Recipe("map", {"points": 15, **options})).chart.panels
        return panel.marks[0].levels

    assert sum(level < 20 for level in levels("seller_buyer")) > 5
    assert levels("seller_buyer", x_range=(1.7, 2), y_range=(0.1, 0.2)) == ()


def test_a_pole_does_not_dwarf_a_sensitivity_chart():
    options = {"x": "α", "outputs": ["retail_price"]}
    for game in ("seller_buyer", "competing_sellers"):
        (panel,) = draw(scene(game), Recipe("sensitivity", options)).chart.panels
        low, high = panel_figure(panel)["layout"]["yaxis"]["range"]
        assert panel.y.log
        assert high - low < 5


def test_a_printed_values_rounding_does_not_fill_the_axis_of_a_level_line():
    (panel,) = (one for one in draw(scene(), Recipe("5")).chart.panels if "frequencies" in one.title)
    low, high = panel_figure(panel)["layout"]["yaxis"]["range"]
    assert low < 0.75 < 0.83 < high
