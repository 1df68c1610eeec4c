import inspect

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
