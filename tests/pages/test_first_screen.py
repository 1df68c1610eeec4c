"""The tiles, the figure's switches, and the slider that goes with a chart."""

import re

import pytest

import engine
from engine.core.text import show
from engine.games import all_games, find_game
from pages.ui.state.headline import headline_html
from pages.ui.state.tiles import tiles

from .apps import address, chart, components, open_page, run

DELIVERY = find_game("delivery")


def test_members_with_one_result_share_a_tile_and_those_that_differ_do_not():
    solution = engine.solve("delivery", suppliers=8)
    prices = [tile for tile in tiles(DELIVERY, solution.values) if tile.keys[0].declared.key == "price"]
    assert [tile.label for tile in prices] == ["Price, suppliers 1 and 2", "Price, suppliers 3–8"]
    assert 'data-key="price_1" data-keys="price_2"' in headline_html(DELIVERY, solution)


@pytest.mark.parametrize("game", all_games(), ids=lambda game: game.id)
def test_a_tile_is_true_of_every_member_that_it_names(game):
    values = engine.solve(game.id).values
    shown = list(tiles(game, values))
    assert 3 <= len(shown) <= 6
    assert all({show(values[key.name]) for key in tile.keys} == {tile.value} for tile in shown)


def test_members_with_no_room_for_a_tile_share_a_range():
    values = {"total_cost": 1.0} | {f"price_{n}": float(n) for n in range(1, 13)}
    *own, rest = tiles(DELIVERY, values)
    assert len(own) == 7
    assert (rest.label, rest.value) == ("Price, suppliers 7–12", "7 to 12")


def test_the_short_check_claims_no_more_than_was_checked():
    game = find_game("seller_buyer")
    for regime in game.model.parameter_keys.read("regime").declared.options:
        solution = engine.solve(game.id, regime=regime)
        kinds = {criterion.kind for criterion in solution.criteria.values()}
        short = headline_html(game, solution).partition("cg-check")[2].partition("cg-tip")[0]
        assert ("unless another loses" in short) == ("pareto" in kinds)
        assert ("Nobody" in short) == (bool(kinds) and "rule" not in kinds)


def test_the_printed_switch_hides_the_markers_and_travels_in_the_link():
    app = open_page("delivery", {"printed": "1"})
    assert "Printed" in chart(app)["legend"]
    app.toggle(key="printed").set_value(False)
    assert "Printed" not in chart(run(app))["legend"]
    assert address(app) == {"printed": "0"}
    assert not open_page("delivery", {"demand": "1.234", "holding_cost": "2.345"}).toggle


def test_a_dull_figure_offers_its_preset_until_it_is_taken():
    game = find_game("competing_sellers")
    figure = next(one for one in game.figures if one.dull and one.dull(engine.solve(game.id)))
    app = open_page(game.id, {"figure": figure.id})
    app.button(key="livelier").click()
    assert run(app).selectbox(key="preset").value == figure.livelier
    assert "livelier" not in [button.key for button in app.button]


def test_a_chosen_parameter_keeps_the_slider_until_the_figure_changes():
    app = open_page("delivery")
    app.selectbox(key="handle-key").set_value("demand")
    assert components(run(app), "slider")["figure-demand"]["hint"].startswith("Demand D: ")
    app.query_params["figure"] = "3"
    assert "figure-holding_cost" in components(run(app), "slider")


@pytest.mark.parametrize(
    ("key", "value"), [("demand", -1), ("demand", "x"), ("suppliers", 0), ("min_frequency_1", 3)]
)
def test_an_error_names_the_label_and_then_the_key(key, value):
    label = DELIVERY.model.parameter_keys.read(key).declared.label
    with pytest.raises(engine.InvalidInput, match=f"^{re.escape(label)}: {key} = "):
        engine.solve("delivery", **{key: value})
