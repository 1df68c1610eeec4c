import datetime

import pytest

from engine.core.errors import InvalidInput
from engine.files.tables import read_table

from .shop import SHOP, rewritten, workbook

FORMULA = workbook(["D", "K"], ["=1+1", 0.3])


def test_a_sheet_with_a_title_and_gaps():
    data = workbook(
        [None, "Demand"],
        [],
        [None, "code", None, "Demand", "i", "when"],
        [None, "007", None, 1.125, "10%", datetime.datetime(2026, 5, 1)],
        [],
        [None, 8, None, " 2,5 ", 0],
        edit=lambda sheet: sheet.merge_cells("B1:F1"),
    )
    table = read_table(data, SHOP)
    assert table.rows == [{"demand": 1.125, "holding_rate": 0.1}, {"demand": 2.5, "holding_rate": 0}]
    assert table.cells.iloc[0].tolist() == ["007", 1.125, 0.1, datetime.datetime(2026, 5, 1)]
    assert table.cells["code"][1] == 8


@pytest.mark.parametrize(
    ("cell", "row"),
    [
        (b'<c r="A2"><f>1+1</f><v>2</v></c>', {"demand": 2, "delivery_cost": 0.3}),
        (b'<c r="A2" t="str"><f>""</f><v></v></c>', {"delivery_cost": 0.3}),
    ],
)
def test_a_formula_gives_its_saved_result(cell, row):
    assert read_table(rewritten(FORMULA, b'<c r="A2"><f>1+1</f><v /></c>', cell), SHOP).rows == [row]


@pytest.mark.parametrize("result", [b"<v />", b"<v>0</v>"])
def test_a_formula_that_was_never_calculated_is_neither_empty_nor_zero(result):
    (error,) = read_table(rewritten(FORMULA, b"<v />", result), SHOP).rows
    assert "Row 2, column 'D': the formula '=1+1' was saved without its result" in str(error)


def test_a_calculated_zero_is_zero():
    data = rewritten(workbook(["trend"], ["=1-1"]), b"<v />", b"<v>0</v>")
    assert read_table(rewritten(data, b' fullCalcOnLoad="1"', b""), SHOP).rows == [{"trend": 0}]


@pytest.mark.parametrize(
    ("cell", "message"),
    [
        (datetime.datetime(2026, 5, 1), "'2026-05-01' is a date"),
        (datetime.time(1, 30), "'01:30:00' is a date or a time"),
        (True, "True is not a number"),
        ("#DIV/0!", "'#DIV/0!' is not a number"),
    ],
)
def test_cells_that_excel_stores_as_numbers_but_are_not(cell, message):
    bad, good = read_table(workbook(["D"], [cell], [2]), SHOP).rows
    assert message in str(bad)
    assert good == {"demand": 2}


def test_a_percentage_is_scaled_once():
    def edit(sheet):
        sheet["A2"].number_format = "0%"
        sheet["A3"].number_format = '0"%"'

    assert read_table(workbook(["i (%)"], [0.1], [10], edit=edit), SHOP).rows == [{"holding_rate": 0.1}] * 2


def test_a_merged_cell_counts_for_its_whole_area():
    data = workbook(["K1", "K2", "D"], [0.5, None, 1], [None, None, 2], [None, None, 3],
                    edit=lambda sheet: sheet.merge_cells("A2:B3"))  # fmt: skip
    costs = {"delivery_cost_1": 0.5, "delivery_cost_2": 0.5}
    assert read_table(data, SHOP).rows == [{**costs, "demand": 1}, {**costs, "demand": 2}, {"demand": 3}]


def test_a_wrongly_stated_size_loses_no_rows():
    data = rewritten(workbook(["D"], [1], [2]), b'ref="A1:A3"', b'ref="A1"')
    assert read_table(data, SHOP).rows == [{"demand": 1}, {"demand": 2}]


def test_several_sheets():
    def edit(cover):
        for demand, title in enumerate(["Old", "Plan", "Spare"], 1):
            sheet = cover.parent.create_sheet(title)
            sheet.append(["D"])
            sheet.append([demand])
        cover.parent["Old"].sheet_state = "hidden"

    data = workbook(["Demand"], ["Notes on the plan"], edit=edit)
    table = read_table(data, SHOP)
    assert table.rows == [{"demand": 2}]
    assert table.warnings[0].startswith("The sheet 'Plan' was read, and not 'Spare'.")
    assert read_table(data, SHOP, sheet="old").rows == [{"demand": 1}]
    with pytest.raises(InvalidInput, match=r"no sheet 'New'\. The workbook has 'Sheet', 'Old', 'Plan' and"):
        read_table(data, SHOP, sheet="New")


def test_a_damaged_workbook():
    for data in (FORMULA[:900], rewritten(FORMULA, b"</sheetData>", b"")):
        with pytest.raises(InvalidInput, match="damaged"):
            read_table(data, SHOP)


@pytest.mark.parametrize("rows", [6, 200])
def test_the_row_limit(rows):
    with pytest.raises(InvalidInput, match="limit of 5 rows"):
        read_table(workbook(["D"], *[[1]] * rows), SHOP, row_limit=5)
