"""A walk through a game's page in one session, and what counts as broken on the way."""

import re
from urllib.parse import parse_qsl, urlencode, urlsplit

from pages.ui.state.links import OPTIONS

from .actions import go, settle

# The smallest sizes on offer: the tour is about pages, not about the studies' precision.
_SMALL_STUDIES = {"sensitivity.points": "51", "map.points": "15", "uncertainty.samples": "64"}
_PILLS = ".st-key-view [data-testid=stButtonGroup] button"
_RAW_LATEX = re.compile(r".{0,30}(?:\\[A-Za-z]{2,}|\$|[_^]\{).{0,30}")

# KaTeX marks a formula that it cannot parse, and draws an unknown command in red.
_READ = """() => {
  const app = document.querySelector("[data-testid=stApp]");
  const texts = (selector) => [...app.querySelectorAll(selector)].map((element) => element.textContent);
  const prose = app.cloneNode(true);
  prose.querySelectorAll(".katex, .katex-error, style, [data-testid=stException]").forEach((e) => e.remove());
  const clipped = [...app.querySelectorAll(".gtitle")].filter((title) => {
    const [box, panel] = [title, title.closest("svg")].map((element) => element.getBoundingClientRect());
    return box.left < panel.left - 1 || box.right > panel.right + 1;
  });
  return {
    prose: prose.textContent,
    "traceback": texts("[data-testid=stException]"),
    "KaTeX error": texts(".katex-error, .katex [mathcolor='#cc0000']"),
    "ignored": texts(".cg-warning").filter((text) => text.startsWith("Ignored in the link")),
    "clipped title": clipped.map((title) => title.textContent),
  };
}"""
_BODY = "document.querySelector('[data-testid=stMain]').textContent"


def faults(page, link=""):
    """What is broken on the page as it stands, as (kind, address, text). ``link`` is how it was opened."""
    found = page.evaluate(_READ)
    found["raw LaTeX"] = _RAW_LATEX.findall(found.pop("prose"))
    kept = dict(parse_qsl(urlsplit(page.url).query))
    asked = [name for name, _ in parse_qsl(urlsplit(link).query) if name in OPTIONS or "." in name]
    found["ignored"] += [f"{name} has left the address" for name in asked if name not in kept]
    return [(kind, page.url, text[:300]) for kind, texts in found.items() for text in texts]


def tour_view(page, view, least=0):
    """The faults in a view, and behind each pill that it offers: its figures, tabs, studies or parts."""
    found = follow(page, {"view": view} | _SMALL_STUDIES)
    pills = page.locator(_PILLS).all()
    assert found or len(pills) >= least, f"{view} offers {len(pills)} choices, and declares {least}"
    for pill in pills:
        if pill.get_attribute("aria-checked") != "true":
            _change(page, lambda pill=pill: pill.dispatch_event("click"))
            found += faults(page)
    return found


def follow(page, link):
    _change(page, lambda: go(page, f"?{urlencode(link)}"))
    return faults(page, f"?{urlencode(link)}")


def _change(page, action):
    """Every stop differs from the last, so a page that is not yet redrawn is never taken for the new one."""
    before = page.evaluate(_BODY)
    action()
    page.wait_for_function(f"before => {_BODY} !== before", arg=before, polling="raf")
    settle(page, polls=1)
