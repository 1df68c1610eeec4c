from dataclasses import replace

import pytest
from playwright.sync_api import expect

from engine.core.charts import Chart, Line
from engine.exports.formats import export
from engine.render.html.slider import Slider
from tests.render.samples import HOSTILE, SETTINGS, X, chart_of, hostile


@pytest.fixture
def page(new_page):
    return new_page(offline=True)


@pytest.fixture
def show(page, tmp_path):
    def open_offline(chart, **options):
        file = tmp_path / "chart.html"
        file.write_bytes(export(chart, SETTINGS, "html", **options))
        page.goto(file.as_uri())
        expect(page.locator(".scatterlayer .trace").first).to_be_attached()

    return open_offline


def drawn(page):
    """The last point of the first line, the y axis's range and the panel's place on the page."""
    return page.locator(".js-plotly-plot").first.evaluate(
        "plot => [plot.data[0].y.at(-1), plot._fullLayout.yaxis.range, plot.getBoundingClientRect().toJSON()]"
    )


def test_the_slider_redraws_the_chart_offline_on_axes_that_hold_still(page, show):
    low, high = (chart_of(Line("Price", X, slope * X, 1)) for slope in (1, 5))
    high = replace(high, caption="A caption that takes several lines. " * 20)
    none = Chart("Title", [], "There is no equilibrium here.")
    show(low, slider=Slider("Demand D", [1, 5, 9], [low, high, none], 0))
    price, *frame = drawn(page)
    assert price == 1

    slider = page.get_by_role("slider", name="Demand D")
    slider.press("ArrowRight")
    expect(slider).to_have_attribute("aria-valuetext", "5")
    assert drawn(page) == [5, *frame]
    expect(page.locator(".cg-caption")).to_contain_text("several lines")

    slider.press("ArrowRight")
    expect(page.get_by_text("There is no equilibrium here.")).to_be_visible()
    expect(page.locator(".scatterlayer .trace")).to_be_hidden()

    slider.press("Home")
    expect(page.get_by_text("There is no equilibrium here.")).to_be_hidden()
    assert drawn(page) == [1, *frame]

    page.set_viewport_size({"width": 360, "height": 500})
    page.wait_for_function("document.querySelector('.main-svg').clientWidth < 360")
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


def test_hostile_text_is_shown_as_typed(page, show):
    chart = hostile()
    show(chart, slider=Slider(HOSTILE, [1], [chart], 0))
    for place in (".cg-title", ".slider > span", ".cg-legend", ".cg-caption", ".xtitle"):
        expect(page.locator(place)).to_contain_text(HOSTILE)
    expect(page.locator("main img")).to_have_count(0)
    expect(page.locator("script")).to_have_count(3)
    assert page.evaluate("window.ran") is None
