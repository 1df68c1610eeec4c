"""Efficiency in the headline, in a drag's frames and in the studies, and the lessons on one owner."""

import json
import re

import pytest

from engine.games import GAME_IDS
from pages.ui.server.queries import read_drag
from pages.ui.server.workers import encode_frames

from .apps import address, chart, open_page, page_html, run


def efficiency(html):
    return re.search(r'data-key="efficiency".*?<dd>(.*?)</dd>', html)[1]


def test_the_view_follows_equilibrium_and_its_axis_travels_in_the_link():
    app = open_page("delivery", {"view": "owner"})
    assert app.button_group(key="pick-view").options[1:3] == ["Equilibrium", "One owner"]
    assert efficiency(page_html(app)) == "96%"
    app.selectbox(key="pick-owner.x").set_value("holding_cost")
    assert "Efficiency against Holding cost" in chart(run(app))["description"]
    assert address(app) == {"view": "owner", "owner.x": "holding_cost"}


def test_the_tile_keeps_its_place_where_there_is_no_efficiency():
    app = open_page("seller_buyer", {"view": "owner", "regime": "cooperative", "agreed_price": "1.4"})
    assert efficiency(page_html(app)) == "none"


@pytest.mark.parametrize("name", ["", "8", "chain", "one-owner"])
def test_the_tile_is_live_beside_any_chart(name):
    frames, _ = encode_frames(read_drag("delivery", "", name, "", "delivery_cost_2"), [0.1, 0.3])
    assert [efficiency(json.loads(frame)["headline"]) for frame in frames] == ["96%", "78%"]


def test_the_studies_offer_the_owners_outputs():
    outputs = {"sensitivity.outputs": "chain_cost one_owner_cost efficiency", "sensitivity.points": "51"}
    app = open_page("delivery", {"view": "explore"} | outputs)
    assert len(chart(app)["panels"]) == 3 and "Ignored" not in page_html(app)


@pytest.mark.parametrize("game", GAME_IDS)
def test_the_lesson_shows_the_loss_and_a_table(game):
    app = open_page(game, {"view": "lessons", "lesson": "one-owner", "step": "answer"})
    assert "Efficiency is" in chart(app)["title"] and "cg-changes" in page_html(app)
