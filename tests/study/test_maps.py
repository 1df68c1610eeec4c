import numpy as np
import pytest

import engine
from engine.core.model import Settings
from engine.games import find_game
from engine.study.maps import borders, map_over
from engine.study.runner import SERIAL

from ..toy import key, toy


def test_a_map_has_values_regimes_and_borders():
    a, b = np.array([1, 1.5, 2.5, 3.5, 3.9, 4.5]), np.array([1.0, 2.0])
    grid = map_over(toy(), key("a"), a, key("b"), b, "output", SERIAL)
    assert grid.results["output"][6:11] == pytest.approx([2, 4.5, 12.5, 18, 18])
    assert [region.label for region in grid.regions] == ["the plain case", "at capacity", "no equilibrium"]
    assert grid.regimes.tolist() == [[0, 0, 0, 1, 1, 2]] * 2
    x, _ = borders(grid)
    assert np.unique(x[np.isfinite(x)]) == pytest.approx([3, 4.2])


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
    grid = map_over(base, x, np.linspace(800, 5000, 8), y, np.linspace(250, 4000, 8), "demand_2", SERIAL)
    assert grid.merged
    labels = {region.label for region in grid.regions}
    assert labels == {"the plain case", "product 1 withdrawn; retailer 1 loses money"}
