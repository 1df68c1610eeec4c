"""The server goes away, and comes back."""

import subprocess
import sys
from contextlib import contextmanager
from urllib.parse import urlsplit

from playwright.sync_api import expect

import engine
from engine.core.text import show

from .actions import box, grab, headline, place, press, settle, type_value, visit
from .server import ROOT, STREAMLIT, dashboard

# Each of Streamlit's sockets offers the id of its last session, which the server may or may not remember.
_NOTE_SESSIONS = """window.WebSocket = class extends WebSocket {
  constructor(url, protocols) {
    super(url, protocols);
    window.sessionOffered = protocols[2];
  }
};"""


@contextmanager
def forgetful_server(url):
    """Another server at the same address, which forgets a page after a second."""
    options = [f"--server.port={urlsplit(url).port}", "--server.disconnectedSessionTTL=1"]
    with subprocess.Popen([sys.executable, *STREAMLIT, "app.py", *options], cwd=ROOT) as process:
        try:
            yield
        finally:
            process.terminate()


def expect_away(page):
    expect(page.locator(".cg-offline")).to_be_visible()
    expect(page.locator(".cg-check")).to_be_hidden()


def expect_back(page, **values):
    expect(page.locator(".cg-offline")).to_be_hidden()
    solution = engine.solve("seller_buyer", **values)
    expect(headline(page, "seller_profit")).to_have_text(show(solution.values["seller_profit"]))
    expect(page.locator(".cg-check")).to_be_visible()
    settle(page)


def cut_off(page):
    """Streamlit asks after the server's health before it opens another socket."""
    page.route("**/_stcore/health", lambda route: route.abort())
    page.evaluate("socket.close()")
    expect_away(page)


def test_the_first_action_works_after_a_restart_an_outage_and_an_expired_session(page):
    page.add_init_script(_NOTE_SESSIONS)
    with dashboard() as first:
        visit(page, f"{first.url}/seller_buyer?market_size=5000&price_elasticity=1.8")
        expect_back(page, market_size=5000, price_elasticity=1.8)

        cut_off(page)  # briefly, so that the session lives on
        grab(page, "market_size")
        page.mouse.move(*place(page, "market_size", 0.7), steps=4)
        page.mouse.up()
        dragged = box(page, "market_size").input_value()
        assert dragged != "5000"
        page.unroute_all()
        expect_back(page, market_size=dragged, price_elasticity=1.8)
    expect_away(page)

    with forgetful_server(first.url):
        expect_back(page, market_size=dragged, price_elasticity=1.8)
        type_value(page, "market_size", "6000")
        expect_back(page, market_size=6000, price_elasticity=1.8)

        sessions = set()
        for types in (True, False):
            cut_off(page)
            if types:  # while the server is still away
                box(page, "market_size").fill("7000")
                box(page, "market_size").press("Enter")
            page.wait_for_timeout(1200)
            page.unroute_all()
            expect_back(page, market_size=7000, price_elasticity=1.8)
            sessions.add(page.evaluate("sessionOffered"))
        assert len(sessions) == 2, "the session did not expire"
        press(page, "Reset all")
        expect_back(page)
        expect(page).to_have_url(f"{first.url}/seller_buyer")
