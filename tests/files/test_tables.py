"""What columns and cells mean, whatever holds them."""

import numpy as np
import pandas as pd
import pytest

from engine.core.errors import InvalidInput
from engine.files.tables import read_frame, read_table
from engine.files.writing import to_csv

from .shop import SHOP


def read(text):
    return read_table(text.encode(), SHOP)


HEADERS = {
    "DELIVERY_COST_2": "delivery_cost_2", "K₂": "delivery_cost_2", "Delivery cost (K2)": "delivery_cost_2",
    "Delivery cost K₂ [€]": "delivery_cost_2", "Delivery cost (supplier 2, €)": "delivery_cost_2",
    "K": "delivery_cost", "k": "market_size", "alpha": "elasticity", "Demand\n(t (net))": "demand",
    "Price, supplier 1, period 2": "part_price_1_2",
}  # fmt: skip


@pytest.mark.parametrize(("header", "key"), HEADERS.items())
def test_a_header_is_a_key_label_or_symbol(header, key):
    table = read(f'name;"{header}"\na;2')
    assert table.rows == [{key: 2}]
    assert list(table.cells) == ["name", header]


def test_a_unit_gets_a_warning_unless_it_is_the_games_own():
    assert read("Demand (units a year)\n2").warnings == ()
    assert "as demand, with no conversion" in read("Demand (thousands)\n2").warnings[0]


@pytest.mark.parametrize("header", ["Holding rate (%)", "holding_rate %", "i in %", "i [per cent]"])
def test_a_column_of_percentages(header):
    table = read(f"name;{header}\na;1,1\nb;7%")
    assert table.rows == [{"holding_rate": 0.011}, {"holding_rate": 0.07}]
    assert read_table(to_csv(table.cells), SHOP).rows == table.rows


@pytest.mark.parametrize(
    ("header", "meant"),
    [
        ("delivry_cost_2", "delivery_cost_2"),
        ("Lowest frequncy (per day)", "floor"),
        ("alpah", "elasticity"),
        ("demand_2", "demand"),
        ("annual demand", "demand"),
        ("K?", "delivery_cost"),
    ],
)
def test_a_misspelt_key_gets_a_warning(header, meant):
    table = read(f"trend,{header}\n1,2")
    assert table.rows == [{"trend": 1}]
    assert table.warnings[0].endswith(f"Did you mean {meant}?")


def test_other_columns_pass_through_under_distinct_headers():
    table = read("id,Supplier,note,note,,status,cost,D\n007,Acme,a,b,c,draft,1.50,2")
    assert table.warnings == ()
    assert table.cells.iloc[0].to_dict() == {
        "id": "007", "Supplier": "Acme", "note": "a", "note (column D)": "b", "column E": "c",
        "status (input)": "draft", "cost (input)": "1.50", "D": 2,
    }  # fmt: skip


def test_earlier_results_are_left_out():
    table = read("name,D,status,price_1,cost,reason,mine\na,2,equilibrium,0.5,3,,x\nb,3,,,,,\n")
    assert table.rows == [{"demand": 2}, {"demand": 3}]
    assert list(table.cells) == ["name", "D", "mine"]


def test_an_outputs_key_is_not_taken_for_a_label():
    assert read("D,price_1,Price 2\n1,2,3").rows == [{"demand": 1, "part_price_2": 3}]


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("0;;;", "column 'D': demand = 0.0 is not allowed"),
        ("lots;;;", "column 'D': demand = 'lots' is not a number"),
        ("NaN;;;", "For the default, empty the cell"),
        ("01. Mai;;;", "'01. Mai' is a date"),
        ("1.5.2026;;;", "'1.5.2026' is a date"),
        (";2,5;;", "column 'n': suppliers = 2.5 is not allowed"),
        (";;odd;", "column 'rule': rule = 'odd' is not allowed"),
        ("1;;;2", "demand is given twice, as 1 and 2"),
    ],
)
def test_a_bad_row_has_its_reason_and_the_others_are_read(row, message):
    bad, good = read(f"Title\nD;n;rule;demand\n\n{row}\n2;3;Big;2").rows
    assert isinstance(bad, InvalidInput)
    assert str(bad).startswith("Row 4, ")
    assert message in str(bad)
    assert good == {"demand": 2, "suppliers": 3, "rule": "by-size"}


def test_a_row_of_totals_gets_a_warning():
    assert "Row 4 is called 'Total'" in read("name,D\na,1\nb,2\nTotal,3").warnings[0]


def test_a_frame_keeps_every_row_and_its_named_index():
    frame = pd.DataFrame(
        {"D": [2, np.nan, -1], "n": pd.array([3, None, 1], "Int64"), "i": ["0", " ", None], 7: [1, 2, 3]},
        index=pd.Index(["a", "b", "c"], name="case"),
    )
    table = read_frame(frame, SHOP)
    assert table.rows[:2] == [{"demand": 2, "suppliers": 3, "holding_rate": 0}, {}]
    assert str(table.rows[2]).startswith("Row 3, column 'D'")
    assert table.cells[["case", "7"]].to_numpy().tolist() == [["a", 1], ["b", 2], ["c", 3]]


@pytest.mark.parametrize(
    ("columns", "message"), [({"x": [1]}, "No column is headed"), ({"D": range(100_001)}, "100,000 rows")]
)
def test_a_frame_that_cannot_be_used(columns, message):
    with pytest.raises(InvalidInput, match=message):
        read_frame(pd.DataFrame(columns), SHOP)
