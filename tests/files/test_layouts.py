import csv

import pytest

from engine.cli import main
from engine.core.errors import InvalidInput
from engine.files.tables import read_table
from engine.files.writing import to_csv

from .shop import SHOP, workbook


def read(text, **options):
    return read_table(text.encode(), SHOP, **options)


@pytest.mark.parametrize(
    "text",
    [
        "name,K,,D\n,Supplier 1,Supplier 2,",
        "name,K,,D\n,1,2,",
        "name,K,K,D\nname,S1,S2,D",
        ",Supplier 1,Supplier 2,\nname,K,K,D",
    ],
)
def test_two_header_rows_are_joined(text):
    text += "\na,0.1,0.3,2"
    sheet = workbook(
        *([int(c) if c.isdigit() else c or None for c in line.split(",")] for line in text.split("\n"))
    )
    for table in (read(text), read_table(sheet, SHOP)):
        assert table.rows == [{"delivery_cost_1": 0.1, "delivery_cost_2": 0.3, "demand": 2}]
        assert "gives delivery_cost_1, delivery_cost_2." in table.warnings[0]
        assert read_table(to_csv(table.cells), SHOP).rows == table.rows


@pytest.mark.parametrize("top", ["", "2026\n", "1,2\n"])
def test_whole_numbers_alone_are_not_members(top):
    assert read(top + "K,l\n1,2\n3,4").rows == [
        {"delivery_cost": 1, "floor": 2},
        {"delivery_cost": 3, "floor": 4},
    ]


def test_members_without_numbers_are_refused():
    with pytest.raises(InvalidInput, match="Call them supplier 1"):
        read("name,K,\n,North,South\na,0.1,0.3")


@pytest.mark.parametrize(
    "label", ["(S2)", "[s 2]", "(Sup. 2)", "(#2)", "(2nd supplier)", "(S2, €)", "(€) (S2)"]
)
def test_a_member_in_brackets_is_no_unit(label):
    assert read(f"name;Delivery cost {label}\na;0.3").rows == [{"delivery_cost_2": 0.3}]


def test_other_words_in_brackets_are_said_to_set_every_member():
    assert "delivery_cost for every supplier" in read("K (North)\n0.3").warnings[0]


@pytest.mark.parametrize(("style", "rate"), [('0"%"', 0.12), ('0.0" %"', 0.12), (r"0\%", 0.12), ("0_%", 12)])
def test_a_literal_per_cent_sign_is_read_as_shown(style, rate):
    data = workbook(["i"], [12], edit=lambda sheet: setattr(sheet["A2"], "number_format", style))
    table = read_table(data, SHOP)
    assert table.rows == [{"holding_rate": rate}]
    assert bool(table.warnings) == (rate != 12)
    assert read_table(to_csv(table.cells), SHOP).rows == table.rows


@pytest.mark.parametrize(
    "note", ["\nSource: finance", "* estimated\nby us", "\nSource: survey, 2024", "All costs are in euros."]
)
def test_a_footnote_is_passed_over(note):
    table = read(f"name,D\na,2\nbase case,\n{note}")
    assert table.rows == [{"demand": 2}, {}]
    assert "passed over as a footnote" in table.warnings[0]


@pytest.mark.parametrize(
    ("rows", "cell"),
    [
        ([["name", "D", None, "Holding rate", 0.2], ["a", 2]], "D1"),
        ([["name", "D"], ["a", 2, None, "Holding rate:", 0.2]], "D2"),
        ([["name", "D"], ["a", 2, None, "Holding rate"], ["b", 2, None, 0.2]], "D2"),
    ],
)
def test_an_assumption_beside_the_table_is_named(rows, cell):
    table = read_table(workbook(*rows), SHOP)
    assert table.rows[0] == {"demand": 2}
    assert any(warning.startswith(f"The cell {cell} names") for warning in table.warnings)


def test_an_assumption_below_the_table_is_named():
    assert read("name,K\na,1\n\nDemand,2").warnings[0].startswith("Row 4 names 'Demand' below the table")


@pytest.mark.parametrize(
    ("body", "warning"),
    [("2,0.1\n3,0.3", "not numbered from 1"), ("a,0.1\nin euros", "'in euros' has no values")],
)
def test_doubtful_members_get_a_warning(body, warning):
    assert warning in read(f"Supplier,K\n{body}", rows="members").warnings[0]


@pytest.mark.parametrize(
    ("name", "body"),
    [
        ("Supplier", "North,0.1,2\nSouth,0.3,"),
        ("Suppliers", "North,0.1,2\nSouth,0.3,"),
        ("Supplier", "2,0.3,2\n1,0.1,2"),
        ("name", "Supplier 2,0.3,2\nSupplier 1,0.1,2"),
    ],
)
def test_a_row_for_each_member(name, body):
    text = f"{name},K,D\n{body}"
    assert 'rows="members"' in read(text).warnings[0]
    assert read(text, rows="scenarios").warnings == ()
    table = read(text, rows="members")
    assert table.rows == [{"suppliers": 2, "delivery_cost_1": 0.1, "delivery_cost_2": 0.3, "demand": 2}]
    assert table.warnings == ()


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("K,D\n1,2\n1,3", "demand is both"),
        ("D\n1", "one group"),
        ("K\n1\nx", "Row 3"),
        ("Supplier,K\na,1\na,2", "repeats"),
        ("Supplier,K\na,1\nTotal,1", "total"),
        ("Supplier,K\na,1\n\nDemand (t):,2", "is a parameter, which is no member"),
        ("Period,F,F_2\n1,1,1\n2,2,1", "Give each supplier a column"),
    ],
)
def test_rows_that_make_no_one_game_are_refused(text, cause):
    with pytest.raises(InvalidInput, match=cause):
        read(text, rows="members")


def test_the_command_solves_members_as_one_game(tmp_path, capsys):
    file = tmp_path / "suppliers.csv"
    file.write_text("Supplier,Unit cost,Delivery cost\nNorth,0.2,0.1\nSouth,0.25,0.3\nEast,0.22,0.2")
    main(["batch", "delivery", str(file), "--rows", "members"])
    (row,) = csv.DictReader(capsys.readouterr().out.splitlines())
    assert (row["supplier 3"], row["status"]) == ("East", "equilibrium")
    assert float(row["total_cost"]) == pytest.approx(0.9293, abs=5e-5)
