"""Files for the real games."""

import json
from pathlib import Path

import pytest

import engine
from engine.core.model import Settings
from engine.files.scenarios import read_scenario, write_scenario
from engine.files.tables import read_frame, read_table
from engine.files.templates import template
from engine.files.writing import to_csv, to_xlsx
from engine.games import GAME_IDS, find_game


def find_model(game):
    return find_game(game).model


def test_a_version_1_scenario_opens_whole():
    data = Path(__file__).with_name("version_1.json").read_bytes()
    scenario = read_scenario(data, find_model)
    assert (scenario.game, scenario.name) == ("delivery", "Dearer second supplier, K₂ = 0.3")
    assert scenario.settings == json.loads(data)["settings"]
    solution = engine.solve(scenario.game, **scenario.settings)
    assert solution.values["price_2"] == pytest.approx(0.7943, abs=5e-5)


def test_a_scenario_saved_before_its_game_had_contracts_opens_as_it_did():
    path = Path(__file__).with_name("version_1_seller_buyer.json")
    assert engine.load_scenario(path).settings == json.loads(path.read_bytes())["settings"]
    values = engine.solve("seller_buyer", scenario=path).values
    released = {"retail_price": 7.680961, "seller_profit": 24.815513, "buyer_profit": 27.410359}
    assert {key: values[key] for key in released} == pytest.approx(released, rel=1e-6)


@pytest.mark.parametrize("game", GAME_IDS)
def test_every_preset_is_saved_and_opened_unchanged(game):
    for preset in ({}, *find_game(game).presets.values()):
        saved = Settings.read(find_model(game), preset)
        assert Settings.read(saved.model, read_scenario(write_scenario(saved), find_model).settings) == saved


@pytest.mark.parametrize("game", GAME_IDS)
def test_the_template_solves_and_its_result_reads_back_in(game):
    model = find_model(game)
    table = template(Settings.read(model))
    rows = read_frame(table, model).rows
    assert Settings.read(model, rows[0]) == Settings.read(model)
    assert len({Settings.read(model, row) for row in rows}) == 3
    result = engine.batch(game, table)
    assert set(result["status"]) == {"equilibrium"}
    for data in (to_csv(result), to_xlsx({"Results": result})):
        again = read_table(data, model)
        assert again.rows == rows
        assert list(again.cells) == list(table)


@pytest.mark.parametrize("game", GAME_IDS)
def test_an_unnamed_column_sets_nothing(game):
    model = find_model(game)
    first = model.parameters[0]
    assert read_table(f",{first.key}\n0,{first.default}".encode(), model).rows == [{first.key: first.default}]


def test_padded_cells_and_full_width_letters_give_the_clean_result(tmp_path):
    file = tmp_path / "plan.csv"
    file.write_text("name,K_2,method\nNord\0\0,０.３,ｅｘａｃｔ\n", encoding="utf-8")
    (row,) = engine.batch("delivery", file).itertuples()
    assert (row.name, round(row.price_2, 4)) == ("Nord", 0.7943)
