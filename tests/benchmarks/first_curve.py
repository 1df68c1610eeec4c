"""From a link to its first curve, in a new browser: ``python -m tests.benchmarks.first_curve [GAME ...]``."""

import random
import shutil
import sys
import tempfile
from pathlib import Path
from statistics import median

from playwright.sync_api import sync_playwright

from ..browser.server import CHROMIUM_FLAGS, STREAMLIT, dashboard
from .sliders import SLIDERS

ROUNDS = 3
# Seconds from the start of the navigation until the frame after the one in which the element turns up.
SHOWN = """selector => new Promise(resolve => {
  const look = () => requestAnimationFrame(
    document.querySelector(selector) ? () => resolve(performance.now() / 1000) : look);
  look();
})"""


def seconds_until(browser, url, selector):
    with browser.new_context(viewport={"width": 1366, "height": 768}) as context:
        page = context.new_page()
        page.goto(url, wait_until="commit")
        return page.evaluate(SHOWN, selector)


def measure(browser, ours, plain, game):
    """The two take turns, so that both meet the same load. No cache on the server has the link's curve."""
    key, low, high = SLIDERS[game]
    curves, lines = [], []
    for _ in range(ROUNDS):
        lines.append(seconds_until(browser, plain.url, "[data-testid=stText]"))
        link = f"{ours.url}/{game}?{key}={random.uniform(low, high):.6g}"
        curves.append(seconds_until(browser, link, ".js-plotly-plot path.js-line"))
    curve, line = median(curves), median(lines)
    print(f"{game}: {curve:.2f} s; one line of text {line:.2f} s ({curve / line:.1f}×)", flush=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        Path(folder, "line.py").write_text("import streamlit as st\nst.text('One line')\n")
        one_line = [sys.executable, *STREAMLIT, "--browser.gatherUsageStats=false", "line.py"]
        with dashboard() as ours, dashboard(one_line, cwd=folder) as plain:
            browser = playwright.chromium.launch(
                executable_path=shutil.which("chromium"), args=CHROMIUM_FLAGS
            )
            for name in sys.argv[1:] or SLIDERS:
                measure(browser, ours, plain, name)
