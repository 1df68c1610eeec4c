"""A deck's file, and its exports."""

import io
import json
from dataclasses import replace
from pathlib import Path

import pytest
from pptx import Presentation
from pypdf import PdfReader

from engine import InvalidInput
from engine.files.decks import SLIDE_LIMIT, Slide, read_deck, require_room, write_deck
from pages.ui.decks.slides import check_slide, deck_file

VERSION_1 = Path(__file__).with_name("version_1.json").read_bytes()
SLIDES = [
    Slide(
        title="Dearer deliveries, café",
        game="delivery",
        query={"delivery_cost_2": "0.3", "figure": "3", "panel": "1"},
        chart="3",
        options={"panel": 1},
    ),
    Slide(
        title="Who leads?",
        question="Who earns more when the buyer leads?",
        game="seller_buyer",
        query={"regime": "buyer-leads", "view": "equilibrium", "sliders": "markup regime"},
        chart="chain",
    ),
]
AWKWARD = r"<b>$x^2$</b> & _{a} \frac **"
SITE = "http://127.0.0.1:8501"


def deck_of(count=1, **fields):
    return json.dumps(
        {"version": 1, "slides": [{"title": "A", "link": "/delivery"} | fields] * count}
    ).encode()


def test_version_1_opens_whole_and_is_what_is_saved():
    assert read_deck(VERSION_1, check_slide) == SLIDES
    assert json.loads(write_deck(SLIDES)) == json.loads(VERSION_1)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_deck_saved_again_on_windows_opens(encoding):
    assert read_deck(VERSION_1.decode().replace("\n", "\r\n").encode(encoding), check_slide) == SLIDES


REFUSED = {
    "not valid JSON at line": VERSION_1[:200],
    "not a deck": VERSION_1.replace(b"chaingames-deck", b"chaingames-scenario"),
    "version 2 of the format": VERSION_1.replace(b'"version": 1', b'"version": 2'),
    "no larger than 1 MB": VERSION_1 + b" " * 2**20,
    "no more than 60 slides": deck_of(SLIDE_LIMIT + 1),
    "no list of": deck_of(0),
    "Slide 1: A slide needs a title": deck_of(title=" "),
    "title is longer": deck_of(title="a" * 101),
    "question must be text": deck_of(question=["a"]),
    "'questoin' is not part of a slide": deck_of(questoin="Why?"),
    "Slide 2: .*regime": VERSION_1.replace(b"buyer-leads", b"nobody"),
    "chess": deck_of(link="/chess"),
    "figure = '99'": deck_of(link="/delivery?figure=99"),
    "more than a page shows": deck_of(link="/delivery?suppliers=40"),
    "no figure 'pie'": deck_of(chart="pie"),
    "points": deck_of(chart="map", options={"points": 2001}),
    "samples": deck_of(chart="uncertainty", options={"samples": 10**6}),
    "ranges must": deck_of(chart="uncertainty", options={"ranges": 3}),
    "nested too deeply": deck_of(options={"a": [[[[[1]]]]]}),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_a_bad_deck_is_refused_with_its_cause(cause):
    with pytest.raises(InvalidInput, match=cause):
        read_deck(REFUSED[cause], check_slide)


@pytest.mark.parametrize(
    "link", ["https://example.org/delivery", "//example.org", "/\\example.org", "javascript:1", "/../x", ""]
)
def test_a_slide_is_never_an_outside_address(link):
    with pytest.raises(InvalidInput, match="a page of this site"):
        read_deck(deck_of(link=link), check_slide)


def test_a_deck_cannot_grow_past_what_can_be_opened():
    require_room(SLIDES[:1] * SLIDE_LIMIT)
    with pytest.raises(InvalidInput, match="1 MB"):
        require_room([replace(SLIDES[0], query={"pins": "x" * 2**20})])


def test_characters_that_xml_cannot_hold_become_spaces():
    assert read_deck(deck_of(title="a\x00b\ud800c\nd"), check_slide)[0].title == "a b c d"


def test_pptx_has_titles_pictures_links_and_a_slide_for_the_question():
    slides = [SLIDES[0], replace(SLIDES[1], title=AWKWARD, question=f"{AWKWARD}?")]
    pages = list(Presentation(io.BytesIO(deck_file(slides, "pptx", SITE))).slides)
    assert [page.shapes.title.text for page in pages] == [SLIDES[0].title, AWKWARD, AWKWARD]
    assert [sum(hasattr(shape, "image") for shape in page.shapes) for page in pages] == [1, 0, 1]
    assert pages[1].placeholders[1].text == f"{AWKWARD}?"
    link = pages[0].notes_slide.notes_text_frame.text
    assert link == f"{SITE}/delivery?delivery_cost_2=0.3&figure=3&panel=1"


def test_pdf_keeps_words_as_text_and_the_answer_off_the_questions_page():
    slides = [replace(SLIDES[1], title=AWKWARD, question=f"{AWKWARD}?")]
    question, answer = PdfReader(io.BytesIO(deck_file(slides, "pdf", SITE))).pages
    assert question.extract_text().splitlines() == [AWKWARD, f"{AWKWARD}?"]
    assert AWKWARD in answer.extract_text()
    assert "Seller" in answer.extract_text()
    assert answer["/Annots"][0]["/A"]["/URI"] == SITE + slides[0].link


def test_a_slide_with_nothing_to_draw_says_why():
    slides = [
        Slide(title="Paper", game="delivery", query={"view": "paper"}),
        Slide(title="None", game="seller_buyer", query={"alpha": "0.5"}, chart="chain"),
    ]
    paper, none = Presentation(io.BytesIO(deck_file(slides, "pptx", SITE))).slides
    assert "no chart" in paper.placeholders[1].text
    assert "No equilibrium" in none.placeholders[1].text
