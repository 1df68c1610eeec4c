import pytest

from engine.charts.defaults import default_options
from engine.charts.drawing import Scene
from engine.core.model import Settings
from engine.games import find_game

RELEASED = {
    "delivery": ("delivery_cost_2 holding_cost demand", "total_cost price_1 price_2"),
    "seller_buyer": (
        "price_elasticity marketing_elasticity market_size",
        "wholesale_price lot_size retail_price",
    ),
    "competing_sellers": (
        "price_elasticity marketing_elasticity market_size",
        "wholesale_price retail_price marketing",
    ),
    "three_level": (
        "price_sensitivity_1 setup_cost material_cost_1",
        "retail_price_1 retail_price_2 demand_1",
    ),
    "make_to_order": (
        "late_penalty price_elasticity lead_time_elasticity",
        "retail_price_1_1 wholesale_price_1 lead_time_1",
    ),
}


@pytest.mark.parametrize("game", RELEASED)
def test_a_study_that_names_nothing_opens_on_what_it_always_has(game):
    declared = find_game(game)
    scene = Scene(declared, Settings.read(declared.model))
    varied, outputs = map(str.split, RELEASED[game])
    assert list(default_options(scene, "uncertainty")["ranges"]) == varied
    assert default_options(scene, "sensitivity") == {"x": varied[0], "outputs": outputs}
