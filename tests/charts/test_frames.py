import json
from dataclasses import dataclass, field

import numpy as np
import pytest

import engine
from engine.charts.drawing import Scene
from engine.charts.frames import draw_frames
from engine.charts.recipes import Recipe, draw, find_figure
from engine.core.charts import Band, Line, Points
from engine.core.figures import DrawnFigure
from engine.core.model import Settings
from engine.games import find_game
from engine.render.plotly.figures import chart_data
from engine.study.runner import SERIAL, Runner

# For each game, a slider that moves the whole of its first figure.
SLIDERS = {
    "delivery": "demand",
    "seller_buyer": "market_size",
    "competing_sellers": "market_size",
    "three_level": "setup_cost",
    "make_to_order": "production_rate",
}


def scene(game="delivery", runner=SERIAL, **values):
    return Scene(find_game(game), Settings.read(find_game(game).model, values), runner)


def marks(chart, kind, panel=""):
    found = [mark for one in chart.panels if panel in one.title for mark in one.marks]
    return [mark for mark in found if isinstance(mark, kind) and len(getattr(mark, "x", "x"))]


def numbers(chart):
    traces = [trace for panel in chart_data(chart)["panels"] for trace in panel["data"]]
    return np.array([value for trace in traces for value in trace["x"] + trace["y"]], float)


def assert_same(chart, expected):
    assert (chart.headline, chart.caption) == (expected.headline, expected.caption)
    np.testing.assert_allclose(numbers(chart), numbers(expected), rtol=1e-5, atol=1e-7)


@pytest.mark.parametrize(("game", "key"), SLIDERS.items())
def test_each_frame_is_the_direct_solution_at_its_value(game, key):
    base = scene(game)
    figure = find_figure(base.game, base.game.first_figure)
    plot, stops = figure.plots[0], [base.settings.value(key) * factor for factor in (0.83, 1.21)]
    variant = next(iter(figure.variants.values()), {})
    for stop, frame in zip(stops, draw_frames(base, Recipe(figure.id), key, stops), strict=True):
        assert frame.answer.values == pytest.approx(engine.solve(game, **{key: stop}).values, rel=1e-6)
        line = marks(frame.chart, Line, plot.title)[0]
        solved = np.isfinite(line.y)
        table = engine.sweep(game, figure.key, line.x[solved], **{key: stop}, **variant)
        assert 15 <= solved.sum() <= 61
        assert line.y[solved] == pytest.approx(table.filter(regex=f"^{plot.outputs[0]}").iloc[:, 0], rel=2e-6)
        json.dumps(chart_data(frame.chart), allow_nan=False)


@pytest.mark.parametrize(("game", "key"), SLIDERS.items())
def test_a_picture_of_one_setting_is_the_same_as_a_frame(game, key):
    base = scene(game)
    stop = 1.1 * base.settings.value(key)
    drawn = [figure.id for figure in base.game.figures if isinstance(figure, DrawnFigure)]
    for name in ["chain", "play", *drawn]:
        (frame,) = draw_frames(base, Recipe(name), key, [stop])
        assert_same(frame.chart, draw(scene(game, **{key: stop}), Recipe(name)).chart)


@dataclass(frozen=True)
class Counting(Runner):
    batches: list = field(default_factory=list)

    def solve(self, points, total):
        self.batches.append(total)
        return super().solve(points, total)


def test_the_stops_share_one_batch_and_one_more_for_zooming():
    runner = Counting()
    draw_frames(scene(runner=runner, K_2=0.9), Recipe("8"), "demand", [0.9, 1.1, 1.2, 1.3])
    assert runner.batches[0] == 4 * (21 + 1)
    assert len(runner.batches) == 2


@pytest.mark.parametrize("recipe", [Recipe("8"), Recipe("sensitivity", {"x": "K_2"})])
def test_a_curve_along_the_moving_key_is_the_full_one_and_is_not_solved_again(recipe):
    full, runner = draw(scene(K_2=0.3), recipe).chart, Counting()
    frames = draw_frames(scene(runner=runner), recipe, "K_2", [0.3, 0.31])
    assert runner.batches == [2]
    assert_same(frames[0].chart, full)


def test_no_line_crosses_a_jump():
    (frame,) = draw_frames(scene(K_2=0.9), Recipe("8"), "demand", [1.0])
    price = marks(frame.chart, Line, "Prices")[1]
    assert price.x[np.isnan(price.y)] == pytest.approx([0.73], abs=0.015)


def test_a_small_jump_on_a_steep_curve_breaks_the_line_in_a_frame_and_in_full():
    base, recipe = scene("three_level"), Recipe("setup-cost")
    options = {"x": "setup_cost", "x_range": (250, 4000), "outputs": ["manufacturer_profit"]}
    (close,) = marks(draw(base, Recipe("sensitivity", options)).chart, Line)
    breaks = np.flatnonzero(np.isnan(close.y))
    seen = breaks[np.abs(close.y[breaks + 1] - close.y[breaks - 1]) > 0.012 * np.ptp(close.y[close.y > 0])]
    assert len(seen) > 1
    (frame,) = draw_frames(base, recipe, "material_cost_1", [base.settings.value("material_cost_1")])
    for chart in (frame.chart, draw(base, recipe).chart):
        (line,) = marks(chart, Line, "Manufacturer")
        assert np.isnan(line.y[np.searchsorted(line.x, close.x[seen])]).all()


def test_a_gap_is_shaded_and_its_frames_keep_their_traces():
    recipe = Recipe("sensitivity", {"x": "α", "x_range": (1.1, 2), "outputs": ["retail_price"]})
    frames = draw_frames(scene("seller_buyer", alpha=1.3), recipe, "β", [0.15, 0.4])
    assert [frame.answer.status for frame in frames] == ["equilibrium", "no-equilibrium"]
    for beta, frame in zip((0.15, 0.4), frames, strict=True):
        assert max(band.end for band in marks(frame.chart, Band)) == pytest.approx(1 + beta, abs=0.012)
    inside, outside = (marks(frame.chart, Points) for frame in frames)
    assert len(inside) == len(outside) == 1
    assert np.isnan(outside[0].y).all()


def test_a_pin_stays_still_and_whole():
    recipe = Recipe("8", {"pins": {"double": {"demand": 2}}})
    expected = marks(draw(scene(demand=2), Recipe("8")).chart, Line)[0]
    for frame in draw_frames(scene(), recipe, "demand", [0.9, 1.1]):
        assert np.array_equal(next(line for line in marks(frame.chart, Line) if line.faint).y, expected.y)


@pytest.mark.parametrize(
    ("name", "options", "key", "moved"),
    [
        ("play", {"decision": "price_2"}, "option:value", {"value": 0.7}),
        ("replies", {"start": [0.5, 0.6], "moves": 3}, "option:start.0", {"start": [0.7, 0.6]}),
        ("replies", {"start": [0.5, 0.6], "moves": 3}, "option:start.1", {"start": [0.5, 0.7]}),
    ],
)
def test_a_move_by_hand_has_frames(name, options, key, moved):
    (frame,) = draw_frames(scene(), Recipe(name, options), key, [0.7])
    assert frame.answer == engine.solve("delivery")
    assert_same(frame.chart, draw(scene(), Recipe(name, options | moved)).chart)


def test_a_player_who_has_not_moved_stays_at_the_equilibrium():
    price = engine.solve("delivery").values["price_2"]
    recipe = Recipe("play", {"decision": "price_2", "value": price})
    for key, stop in (("demand", 1.5), ("option:value", float(f"{price:.5g}"))):
        assert "is at its best choice" in draw_frames(scene(), recipe, key, [stop])[0].chart.takeaway


@pytest.mark.parametrize("name", ["1", "chain", "play"])
def test_a_stop_without_an_answer_says_why_and_spoils_no_other(name):
    invalid, empty, usual = draw_frames(scene("seller_buyer"), Recipe(name), "market_size", [-1, 0, 3500])
    assert isinstance(invalid.answer, engine.InvalidInput)
    assert "market_size" in invalid.chart.caption
    assert empty.answer.status == "no-trade"
    assert "no demand" in empty.chart.caption
    assert usual.chart.panels


@pytest.mark.parametrize("recipe", [None, Recipe("map"), Recipe("tornado"), Recipe("uncertainty")])
def test_without_a_live_chart_a_frame_still_has_its_answer(recipe):
    (frame,) = draw_frames(scene(), recipe, "demand", [2])
    assert frame.chart is None
    assert frame.answer.values == pytest.approx(engine.solve("delivery", demand=2).values)


@pytest.mark.parametrize(
    ("recipe", "key", "cause"),
    [
        (Recipe("99"), "demand", "no figure"),
        (Recipe("8", {"colour": "red"}), "demand", "colour"),
        (Recipe("8"), "option:value", "no slider"),
        (None, "option:value", "no slider"),
        (Recipe("8"), "K_3", "supplier 3"),
        (Recipe("play", {"decision": "whim"}), "demand", "not a decision"),
        (Recipe("replies", {"start": [1]}), "option:start.0", "two numbers"),
        (Recipe("sensitivity", {"outputs": ["whim"]}), "demand", "whim"),
    ],
)
def test_a_bad_recipe_or_key_is_refused(recipe, key, cause):
    with pytest.raises(engine.InvalidInput, match=cause):
        draw_frames(scene(), recipe, key, [1.1])
