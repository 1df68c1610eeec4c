"""A workbook reads alike in every format, under the same limits."""

import io
from struct import pack
from zipfile import ZipFile

import pytest

from engine.core.errors import InvalidInput
from engine.files import limits
from engine.files.tables import read_table
from engine.files.workbooks import calamine

from .formats import relations, saved, xlsb, zipped
from .shop import SHOP, rewritten, workbook

ENDINGS = ["xlsx", "ods", "xls", "xlsb"]
ROWS = [
    {"delivery_cost_1": 0.1, "delivery_cost_2": 0.125, "demand": 2, "holding_rate": 0.1, "rule": "by-size"},
    {"delivery_cost_1": 0, "delivery_cost_2": 0.3, "demand": 2, "holding_rate": 0.12},
]


def ods(rows):
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    content = (
        f"<office:document-content {spaces}><office:body><office:spreadsheet>"
        f'<table:table table:name="A">{ods_row("D")}{rows}</table:table>'
        "</office:spreadsheet></office:body></office:document-content>"
    )
    kind = "application/vnd.oasis.opendocument.spreadsheet"
    return zipped({"mimetype": kind, "META-INF/manifest.xml": "<manifest/>", "content.xml": content})


def ods_row(text, down=1, across=1):
    kind, line = ('office:value-type="string"', f"<text:p>{text}</text:p>") if text else ("", "")
    return (
        f'<table:table-row table:number-rows-repeated="{down}"><table:table-cell {kind} '
        f'table:number-columns-repeated="{across}">{line}</table:table-cell></table:table-row>'
    )


@pytest.fixture
def unopened(monkeypatch):
    """calamine makes room for a whole sheet at once, so a file that is too large must not reach it."""
    monkeypatch.setattr(calamine, "CalamineWorkbook", None)


@pytest.mark.parametrize("ending", ENDINGS)
def test_every_format_gives_the_same_table(ending):
    table = read_table(saved(ending), SHOP)
    assert table.rows[:2] == ROWS
    assert table.cells["name"].tolist()[:2] == ["007", "Łódź"]
    faults = ["'#DIV/0!' is not a number", "'2026-05-01' is a date", "True is not a number"]
    for number, (row, fault) in enumerate(zip(table.rows[2:], faults, strict=True), 7):
        assert str(row).startswith(f"Row {number}, ")
        assert fault in str(row)
    assert table.warnings == read_table(saved("xlsx"), SHOP).warnings
    assert table.warnings[0].startswith("The sheet 'Plan' was read, and not 'Spare'.")
    assert read_table(saved(ending), SHOP, sheet="old").rows == [{"demand": 7}]


@pytest.mark.parametrize("ending", ENDINGS)
def test_every_format_has_the_row_limit_and_may_be_damaged(ending):
    data = saved(ending)
    with pytest.raises(InvalidInput, match="limit of 3 rows"):
        read_table(data, SHOP, row_limit=3)
    with pytest.raises(InvalidInput, match="damaged"):
        read_table(data[: len(data) // 2], SHOP)


@pytest.mark.parametrize("folder", ["", "data/"])
def test_an_xlsx_files_parts_may_lie_anywhere(folder):
    with ZipFile(io.BytesIO(saved("xlsx"))) as source:
        parts = {
            name.replace("xl/", folder): source.read(name).replace(b"xl/", folder.encode())
            for name in source.namelist()
            if name != "_rels/.rels"
        }
    parts["_rels/.rels"] = relations(("officeDocument", f"{folder}workbook.xml"))
    assert read_table(zipped(parts), SHOP).rows[:2] == ROWS


def test_repeated_rows_are_scenarios_and_repeated_blanks_are_nothing():
    data = ods(ods_row("2", down=3) + ods_row("", down=1_048_000, across=16_384))
    assert read_table(data, SHOP).rows == [{"demand": 2}] * 3


TOO_LARGE = {
    "ods, repeated cells": lambda: ods(ods_row("2", down=1_000_000, across=1000)),
    "ods, repeated text": lambda: ods(ods_row("x" * 30_000, down=10_000)),
    "ods, repeated spaces": lambda: ods(ods_row('x<text:s text:c="900000000"/>')),
    "ods, a stray cell": lambda: ods(ods_row("", down=1_000_000) + ods_row("x", across=11)),
    "xlsb, a stray cell": lambda: xlsb(workbook(["D"], [2], edit=lambda sheet: sheet.cell(1_000_000, 99, 1))),
    # The text in B1 moves to the last cell of the sheet.
    "xls, a stray cell": lambda: saved("xls").replace(
        pack("<4H", 0xFD, 10, 0, 1), pack("<4H", 0xFD, 10, 65_535, 255)
    ),
}


@pytest.mark.parametrize("case", TOO_LARGE)
def test_a_small_file_that_would_fill_the_memory_is_refused_unopened(case, unopened):
    with pytest.raises(InvalidInput, match="more than the limit of"):
        read_table(TOO_LARGE[case](), SHOP)


@pytest.mark.parametrize("ending", ENDINGS)
def test_the_limit_on_the_unpacked_size(ending, monkeypatch, unopened):
    monkeypatch.setattr(limits, "UNPACKED_LIMIT", 50)
    with pytest.raises(InvalidInput, match="unpacks to more than the limit"):
        read_table(saved(ending), SHOP)


def test_a_password_is_named():
    locked = rewritten(ods(""), b"<manifest/>", b"<manifest><encryption-data/></manifest>")
    # The record that follows the first becomes FilePass.
    for data in (locked, saved("xls").replace(pack("<3H", 0xE1, 2, 1200), pack("<3H", 0x2F, 2, 0))):
        with pytest.raises(InvalidInput, match="has a password"):
            read_table(data, SHOP)


@pytest.mark.parametrize(
    "parts",
    [
        {"mimetype": "application/vnd.oasis.opendocument.text"},
        {"_rels/.rels": relations(("officeDocument", "word/document.xml")), "word/document.xml": "<a/>"},
        {"plan.csv": "D\n2"},
    ],
)
def test_other_archives_say_what_to_save_as(parts):
    with pytest.raises(InvalidInput, match=r"no workbook\. A table must be CSV, XLSX, ODS, XLS or XLSB"):
        read_table(zipped(parts), SHOP)
