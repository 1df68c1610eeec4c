"""The player by itself, with no server. What it draws in place is compared with Plotly's own drawing."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from playwright.sync_api import expect
from plotly.offline import get_plotlyjs

import engine.render.html
from engine.core.charts import Axis, Band, Bars, Chart, Label, Line, Points, Rule, Surface
from engine.render.html.scripts import bundle
from engine.render.plotly.figures import chart_data
from tests.render.samples import GALLERY, X, chart_of, hostile

PAGE = """<style>.cg-panels { display: grid; grid-template-columns: 1fr 1fr; grid-auto-rows: 320px }
.cg-panels > div { contain: size } body { font-family: sans-serif }</style>
<figure><div class="cg-head"><b class="cg-title"></b><span class="cg-legend"></span></div>
<div class="cg-panels"></div><p class="cg-message"></p><button hidden>Reset zoom</button>
<figcaption class="cg-caption"></figcaption></figure>"""
START = """
window.reacts = 0;
const react = Plotly.react;
Plotly.react = (...given) => (window.reacts++, react(...given));
window.start = () => {
  window.player?.destroy();
  const onZoom = (zoom) => (window.zoom = zoom);
  window.player = createPlayer(document.querySelector("figure"), { onZoom });
};
window.marks = () => [".js-line", ".js-fill", "path.point", ".bars path", ".shapelayer path",
  ".textpoint text", ".annotation-text-g:only-child :is(rect, text)", ".annotation-arrow-g", ".gtitle",
].flatMap((kind) => [...document.querySelectorAll(kind)].flatMap((mark) => {
  const { left, top, right, bottom } = mark.getBoundingClientRect();
  if (left === right && top === bottom) return [];
  const { fill, stroke, strokeWidth, strokeDasharray, opacity } = getComputedStyle(mark);
  const line = kind === ".js-line" ? [mark.getAttribute("d"), stroke, strokeWidth, strokeDasharray] : [];
  const paint = /point$|bars/.test(kind) ? [fill.match(/\\d+/g)?.slice(0, 3), opacity] : [];
  const text = mark.textContent.replaceAll("\\u200b", "").trim();
  return [{ look: [kind, text, ...line, ...paint], box: [left, top, right, bottom] }];
}));
"""


@pytest.fixture(scope="module")
def loaded(context_for):
    page = context_for({"offline": True}).new_page()
    page.set_content(PAGE)
    page.add_script_tag(content=get_plotlyjs())
    player = bundle(Path(engine.render.html.__file__).parent / "player" / "player.js")
    page.add_script_tag(content=player + START, type="module")
    page.wait_for_function("window.start !== undefined")
    yield page
    page.close()


@pytest.fixture
def page(loaded):
    faults = []
    loaded.on("pageerror", lambda error: faults.append(str(error)))
    loaded.mouse.move(0, 0)
    loaded.evaluate("start()")
    yield loaded
    assert faults == []


def call(page, method, chart, then="null"):
    result = page.evaluate(f"chart => (player.{method}(chart), {then})", chart_data(chart))
    page.wait_for_selector(".cg-panels[aria-busy=false]", state="attached")
    return result


def plot(page, expression):
    return page.locator(".js-plotly-plot").first.evaluate(f"plot => {expression}")


def sloped(slope):
    return chart_of(Line("Price", X, slope * X, 1))


def plain_bars():
    chart = GALLERY["bars"]()
    first, *rest = chart.panels
    return replace(
        chart, panels=[replace(first, marks=[replace(bar, interval=None) for bar in first.marks]), *rest]
    )


def symbols():
    return chart_of(
        *(Points("", [n], [n], n, hollow=n % 2 == 1) for n in range(8)), Line("", [0, 7], [0, 7], 0)
    )


def altered(chart):
    """On the same axes, with other marks, fewer points and other words."""

    def alter(mark):
        if isinstance(mark, Line | Points | Bars):
            return replace(mark, x=mark.x[:2], y=0.9 * np.nan_to_num(mark.y[:2], nan=1))
        return replace(mark, text="Other") if isinstance(mark, Label) else mark

    def other(panel, figure):
        x, y = (
            replace(axis, limits=tuple(sorted(10.0**end if axis.log else end for end in shown["range"])))
            for axis, shown in ((panel.x, figure["layout"]["xaxis"]), (panel.y, figure["layout"]["yaxis"]))
        )
        kept = [alter(mark) for mark in panel.marks if not isinstance(mark, Band | Rule)]
        return replace(panel, x=x, y=y, marks=kept[:1] + kept[2:], title=panel.title and f"{panel.title}1")

    return replace(chart, panels=list(map(other, chart.panels, chart_data(chart)["panels"])))


@pytest.mark.parametrize(
    "build", [GALLERY["lines"], GALLERY["diagram"], GALLERY["surfaces"], plain_bars, symbols, hostile]
)
def test_a_frame_drawn_in_place_is_what_plotly_draws(page, build):
    chart = build()
    call(page, "show", altered(chart))
    page.evaluate("player.beginGesture(1)")
    for frame in (chart, altered(chart)):
        before, painted, after = page.evaluate(
            "chart => [reacts, (player.play(chart), marks()), reacts]", chart_data(frame)
        )
        assert after == before
        page.wait_for_function(f"reacts === {before + len(chart.panels)}")  # the hand has rested
        redrawn = page.evaluate("marks()")
        assert page.locator(".trace").evaluate_all("traces => traces.every((trace) => trace.__data__)")
        assert len(painted) == len(redrawn) > 0
        for ours, plotlys in zip(painted, redrawn, strict=True):
            assert ours["look"] == plotlys["look"]
            assert ours["box"] == pytest.approx(plotlys["box"], abs=3), ours["look"]


def test_a_drag_back_and_forth_widens_the_axis_once_and_shifts_nothing(page):
    call(page, "show", sloped(1))
    place = plot(page, "plot.getBoundingClientRect().toJSON()")
    frames = [replace(sloped(slope), title="Long " * 99) for slope in np.linspace(1, 3, 9)]
    reacts = page.evaluate(
        """async (frames) => {
          const before = reacts;
          player.beginGesture(1);
          player.expect(frames);
          for (const frame of [...frames, ...frames.toReversed(), ...frames]) {
            player.play(frame);
            await new Promise(requestAnimationFrame);
          }
          return reacts - before;
        }""",
        list(map(chart_data, frames)),
    )
    assert reacts == 1
    assert 3 < plot(page, "plot.layout.yaxis.range[1]") < 4
    assert plot(page, "plot.getBoundingClientRect().toJSON()") == place
    assert plot(page, "plot.data.map(({ y, meta }) => [y.at(-1), meta])") == [[1, "ghost"], [3, None]]


def test_ghosts_outlast_the_release_but_not_the_next_change(page):
    call(page, "show", sloped(2))
    page.evaluate("player.beginGesture(1)")
    call(page, "play", sloped(1.5))
    page.evaluate("player.endGesture(), player.beginGesture(1), player.endGesture()")
    for slope, ends in ((1, [2, 1]), (1, [2, 1]), (3, [3])):
        call(page, "show", sloped(slope))
        assert plot(page, "plot.data.map(({ y }) => y.at(-1))") == ends


def test_hover_is_true_after_a_frame_and_a_zoom_outlasts_frames(page):
    call(page, "show", chart_of(Points("", [0, 1, 2], [0, 2, 9], 1)))
    call(page, "play", chart_of(Points("", [0, 1, 2], [0, 5, 9], 1)))
    box = page.locator("path.point").nth(1).bounding_box()
    page.mouse.move(box["x"] + 5, box["y"] + 5, steps=2)
    expect(page.locator(".hovertext")).to_contain_text("1, 5")
    page.mouse.down()
    page.mouse.move(box["x"] + 150, box["y"] + 80, steps=3)
    page.mouse.up()
    expect(page.get_by_role("button")).to_be_visible()
    zoom = page.evaluate("zoom.panels[0].yaxis")
    page.evaluate("player.beginGesture(1)")
    call(page, "play", chart_of(Points("", [0, 1, 2], [0, 4, 90], 1)))
    assert plot(page, "plot.layout.yaxis.range") == zoom
    page.get_by_role("button").click()
    page.wait_for_function("document.querySelector('.js-plotly-plot').layout.yaxis.range[1] > 90")


def test_a_new_surface_is_redrawn_and_a_frame_without_panels_says_why(page):
    low, high = (chart_of(Surface("Cost", [0, 1], [0, 1], top * np.eye(2)), y=Axis("y")) for top in (1, 7))
    call(page, "show", low)
    call(page, "play", high)
    assert plot(page, "plot.data[0].z[0][0]") == 7
    call(page, "play", Chart("Title", [], "No equilibrium."))
    expect(page.locator(".cg-empty .cg-message")).to_have_text("No equilibrium.")


def test_a_change_of_theme_reaches_the_axes(page):
    call(page, "show", sloped(1))
    page.locator("figure").evaluate("figure => (figure.style.color = 'rgb(250, 250, 250)')")
    expect(page.locator(".xtitle")).to_have_css("fill", "rgb(250, 250, 250)")
