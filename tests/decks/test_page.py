"""Presenting and taking slides, on a page."""

import pytest

from engine.files.decks import read_deck, write_deck
from pages.ui.decks.slides import check_slide, take_slide

from ..pages.apps import address, chart, components, open_page, page_html, run


def press(app, label):
    next(button for button in app.button if button.label == label).click()
    return run(app)


def test_present_shows_the_view_and_a_released_link_still_shows_the_figure():
    app = open_page("delivery", {"view": "equilibrium"})
    shown = chart(app)
    assert chart(press(app, "Present")) == shown
    assert address(app) == {"view": "equilibrium", "present": "view"}
    released = open_page("delivery", {"view": "equilibrium", "present": "1"})
    assert chart(released) == chart(open_page("delivery")) != shown


def test_a_shared_slides_link_opens_its_page_without_the_deck():
    app = open_page("delivery", {"present": "1", "slide": "3"})
    assert address(app) == {"present": "1"}
    assert components(app, "chart")
    assert "Ignored" not in page_html(app)


@pytest.mark.parametrize(
    "link",
    [
        {"figure": "3", "panel": "1", "pins": '{"A":{"demand":2.5}}'},
        {"view": "equilibrium", "tab": "play"},
        {"view": "equilibrium", "tab": "replies"},
        {"view": "explore", "study": "map", "map.points": "15"},
        {"view": "explore", "study": "tornado"},
        {"view": "explore", "study": "uncertainty", "uncertainty.samples": "64"},
        {"view": "lessons", "lesson": "dearer-supplier", "step": "answer"},
    ],
    ids=str,
)
def test_any_chart_makes_a_slide_that_can_be_saved_and_opened(link):
    state = open_page("delivery", link).session_state["page states"]["delivery"]
    slide = take_slide(state, "A title", "")
    assert slide.chart
    assert link.items() <= slide.query.items()
    assert read_deck(write_deck([slide]), check_slide) == [slide]
