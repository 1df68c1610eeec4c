"""What a user does and sees on a page."""

from playwright.sync_api import expect

# A page shows no sign of a request until the server begins to answer it, which takes a while under load.
_WATCH_REQUESTS = """
  const send = WebSocket.prototype.send;
  WebSocket.prototype.send = function (message) {
    [window.socket, window.unanswered] = [this, true];
    this.addEventListener("message", () => (window.unanswered = false), { once: true });
    send.call(this, message);
  };
"""
SETTLED = """polls => {
  const app = document.querySelector("[data-testid=stApp]");
  const mounted = [...document.querySelectorAll(".stBidiComponent")].every((component) =>
    component.querySelector(".cg-name:not(:empty), .cg-headline > *, .cg-keys, .cg-empty, .main-svg"));
  const ready = app?.dataset.testScriptState === "notRunning" && document.querySelector(".cg-heading")
    && !window.unanswered && mounted && !document.querySelector(".cg-panels[aria-busy=true]")
    && !document.querySelector("[data-testid=stSkeleton], [data-stale=true], .cg-away")
    && (window.chainGames?.drag?.held ? !document.querySelector(".cg-behind:not(.cg-still)")
      : !document.querySelector(".cg-behind, .cg-dragging"));
  window.settledFrames = ready ? (window.settledFrames ?? 0) + 1 : 0;
  return window.settledFrames > polls && !(window.settledFrames = 0);
}"""


def settle(page, polls=4):
    """Waits until the server has answered and the charts are drawn; in a drag, for the exact frame."""
    page.wait_for_function(SETTLED, arg=polls, polling="raf")


def visit(page, url):
    page.add_init_script(f"{{{_WATCH_REQUESTS}}}")
    page.goto(url, wait_until="commit")
    settle(page)
    return page


def go(page, link):
    """Opens a link as Back and Forward do, in a fraction of the time that loading a page takes."""
    page.evaluate(
        """link => {
          history.pushState(null, "", link);
          dispatchEvent(new PopStateEvent("popstate"));
        }""",
        link,
    )
    settle(page)
    return page


def slider(page, key):
    return page.locator(f".st-key-{key} input[type=range]")


def box(page, key):
    return page.locator(f".st-key-{key} input[type=text]")


def type_value(page, key, text):
    box(page, key).fill(text)
    box(page, key).press("Enter")
    settle(page)


def place(page, key, part=None):
    """The point at this part of a slider's travel; by default, its thumb."""
    track = slider(page, key)
    track.scroll_into_view_if_needed()
    if part is None:
        part = track.evaluate("s => (s.value - s.min) / (s.max - s.min)")
    edges = track.bounding_box()
    return edges["x"] + 8 + part * (edges["width"] - 16), edges["y"] + edges["height"] / 2


def grab(page, key):
    page.mouse.move(*place(page, key))
    page.mouse.down()


def slide(page, key, part):
    page.mouse.move(*place(page, key, part), steps=4)
    settle(page)


def headline(page, key):
    return page.locator(f".cg-numbers :is([data-key={key}], [data-key][data-keys~={key}]) dd")


def traces(page, *, ghosts=False):
    """Each panel's drawn marks, as (x, y) lists."""
    return page.evaluate(
        """ghosts => [...document.querySelectorAll(".js-plotly-plot")].map((plot) =>
             plot.data.filter((t) => (t.meta === "ghost") === ghosts).map((t) => [t.x, t.y]))""",
        ghosts,
    )


def ranges(page, axis):
    return page.locator(".js-plotly-plot").evaluate_all(
        "(plots, axis) => plots.map((plot) => plot._fullLayout[axis].range)", axis
    )


def button(page, name):
    """A button, or one of the pills that pick a view."""
    return page.locator("button:visible").filter(has=page.get_by_text(name, exact=True)).first


def press(page, name):
    button(page, name).click()
    settle(page)


def download(page, name):
    offer = page.get_by_role("button", name=name, exact=True)
    expect(offer).to_be_enabled()
    with page.expect_download() as started:
        offer.click()
    return started.value.path().read_bytes()
