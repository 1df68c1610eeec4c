"""What the ready deck says is true at its slides' settings."""

import numpy as np
import pytest

import engine
from engine.charts.drawing import Scene
from engine.charts.recipes import Recipe, draw
from engine.core.charts import Line
from engine.games import find_game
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
    for together in (solved(2), solved(4)):
        assert together["wholesale_price"] == 3 == pytest.approx(apart["wholesale_price"] / 2, rel=0.02)
        assert together["retail_price"] < apart["retail_price"]
        assert all(together[key] > apart[key] for key in ("seller_profit", "buyer_profit"))


def test_cooperation_has_the_lowest_retail_price_along_the_whole_chart():
    page, slide = page_of(3), SLIDES[2]
    (panel,) = draw(Scene(page.game, page.settings()), Recipe(slide.chart, slide.options)).chart.panels
    assert "Retail price" in panel.title
    lines = {mark.name: mark for mark in panel.marks if isinstance(mark, Line)}
    together = lines["Cooperative"]
    for other in (lines["Seller leads"], lines["Buyer leads"]):
        assert np.all(np.interp(other.x, together.x, together.y) < other.y)


def test_all_three_levels_add_a_margin_to_each_product():
    settings, values = page_of(5).settings(), solved(5)
    prices = np.array([values[f"material_price_{number}"] for number in (1, 2, 3)])
    assert np.all(prices > settings["material_cost"])
    for product, cost in enumerate(settings["usage"] @ prices + settings["production_cost"], 1):
        assert cost < values[f"wholesale_price_{product}"] < values[f"retail_price_{product}"]


def test_a_fourth_margin_raises_both_prices_and_lowers_the_total_profit():
    def total(values):
        return sum(value for key, value in values.items() if "_profit" in key)

    assert page_of(6).settings().value("material_cost_4") == 0
    for after in (solved(6), solved(7)):
        assert all(after[key] > solved(5)[key] for key in ("retail_price_1", "retail_price_2"))
        assert total(after) < total(solved(5))
