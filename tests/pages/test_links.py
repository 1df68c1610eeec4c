import json
from types import SimpleNamespace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from engine.core.settings import Settings
from engine.games import find_game
from pages.ui import links
from pages.ui.state import PageState

from .apps import address, chart, components, open_page, page_html, run

DELIVERY = find_game("delivery")


def test_a_link_sets_the_values_the_figure_and_the_address():
    app = open_page("delivery", {"K₂": "0,3", "figure": "7"})
    assert components(app, "slider")["delivery_cost_2"]["value"] == 0.3
    assert "0.7943" in page_html(app)
    assert chart(app)["title"] == DELIVERY.figures[5].title
    assert address(app) == {"delivery_cost_2": "0.3", "figure": "7"}


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("demand", "hello"),
        ("demand", "nan"),
        ("demand", "-1"),
        ("demnad", "2"),
        ("suppliers", "40"),
        ("min_frequency", "3"),
        ("figure", "99"),
        ("view", "nothing"),
        ("pins", "[1]"),
    ],
)
def test_a_bad_value_is_named_and_the_rest_loads(name, value):
    app = open_page("delivery", {name: value, "delivery_cost_2": "0.3"})
    assert name in page_html(app).partition("Ignored in the link:")[2].partition("</p>")[0]
    assert "0.7943" in page_html(app)
    assert address(app) == {"delivery_cost_2": "0.3"}


def test_text_from_a_link_stays_text():
    markup = "<img src=x onerror=alert(1)>"
    link = {"demand": markup, "pins": json.dumps({markup: {}}), "view": "explore", "study": "compare"}
    app = open_page("delivery", link)
    assert "&lt;img" in page_html(app)
    assert "<img" not in page_html(app) + json.dumps(chart(app))


def test_changing_page_loses_nothing():
    app = open_page("delivery", {"delivery_cost_2": "0.3", "view": "equilibrium"})
    for game in ("seller_buyer", "delivery"):
        app.query_params.clear()
        run(app.switch_page(f"pages/{game}.py"))
    assert address(app) == {"delivery_cost_2": "0.3", "view": "equilibrium"}


NAMES = st.sampled_from(["demand", "K_2", "l", "u_1", "l_3", "n", "method", "pins", "view", "map.x"])
TEXTS = st.one_of(
    st.text(max_size=12),
    st.floats().map(str),
    st.integers(0, 13).map(str),
    st.dictionaries(st.text(max_size=5), st.dictionaries(NAMES, st.floats() | st.none())).map(json.dumps),
)


@settings(max_examples=200)
@given(st.dictionaries(NAMES | st.text(max_size=8), TEXTS, max_size=6))
def test_any_link_gives_usable_settings_and_a_link_that_restores_them(link):
    first, second = PageState(DELIVERY), PageState(DELIVERY)
    links.load_link(first, link)
    assert isinstance(first.settings(), Settings)
    links.load_link(second, links.link_of(first))
    assert (second.values, second.options, second.pins) == (first.values, first.options, first.pins)
    assert not second.ignored


def test_the_address_is_written_again_after_an_event_that_carried_an_old_one(monkeypatch):
    written = []
    bar = SimpleNamespace(to_dict=dict, from_dict=written.append)
    monkeypatch.setattr(links, "st", SimpleNamespace(query_params=bar, session_state={}))
    state = PageState(DELIVERY, link={"demand": "2"}, acted=True)  # back at the defaults, in a hurry
    links.read_link(state)
    links.write_link(state)
    links.write_link(state)
    assert written == [{}]
