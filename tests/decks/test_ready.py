"""What the ready deck says is true at its slides' settings."""

import numpy as np
import pytest

import engine
from engine.charts.drawing import Scene
from engine.charts.recipes import Recipe, draw
from engine.core.charts import Line
from engine.games import GAME_IDS, find_game
from pages.ui.decks.slides import ready_decks
from pages.ui.state.links import load_link
from pages.ui.state.page import PageState

SLIDES = ready_decks()["double marginalisation"]


def page_of(number):
    slide = SLIDES[number - 1]
    load_link(page := PageState(find_game(slide.game)), slide.query)
    return page


def solved(number):
    page = page_of(number)
    solution = engine.solve(page.game.id, **page.values)
    assert solution.status == "equilibrium"
    return solution.values


def test_each_of_two_firms_adds_a_margin():
    assert page_of(1).settings().value("unit_cost") < solved(1)["wholesale_price"] < solved(1)["retail_price"]


def test_at_about_half_the_wholesale_price_the_retail_price_falls_and_both_earn_more():
    apart = solved(1)
    for together in (solved(4), solved(6)):
        assert together["wholesale_price"] == 3 == pytest.approx(apart["wholesale_price"] / 2, rel=0.02)
        assert together["retail_price"] < apart["retail_price"]
        assert all(together[key] > apart[key] for key in ("seller_profit", "buyer_profit"))


def test_cooperation_has_the_lowest_retail_price_along_the_whole_chart():
    page, slide = page_of(5), SLIDES[4]
    (panel,) = draw(Scene(page.game, page.settings()), Recipe(slide.chart, slide.options)).chart.panels
    assert "Retail price" in panel.title
    lines = {mark.name: mark for mark in panel.marks if isinstance(mark, Line)}
    together = lines["Cooperative"]
    for other in (lines["Seller leads"], lines["Buyer leads"]):
        assert np.all(np.interp(other.x, together.x, together.y) < other.y)


def test_all_three_levels_add_a_margin_to_each_product():
    settings, values = page_of(8).settings(), solved(8)
    prices = np.array([values[f"material_price_{number}"] for number in (1, 2, 3)])
    assert np.all(prices > settings["material_cost"])
    for product, cost in enumerate(settings["usage"] @ prices + settings["production_cost"], 1):
        assert cost < values[f"wholesale_price_{product}"] < values[f"retail_price_{product}"]


def test_a_fourth_margin_raises_both_prices_and_lowers_the_total_profit():
    def total(values):
        return sum(value for key, value in values.items() if "_profit" in key)

    assert page_of(9).settings().value("material_cost_4") == 0
    for after in (solved(9), solved(10)):
        assert all(after[key] > solved(8)[key] for key in ("retail_price_1", "retail_price_2"))
        assert total(after) < total(solved(8))


def owned(number):
    page = page_of(number)
    return engine.one_owner(page.game.id, **page.values)


def test_it_has_the_one_owner_view_and_every_lesson_on_what_is_lost():
    lessons = {(slide.game, slide.query.get("lesson")) for slide in SLIDES}
    assert lessons >= {("seller_buyer", "contracts"), *((game, "one-owner") for game in GAME_IDS)}
    assert SLIDES[2].query["view"] == "owner"


@pytest.mark.parametrize("number", [2, 3])
def test_one_owner_charges_less_sells_more_and_earns_more(number):
    apart, owner = solved(number), owned(number).values
    assert apart == solved(1)
    assert owner["retail_price"] < apart["retail_price"] and owner["demand"] > apart["demand"]
    assert owner["chain_profit"] > apart["seller_profit"] + apart["buyer_profit"]


def test_sharing_revenue_wins_back_only_part_of_the_loss():
    assert page_of(7).settings().value("revenue_share") > 0
    assert owned(1).efficiency < owned(7).efficiency < 0.99


def test_one_owner_of_three_levels_cuts_both_prices():
    assert all(owned(11).values[key] < solved(11)[key] for key in ("retail_price_1", "retail_price_2"))


def test_made_to_order_over_half_the_profit_is_lost():
    assert solved(12)["wholesale_price_1"] < solved(12)["retail_price_1_1"]
    assert 0 < owned(12).efficiency < 0.5


def test_rival_sellers_shrink_the_loss_but_do_not_end_it():
    alone = engine.one_owner("competing_sellers", **page_of(13).values | {"sellers": 1})
    assert alone.efficiency < owned(13).efficiency < 0.99


def test_with_fixed_demand_the_loss_is_in_cost():
    for values in (solved(14), owned(14).values):
        assert values["share_1"] + values["share_2"] == pytest.approx(1)
    assert "chain_cost" in owned(14).values and owned(14).efficiency < 0.99
