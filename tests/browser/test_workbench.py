"""An analyst's files in, studies, and files out."""

import io
import json

import pandas as pd
import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from .actions import box, button, download, grab, headline, press, settle, slide, type_value, visit

GERMAN_CSV = "Planung Frühjahr;;\r\n\r\nName;K_2;Demand\r\nMüller;0,3;1\r\n=1+1;0,2;viel\r\n".encode("cp1252")


def upload(page, key, name, content):
    file = {"name": name, "mimeType": "application/octet-stream", "buffer": content}
    page.locator(f".st-key-{key} input[type=file]").set_input_files(file)


def test_a_german_csv_then_a_map_then_a_pdf(new_page, server):
    page = visit(new_page(color_scheme="dark"), f"{server}/delivery?view=explore&study=batch&map.points=15")
    upload(page, "batch-file", "plan.csv", GERMAN_CSV)
    expect(page.locator(".cg-table tr", has_text="Müller")).to_contain_text("0.794269")
    results = pd.read_csv(io.BytesIO(download(page, "Results as CSV")))
    assert results["status"].tolist() == ["equilibrium", "invalid"]
    assert results["Name"].tolist() == ["Müller", "'=1+1"]

    press(page, "Map")
    cells = page.locator(".js-plotly-plot .nsewdrag")
    area = cells.bounding_box()
    cells.click(position={"x": area["width"] * 0.22, "y": area["height"] * 0.5}, force=True)
    expect(box(page, "holding_cost")).to_have_value("5.05")
    settle(page)  # the sliders are updated one after another
    assert float(box(page, "delivery_cost_2").input_value()) == pytest.approx(0.22, abs=0.04)

    press(page, "Export")
    (sheet,) = PdfReader(io.BytesIO(download(page, "PDF"))).pages
    assert "Total cost" in sheet.extract_text()
    assert "holding_cost=5.05" in sheet.extract_text()


def test_a_long_study_shows_progress_and_yields_to_cancel_and_to_another_view(open_link):
    """The map would take many minutes."""

    def start(name):
        button(page, name).click()
        expect(page.locator(".st-key-progress")).to_contain_text("of 10,201 points")

    page = open_link("/delivery?study=map&map.points=101&suppliers=12")
    grab(page, "demand")
    slide(page, "demand", 0.5)
    page.mouse.up()
    settle(page)
    start("Explore")
    press(page, "Cancel")
    start("Run again")
    press(page, "Figures")
    expect(page.locator(".cg-title")).to_be_visible()


def test_a_scenario_is_saved_and_opens_from_another_page(new_page, server):
    first = visit(new_page(), f"{server}/delivery?delivery_cost_2=0.3")
    press(first, "Save")
    saved = download(first, "Save scenario")
    assert json.loads(saved)["version"] == 1

    second = visit(new_page(), f"{server}/seller_buyer?market_size=4000")
    press(second, "Save")
    upload(second, "scenario-file", "broken.json", saved[:-20])
    expect(second.locator(".cg-warning")).to_contain_text("your settings are unchanged")
    expect(box(second, "market_size")).to_have_value("4000")
    upload(second, "scenario-file", "plan.json", saved)
    expect(headline(second, "price_2")).to_have_text("0.7943")


def test_a_table_edits_one_member_and_a_new_member_keeps_it(page, server):
    visit(page, f"{server}/delivery")
    press(page, "Edit as a table")
    page.get_by_test_id("data-grid-canvas").click(position={"x": 130, "y": 85}, force=True)
    page.keyboard.press("ArrowRight")
    page.keyboard.press("Enter")
    page.locator("textarea.gdg-input").fill("0,3")
    page.keyboard.press("Enter")
    expect(headline(page, "price_2")).to_have_text("0.7943")
    page.locator(".cg-heading").click()
    type_value(page, "suppliers", "3")
    expect(page).to_have_url(f"{server}/delivery?delivery_cost_2=0.3&suppliers=3")


def test_a_pin_stays_on_the_figure_and_in_the_differences(open_link):
    page = open_link("/delivery?view=explore&study=compare")
    page.get_by_label("Name for the current settings").fill("<i>base</i>")
    press(page, "Pin")
    type_value(page, "demand", "2")
    settle(page)
    expect(page.locator(".cg-legend")).to_contain_text("<i>base</i>")
    expect(page.locator(".cg-table tr", has_text="demand")).to_have_text("Demand D211")
