"""Updates a second during a drag, against a bare ``Plotly.react`` loop on the very charts that it drew.

Run it with ``python -m tests.benchmarks.drag [GAME ...]``.
"""

import shutil
import sys

from playwright.sync_api import sync_playwright

from ..browser.actions import settle, slider, visit
from ..browser.server import CHROMIUM_FLAGS, dashboard
from .sliders import SLIDERS

ROUNDS, SECONDS = 4, 4  # the two take turns, so that both meet the same load

# The hand moves on at every frame. An update is a frame in which the lines on the screen have changed.
DRAG = """async (range, [low, high, seconds]) => {
  const plots = [...document.querySelectorAll(".js-plotly-plot")];
  const drawn = (window.drawn = []);
  const lines = () => [...document.querySelectorAll(".js-line")].map((line) => line.getAttribute("d")).join();
  let shown = lines();
  const { log, mark } = range.closest(".cg-slider").state.data;
  range.dispatchEvent(new PointerEvent("pointerdown"));
  const start = performance.now();
  for (let part = 0; part < 1; part = (performance.now() - start) / 1000 / seconds) {
    const value = low + (high - low) * Math.abs(((3 * part) % 2) - 1);
    range.value = log ? 50 * Math.log10(value / mark) : value;
    range.dispatchEvent(new Event("input"));
    await new Promise(requestAnimationFrame);
    if (shown !== (shown = lines())) {
      drawn.push(structuredClone(plots.map(({ data, layout }) => ({ data, layout }))));
    }
  }
  const rate = drawn.length / ((performance.now() - start) / 1000);
  range.dispatchEvent(new PointerEvent("pointerup"));
  return rate;
}"""
BARE = """async (seconds) => {
  const plots = [...document.querySelectorAll(".js-plotly-plot")];
  const start = performance.now();
  let count = 0;
  while (performance.now() - start < 1000 * seconds) {
    const figures = structuredClone(window.drawn[count++ % window.drawn.length]);
    plots.forEach((plot, i) => Plotly.react(plot, figures[i].data, figures[i].layout));
    await new Promise(requestAnimationFrame);
  }
  return count / ((performance.now() - start) / 1000);
}"""


def measure(page, game):
    key, low, high = SLIDERS[game]
    live = bare = 0
    for _ in range(ROUNDS):
        live += slider(page, key).evaluate(DRAG, [low, high, SECONDS]) / ROUNDS
        settle(page)
        bare += page.evaluate(BARE, SECONDS) / ROUNDS
    print(f"{game}: {live:.1f} updates a second, bare loop {bare:.1f}, ratio {live / bare:.2f}", flush=True)


if __name__ == "__main__":
    with dashboard() as server, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=CHROMIUM_FLAGS)
        tab = browser.new_page(viewport={"width": 1366, "height": 768})
        for name in sys.argv[1:] or SLIDERS:
            measure(visit(tab, f"{server.url}/{name}"), name)
