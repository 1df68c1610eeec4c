import inspect
import io

import numpy as np
import pandas as pd
import pytest

import engine


def test_the_public_names_are_all_still_there():
    released = {
        "InvalidInput",
        "Report",
        "Scenario",
        "Solution",
        "batch",
        "compare",
        "figure",
        "load_scenario",
    }
    released |= {"regime_map", "save_scenario", "sensitivity", "solve", "sweep", "tornado", "uncertainty"}
    assert released <= set(engine.__all__)
    assert all(inspect.getdoc(getattr(engine, name)) for name in engine.__all__)
    assert issubclass(engine.InvalidInput, ValueError)


def test_a_sweep_has_the_key_the_status_and_every_output():
    table = engine.sweep("delivery", "delivery_cost_2", [0.1, 0.2], demand=2)
    solution = engine.solve("delivery", delivery_cost_2=0.2, demand=2)
    assert list(table.columns[:2]) == ["delivery_cost_2", "status"]
    assert table.iloc[1, 2:-3].to_dict() == pytest.approx(solution.values)
    assert list(table.columns[-3:]) == ["reason", "notes", "settings"]


def test_a_sweep_of_a_count_has_columns_for_its_largest_value():
    assert engine.sweep("delivery", "n", [1, 3])["price_3"].isna().tolist() == [True, False]


def test_the_more_specific_key_also_wins_over_a_swept_one():
    table = engine.sweep("delivery", "delivery_cost", [0.1, 0.2], delivery_cost_2=0.3)
    assert table["price_2"][0] == pytest.approx(0.7943, abs=5e-5)


def test_a_sweep_of_a_choice():
    table = engine.sweep("seller_buyer", "regime", ["seller-leads", "buyer-leads"])
    assert table["buyer_profit"].is_monotonic_increasing


@pytest.mark.parametrize("values", [[], range(1, 10**12), "0.1", 0.1, [0.1, -1]])
def test_a_sweep_refuses_unusable_values_by_name(values):
    with pytest.raises(engine.InvalidInput, match="demand"):
        engine.sweep("delivery", "demand", values)


def test_an_unknown_game_gets_a_suggestion():
    with pytest.raises(engine.InvalidInput, match="Did you mean delivery"):
        engine.solve("delivry")


def test_a_saved_scenario_gives_the_same_solution(tmp_path):
    engine.save_scenario("delivery", tmp_path / "plan.json", name="Plan", K_2=0.3)
    scenario = engine.load_scenario(tmp_path / "plan.json")
    assert scenario.name == "Plan"
    assert engine.solve(scenario.game, **scenario.settings) == engine.solve("delivery", K_2=0.3)


@pytest.mark.parametrize("game", engine.list_games())
def test_the_described_defaults_are_the_ones_in_force(game):
    rows = engine.describe(game).query("kind == 'parameter'")
    defaults = {row.key: row.default for row in rows.itertuples() if not isinstance(row.default, tuple)}
    assert defaults
    assert engine.solve(game, **defaults) == engine.solve(game)


@pytest.mark.parametrize("kind", [list, tuple, np.array, pd.Series])
def test_a_list_gives_each_member_its_value(kind):
    expected = engine.solve("delivery", K_1=0.1, K_2=0.3, demand=2)
    assert engine.solve("delivery", delivery_cost=kind([0.1, 0.3]), demand=np.array(2.0)) == expected


def test_a_list_must_fit_the_members():
    assert engine.solve("delivery", K=[0.2] * 3, n=3) == engine.solve("delivery", K=0.2, n=3)
    for values in ([0.1], [0.1] * 3):
        with pytest.raises(engine.InvalidInput, match="but suppliers = 2"):
            engine.solve("delivery", delivery_cost=values)
    with pytest.raises(engine.InvalidInput, match="not a number"):
        engine.solve("delivery", demand=[1, 2])


def test_a_series_is_a_scenario_whose_gaps_are_unset():
    table = engine.compare("delivery", {"Busy": pd.Series({"demand": 2, "K_2": None})})
    assert table.equals(engine.compare("delivery", {"Busy": {"demand": 2}}))


def test_a_range_may_be_named_and_a_report_saved_to_memory():
    report, file = engine.sensitivity("delivery", "demand", low=1, high=2, points=3), io.BytesIO()
    assert report.table["demand"].tolist() == [1, 1.5, 2]
    with pytest.raises(engine.InvalidInput, match="needs a format"):
        report.save(file)
    report.save(file, format="xlsx")
    assert not pd.read_excel(file, engine="openpyxl").empty


def test_a_batch_keeps_an_index_of_names():
    rows = pd.DataFrame({"demand": [1, 2]}, index=["Quiet", "Busy"])
    assert engine.batch("delivery", rows)["demand"].to_dict() == {"Quiet": 1, "Busy": 2}
    assert engine.batch("delivery", rows.rename_axis("name"))["name"].tolist() == ["Quiet", "Busy"]


def test_a_range_in_per_cent_is_noted():
    reports = [
        engine.sensitivity("delivery", "demand", "90%", "110%", points=3, demand=5),
        engine.regime_map("delivery", "price_2", "K_2", "demand", y_range=("90%", "110%"), points=3),
        engine.uncertainty("delivery", {"demand": ("90%", "110%")}, samples=16),
    ]
    for report in reports:
        assert "demand, 90% to 110%, was read as 0.9 to 1.1" in report.notes[-1]
    assert "was read as" not in str(engine.sensitivity("delivery", "demand", "0.9", 1.1, points=3).notes)
