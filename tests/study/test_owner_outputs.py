"""The chain's payoff, one owner's and efficiency, as outputs of every study and export."""

import io
import zipfile
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

import engine
from engine.charts.drawing import Marker, Scene
from engine.charts.frames import draw_frames
from engine.charts.recipes import Recipe, draw
from engine.core.layers import Layers
from engine.core.model import Settings
from engine.core.owning import one_owner
from engine.core.solving import solve, solve_all
from engine.exports.drawings import bundle, file_bytes
from engine.games import find_game
from engine.study import batches, sweeps
from engine.study.runner import SERIAL, solve_cached

DELIVERY = find_game("delivery")
ADDED = ["chain_cost", "one_owner_cost", "efficiency"]
REFERENCE = np.array([[0.67434, 0.64721, 0.9598], [0.85729, 0.66810, 0.7793]])  # at K₂ = 0.1 and 0.3
ALONG = {"x": "delivery_cost_2", "x_range": (0.1, 0.3), "points": 3}


def with_solver(solver):
    model = DELIVERY.model
    return replace(model, id=solver.__name__, owner=replace(model.owner, solver=solver))


def test_a_sweep_adds_them_after_the_games_own_outputs():
    plain = engine.sweep("delivery", "K_2", [0.1, 0.3])
    table = engine.sweep("delivery", "K_2", [0.1, 0.3], outputs=["price", *ADDED])
    assert list(table.columns) == [*plain.columns[:-3], *ADDED, *plain.columns[-3:]]
    assert table[ADDED].to_numpy() == pytest.approx(REFERENCE, abs=5e-5)


def test_such_a_table_feeds_back_in():
    table = engine.sweep("delivery", "K_2", [0.1, 0.3], outputs=ADDED)
    with pytest.warns(UserWarning, match="earlier results"):
        pd.testing.assert_frame_equal(engine.batch("delivery", table, outputs=ADDED), table)
    with pytest.warns(UserWarning, match="earlier results"):
        again = engine.batch("delivery", table.drop(columns="chain_cost").assign(chain_cost="mine"))
    assert again["chain_cost"].tolist() == ["mine", "mine"]
    assert "efficiency" not in again


def test_a_users_own_efficiency_keeps_its_name_until_the_output_is_asked_for():
    rows = pd.DataFrame({"K_2": [0.3, -1], "efficiency": ["high", "low"]})
    assert engine.batch("delivery", rows)["efficiency"].tolist() == ["high", "low"]
    table = engine.batch("delivery", rows, outputs="efficiency")
    assert table["efficiency (input)"].tolist() == ["high", "low"]
    assert table["efficiency"].tolist() == pytest.approx([0.7793, np.nan], abs=5e-5, nan_ok=True)


def test_a_comparison_has_their_rows():
    table = engine.compare("delivery", {"Dear": {"K_2": 0.3}}, outputs=ADDED).set_index("key")
    found = table.loc[ADDED, ["current", "Dear"]].to_numpy(float).transpose()
    assert found == pytest.approx(REFERENCE, abs=5e-5)


@pytest.mark.parametrize("outputs", [["chain_profit"], 3])
def test_an_unknown_output_is_refused(outputs):
    with pytest.raises(engine.InvalidInput, match="output"):
        engine.sweep("delivery", "demand", [1], outputs=outputs)


def test_every_study_takes_them():
    swept = engine.sensitivity("delivery", "K_2", 0.1, 0.3, outputs=ADDED, points=3).table
    assert swept[ADDED].iloc[[0, -1]].to_numpy() == pytest.approx(REFERENCE, abs=5e-5)
    grid = engine.regime_map(
        "delivery", "efficiency", "K_2", "n", x_range=(0.1, 0.3), y_range=(1, 2), points=2
    )
    assert grid.table["efficiency"].tolist() == pytest.approx([0.1248, 0.1248, 0.9598, 0.7793], abs=5e-5)
    # The owner's cost is D(c+k) + √(2hDK), so its elasticity to h is half of the root's share.
    moves = engine.tornado("delivery", "one_owner_cost").table.set_index("parameter")
    assert moves.loc["holding_cost", "elasticity"] == pytest.approx(0.2**0.5 / 2 / 0.64721, rel=1e-3)
    samples = engine.uncertainty("delivery", {"h": (0.5, 1)}, outputs=ADDED, samples=8).tables["samples"]
    assert list(samples["one_owner_cost"]) == pytest.approx(
        list(0.2 + (0.2 * samples["holding_cost"]) ** 0.5)
    )


def test_the_owners_profit_needs_no_equilibrium():
    outputs = ["chain_profit", "one_owner_profit", "efficiency"]
    row = engine.sweep("seller_buyer", "alpha", [3.5], outputs=outputs).iloc[0]
    assert row["status"] == "no-trade"
    assert row[outputs].tolist() == pytest.approx([np.nan, 2.636, np.nan], abs=5e-4, nan_ok=True)
    study = engine.uncertainty("seller_buyer", {"alpha": (2.4, 3.5)}, outputs=outputs, samples=8)
    assert study.tables["samples"]["one_owner_profit"].notna().all()
    assert "The exception is one_owner_profit, which needs no equilibrium." in study.notes


def test_frames_and_exports_mark_the_current_efficiency():
    scene = Scene(DELIVERY, Settings.read(DELIVERY.model, {"K_2": 0.3}))
    recipe = Recipe("sensitivity", {**ALONG, "outputs": ["efficiency"]})
    drawing = draw(scene, recipe)
    (frame,) = draw_frames(scene, recipe, "demand", [1.0])
    for chart in (drawing.chart, frame.chart):
        (marker,) = (mark for mark in chart.panels[0].marks if isinstance(mark, Marker) and mark.about)
        assert marker.y[0] == pytest.approx(0.7793, abs=5e-5)
    assert b"0.7793" in file_bytes(scene, recipe, drawing, "csv")


def test_the_zip_of_everything_lists_them_last():
    game = replace(DELIVERY, figures=(), paper=replace(DELIVERY.paper, findings=()))
    with zipfile.ZipFile(io.BytesIO(bundle(Scene(game, Settings.read(game.model))))) as archive:
        last = pd.read_csv(archive.open("tables/outputs.csv")).tail(3)
    assert last["key"].tolist() == ADDED
    assert last["value"].tolist() == pytest.approx(REFERENCE[0], abs=5e-5)


def test_asking_for_the_owner_survives_changes_and_the_cache():
    plain = Settings.read(DELIVERY.model)
    asked = plain.with_owner()
    points = [plain, asked.change({"n": 3}), asked.change({"h": 2}), *asked.along("demand", [1.0])]
    assert ["efficiency" in one.values for one in solve_all(points)] == [False, True, True, True]
    assert [solve_cached(one).owner is None for one in (plain, asked, plain)] == [True, False, True]


def test_the_owner_is_not_solved_unless_asked_for():
    def refusing(batch):
        raise AssertionError("the owner was solved")

    model = with_solver(refusing)
    settings = Settings.read(model)
    scene = Scene(replace(DELIVERY, model=model), settings)
    assert solve(settings).owner is None
    sweeps.sweep(Layers(model), "demand", [1, 2], SERIAL, ["total_cost"])
    batches.solve_rows(Layers(model), [{"demand": 2.0}], [{}], SERIAL)
    batches.differences(settings, {"Same": settings})
    options = {"sensitivity": ALONG, "map": {"points": 2}, "tornado": {}, "uncertainty": {"samples": 8}}
    for recipe in map(Recipe, options, options.values()):
        file_bytes(scene, recipe, draw(scene, recipe), "csv")
    with pytest.raises(AssertionError, match="was solved"):
        sweeps.sweep(Layers(model), "demand", [1], SERIAL, ["efficiency"])


def test_an_overflow_spoils_only_its_own_point_and_the_table_says_why():
    def overflowing(batch):
        if batch["demand"].max() > 1:
            raise OverflowError
        return DELIVERY.model.owner.solver(batch)

    table = sweeps.sweep(Layers(with_solver(overflowing)), "demand", [1, 2], SERIAL, ADDED)
    assert table[ADDED].notna().to_numpy().tolist() == [[True, True, True], [True, False, False]]
    assert "One owner: The calculation left the range" in table["notes"][1]


def test_a_game_without_an_owner_says_so():
    settings = Settings.read(replace(DELIVERY.model, owner=None))
    assert solve(settings.with_owner()) == solve(settings)
    with pytest.raises(engine.InvalidInput, match="declares no owner"):
        one_owner(settings)
    with pytest.raises(engine.InvalidInput, match="not an output"):
        sweeps.sweep(Layers(settings.model), "demand", [1], SERIAL, ["efficiency"])
