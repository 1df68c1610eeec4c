"""The slider and the chart, under mouse, finger and keys."""

import pytest
from playwright.sync_api import expect

import engine
from engine.core.text import show

from .actions import (
    box,
    go,
    grab,
    headline,
    place,
    press,
    ranges,
    settle,
    slide,
    slider,
    traces,
    type_value,
    visit,
)


def expect_solved(page, key):
    value = box(page, key).input_value()
    cost = engine.solve("delivery", **{key: value}).values["total_cost"]
    expect(headline(page, "total_cost")).to_have_text(show(cost))
    return float(value)


def watch_for_blanks(page):
    page.evaluate(
        """() => {
          const lines = [...document.querySelectorAll(".js-plotly-plot")];
          window.blanked = false;
          const watch = () => {
            window.blanked ||= lines.some((plot) => !plot.isConnected || !plot.querySelector(".js-line"));
            if (!window.blanked) requestAnimationFrame(watch);
          };
          watch();
        }"""
    )


def test_axes_hold_still_the_chart_never_blanks_and_the_last_value_wins(open_link):
    page = open_link("/delivery?figure=3")
    before = ranges(page, "yaxis")
    watch_for_blanks(page)
    grab(page, "demand")
    slide(page, "demand", 0.245)
    assert expect_solved(page, "demand") > 1
    assert ranges(page, "yaxis")[2] == before[2]
    slide(page, "demand", 0.9)
    assert ranges(page, "yaxis")[2][1] > before[2][1]
    page.mouse.move(*place(page, "demand", 0), steps=30)
    page.mouse.move(*place(page, "demand", 0.5), steps=3)
    page.mouse.up()
    settle(page)
    assert expect_solved(page, "demand") == pytest.approx(2.05, abs=0.1)
    assert page.evaluate("window.blanked") is False


def test_what_is_drawn_under_the_hand_is_what_a_full_redraw_gives(open_link):
    def marks():
        # A marker's outline may start anywhere along it, so markers are compared by size and place.
        return page.locator(".js-line, .point").evaluate_all(
            """marks => marks.map((mark) => {
              const [at, { width, height }] = [mark.getAttribute("transform"), mark.getBBox()];
              const sizes = [width, height, mark.getTotalLength()].map(Math.round);
              return at ? [at, ...sizes] : mark.getAttribute("d");
            })"""
        )

    page = open_link("/delivery")
    grab(page, "holding_cost")
    for part in (0.4, 0.2):
        slide(page, "holding_cost", part)
    before = marks()
    slide(page, "holding_cost", 0.3)
    held = marks()
    assert held != before
    page.locator(".js-plotly-plot").evaluate_all("plots => plots.forEach((plot) => Plotly.redraw(plot))")
    assert marks() == held


def test_k2_moves_the_marker_on_figure_8_and_a_zoom_outlasts_it(open_link):
    page = open_link("/delivery")
    plot = page.locator(".js-plotly-plot .nsewdrag").first.bounding_box()
    page.mouse.move(plot["x"] + 60, plot["y"] + 20)
    page.mouse.down()
    page.mouse.move(plot["x"] + 160, plot["y"] + 90, steps=3)
    page.mouse.up()
    settle(page)
    zoomed = ranges(page, "xaxis")[0]
    assert 0.1 < zoomed[0] < zoomed[1] < 0.4
    type_value(page, "delivery_cost_2", "0.3")
    expect(headline(page, "price_2")).to_have_text("0.7943")
    assert [[0.3], [pytest.approx(0.7943, abs=5e-5)]] in traces(page)[2]
    assert ranges(page, "xaxis")[0] == pytest.approx(zoomed)
    press(page, "Reset zoom")
    assert ranges(page, "xaxis")[0][1] > 0.4


def test_arrow_keys_redraw_while_held_and_step_back_to_the_papers_value(open_link, server):
    page = open_link("/delivery")
    slider(page, "holding_cost").focus()
    for _ in range(3):
        page.keyboard.down("ArrowRight")
    settle(page)
    assert expect_solved(page, "holding_cost") > 1
    page.keyboard.up("ArrowRight")
    for _ in range(3):
        page.keyboard.press("ArrowLeft")
    settle(page)
    assert expect_solved(page, "holding_cost") == 1
    expect(page).to_have_url(f"{server}/delivery")


def expect_together(page, key):
    """A whole panel is on the screen, above the slider."""
    expect(slider(page, key)).to_be_in_viewport(ratio=1)
    foot = page.locator(".st-key-handle-key").bounding_box()["y"]
    panels = [plot.bounding_box() for plot in page.locator(".js-plotly-plot").all()]
    assert any(panel["y"] >= 0 and panel["y"] + panel["height"] <= foot for panel in panels)


def test_on_a_phone_a_finger_redraws_the_chart_in_view_with_any_parameter(new_page, server):
    page = new_page(viewport={"width": 390, "height": 844}, has_touch=True, is_mobile=True)
    visit(page, f"{server}/delivery")
    watch_for_blanks(page)
    key, finger = "figure-delivery_cost_2", page.context.new_cdp_session(page)
    expect_together(page, key)
    before = traces(page)
    for kind, part in (("touchStart", None), ("touchMove", 0.2), ("touchMove", 0.3), ("touchMove", 0.4)):
        x, y = place(page, key, part)
        finger.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y}]})
    settle(page)
    value = float(box(page, key).input_value())
    assert value == pytest.approx(0.4, abs=0.05)
    expect(headline(page, "price_2")).to_have_text(
        show(engine.solve("delivery", K_2=value).values["price_2"])
    )
    assert traces(page) != before
    expect_together(page, key)
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    finger.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    expect(page).to_have_url(f"{server}/delivery?delivery_cost_2={value}")
    settle(page)
    assert page.evaluate("window.blanked") is False

    page.locator(".st-key-handle-key input").tap()
    page.get_by_role("option", name="Demand D").tap()
    page.locator(".st-key-figure-demand .cg-name").tap()
    expect(page.locator(".st-key-figure-demand .cg-tip")).to_be_visible()
    page.locator(".js-plotly-plot").last.scroll_into_view_if_needed()
    expect_together(page, "figure-demand")
    for view in ("explore", "equilibrium"):
        go(page, f"/delivery?view={view}")
        page.locator(".cg-heading").scroll_into_view_if_needed()
        expect_together(page, "phone-demand")


def test_typed_values_take_a_comma_and_bad_or_crossed_ones_stay_with_their_reason(new_page, server):
    page = visit(new_page(locale="de-DE"), f"{server}/delivery")
    type_value(page, "demand", "1,7")
    assert expect_solved(page, "demand") == 1.7
    type_value(page, "demand", "viel")
    expect(page.locator(".st-key-demand .cg-fault")).to_contain_text("'viel' is not a number")
    expect(box(page, "demand")).to_have_value("viel")
    expect(page).to_have_url(f"{server}/delivery?demand=1.7")
    page.locator(".st-key-demand button").click()
    settle(page)
    assert expect_solved(page, "demand") == 1

    type_value(page, "min_frequency", "3")
    expect(page.locator(".cg-headline")).to_contain_text("min_frequency_1 = 3 is above max_frequency_1 = 2")
    type_value(page, "max_frequency", "4")
    expect(headline(page, "frequency_1")).to_have_text("3")


def test_one_owner_and_efficiency_follow_a_held_slider_and_nothing_shifts(open_link):
    page = open_link("/seller_buyer?view=owner")
    parts = [page.locator(name) for name in (".cg-numbers [data-key=efficiency]", ".cg-panels")]
    before = [part.bounding_box() for part in parts]
    assert sum(page.locator(".cg-caption").bounding_box()[side] for side in ("y", "height")) <= 768
    grab(page, "price_elasticity")
    slide(page, "price_elasticity", 0.5)
    owner = engine.one_owner("seller_buyer", price_elasticity=box(page, "price_elasticity").input_value())
    expect(headline(page, "efficiency")).to_have_text(f"{owner.efficiency:.0%}")
    expect(page.locator(".cg-title")).to_contain_text(show(owner.values["chain_profit"]))
    expect(page.locator(".cg-panels")).to_contain_text(f"→ {show(owner.values['retail_price'])}")
    assert owner.efficiency < 0.55 and [part.bounding_box() for part in parts] == before
    page.mouse.up()
