from dataclasses import replace

import numpy as np
import pytest

import engine
from engine.charts.maps import mark_on_map
from engine.charts.regions import region_labels, region_names
from engine.core.charts import Label
from engine.core.model import Settings
from engine.core.parameters import Span
from engine.games import find_game
from engine.numerics.borders import find_borders, joined
from engine.study.maps import Side, map_over
from engine.study.runner import SERIAL

from ..toy import key, toy


def toy_map(output="output", contour=None):
    sides = Side.of(key("a"), Span(1, 4.5), 6), Side.of(key("b"), Span(1, 2), 6)
    return map_over(toy(), *sides, output, SERIAL, contour)


def points(line):
    return line[np.isfinite(line[:, 0])].T


def test_a_map_has_values_regimes_and_borders_far_sharper_than_its_grid():
    grid = toy_map()
    assert grid.cells["output"][:5] == pytest.approx([1, 1.7**2, 2.4**2, 9, 9])
    assert region_names(grid)[0] == ["The plain case", "At capacity", "No equilibrium"]
    assert np.unique(points(grid.borders)[0]) == pytest.approx([3, 4], abs=0.005)
    assert (grid.regimes == np.searchsorted([3, 4], grid.x)).mean() > 0.99
    assert np.isnan(grid.heights[:, grid.x > 4.01]).all()
    assert np.isfinite(grid.heights[:, grid.x < 3.99]).all()


def test_borders_follow_a_circle_and_meet_where_three_kinds_do():
    def kinds(spots):
        return [0 if x * x + y * y < 0.5 else 1 if y < 0.43 else 2 for x, y in spots]

    side = np.linspace(0, 1, 11)
    x, y = points(joined(find_borders(side, side, kinds, rounds=8, budget=10_000).segments()))
    off = np.minimum(abs(np.hypot(x, y) - 0.5**0.5), abs(y - 0.43))
    assert np.sort(off)[-4] < 0.001  # all but the three ends at the junction
    assert off.max() < 0.03


def test_a_contour_lies_where_the_output_has_its_value():
    grid = toy_map(contour=6)
    a, b = points(grid.contour)
    assert a**2 * b == pytest.approx(6, rel=0.005)
    assert (b.min(), b.max(), grid.jumps.size) == (1, 2, 0)


def test_a_jump_across_the_value_is_not_called_a_contour():
    grid = toy_map("bonus", contour=5)
    assert not grid.contour.size
    assert points(grid.jumps)[0] == pytest.approx(2, abs=0.005)


def test_a_contour_of_delivery_is_its_closed_form_and_a_missing_one_is_named():
    """With equal suppliers the cost is D(c + k + 2m), where m = √(hK/D) for two of them."""
    options = {"x_range": (1, 3), "y_range": (0.5, 1.5), "points": 7}
    x, y, equal = "demand", "holding_cost", {"delivery_cost": 0.1, "unit_cost": 0.2}
    report = engine.regime_map("delivery", "total_cost", x, y, contour=1.2, **options, **equal)
    data = report.tables["map"]
    assert data["total_cost"].to_numpy() == pytest.approx(
        0.2 * data[x] + 2 * np.sqrt(0.1 * data[x] * data[y])
    )
    (line,) = (mark for mark in report._source[2].chart.panels[0].marks if mark.name.endswith("= 1.2"))
    demand, holding = points(np.column_stack([line.x, line.y]))
    assert 0.2 * demand + 2 * np.sqrt(0.1 * demand * holding) == pytest.approx(1.2, rel=0.002)
    missing = engine.regime_map("delivery", "total_cost", x, y, contour=99, **options, **equal)
    assert "No contour was found at 99." in missing._source[2].chart.caption


def test_each_region_is_named_inside_itself_and_clear_of_the_marker():
    grid = toy_map()
    names, _ = region_names(grid)
    labels, unnamed = region_labels(grid, names, (2.0, 1.5))
    written = [label.name or " ".join(label.text.split()) for label in labels]
    assert (sorted(written), unnamed) == (sorted(names), 0)
    assert [names[np.searchsorted([3, 4], label.x)] for label in labels] == written
    assert all(abs(label.x - 2) > 0.5 or abs(label.y - 1.5) > 0.08 for label in labels)


def test_a_name_steps_aside_when_the_marker_moves_under_it():
    scene, _, drawing = engine.regime_map("delivery", "total_cost", "K_2", "h", points=7)._source

    def largest(drawing):
        return next(mark for mark in drawing.chart.panels[0].marks if isinstance(mark, Label))

    old = largest(drawing)
    there = replace(scene, settings=scene.settings.change({"delivery_cost_2": old.x, "holding_cost": old.y}))
    new = largest(mark_on_map(there, drawing))
    assert new.text == old.text
    assert abs(new.x - old.x) > 0.15 or abs(new.y - old.y) > 0.5


def test_a_border_along_a_count_lies_between_whole_numbers():
    model = find_game("delivery").model
    x, y = map(model.parameter_keys.read, ("suppliers", "demand"))
    sides = Side.of(x, Span(1, 3), 5), Side.of(y, Span(1, 2), 5)
    grid = map_over(Settings.read(model), *sides, "total_cost", SERIAL)
    assert sides[0].values.tolist() == [1, 2, 3]
    assert np.abs(points(grid.borders)[0] - 1.5).min() < 0.01


def test_cells_with_crossed_bounds_are_blank_and_the_rest_are_solved():
    table = engine.regime_map(
        "delivery", "total_cost", "l", "u", x_range=(0.1, 1), y_range=(0.5, 2), points=2
    ).table
    assert table["status"].tolist() == ["equilibrium", "invalid", "equilibrium", "equilibrium"]
    assert table["total_cost"][2] == pytest.approx(engine.solve("delivery").values["total_cost"])


@pytest.mark.parametrize(
    ("names", "options", "words"),
    [
        (("total_cost", "demand", "D"), {}, "two different parameters"),
        (("price", "demand", "h"), {}, "several outputs"),
        (("total_cost", "method", "h"), {}, "no range"),
        (("total_cost", "demand", "h"), {"x_range": (2, 1)}, "must rise"),
        (("total_cost", "demand", "h"), {"points": 10**6}, "points"),
    ],
)
def test_a_map_that_cannot_be_made_says_why(names, options, words):
    with pytest.raises(engine.InvalidInput, match=words):
        engine.regime_map("delivery", *names, **options)


def test_a_crowded_map_outlines_only_the_regimes_that_are_more_than_a_whole_number():
    base = Settings.read(find_game("three_level").model)
    x, y = map(base.model.parameter_keys.read, ("price_sensitivity_1", "setup_cost"))
    sides = Side.of(x, Span(800, 5000), 8), Side.of(y, Span(250, 4000), 8)
    grid = map_over(base, *sides, "demand_2", SERIAL)
    assert grid.merged
    assert set(region_names(grid)[0]) == {
        "The plain case",
        "Retailer 1 loses money",  # a strip between the other two, which no cell of the grid lies in
        "Product 1 withdrawn and retailer 1 loses money",
    }
