"""A user's own sheets, loaded into the sliders."""

from playwright.sync_api import expect

from ..files.formats import xlsb
from ..files.shop import workbook
from .actions import box, headline, press, visit

SUPPLIERS = [
    ["Supplier", "Unit cost", "Delivery cost"],
    ["North", 0.2, 0.1],
    ["<i>South</i>", 0.25, 0.3],
    ["East", 0.22, 0.2],
]


def upload(page, key, name, content):
    file = {"name": name, "mimeType": "application/octet-stream", "buffer": content}
    page.locator(f".st-key-{key} input[type=file]").set_input_files(file)


def test_a_sheet_of_suppliers_becomes_one_game(page, server):
    visit(page, f"{server}/delivery?view=explore&study=batch")
    upload(page, "batch-file", "suppliers.xlsb", xlsb(workbook(*SUPPLIERS)))
    press(page, "Load into the sliders")
    expect(headline(page, "total_cost")).to_have_text("0.9293")
    expect(box(page, "suppliers")).to_have_value("3")
    expect(page.locator(".cg-notice", has_text="Loaded")).to_contain_text("2 is <i>South</i> and 3 is East")

    press(page, "Save")
    upload(page, "scenario-file", "typo.csv", b"Supplier,K\nNorth,0.1\nSouth,dear")
    expect(page.locator(".cg-warning")).to_contain_text("Row 3, column 'K'")
    expect(headline(page, "total_cost")).to_have_text("0.9293")
    upload(page, "scenario-file", "market.xlsx", workbook(["Demand", 2], ["Holding cost", 3]))
    expect(box(page, "demand")).to_have_value("2")
    expect(box(page, "suppliers")).to_have_value("3")
