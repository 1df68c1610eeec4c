"""CSV files as people save them."""

import pytest

from engine.core.errors import InvalidInput
from engine.files.limits import FILE_LIMIT
from engine.files.tables import read_table

from .shop import SHOP

CLEAN = "name,demand,holding_rate,delivery_cost_2\nMüller,1500,0.1,0.3\nCafé,2.5,0,\n"
GERMAN = "name;demand;holding_rate;delivery_cost_2\r\nMüller;1.500;10%;0,30 €\r\nCafé;2,5;0;\r\n"
ROWS = [{"demand": 1500, "holding_rate": 0.1, "delivery_cost_2": 0.3}, {"demand": 2.5, "holding_rate": 0}]
LAYOUTS = {
    "German": GERMAN,
    "tabs": CLEAN.replace(",", "\t"),
    "bars": CLEAN.replace(",", "|"),
    "declared": "sep=;\r\n" + GERMAN,
    "declared and unusual": '"sep=^"\n' + CLEAN.replace(",", "^"),
    "old Mac": CLEAN.replace("\n", "\r"),
    "doubled returns": CLEAN.replace("\n", "\r\r\n"),
    "spaced": CLEAN.replace(",", " , "),
    "quoted": '"' + CLEAN.strip().replace(",", '","').replace("\n", '"\n"') + '"',
    "title": "Plan; draft, 2026\n\n" + CLEAN,
    "title that is a key": "Demand;;;\n;;;\n" + GERMAN,
    "title and year": "Demand\n2026\n" + CLEAN,
    "notes": "Author,Finance\nYear,2026\n# a comment\n" + CLEAN + "# the end\n",
    "empty rows and columns": "\n" * 80 + "".join(f",{line},,\n,,,\n" for line in CLEAN.splitlines()),
    "trailing commas": CLEAN.replace("0.3\n", "0.3,\n").replace("0,\n", "0,,\n"),
    "short row": CLEAN.replace("0,\n", "0"),
    "joined files": CLEAN.replace("Café", "\ufeff" + CLEAN.splitlines()[0] + "\nCafé"),
    "thousands": CLEAN.replace("1500", '"1,500"'),
    "fenced": f"```csv\n{CLEAN}```\n",
    "DOS ending": CLEAN + "\x1a",
}
ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]


def read(text, **options):
    return read_table(text.encode(), SHOP, **options)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_gives_the_clean_result(layout):
    table = read(LAYOUTS[layout])
    assert table.rows == ROWS
    assert list(table.cells) == ["name", "demand", "holding_rate", "delivery_cost_2"]
    assert list(table.cells["name"]) == ["Müller", "Café"]


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_every_encoding_gives_the_clean_result(encoding):
    table = read_table(GERMAN.encode(encoding), SHOP)
    assert table.rows == ROWS
    assert table.cells.equals(read(CLEAN).cells)
    assert any("--encoding" in warning for warning in table.warnings) == (encoding == "cp1252")


@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        ("cp1252", "São Paulo"),
        ("cp1252", "Søren’s"),
        ("cp1250", "Łódź"),
        ("cp1250", "Základní scénář"),
        ("cp1251", "Высокий спрос"),
        ("cp1253", "Αθήνα"),
        ("cp932", "基本シナリオ"),
        ("gbk", "基本方案"),
        ("cp949", "기본 시나리오"),
    ],
)
def test_code_pages_are_recognised(encoding, name):
    table = read_table(f"name;D\n{name};2".encode(encoding), SHOP)
    assert list(table.cells["name"]) == [name]
    assert name in table.warnings[0]


def test_a_symbol_in_the_header_settles_the_code_page():
    assert read_table("α;D\n1,5;2".encode("cp1253"), SHOP).rows == [{"elasticity": 1.5, "demand": 2}]


def test_a_stray_byte_does_not_spoil_utf8():
    table = read_table("name,α\nGröße,2\n".encode() + b"Zo\xeb,3", SHOP)
    assert list(table.cells["name"]) == ["Größe", "Zoë"]
    assert table.rows == [{"elasticity": 2}, {"elasticity": 3}]


def test_a_named_encoding_is_used_unless_the_file_has_a_mark():
    for data in (CLEAN.encode("cp850"), CLEAN.encode("utf-16")):
        table = read_table(data, SHOP, encoding="cp850")
        assert (list(table.cells["name"]), table.warnings) == (["Müller", "Café"], ())


def test_one_column_keeps_its_decimal_commas():
    assert read("demand\n0,5\n2\n").rows == [{"demand": 0.5}, {"demand": 2}]
    assert read("Delivery cost, supplier 2\n0,5\n").rows == [{"delivery_cost_2": 0.5}]


def test_a_scenario_named_like_a_symbol_is_not_the_header():
    assert read("name,class,demand\nD,K,2\nK,D,3\n").rows == [{"demand": 2}, {"demand": 3}]


def test_a_setting_above_the_header_gets_a_warning():
    table = read("trend,2\n\n" + CLEAN)
    assert table.rows == ROWS
    assert table.warnings[0].startswith("Row 1 names a parameter, but has no effect")


def test_quoted_text_may_hold_anything():
    table = read('name,D\n"a, ""b""\r\nc;d",2\n5" pipe,3\n="007",4')
    assert list(table.cells["name"]) == ['a, "b"\nc;d', '5" pipe', "007"]


@pytest.mark.parametrize("row", ["a,0,5,0.2", "a,1,5,"])
def test_an_unquoted_decimal_comma_does_not_shift_the_values(row):
    bad, good = read(f"name,D,K\n{row}\nb,1,0.2\n").rows
    assert str(bad).startswith("Row 2: it has 4 cells, but the header has 3.")
    assert good == {"demand": 1, "delivery_cost": 0.2}


FAULTS = {
    "is empty": b"\xef\xbb\xbf\r\n",
    "no rows": b"name,demand\n",
    "Is 'demnd' meant to be demand": b"name,demnd\nD,1\n",
    "Row 4 looks like the header of a second": b"D,K\n1,2\n\nK,D\n3,4\n",
    "Row 2 has a quotation mark": b'name,D\n"a,1\n"b",2\n',
    "Row 3 has a quotation mark": b'name,D\na,1\n"b,2',
    "damaged": b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(50),
    "PDF": b"%PDF-1.7",
    "web page": b"\n<HTML><table>",
    "saved scenario": b'{\n "version": 1}',
    "not text": b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\1",
    "20 MB": bytes(FILE_LIMIT + 1),
    "5,000 columns": b"demand" + b",x" * 5000 + b"\n1",
    "10,000,000 cells": b"demand" + b",x" * 4000 + b"\n1" * 2500,
}


@pytest.mark.parametrize("message", FAULTS)
def test_a_fault_in_the_whole_file_is_named(message):
    with pytest.raises(InvalidInput, match=message):
        read_table(FAULTS[message], SHOP)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"encoding": "ascii"}, "Line 2 of the file is not valid ascii"),
        ({"encoding": "klingon"}, "not a known encoding"),
        ({"encoding": "hex"}, "not a known encoding"),
        ({"decimal": ";"}, "decimal mark must be"),
        ({"row_limit": 1}, "limit of 1 rows"),
    ],
)
def test_options_that_do_not_fit(options, message):
    with pytest.raises(InvalidInput, match=message):
        read(CLEAN, **options)


def test_the_row_limit_counts_only_scenarios():
    assert read(LAYOUTS["notes"] + ",,,\n" * 9, row_limit=2).rows == ROWS
