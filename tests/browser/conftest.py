import os
import shutil
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect, sync_playwright

from .actions import go, visit
from .server import CHROMIUM_FLAGS, dashboard

expect.set_options(timeout=40_000)


@pytest.fixture(scope="session")
def browser():
    path = next(filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None)
    if path is None:
        message = "Browser tests need Chromium or Chrome on the PATH (Debian: apt-get install chromium)."
        (pytest.fail if os.environ.get("CI") else pytest.skip)(message)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=CHROMIUM_FLAGS)
        yield browser
        browser.close()


@pytest.fixture(scope="session")
def context_for(browser):
    """Tests with the same options share a context, and so its cache of Streamlit's scripts."""
    contexts = {}

    def context(options):
        if repr(options) not in contexts:
            usual = {"viewport": {"width": 1366, "height": 768}, "reduced_motion": "reduce"}
            contexts[repr(options)] = browser.new_context(**usual | options)
        return contexts[repr(options)]

    return context


def _watched(page, faults):
    """Notes each script error, and each request to another host (never sent)."""

    def watch(request):
        address = urlsplit(request.url)
        if address.scheme in ("http", "https", "ws", "wss") and address.hostname != "127.0.0.1":
            faults.append(f"request to {request.url}")

    page.set_default_timeout(40_000)
    page.on("request", watch)
    page.on("websocket", watch)
    page.on("pageerror", lambda error: faults.append(str(error)))
    return page


@pytest.fixture
def new_page(context_for):
    pages, faults = [], []

    def open_page(**options):
        pages.append(_watched(context_for(options).new_page(), faults))
        return pages[-1]

    yield open_page
    for page in pages:
        page.close()
    assert faults == []


@pytest.fixture(scope="session")
def shared_page(context_for):
    faults = []
    return _watched(context_for({}).new_page(), faults), faults


@pytest.fixture
def open_link(shared_page, server):
    """Opens a link in a page that tests share, since loading one takes seconds. Leave no menu open in it."""
    page, faults = shared_page

    def opened(link):
        if not page.url.startswith(server):
            return visit(page, server + link)
        go(page, f"{link.partition('?')[0]}?view=lessons")  # which has no chart, and clears the settings
        return go(page, link)

    yield opened
    page.mouse.up()
    page.mouse.move(0, 0)
    page.unroute_all(behavior="ignoreErrors")
    found, faults[:] = list(faults), []
    assert found == []


@pytest.fixture
def page(new_page):
    return new_page()


@pytest.fixture(scope="session")
def server(browser):
    with dashboard() as running:
        yield running.url
