"""Each page from its link, and a slider in the hand."""

import pytest
from playwright.sync_api import expect

import engine
from engine.core.text import show

from .actions import box, grab, headline, settle, slide, traces

# A slider that moves the whole curve, how far it is dragged, and a headline number that depends on it.
DRAGS = {
    "delivery": ("holding_cost", 0.3, "total_cost"),
    "seller_buyer": ("market_size", 0.6, "seller_profit"),
    "competing_sellers": ("marketing_elasticity", 0.4, "retail_price"),
    "three_level": ("market_size_1", 0.4, "retail_price_1"),
    "make_to_order": ("production_rate", 0.6, "lead_time_1"),
}


@pytest.mark.parametrize("game", DRAGS)
def test_a_page_opens_and_follows_a_held_slider(open_link, server, game):
    key, part, output = DRAGS[game]
    page = open_link(f"/{game}")
    expect(headline(page, output)).to_have_text(show(engine.solve(game).values[output]))
    frame = page.locator(".cg-panels").bounding_box()
    assert frame["y"] + frame["height"] <= 768
    before = traces(page)

    grab(page, key)
    slide(page, key, part)
    value = box(page, key).input_value()
    moved = show(engine.solve(game, **{key: value}).values[output])
    expect(headline(page, output)).to_have_text(moved)
    assert moved != show(engine.solve(game).values[output])
    assert traces(page) != before
    assert any(traces(page, ghosts=True))
    assert page.locator(".cg-panels").bounding_box() == frame

    page.mouse.up()
    settle(page)
    expect(page).to_have_url(f"{server}/{game}?{key}={value}")
    report = engine.figure(game, engine.games.find_game(game).first_figure, **{key: value})
    drawn = {y for panel in traces(page) for _, ys in panel for y in ys if y is not None}
    assert drawn == set(report.table["y"].dropna())
