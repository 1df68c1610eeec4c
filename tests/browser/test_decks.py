"""A class from start to end: build a deck, step through it, save it, open it and export it."""

import io
import json

from playwright.sync_api import expect
from pptx import Presentation
from pypdf import PdfReader

from .actions import download, go, grab, headline, press, settle, slide, slider, traces, visit

FIRST, SECOND, QUESTION = "Dearer <b>deliveries</b>", "**Who** _{leads} $x$", "Is <i>leading</i> worth it?"


def add(page, title, question=""):
    press(page, "Slides")
    page.get_by_label("Slide title").fill(title)
    page.get_by_label("Question (optional)").fill(question)
    press(page, "Add as slide")
    expect(page.locator(".cg-slide-row").last).to_contain_text(title)


def key(page, name):
    page.keyboard.press(name)
    settle(page)


def expect_slide(page, title, *, hidden=False):
    expect(page.locator(".cg-heading")).to_have_text(title)
    expect(page.locator(".cg-chart")).to_have_count(0 if hidden else 1)
    expect(page.locator(".cg-numbers")).to_have_count(0 if hidden else 1)
    settle(page)


def upload(page, name, content):
    file = {"name": name, "mimeType": "application/json", "buffer": content}
    page.locator(".st-key-deck-file input[type=file]").set_input_files(file)


def test_a_deck_from_two_games(page, server):
    visit(page, f"{server}/seller_buyer?regime=buyer-leads&view=equilibrium")
    add(page, SECOND, QUESTION)
    rows = page.locator(".cg-slide-row b")
    key(page, "Escape")
    go(page, "/delivery?delivery_cost_2=0.3&figure=3&panel=0&sliders=demand")
    add(page, "Spare")
    key(page, "Escape")
    add(page, FIRST)
    page.locator(".st-key-remove-2 button").click()
    expect(rows).to_have_text([f"1. {SECOND}", f"2. {FIRST}"])
    page.locator(".st-key-Up-2 button").click()
    in_order = [f"1. {FIRST}", f"2. {SECOND}"]
    expect(rows).to_have_text(in_order)
    settle(page)
    saved = download(page, "Save deck")
    assert [one["title"] for one in json.loads(saved)["slides"]] == [FIRST, SECOND]

    visit(page, f"{server}/make_to_order?view=lessons")  # a new session, with no deck
    press(page, "Slides")
    expect(rows).to_have_count(0)
    upload(page, "class.json", saved)
    expect(rows).to_have_text(in_order)
    upload(page, "torn.json", saved[:-40])
    expect(page.locator(".cg-warning")).to_contain_text("torn.json was not opened")
    expect(rows).to_have_text(in_order)
    settle(page)
    slides = Presentation(io.BytesIO(download(page, "PPTX"))).slides
    assert [one.shapes.title.text for one in slides] == [FIRST, SECOND, SECOND]
    assert slides[0].notes_slide.notes_text_frame.text.startswith(f"{server}/delivery?delivery_cost_2=0.3")
    assert QUESTION in PdfReader(io.BytesIO(download(page, "PDF"))).pages[1].extract_text()

    press(page, "Start the slides")
    expect_slide(page, FIRST)
    expect(headline(page, "price_2")).to_have_text("0.7943")
    before = traces(page)
    assert len(before) == 1
    grab(page, "demand")
    slide(page, "demand", 0.8)
    assert traces(page) != before
    page.mouse.up()
    settle(page)
    held = slider(page, "demand").input_value()
    key(page, "ArrowRight")
    expect(slider(page, "demand")).not_to_have_value(held)
    expect_slide(page, FIRST)

    page.locator(".cg-heading").click()
    key(page, "PageDown")
    expect_slide(page, SECOND, hidden=True)
    expect(page.locator(".cg-question")).to_have_text(QUESTION)
    key(page, "ArrowRight")
    expect_slide(page, SECOND)
    key(page, "PageUp")
    expect_slide(page, SECOND, hidden=True)
    key(page, "ArrowLeft")
    expect_slide(page, FIRST)
    expect(headline(page, "price_2")).to_have_text("0.7943")
    key(page, "Escape")
    expect(page.get_by_role("button", name="Present", exact=True)).to_be_visible()
    assert "slide=" not in page.url
