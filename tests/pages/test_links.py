import json
from types import SimpleNamespace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from engine.core.model import Settings
from engine.games import all_games, find_game
from pages.ui.state import links
from pages.ui.state.page import PageState

from .apps import address, chart, components, open_page, page_html, run

DELIVERY = find_game("delivery")


def test_a_link_sets_the_values_the_figure_and_the_address():
    app = open_page("delivery", {"K₂": "0,3", "figure": "7"})
    assert components(app, "slider")["delivery_cost_2"]["value"] == 0.3
    assert "0.7943" in page_html(app)
    assert chart(app)["title"].startswith("As supplier 2's goods get dearer")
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


@pytest.mark.parametrize(
    ("link", "written"),
    [
        ({"present": "1", "sliders": "alpha regime"}, {"sliders": "price_elasticity regime"}),
        ({"view": "explore", "sensitivity.x": "β"}, {"sensitivity.x": "marketing_elasticity"}),
        ({"view": "explore", "study": "tornado", "tornado.output": "Q"}, {"tornado.output": "lot_size"}),
    ],
)
def test_an_option_may_name_a_key_by_its_symbol(link, written):
    app = open_page("seller_buyer", link)
    assert "Ignored in the link" not in page_html(app)
    assert address(app) == link | written


@pytest.mark.parametrize(
    ("sliders", "ignored", "shown"),
    [
        ("demand nothing", "nothing", ["demand"]),
        ("nothing", "nothing", ["delivery_cost_2"]),
        ("K_1 K_2 demand n h", "holding_cost", ["delivery_cost_1", "delivery_cost_2", "demand", "suppliers"]),
    ],
)
def test_a_list_loses_only_its_unusable_names_and_says_which(sliders, ignored, shown):
    app = open_page("delivery", {"present": "1", "sliders": sliders})
    assert ignored in page_html(app).partition("Ignored in the link:")[2].partition("</p>")[0]
    assert list(components(app, "slider")) == shown


@pytest.mark.parametrize("game", all_games(), ids=lambda game: game.id)
def test_a_lessons_link_loads_the_settings_that_its_text_speaks_of(game):
    for lesson in game.lessons:
        before = Settings.read(game.model, lesson.settings)
        for step, expected in [("question", before), ("answer", before.change(lesson.change))]:
            state, reloaded = PageState(game), PageState(game)
            links.load_link(state, {"view": "lessons", "lesson": lesson.id, "step": step})
            assert state.settings() == expected
            state.load({})  # as Reset all does, inside the lesson
            links.load_link(reloaded, links.link_of(state))
            assert reloaded.settings() == Settings.read(game.model)


def test_a_links_own_values_lie_over_its_lessons_and_the_page_says_so():
    app = open_page("delivery", {"view": "lessons", "lesson": "identical-suppliers", "demand": "2"})
    assert (address(app)["suppliers"], address(app)["demand"]) == ("5", "2")
    assert '<p class="cg-moved">' in page_html(app)
    run(next(button for button in app.button if button.label == "Restore its settings").click() and app)
    assert address(app) == {"suppliers": "5", "view": "lessons", "lesson": "identical-suppliers"}
    assert '<p class="cg-moved">' not in page_html(app)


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
