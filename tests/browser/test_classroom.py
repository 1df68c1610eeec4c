"""Links, lessons, playing a player, and access for everybody."""

import re

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from engine.games import find_game

from .actions import box, go, grab, headline, press, settle, slide, traces, type_value, visit
from .tour import faults


def test_a_link_a_reload_and_a_change_of_page_keep_the_state(page, server):
    def expect_state():
        expect(headline(page, "price_2")).to_have_text("0.7943")
        expect(page.locator(".cg-title")).to_contain_text("dearer to hold")
        expect(box(page, "delivery_cost_2")).to_have_value("0.3")
        expect(page).to_have_url(f"{server}/delivery?delivery_cost_2=0.3&figure=3")

    visit(page, f"{server}/delivery?K_2=0.3&demand=hello")
    expect(page.locator(".cg-warning")).to_contain_text("demand = 'hello'")
    page.locator(".st-key-pick-figure button").filter(has_text=find_game("delivery").figures[1].name).click()
    settle(page)
    expect_state()
    for title in ("Seller and buyer", find_game("delivery").title):
        page.get_by_role("link", name=title).click()
        expect(page.locator(".cg-heading")).to_contain_text(title)
        settle(page)
    expect_state()
    visit(page, page.url)
    expect_state()
    press(page, "Share")
    expect(page.get_by_alt_text("QR code of the link")).to_be_visible()
    expect(page.locator("code")).to_have_text(page.url)


def test_a_lesson_from_question_to_answer(open_link):
    lesson = find_game("delivery").lessons[0]
    page = open_link("/delivery?view=lessons&demand=2")
    press(page, "Start")
    expect(headline(page, "price_2")).to_have_text("0.5162")
    page.get_by_text(lesson.guesses[0], exact=True).click()
    settle(page)
    press(page, "Show the answer")
    expect(page.locator(".cg-notice").first).to_contain_text(re.compile("You were right|You predicted"))
    price = headline(page, "price_2").inner_text()
    assert float(price) > 0.5162
    expect(page.locator(".st-key-view")).to_contain_text(price)
    assert traces(page)
    for part in (".st-key-lesson-answer", ".cg-panels"):
        edges = page.locator(part).bounding_box()
        assert edges["y"] + edges["height"] <= 768
    press(page, "Leave the lesson")
    expect(box(page, "demand")).to_have_value("2")


def test_a_panel_is_enlarged_follows_a_drag_and_is_put_back(open_link, server):
    page = open_link("/delivery")
    whole = traces(page)
    page.get_by_role("button", name=re.compile("^Enlarge")).nth(1).click()
    expect(page).to_have_url(f"{server}/delivery?panel=1")
    settle(page)
    assert traces(page) == [whole[1]]
    expect(page.locator(".cg-source")).to_contain_text("of the paper")
    frame = page.locator(".cg-panels").bounding_box()
    grab(page, "holding_cost")
    slide(page, "holding_cost", 0.5)
    (moved,) = traces(page)
    assert moved != whole[1]
    expect(page.locator(".cg-source")).to_be_empty()
    page.mouse.up()
    settle(page)
    assert page.locator(".cg-panels").bounding_box() == frame
    page.get_by_role("button", name="Show all panels").click()
    expect(page.locator(".js-plotly-plot")).to_have_count(len(whole))


def test_a_player_who_leaves_the_equilibrium_loses(open_link):
    page = open_link("/delivery?view=equilibrium&tab=play")
    grab(page, "play-move")
    slide(page, "play-move", 0.8)
    expect(page.locator(".cg-chart")).to_contain_text("supplier 1 loses")
    page.mouse.up()
    settle(page)
    press(page, "Best replies")
    press(page, "Step")
    expect(page.locator(".cg-caption")).to_contain_text("After reply 1:")
    page.get_by_role("button", name="Play", exact=True).click()
    expect(page.locator(".cg-caption")).to_contain_text("After reply 10: 0.790")


def test_presenter_mode_has_only_the_chosen_sliders(open_link):
    page = open_link("/delivery?present=1&sliders=demand+delivery_cost_2")
    expect(page.locator("input[type=range]")).to_have_count(2)
    type_value(page, "delivery_cost_2", "0.3")
    expect(headline(page, "price_2")).to_have_text("0.7943")
    press(page, "Leave")
    expect(box(page, "holding_cost")).to_be_visible()


def test_pressing_present_clears_the_sidebar_and_clips_no_title(page, server):
    visit(page, f"{server}/seller_buyer?figure=1")
    press(page, "Present")
    expect(page.get_by_test_id("stSidebar")).to_be_hidden()
    page.set_viewport_size({"width": 800, "height": 600})
    settle(page)
    assert faults(page) == []
    press(page, "Leave")
    expect(box(page, "market_size")).to_be_visible()


def _serious(page):
    found = Axe().run(page, options={}).response
    assert found["passes"]
    return [
        (page.url, violation["id"], node["html"][:200])
        for violation in found["violations"]
        if violation["impact"] in ("serious", "critical")
        for node in violation["nodes"]
    ]


@pytest.mark.parametrize(
    ("options", "other"),
    [({}, "view=equilibrium&beta=hello"), ({"color_scheme": "dark"}, "alpha=1.1&present=1")],
)
def test_axe_finds_nothing_serious_on_a_whole_page(new_page, server, options, other):
    page = visit(new_page(**options), f"{server}/")
    found = _serious(page)
    found += _serious(visit(page, f"{server}/delivery"))
    lesson = find_game("delivery").lessons[0]
    for link in (f"/delivery?view=lessons&lesson={lesson.id}&step=answer", f"/seller_buyer?{other}"):
        found += _serious(go(page, link))
    assert not found, "\n".join(map(str, found))
