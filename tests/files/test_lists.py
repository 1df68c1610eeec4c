"""Parameters down a column, with a scenario in each column beside them."""

import pytest

from engine.core.errors import InvalidInput
from engine.files.tables import read_table
from engine.files.writing import to_csv

from .shop import SHOP, workbook

ONE = {"demand": 2, "holding_rate": 0.12}
COSTS = {"demand": 2, "delivery_cost_1": 0.1, "delivery_cost_2": 0.3}
LISTS = {
    "bare": ("demand,2\ni,0.12", [ONE]),
    "one key": ("demand,2", [{"demand": 2}]),
    "headed": ("Parameter,Value\nDemand:,2\nHolding rate,12%", [ONE]),
    "titled": ("Assumptions for 2026\n\n,Key,Value\n,Market,\n,D,2\n,Stock,\n,i,0.12", [ONE]),
    "decimal commas": ("demand;2\ni;0,12", [ONE]),
    "units": ("Parameter,Value,Unit,Note\nDemand,2,units a year,firm\nHolding rate,12,%,5", [ONE]),
    "units first": ("Parameter,Unit,Value\nDemand,units a year,2\nHolding rate,%,12", [ONE]),
    "unheaded units": ("Demand,2,t/year\nHolding rate,12,%", [ONE]),
    "symbols": ("Parameter,Symbol,Value\nDemand,D,2\nHolding rate,i,0.12", [ONE]),
    "numbered": ("No.,Parameter,Value\n1,Demand,2\n2,Holding rate,0.12", [ONE]),
    "an option first": ("rule,by-size\ndemand,2", [{"rule": "by-size", "demand": 2}]),
    "members": ("Parameter,Supplier,Value\nK,2,0.3\nD,,2", [{"delivery_cost_2": 0.3, "demand": 2}]),
    "sections": ("D,2\nSupplier 1,\nK,0.1\nSupplier 2:,\nK,0.3\nLimits,\nu,3", [{**COSTS, "ceiling": 3}]),
    "grouped": ("Market,D,2\nSupplier 1,K,0.1\nSupplier 2,u,3\n,K,0.3", [{**COSTS, "ceiling_2": 3}]),
    "whose": ("Key,Value,For\nD,2,\nK,0.1,Supplier 1\nK,0.3,Supplier 2", [COSTS]),
    "one across": ("Parameter,Base,High\nk,3500,5000", [{"market_size": 3500}, {"market_size": 5000}]),
    "lettered": (",A,B,C,D\ndemand,1,2,3,4", [{"demand": n} for n in (1, 2, 3, 4)]),
    "a symbol as a name": ("Parameter,K,L\ndemand,1,2", [{"demand": 1}, {"demand": 2}]),
    "a gap": ("key,low,high\ndemand,2,3\ni,0.12,", [ONE, {"demand": 3}]),
    "years": (",2025,2026\ndemand,2,3\ni,0.12,", [ONE, {"demand": 3}]),
}


@pytest.mark.parametrize("case", LISTS)
def test_a_column_is_a_scenario(case):
    text, rows = LISTS[case]
    lines = (line.split(";" if ";" in text else ",") for line in text.split("\n"))
    sheet = workbook(*([int(c) if c.isdigit() else c or None for c in line] for line in lines))
    for data in (text.encode(), sheet):
        table = read_table(data, SHOP)
        assert table.rows == rows
        assert read_table(to_csv(table.cells), SHOP).rows == rows


def test_headings_name_the_scenarios_and_a_fault_names_its_column():
    table = read_table(b"Parameter,Base,High\ndemand,2,lots\ntrnd,1,2\nk,1,2", SHOP)
    assert table.cells["name"].tolist() == ["Base", "High"]
    assert str(table.rows[1]).startswith("Column C, row 'demand': ")
    assert table.warnings == ("The row 'trnd' is not a parameter, so it has no effect. Did you mean trend?",)


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("Nachfrage,1500\nK,0.3\ntrend,2", "The row 'Nachfrage' is not a parameter"),
        ("Base,Parameter,High\n1,demand,2", "Column A was passed over"),
        ("demand,2\nK,0.1,0.3", "Each column of values was read as a scenario"),
    ],
)
def test_no_number_in_a_list_is_dropped_or_moved_in_silence(text, warning):
    (found,) = read_table(text.encode(), SHOP).warnings
    assert found.startswith(warning)


@pytest.mark.parametrize("heading", [",Supplier 1,Supplier 2", "Supplier,North,South", "Supplier,1,2"])
def test_a_column_for_each_member(heading):
    data = f"{heading}\nK,0.1,0.3\nD,2,".encode()
    assert "lists suppliers" in read_table(data, SHOP).warnings[0]
    one = {"suppliers": 2, "delivery_cost_1": 0.1, "delivery_cost_2": 0.3, "demand": 2}
    assert read_table(data, SHOP, rows="members").rows == [one]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("demand,2\ni,0,12", "Row 2 has 3 cells"),
        ("key,value\ndemand,2,5\ni,0,12", "Row 2 has 3 cells"),
        ("demand,2,,trend,1\ni,0.1,,k,5", "outside the list"),
        ("Scenario,Key,Value\na,demand,2\nb,trend,1", "has several names"),
        ("D,2\nPeriod 2,\nF,20", "Name the supplier too"),
    ],
)
def test_a_list_whose_values_could_be_misplaced_is_refused(text, cause):
    with pytest.raises(InvalidInput, match=cause):
        read_table(text.encode(), SHOP)


def test_scenarios_named_like_parameters_stay_rows():
    assert read_table(b"name,demand\nK,2\ntrend,3", SHOP).rows == [{"demand": 2}, {"demand": 3}]
