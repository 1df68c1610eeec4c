"""Every view, tab, study, figure and lesson of every game, and every address in the docs, opens cleanly."""

import re
import sys

import pytest

from engine.games import GAME_IDS, find_game
from pages.ui.game_page import VIEWS
from pages.ui.views.equilibrium import TABS

from .actions import visit
from .server import ROOT, dashboard
from .tour import faults, follow, tour_view

_ADDRESS = re.compile(r"(?:[`(]|(?:localhost|127\.0\.0\.1):\d+)(/\w+(?:\?[^\s`)]+)?)[\s`)]")
DOCUMENTED = sorted(
    {
        address
        for file in (ROOT / "README.md", *ROOT.glob("docs/**/*.md"))
        for address in _ADDRESS.findall(file.read_text(encoding="utf-8"))
        if "?" in address or address[1:] in GAME_IDS
    }
)

_PLANTED = r"""
import sys
from dataclasses import replace

from streamlit.web.cli import main

from engine.core.paper import Experiment
from engine.games import find_game

game = find_game("seller_buyer")
paper = replace(
    game.paper,
    findings=(),
    printed=(),
    ours=r"The price is \frac{a}{b}.",
    model=r"Unclosed: $\frac{a}{b$. Unknown: $\nosuch x$.",
    experiments=(Experiment("Bug", lambda settings: 1 / 0),),
)
object.__setattr__(game, "paper", paper)
main(
    ["run", "app.py", "--server.address=127.0.0.1", "--server.port", sys.argv[2], "--server.headless=true"]
)
"""


@pytest.mark.parametrize("game", GAME_IDS)
def test_everything_on_a_page_opens(open_link, game):
    declared = find_game(game)
    choices = {
        "figures": len(declared.figures),
        "equilibrium": len(TABS),
        "paper": 2 + len(declared.paper.experiments),
        "owner": 0,
        "lessons": 0,
    }
    page = open_link(f"/{game}?present=1")
    found = faults(page)
    for view in VIEWS:
        found += tour_view(page, view, least=choices.get(view, 1))
    for lesson in declared.lessons:
        for step in ("question", "answer"):
            found += follow(page, {"view": "lessons", "lesson": lesson.id, "step": step})
            assert page.locator(".cg-moved").is_hidden(), page.url
    assert not found, "\n".join(map(str, found))


def test_every_address_in_the_docs_opens(open_link):
    assert len(DOCUMENTED) >= 4
    found = []
    for address in DOCUMENTED:
        assert address[1:].partition("?")[0] in GAME_IDS
        found += faults(open_link(address), address)
    assert not found, "\n".join(map(str, found))


def test_the_tour_finds_each_kind_of_planted_fault(page):
    with dashboard((sys.executable, "-c", _PLANTED)) as planted:
        visit(page, f"{planted.url}/seller_buyer?view=lessons")
        found = tour_view(page, "paper") + follow(page, {"view": "lessons", "lesson": "none-such"})
    for expected, words in [
        ("raw LaTeX", r"The price is \frac"),
        ("KaTeX error", r"\frac{a}{b"),
        ("KaTeX error", r"\nosuch"),
        ("traceback", ""),
        ("ignored", "none-such"),
    ]:
        assert any(kind == expected and words in text for kind, _, text in found), (expected, found)
