"""Settings, notes, pins and ranges reach every table and export, and tables read back in."""

import io
import pickle
import zipfile
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from PIL import Image

import engine
from engine.charts.defaults import default_options, near
from engine.charts.drawing import Scene
from engine.charts.recipes import find_figure
from engine.cli import main
from engine.core.layers import FaultyRow
from engine.core.model import Settings
from engine.core.solution import Solution
from engine.exports import drawings as saving
from engine.files.writing import to_csv, to_xlsx
from engine.games import GAME_IDS, find_game
from engine.study.results import Outcome

pytestmark = pytest.mark.filterwarnings("ignore:The table holds earlier", "ignore:Each row keeps")


@pytest.fixture(autouse=True)
def folder(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)


def printed(capsys, line):
    assert main(line.split()) == 0
    return pd.read_csv(io.StringIO(capsys.readouterr().out))


def assert_feeds_back(game, table, tmp_path, ending="csv"):
    """Twice, since the second result must carry what the first one did."""
    again = table
    for _ in range(2):
        file = tmp_path / f"result.{ending}"
        file.write_bytes(to_csv(again) if ending == "csv" else to_xlsx({"Results": again}))
        again = engine.batch(game, file)
        assert list(again) == [*again.columns[: list(again).index("reason") + 1], "notes", "settings"]
        assert again["status"].tolist() == table["status"].tolist()
        numbers = list(table.select_dtypes("number"))
        np.testing.assert_allclose(again[numbers].astype(float), table[numbers], rtol=1e-6, atol=1e-9)


def test_a_row_replaces_a_scenarios_members(capsys, tmp_path):
    engine.save_scenario("three_level", "saved.json")
    (tmp_path / "costs.csv").write_text("production_cost\n10\n40\n")
    table = printed(capsys, "batch three_level costs.csv --scenario saved.json")
    assert table["manufacturer_profit"].tolist() == pytest.approx([1_311_125, 746_230], abs=1)


def test_a_swept_key_replaces_a_scenarios_members(capsys):
    engine.save_scenario("delivery", "rival.json", delivery_cost_2=0.3)
    line = "sweep delivery delivery_cost 0.1 0.5 --points 3 --scenario rival.json"
    cost = printed(capsys, line)["total_cost"]
    assert cost[0] == pytest.approx(0.8325, abs=5e-5)
    assert (cost.diff()[1:] > 0).all()
    assert printed(capsys, f"{line} --set K_2=0.3")["total_cost"][0] == pytest.approx(1.0562, abs=5e-5)
    unpacked = engine.sweep("delivery", "K", [0.1], **engine.load_scenario("rival.json").settings)
    assert unpacked["total_cost"][0] == pytest.approx(cost[0])


def test_a_scenarios_members_lie_dormant_in_a_smaller_chain():
    saved = engine.Scenario("delivery", {"suppliers": 3, "delivery_cost_3": 0.3})
    assert engine.solve("delivery", scenario=saved, suppliers=2) == engine.solve("delivery")
    assert set(engine.sweep("delivery", "n", [1, 2], scenario=saved)["status"]) == {"equilibrium"}
    with pytest.raises(engine.InvalidInput, match="supplier 3"):
        engine.sweep("delivery", "n", [1, 2], delivery_cost_3=0.3)


def test_a_note_reaches_every_table():
    note = " ".join(engine.solve("three_level", setup_cost=700).notes)
    assert "equilibri" in note
    study = engine.sensitivity("three_level", "setup_cost", 700, 701, points=2)
    for table in (
        engine.batch("three_level", pd.DataFrame({"setup_cost": [700]})),
        engine.sweep("three_level", "setup_cost", [700]),
        study.table,
    ):
        assert table["notes"][0] == note
    assert list(study.table)[-5:] == ["reason", "regime", "notes", "settings", "study"]
    changes = engine.compare("three_level", {"low": {"setup_cost": 700}}).set_index("key")["low"]
    assert changes[["notes", "settings"]].tolist() == [note, "game=three_level; setup_cost=700"]
    engine.figure("three_level", "chain", setup_cost=700).save("chain.csv")
    assert note in pd.read_csv("chain.csv")["notes"][0]


def test_a_users_own_notes_keep_their_name_and_survive(tmp_path):
    table = engine.batch("delivery", pd.DataFrame({"notes": ["mine"], "demand": [2]}), holding_cost=3)
    again = engine.batch("delivery", table)
    assert list(again)[-3:] == ["reason", "notes (result)", "settings"]
    assert again["notes"][0] == "mine"
    pd.testing.assert_frame_equal(again, table, check_dtype=False)


def test_a_result_keeps_its_settings_under_capitalised_headers():
    table = engine.sweep("delivery", "demand", [2], holding_cost=3)
    again = engine.batch("delivery", table.rename(columns={"status": "Status", "settings": "SETTINGS"}))
    assert again["total_cost"][0] == pytest.approx(table["total_cost"][0])


def test_a_mended_row_gives_what_it_would_have_given():
    saved = engine.Scenario("delivery", {"delivery_cost_2": 0.3, "demand": 2})
    table = engine.batch("delivery", pd.DataFrame({"K": [0.1, "typo"]}), scenario=saved)
    assert table["status"].tolist() == ["equilibrium", "invalid"]
    assert pickle.loads(pickle.dumps(FaultyRow("Row 2", ["demand"]))).keys == ["demand"]  # for workers
    mended = engine.batch("delivery", table.assign(K=0.1))
    assert mended["total_cost"].tolist() == pytest.approx([table["total_cost"][0]] * 2)


def test_a_batch_with_settings_gives_the_same_result_again(capsys, tmp_path):
    (tmp_path / "market.csv").write_text("name,market_size\na,5000\n")
    assert main(["batch", "seller_buyer", "market.csv", "--set", "unit_cost=3", "-o", "r.xlsx"]) == 0
    first, again = pd.read_excel("r.xlsx", engine="openpyxl"), printed(capsys, "batch seller_buyer r.xlsx")
    pd.testing.assert_frame_equal(again, first)
    alone = engine.solve("seller_buyer", market_size=5000, unit_cost=3).values
    assert again.loc[0, list(alone)].to_dict() == pytest.approx(alone)


@pytest.mark.parametrize("ending", ["csv", "xlsx"])
def test_held_members_empty_cells_and_counts_feed_back(tmp_path, ending):
    rows = pd.DataFrame({"K": [0.2, None, 0.4], "demand": [None, 3, 2], "n": [2, 3, 1]})
    assert_feeds_back(
        "delivery", engine.batch("delivery", rows, K_2=0.1, K_3=0.5, demand=1.125), tmp_path, ending
    )
    assert_feeds_back("delivery", engine.sweep("delivery", "K", [0.2, 0.4], K_2=0.1), tmp_path, ending)


@pytest.mark.parametrize("game", GAME_IDS)
def test_a_studys_table_feeds_back(game, tmp_path):
    scene = Scene(find_game(game), Settings.read(find_game(game).model))
    x, y, other = default_options(scene, "uncertainty")["ranges"]
    options = {"x_range": near(scene, x), "y_range": near(scene, y), "points": 2}
    assert_feeds_back(
        game, engine.figure(game, "map", options, **{other: near(scene, other)[1]}).table, tmp_path
    )


def test_a_varied_key_replaces_members_in_a_studys_table_too(tmp_path):
    study = engine.uncertainty("delivery", {"K": (0.1, 0.3)}, samples=8, K_2=0.5, demand=2)
    assert_feeds_back("delivery", study.tables["samples"], tmp_path)
    (tmp_path / "all.xlsx").write_bytes(to_xlsx(study.tables))
    again = engine.batch("delivery", "all.xlsx")
    assert again["total_cost"].tolist() == pytest.approx(study.tables["samples"]["total_cost"].tolist())


def test_a_studys_regime_is_not_the_parameter_of_that_name(tmp_path):
    study = engine.sensitivity("seller_buyer", "alpha", 1.6, 1.8, points=2, regime="buyer-leads")
    assert_feeds_back("seller_buyer", study.table, tmp_path)
    old = pd.DataFrame({"alpha": [3, 1.7], "status": "equilibrium", "regime": ["buyer loses money", None]})
    assert set(engine.batch("seller_buyer", old)["status"]) == {"equilibrium"}
    added = engine.batch("seller_buyer", old.assign(regime=["buyer-leads", "typo"]))
    assert added["status"].tolist() == ["no-trade", "invalid"]


def test_pinned_rows_have_their_own_name_and_settings(tmp_path):
    report = engine.figure("delivery", 8, {"pins": {"Busy": {"demand": 2}}}, holding_cost=3)
    report.save("pinned.csv")
    table = pd.read_csv("pinned.csv")
    pinned, own = table[table["scenario"] == "Busy"], table[table["scenario"].isna()]
    assert "Supplier 1 (Busy)" in set(pinned["series"])
    assert set(pinned["kind"]) == {"line"}
    assert pinned["settings"].str.contains("holding_cost=1; demand=2;").all()
    assert own["settings"].str.contains("holding_cost=3; demand=1;").all()
    report.save("pinned.xlsx")
    sheets = pd.read_excel("pinned.xlsx", sheet_name=None, engine="openpyxl")
    assert sheets["Data"]["scenario"].count() == len(pinned)
    assert sheets["Settings"].set_index("key").loc["demand", ["value", "Busy"]].tolist() == [1, 2]
    report.save("pinned.svg")
    assert (
        b"Pinned as Busy: game=delivery; holding_cost=1; demand=2;" in (tmp_path / "pinned.svg").read_bytes()
    )


def test_a_pinned_study_has_tables_of_its_own(tmp_path):
    options = {"x": "K_2", "x_range": (0.1, 0.2), "points": 2, "pins": {"Busy": {"demand": 2}}}
    pinned = engine.figure("delivery", "sensitivity", options).tables["pinned sweep"]
    assert set(pinned["scenario"]) == {"Busy"}
    again = engine.batch("delivery", pinned)
    assert again["price_2"].tolist() == pytest.approx(pinned["price_2"].tolist())
    assert set(again["settings"]) == {"game=delivery; demand=2"}


def test_the_bundle_has_the_pins_and_the_notes(monkeypatch):
    export = saving.export
    monkeypatch.setattr(saving, "export", lambda chart, source, *_, **__: export(chart, source, "csv"))
    monkeypatch.setattr(saving, "compare_printed", lambda _: pd.DataFrame())
    game = find_game("delivery")
    game = replace(game, figures=[find_figure(game, "8")], paper=replace(game.paper, findings=()))
    archive = zipfile.ZipFile(
        io.BytesIO(saving.bundle(Scene(game, Settings.read(game.model)), pins={"Same": {}}))
    )
    assert "Same" in set(pd.read_csv(archive.open("figures/figure-8.csv"))["scenario"])
    assert engine.solve("delivery").checked in archive.read("notes.txt").decode()


def test_every_export_of_an_uncertainty_study_has_enough_to_repeat_it(tmp_path):
    ranges = {"demand": (1, 2), "K_2": (0.1, 0.3)}
    report = engine.uncertainty("delivery", ranges, outputs=["total_cost"], samples=16, seed=7)
    study = (
        "chart=uncertainty; ranges.demand=1 to 2; ranges.delivery_cost_2=0.1 to 0.3; outputs=total_cost; "
        "samples=16; seed=7"
    )
    assert all(set(table["study"]) == {study} for table in report.tables.values())
    for ending in ("csv", "svg", "html", "png", "xlsx"):
        report.save(f"study.{ending}")
    for ending in ("csv", "svg", "html"):
        assert study in (tmp_path / f"study.{ending}").read_text(encoding="utf-8")
    assert "delivery · demand from 1 to 2" in (tmp_path / "study.html").read_text(encoding="utf-8")
    with Image.open("study.png") as picture:
        assert study in picture.info["Description"]
    sheet = pd.read_excel("study.xlsx", "Settings", engine="openpyxl").set_index("key")["value"]
    assert sheet[["ranges.demand", "samples", "seed"]].tolist() == ["1 to 2", 16, 7]
    assert len(report.tables["samples"]) == 32
    assert "All 64 points" in report.notes[0]
    assert "hold 32 of the points, two independent sets of 16; the other 32" in report.notes[1]


def test_a_study_tells_no_equilibrium_from_none_found():
    none, not_found = (Outcome.of(Solution("no-equilibrium", proved=proved)) for proved in (True, False))
    assert (none.label, not_found.label) == ("no equilibrium", "no equilibrium found")
    assert none != not_found
    assert Outcome.of(Solution("unsolved")).label == "not solved"
