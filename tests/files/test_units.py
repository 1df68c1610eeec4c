import pytest

from engine.core.errors import InvalidInput
from engine.files.tables import read_table
from engine.files.writing import to_csv

from .shop import SHOP, workbook


@pytest.mark.parametrize(
    "data",
    [
        b"name,D,i,n\n,tonnes,%,-\na,2,10,3",
        b"name;D;i;n\nUnit;[t/year];[%];[-]\na;2;10%;3",
        workbook(["name", "D", "i", "n"], [None, "$", "per cent"], ["a", 2, 10, 3]),
    ],
    ids=["commas", "brackets", "workbook"],
)
def test_a_row_of_units_belongs_to_the_header(data):
    table = read_table(data, SHOP)
    assert table.rows == [{"demand": 2, "holding_rate": 0.1, "suppliers": 3}]
    assert table.warnings[0] == "Row 2 was read as the columns' units."
    assert read_table(to_csv(table.cells), SHOP).rows == table.rows


@pytest.mark.parametrize("row", ["a,-,-", ",lots,", ",n/a,n/a", ",#DIV/0!,", ",2,%", ",,about 5%", ",(5),"])
def test_a_faulty_first_scenario_is_not_taken_for_units(row):
    faulty, good = read_table(f"name,D,i\n{row}\nb,2,0.1".encode(), SHOP).rows
    assert isinstance(faulty, InvalidInput)
    assert good == {"demand": 2, "holding_rate": 0.1}
