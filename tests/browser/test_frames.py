"""What follows a held slider, what is dimmed, and what happens when frames are late or never come."""

from urllib.parse import unquote_plus

from playwright.sync_api import expect

import engine
from engine.core.text import show

from .actions import box, grab, headline, place, settle, slide, slider, traces


def solved(page, output, *keys):
    values = {key: box(page, key).input_value() for key in keys}
    return show(engine.solve("delivery", **values).values[output])


def test_hover_fetches_frames_twins_move_together_and_only_the_release_reaches_the_script(open_link, server):
    page = open_link("/delivery")
    with page.expect_request(lambda request: "key=delivery_cost_2" in request.url) as asked:
        slider(page, "figure-delivery_cost_2").hover()
    assert "ahead=1" in asked.value.url
    grab(page, "figure-delivery_cost_2")
    slide(page, "figure-delivery_cost_2", 0.4)
    value = box(page, "figure-delivery_cost_2").input_value()
    expect(box(page, "delivery_cost_2")).to_have_value(value)
    expect(headline(page, "price_2")).to_have_text(solved(page, "price_2", "delivery_cost_2"))
    expect(page.locator(".st-key-delivery_cost .cg-slider")).to_have_css("opacity", "0.4")
    assert page.url == f"{server}/delivery"
    page.mouse.up()
    expect(page).to_have_url(f"{server}/delivery?delivery_cost_2={value}")


def test_a_drag_straight_after_a_release_waits_for_frames_of_the_new_settings(open_link):
    page = open_link("/delivery?view=equilibrium")
    grab(page, "demand")
    slide(page, "demand", 0.5)
    expect(page.locator(".cg-table").first).to_have_css("opacity", "0.4")
    chain = traces(page), page.locator(".cg-panels").text_content()
    # The release is held back, as on a slow network.
    page.evaluate("() => { socket.send = (message) => (window.late = message); }")
    asked = []
    page.route(
        "**/api/frames*holding_cost*", lambda route: (asked.append(route.request.url), route.continue_())
    )
    page.mouse.up()
    grab(page, "holding_cost")
    page.mouse.move(*place(page, "holding_cost", 0.5), steps=4)
    expect(page.locator(".cg-headline")).to_have_css("opacity", "0.4")
    assert asked == []
    page.evaluate("() => { delete socket.send; socket.send(window.late); }")
    settle(page)
    expect(headline(page, "total_cost")).to_have_text(solved(page, "total_cost", "demand", "holding_cost"))
    assert asked and all('"demand"' in unquote_plus(url) for url in asked)
    assert (traces(page), page.locator(".cg-panels").text_content()) != chain


def test_a_long_study_says_that_it_is_from_before_the_drag_while_the_headline_moves(open_link):
    page = open_link("/delivery?view=explore&study=tornado")
    note = "chart => getComputedStyle(chart, '::after').content"
    before = traces(page)
    grab(page, "demand")
    slide(page, "demand", 0.5)
    expect(headline(page, "total_cost")).to_have_text(solved(page, "total_cost", "demand"))
    assert "before this drag" in page.locator(".cg-chart").evaluate(note)
    assert traces(page) == before
    page.mouse.up()
    settle(page)
    assert page.locator(".cg-chart").evaluate(note) == "none"
    assert traces(page) != before


def test_the_start_of_best_replies_follows_its_slider(open_link):
    page = open_link("/delivery?view=equilibrium&tab=replies")
    grab(page, "replies-x-move")
    slide(page, "replies-x-move", 0.6)
    assert [float(box(page, "replies-x-move").input_value())] in [x for x, _ in traces(page)[0]]


def test_a_failed_request_freezes_nothing(open_link):
    page = open_link("/delivery")
    page.route("**/api/frames*", lambda route: route.fulfill(status=503, json={"error": "Busy."}))
    grab(page, "demand")
    page.mouse.move(*place(page, "demand", 0.5), steps=4)
    expect(box(page, "demand")).not_to_have_value("1")
    expect(page.locator(".cg-headline")).to_have_css("opacity", "0.4")
    page.mouse.up()
    expect(headline(page, "total_cost")).to_have_text(solved(page, "total_cost", "demand"))
    grab(page, "demand")
    page.mouse.move(*place(page, "demand", 0.8), steps=4)
    page.unroute_all()
    expect(headline(page, "total_cost")).to_have_text(solved(page, "total_cost", "demand"))
