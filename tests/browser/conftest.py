import os
import shutil
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect, sync_playwright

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


@pytest.fixture
def new_page(context_for):
    """Opens pages that fail the test on a script error, or on a request to another host (never sent)."""
    pages, faults = [], []

    def watch(request):
        address = urlsplit(request.url)
        if address.scheme in ("http", "https", "ws", "wss") and address.hostname != "127.0.0.1":
            faults.append(f"request to {request.url}")

    def open_page(**options):
        page = context_for(options).new_page()
        pages.append(page)
        page.set_default_timeout(40_000)
        page.on("request", watch)
        page.on("websocket", watch)
        page.on("pageerror", lambda error: faults.append(str(error)))
        return page

    yield open_page
    for page in pages:
        page.close()
    assert faults == []


@pytest.fixture
def page(new_page):
    return new_page()


@pytest.fixture(scope="session")
def server(browser):
    with dashboard() as running:
        yield running.url
