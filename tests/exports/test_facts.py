"""What each row of a chart's data is, and the facts behind a chart that plots no outputs."""

import io

import pandas as pd
import pytest

import engine
from engine.games import GAME_IDS

PINS = {"pins": {"Busy": {"demand": 2}}}


def saved(report, format):
    file = io.BytesIO()
    report.save(file, format=format)
    file.seek(0)
    return pd.read_csv(file) if format == "csv" else pd.read_excel(file, sheet_name=None, engine="openpyxl")


def test_each_row_of_a_curve_can_be_solved_again_from_its_key_and_pin():
    report = engine.figure("delivery", "sensitivity", {"x": "K_2", "x_range": (0.5, 1), "points": 3, **PINS})
    table = saved(report, "csv")
    assert list(table)[-6:] == ["settings", "scenario", "notes", "study", "output", "regime"]
    for rows in (table, saved(report, "xlsx")["Data"]):
        points = rows.query("kind == 'line' and x in (0.5, 1)")
        assert set(points["scenario"].fillna("")) == {"", "Busy"}
        for row in points.itertuples():
            solution = engine.solve("delivery", K_2=row.x, demand=2 if row.scenario == "Busy" else 1)
            assert row.y == pytest.approx(solution.values[row.output])
            assert row.regime == ("; ".join(solution.regime) or "equilibrium")


@pytest.mark.parametrize("game", GAME_IDS)
@pytest.mark.parametrize("name", ["chain", "play"])
def test_a_picture_of_one_setting_exports_every_output(game, name):
    report, values = engine.figure(game, name), engine.solve(game).values
    in_csv = saved(report, "csv").query("kind == 'fact'")
    for facts in (in_csv, saved(report, "xlsx")["Facts"], report.tables["facts"]):
        assert dict(facts.dropna(subset="value")[["output", "value"]].to_numpy()) == pytest.approx(values)
        assert facts["regime"].notna().all()


def test_the_chain_exports_the_arrows_that_it_does_not_draw_and_each_pins_facts():
    facts = engine.figure("delivery", "chain", PINS, suppliers=5).tables["facts"]
    assert facts["fact"].str.startswith("Supplier 4 → Manufacturer: ").any()
    (cost,) = facts.query("scenario == 'Busy' and output == 'total_cost'")["value"]
    assert cost == engine.solve("delivery", demand=2).values["total_cost"]


def test_the_owners_chart_exports_its_plan():
    facts = saved(engine.figure("delivery", "one-owner", {"x": ""}, K_2=0.3), "xlsx")["Facts"]
    (cost,) = facts[facts["fact"].str.startswith("One owner: ")].query("output == 'chain_cost'")["value"]
    assert cost == pytest.approx(0.6681, abs=5e-5)
