import io

import numpy as np
import openpyxl
import pandas as pd
import pytest

from engine.core.charts import Axis, Chart, Line, Surface
from engine.core.errors import InvalidInput
from engine.core.model import Settings
from engine.core.provenance import Provenance, footer
from engine.exports import FORMATS, MIME_TYPES
from engine.exports.formats import export
from engine.exports.table import chart_table

from ..render.samples import GALLERY, HOSTILE, MODEL, SETTINGS, X, chart_of, hostile


def csv(chart, settings=SETTINGS):
    return pd.read_csv(io.BytesIO(export(chart, settings, "csv")))


def test_a_csv_is_one_table_with_exact_numbers_gaps_and_the_settings():
    y = np.where(X > 0.5, np.nan, X / 3)
    table = csv(chart_of(Line("Price p_{b}", X, y, 1)))
    assert list(table) == ["panel", "mark", "kind", "series", "x_axis", "x", "y_axis", "y", "settings"]
    np.testing.assert_allclose(table[["x", "y"]].T, [X, y], rtol=1e-14)
    assert set(table.series) == {"Price p_b"}
    assert set(table.settings) == {"game=toy; suppliers=2; rule=fair; demand=1; cost_1=0.1; cost_2=0.3"}


def test_bulky_settings_are_written_once():
    x = np.arange(3000.0)
    table = csv(chart_of(Line("", x, x, 0)), Settings.read(MODEL, {"suppliers": 100}))
    assert table.settings.count() == 1
    assert table.settings[0].endswith("cost_100=0.2")


@pytest.mark.parametrize("name", GALLERY)
def test_the_table_holds_every_mark(name):
    chart = GALLERY[name]()
    sizes = chart_table(chart).groupby(["panel", "mark"], sort=False).size()
    marks = [mark for panel in chart.panels for mark in panel.marks]
    assert sizes.tolist() == [np.size(getattr(mark, "z", getattr(mark, "x", 0))) for mark in marks]


def test_a_surface_has_a_row_for_each_cell():
    table = chart_table(
        chart_of(Surface("Cost", [1, 2, 3], [10, 20], np.array([[11, 12, 13], [21, 22, 23]])))
    )
    assert table.z.tolist() == (table.x + table.y).tolist() == [11, 12, 13, 21, 22, 23]


def test_bars_carry_their_category_base_and_interval():
    table = chart_table(GALLERY["bars"]()).set_index("series")
    assert table.loc["Lower", ["y_category", "x", "base"]].iloc[1].tolist() == ["Ordering cost A_b", 12, 100]
    follows = table.loc["Follows", ["x_category", "y", "low", "high"]]
    assert follows.iloc[0].tolist() == ["Manufacturer", 2, 1.5, 2.4]


def test_a_workbook_has_numbers_as_numbers_text_as_text_and_a_settings_sheet():
    book = openpyxl.load_workbook(io.BytesIO(export(hostile(), SETTINGS, "xlsx")))
    first = dict(zip(*list(book["Data"].values)[:2], strict=True))
    assert (first["series"], first["x"]) == (HOSTILE, 0.1)
    assert all(cell.data_type != "f" for row in book["Data"].rows for cell in row)
    assert {("game", "Game", "toy"), ("cost_2", "Cost K₂", 0.3)} <= set(book["Settings"].values)


def test_no_text_in_a_csv_starts_a_formula():
    assert not csv(hostile()).map(lambda cell: str(cell).startswith("=")).any(axis=None)


def test_the_footer_gives_the_changes_from_the_defaults():
    assert footer(Provenance(Settings.read(MODEL, {"demand": 1}))) == "Chain Games · toy · default settings"
    assert (
        footer(Provenance(Settings.resolve(MODEL, {"rule": "keen", "cost_9": 1.0})))
        == "Chain Games · toy · rule=keen"
    )
    many = footer(
        Provenance(Settings.read(MODEL, {"suppliers": 50} | {f"cost_{n}": n for n in range(1, 51)}))
    )
    assert "suppliers=50, cost_1=1" in many
    assert f"and {51 - many.count('=')} more" in many
    assert len(many) < 200


@pytest.mark.parametrize("format", FORMATS)
def test_every_format_has_a_type_and_refuses_a_chart_with_no_panels(format):
    assert "/" in MIME_TYPES[format]
    with pytest.raises(InvalidInput, match=r"nothing to export\. Nobody trades"):
        export(Chart("Title", [], "Nobody trades."), SETTINGS, format)


def test_an_unknown_format_or_size_is_refused_by_name():
    chart = chart_of(x=Axis("x"))
    with pytest.raises(InvalidInput, match=r"format = 'gif'.*png, svg, pdf, html, csv, xlsx"):
        export(chart, SETTINGS, "gif")
    with pytest.raises(InvalidInput, match=r"size = 'poster'.*slide, column"):
        export(chart, SETTINGS, "png", size="poster")
