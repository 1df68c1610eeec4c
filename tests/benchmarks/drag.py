"""Updates a second while a real mouse goes back and forth over 60% of a slider's track, once a second.

An update is a frame of the screen in which the chart has changed. The share is of the slider's positions: the
frames in which its value had changed. Each case opens a page anew, and the drag starts 0.3 s after the hover.

Run it with ``python -m tests.benchmarks.drag [WORD ...]``. The words pick cases, as in ``delivery play``.
"""

import asyncio
import shutil
import sys
import time

from playwright.async_api import async_playwright

from engine.charts.recipes import find_figure
from engine.games import find_game

from ..browser.actions import SETTLED
from ..browser.server import CHROMIUM_FLAGS, dashboard
from .sliders import SLIDERS

HOVER, SECONDS, SWEEP, MOUSE_RATE = 0.3, 3, 0.6, 125
LEAST_RATE, LEAST_SHARE = 30, 0.8

# It looks after each frame has been drawn, so a position and its update fall in the same count.
WATCH = """range => {
  const counts = { frames: 0, positions: 0, chart: 0, headline: 0, start: performance.now() };
  window.counts = counts;
  const marks = () => [...document.querySelectorAll(".cg-panels :is(path, text)")]
    .map((mark) => mark.getAttribute("d") + mark.getAttribute("transform") + mark.textContent).join();
  const read = () => ({
    positions: range.value, chart: marks(), headline: document.querySelector(".cg-headline").textContent });
  const drawn = new MessageChannel();
  let before = read();
  drawn.port1.onmessage = () => {
    const now = read();
    for (const name in now) counts[name] += now[name] !== before[name];
    before = now;
  };
  const frame = () => {
    counts.frames++;
    drawn.port2.postMessage(null);
    if (!counts.seconds) requestAnimationFrame(frame);
  };
  requestAnimationFrame(frame);
}"""
STOP = "() => Object.assign(window.counts, { seconds: (performance.now() - window.counts.start) / 1000 })"


def cases():
    """Each case's name, link and slider."""
    for game, (key, *_) in SLIDERS.items():
        own = find_figure(find_game(game), find_game(game).first_figure).key
        yield f"{game} curve", game, key
        yield f"{game} own", game, f"figure-{own}"
        yield f"{game} presenter curve", f"{game}?present=1&sliders={key}", key
        yield f"{game} presenter own", f"{game}?present=1", own
        yield f"{game} play", f"{game}?view=equilibrium&tab=play", "play-move"
        yield f"{game} chain", f"{game}?view=equilibrium", key
        yield f"{game} sensitivity", f"{game}?view=explore", key


async def drag(page, key):
    """Like a hand, the mouse keeps its own time and does not wait for the page."""
    track = page.locator(f".st-key-{key} input[type=range]")
    await track.scroll_into_view_if_needed()
    box, thumb = await track.bounding_box(), await track.evaluate("s => (s.value - s.min) / (s.max - s.min)")
    low = min(max(thumb - SWEEP / 2, 0), 1 - SWEEP)

    # Playwright's own mouse runs a script in the page at each held move, which halves the slider's rate.
    device = await page.context.new_cdp_session(page)

    def move(part, kind="mouseMoved", buttons=1):
        place = {"x": box["x"] + 8 + part * (box["width"] - 16), "y": box["y"] + box["height"] / 2}
        held = {"button": "left" if buttons else "none", "buttons": buttons}
        return device.send("Input.dispatchMouseEvent", {"type": kind, **place, **held})

    await move(thumb, buttons=0)
    await asyncio.sleep(HOVER)
    await move(thumb, "mousePressed")
    await track.evaluate(WATCH)
    start, moves = time.perf_counter(), []
    while (elapsed := time.perf_counter() - start) < SECONDS:
        phase = (thumb - low) / SWEEP + 2 * elapsed
        moves.append(asyncio.create_task(move(low + SWEEP * (1 - abs(phase % 2 - 1)))))
        await asyncio.sleep(1 / MOUSE_RATE)
    counts = await page.evaluate(STOP)
    await asyncio.gather(*moves)
    return counts


async def main(url, words):
    async with async_playwright() as playwright:
        browser = await playwright.chromium.launch(
            executable_path=shutil.which("chromium"), args=CHROMIUM_FLAGS
        )
        context = await browser.new_context(viewport={"width": 1366, "height": 768})
        print(f"{'a second':34} {'screen':>7} {'slider':>7} {'chart':>7} {'headline':>8} {'share':>6}")
        for name, link, key in cases():
            if set(words) <= set(name.split()):
                async with await context.new_page() as page:
                    await page.goto(f"{url}/{link}")
                    await page.wait_for_function(SETTLED, arg=10)
                    report(name, await drag(page, key))
        await browser.close()


def report(name, counts):
    screen, slider, chart, headline = (
        counts[part] / counts["seconds"] for part in ("frames", "positions", "chart", "headline")
    )
    share = min(chart / slider, 1)  # a nearer frame can arrive while the slider stands still
    verdict = "" if chart >= LEAST_RATE and share >= LEAST_SHARE else " below the target"
    print(
        f"{name:34} {screen:7.1f} {slider:7.1f} {chart:7.1f} {headline:8.1f} {share:6.2f}{verdict}",
        flush=True,
    )


if __name__ == "__main__":
    with dashboard() as server:
        asyncio.run(main(server.url, sys.argv[1:]))
