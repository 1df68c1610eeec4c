import csv
import io

import numpy as np
import pandas as pd
import pytest
from openpyxl import load_workbook

from engine.core.errors import InvalidInput
from engine.files.writing import to_csv, to_xlsx

FORMULAS = ["=1+1", "+A1", "-A1", "@SUM(A1)", " =1+1", "-1+1", "＝1+1"]


def opened(**sheets):
    return load_workbook(io.BytesIO(to_xlsx(sheets)))


def test_csv_has_full_precision_and_empty_gaps():
    table = pd.DataFrame({"α": [0.1 + 0.2, np.nan, -2.0], "n": [1, 2, -3], "id": ["007", None, "-0.5"]})
    assert to_csv(table, bom=False).decode() == "α,n,id\r\n0.30000000000000004,1,007\r\n,2,\r\n-2,-3,-0.5\r\n"
    assert to_csv(table) == b"\xef\xbb\xbf" + to_csv(table, bom=False)


@pytest.mark.parametrize("text", FORMULAS)
def test_text_never_becomes_a_formula(text):
    table = pd.DataFrame({text: [text]})
    assert list(csv.reader(io.StringIO(to_csv(table, bom=False).decode()))) == [["'" + text]] * 2
    assert [(cell.value, cell.data_type) for cell in opened(data=table)["data"]["A"]] == [(text, "s")] * 2


def test_nor_does_it_where_a_spreadsheet_splits_otherwise():
    assert to_csv(pd.DataFrame({"a": ["\t=1+1"]}), bom=False) == b"a\r\n'\t'=1+1\r\n"
    assert to_csv(pd.DataFrame({"a": ["x;=1+1"]}), bom=False) == b"a\r\nx;'=1+1\r\n"


def test_xlsx_cells_keep_their_types():
    when = pd.Timestamp("2026-05-01")
    values = [0.1 + 0.2, -2, np.nan, pd.NA, np.inf, "007", "#N/A", "a\0b\ud800", np.True_, when]
    sheet = opened(data=pd.DataFrame({"A rather long header": pd.Series(values, dtype=object)}))["data"]
    cells = sheet["A"][1:]
    assert [cell.value for cell in cells] == [
        0.1 + 0.2, -2, None, None, "inf", "007", "#N/A", "a\ufffdb\ufffd", True, when,
    ]  # fmt: skip
    assert "".join(cell.data_type for cell in cells) == "nnnnssssbd"
    assert sheet.freeze_panes == "A2"
    assert sheet.column_dimensions["A"].width > len("A rather long header")


def test_sheet_names_are_made_legal_and_distinct():
    names = ["a/b: [c]?", "", "x" * 40, "X" * 41, "History"]
    book = opened(**dict.fromkeys(names, pd.DataFrame()))
    assert book.sheetnames == ["a b c", "Sheet", "x" * 31, "X" * 27 + " 2", "History 2"]


def test_a_table_too_wide_for_a_sheet():
    with pytest.raises(InvalidInput, match="Save it as CSV"):
        to_xlsx({"wide": pd.DataFrame(np.zeros((1, 16_385)))})
