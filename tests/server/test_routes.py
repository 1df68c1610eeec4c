"""A real server, started by ``streamlit run app.py`` under a base URL path."""

import gzip
import json
import re
import sys
from http.client import HTTPConnection
from urllib.parse import urlencode, urlsplit

import pytest

import engine
from engine.charts.recipes import Recipe
from engine.core.text import show
from engine.games import all_games, find_game
from pages.ui.server.assets import plotly_script
from pages.ui.server.frames import frames_address
from pages.ui.server.queries import read_drag

from ..browser.server import STREAMLIT, dashboard


@pytest.fixture(scope="module")
def get():
    with dashboard([sys.executable, *STREAMLIT, "app.py", "--server.baseUrlPath=class/a"]) as server:

        def fetch(path, **headers):
            connection = HTTPConnection(urlsplit(server.url).netloc, timeout=120)
            connection.request("GET", f"/class/a{path}", headers=headers)
            response = connection.getresponse()
            response.body = response.read()
            connection.close()
            return response

        yield fetch


def frames(get, game, values, recipe, key, stops):
    response = get(f"{frames_address(find_game(game), values, recipe)}&key={key}&stops={stops}")
    assert response.status == 200, response.body
    return json.loads(response.body)["frames"]


def test_frames_have_the_solved_numbers_of_each_stop_and_say_why_one_has_none(get):
    values, recipe = {"market_size": 1.0}, Recipe(find_game("seller_buyer").first_figure)
    *good, bad = frames(get, "seller_buyer", values, recipe, "market_size", "6000,5000,-1")
    for size, frame in zip((6000, 5000), good, strict=True):
        demand = engine.solve("seller_buyer", market_size=size).values["demand"]
        assert frame["value"] == size
        assert f"<dd>{show(demand)}</dd>" in frame["headline"]
    assert good[0]["chart"]["panels"] != good[1]["chart"]["panels"]
    assert "cannot be used" in bad["headline"]


def test_every_first_figure_moves_with_its_own_slider_and_with_a_pin(get):
    for game in all_games():
        figure = next(figure for figure in game.figures if figure.id == game.first_figure)
        recipe = Recipe(figure.id, {"pins": {"<b>A": {}}, "zoom": {0: {"x": (0, 1)}}})
        (frame,) = frames(get, game.id, {}, recipe, figure.key, figure.span.high)
        assert frame["chart"]["panels"]
        assert "&lt;b&gt;A" in frame["chart"]["legend"]


@pytest.mark.parametrize(
    ("recipe", "key", "drawn"),
    [
        (None, "holding_cost", False),
        (Recipe("map", {"points": 10**6}), "holding_cost", False),
        (Recipe("chain"), "holding_cost", True),
        (Recipe("8", {"printed": False, "before": {"demand": 2}, "panel": 1}), "holding_cost", True),
        (Recipe("sensitivity", {"x": "demand", "x_range": (1, 2), "points": 51}), "holding_cost", True),
        (Recipe("play", {"decision": None, "value": None}), "option:value", True),
        (Recipe("replies", {"start": (0.5, 0.5), "moves": 2}), "option:start.1", True),
    ],
)
def test_the_other_charts_are_drawn_unless_they_are_long_studies(get, recipe, key, drawn):
    (frame,) = frames(get, "delivery", {}, recipe, key, "0.75")
    assert "✓" in frame["headline"]
    assert bool(frame["chart"] and frame["chart"]["panels"]) == drawn


def test_a_slider_can_be_dragged_out_of_a_conflict(get):
    values = {"min_frequency": 5, "max_frequency": 2}
    for stops, usable in (("3", [False]), ("4,6", [False, True])):
        found = frames(get, "delivery", values, Recipe("chain"), "max_frequency", stops)
        assert ["is above" not in frame["headline"] for frame in found] == usable
        assert [bool(frame["chart"]["panels"]) for frame in found] == usable


def sensitivity(**options):
    return {"chart": "sensitivity", "options": json.dumps(options)}


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"game": "chess"}, "no game"),
        ({"values": "[1"}, "JSON"),
        ({"values": "[" * 5000}, "JSON"),
        ({"values": '{"demand":[1]}'}, "one number"),
        ({"values": '{"demand":NaN}'}, "demand"),
        ({"values": '{"\\ud800":1}'}, "parameter"),
        ({"values": '{"suppliers":50}'}, "more than a page shows"),
        ({"key": "suppliers", "stops": "2,50"}, "more than a page shows"),
        ({"key": "colour"}, "colour"),
        ({"key": "method"}, "no slider"),
        ({"key": "option:value"}, "needs chart = play"),
        ({"stops": ""}, "must be numbers"),
        ({"stops": "1,inf"}, "must be numbers"),
        ({"stops": ",".join("1" * 17)}, "up to 16 stops"),
        ({"chart": "pie"}, "no figure"),
        (sensitivity(colour=1), "no option"),
        (sensitivity(x=[]), "x must be"),
        (sensitivity(points=5000), "points"),
        (sensitivity(printed="yes"), "true or false"),
        (sensitivity(panel=[0]), "whole number"),
        (sensitivity(before={"suppliers": 50}), "more than a page shows"),
        (sensitivity(outputs=["price"] * 7), "up to 6"),
        (sensitivity(outputs=["colour"]), "colour"),
        (sensitivity(x="suppliers", x_range=[50, 1]), "more than a page shows"),
        (sensitivity(pins={"A": {"suppliers": 50}}), "more than a page shows"),
        (sensitivity(pins={name: {} for name in "ABCDE"}), "up to 4"),
        ({"values": "x" * 60_000}, "60,000 characters"),
    ],
)
def test_a_bad_or_excessive_request_is_refused_with_its_reason(get, change, reason):
    response = get(f"/api/frames?{urlencode({'game': 'delivery', 'key': 'demand', 'stops': '1'} | change)}")
    assert response.status in (400, 414)
    assert reason in json.loads(response.body)["error"]


def test_only_the_dragged_value_is_left_out_of_a_drags_identity():
    def identity(**values):
        return read_drag("delivery", json.dumps(values), "chain", "", "delivery_cost_2").identity

    assert identity() == identity(delivery_cost_2=0.3)
    assert len({identity(), identity(delivery_cost_1=0.3), identity(delivery_cost=0.3)}) == 3


def test_a_pages_first_html_asks_for_plotly_which_is_compressed_and_kept(get):
    (path,) = re.findall(r'<script async[^>]* src="/class/a(/api/[^"]+)"', get("/delivery").body.decode())
    assert path in get("/").body.decode()
    response = get(path, **{"Accept-Encoding": "gzip"})
    assert gzip.decompress(response.body) == get(path).body == plotly_script(compressed=False)
    assert "immutable" in response.headers["Cache-Control"]
