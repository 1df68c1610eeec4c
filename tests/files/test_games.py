"""Files for the real games."""

import json
from pathlib import Path

import pytest

import engine
from engine.core.model import Settings
from engine.core.parameters import Count, Number
from engine.files.scenarios import every_value, read_scenario, write_scenario
from engine.files.tables import read_frame, read_table
from engine.files.templates import template
from engine.files.writing import to_csv, to_xlsx
from engine.games import GAME_IDS, find_game

from .formats import xlsb
from .shop import workbook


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


def numbers(game, per=()):
    return [p for p in find_model(game).parameters if isinstance(p, Number) and p.per == per]


@pytest.mark.parametrize("game", GAME_IDS)
def test_every_parameter_may_be_listed_by_its_label(game):
    model = find_model(game)
    for preset in ({}, *find_game(game).presets.values()):
        settings = Settings.read(model, preset)
        keys = {model.parameter_keys.read(name): value for name, value in every_value(settings).items()}
        lines = [[f"{key.declared.label} {key.members}", value] for key, value in keys.items()]
        (row,) = read_table(xlsb(workbook(["Parameter", "Value"], *lines)), model).rows
        assert Settings.read(model, row) == settings


GROUPS = [(game, p) for game in GAME_IDS for p in find_model(game).parameters if isinstance(p, Count)]


@pytest.mark.parametrize(("game", "group"), GROUPS, ids=[f"{game}-{group.key}" for game, group in GROUPS])
def test_every_group_may_have_rows_columns_or_a_second_header(game, group):
    own, word = numbers(game, (group,)), group.member
    first, second = ([round(float(p.defaults((2,))[n]) * (1 + n / 10), 6) for p in own] for n in (0, 1))
    values = {
        f"{p.key}_{n}": v for n, row in enumerate((first, second), 1) for p, v in zip(own, row, strict=True)
    }
    labels = [p.label for p in own]
    rows = [[word.title(), *labels], ["North", *first], ["South", *second]]
    for lines in (rows, zip(*rows, strict=True)):
        data = workbook(*lines)
        assert 'rows="members"' in read_table(data, find_model(game)).warnings[0]
        assert read_table(data, find_model(game), rows="members").rows == [{group.key: 2, **values}]
    members = [f"{word} {n}" for n in (1, 2) for _ in own]
    short = [f"{label} ({word[0].upper()}{n})" for n in (1, 2) for label in labels]
    for header in ([members, labels * 2], [labels * 2, members], [short]):
        assert read_table(workbook(*header, first + second), find_model(game)).rows == [values]


@pytest.mark.parametrize(
    ("lines", "cost"),
    [
        (
            [
                "name,Delivery cost,,Unit cost,",
                ",Supplier 1,Supplier 2,Supplier 1,Supplier 2",
                "a,0.1,0.3,0.2,0.25",
            ],
            1.0780,
        ),
        (["name,Delivery cost,", ",1,2", "a,0.1,0.3"], 1.0562),
        ([",,Supplier 2", "name,Demand,Delivery cost", "a,1,0.3"], 1.0562),
    ],
)
def test_two_header_rows_give_the_right_cost(lines, cost, tmp_path):
    file = tmp_path / "plan.xlsx"
    file.write_bytes(workbook(*([cell or None for cell in line.split(",")] for line in lines)))
    with pytest.warns(UserWarning, match="part of the header"):
        assert engine.batch("delivery", file)["total_cost"].tolist() == pytest.approx([cost], abs=5e-5)
