import numpy as np
import pytest

import engine
from engine.study.curves import trace
from engine.study.runner import SERIAL

from ..toy import key, toy


@pytest.fixture(scope="module")
def curve():
    return trace(toy(), key("a"), np.linspace(0.51, 4.93, 31), ["output", "bonus"], SERIAL, zooms=7)


def test_a_jump_a_kink_and_the_edge_of_existence_are_located_and_labelled(curve):
    assert [change.at for change in curve.changes] == pytest.approx([2, 3, 4], abs=1e-6)
    assert [(change.label, change.jumps) for change in curve.changes] == [
        ("jump", ("bonus",)),
        ("at capacity", ()),
        ("no equilibrium", ()),
    ]


def test_no_line_crosses_a_jump(curve):
    x, bonus = curve.line("bonus")
    assert np.nanmax(np.abs(np.diff(bonus))) == 0
    x, output = curve.line("output")
    assert np.isfinite(output[x <= 4]).all()


def test_a_gap_has_its_reason(curve):
    (gap,) = curve.gaps
    assert (gap.start, gap.end, gap.reason) == (pytest.approx(4), 4.93, "a is above 4.")


def test_the_delivery_optimum_jumps_near_0_73():
    report = engine.sensitivity("delivery", "K₂", 0.6, 0.9, outputs=["total_cost", "price_2"], points=21)
    changes = report.tables["changes"]
    (jump,) = changes[changes["outputs that jump"] != ""].to_dict("records")
    assert jump["delivery_cost_2"] == pytest.approx(0.73, abs=0.01)
    assert jump["outputs that jump"] == "price_2"


def test_a_whole_number_steps_where_it_is_said_to():
    report = engine.sensitivity("competing_sellers", "k", 3000, 6000, outputs=["active_sellers"], points=11)
    places = report.tables["changes"]["market_size"]
    counts = [
        [engine.solve("competing_sellers", k=at * side).values["active_sellers"] for side in (0.9999, 1.0001)]
        for at in places
    ]
    assert [4, 5] in counts


@pytest.mark.parametrize("game", ["seller_buyer", "competing_sellers"])
def test_a_sweep_of_alpha_has_explained_gaps(game):
    sweep = engine.sensitivity(game, "α", 1.1, 3.5, points=25).table
    gaps = sweep[sweep["status"] != "equilibrium"]
    assert 0 < len(gaps) < len(sweep)
    assert set(gaps["status"]) <= {"no-equilibrium", "no-trade"}
    assert gaps["reason"].str.len().min() > 10
    assert gaps["wholesale_price"].isna().all()


def test_a_pole_is_no_jump_and_stays_in_the_table():
    report = engine.sensitivity("seller_buyer", "α", 1.1, 3.5, outputs=["wholesale_price"])
    assert "jump" not in set(report.tables["changes"]["from here on"])
    assert report.table["wholesale_price"].max() > 1e9


def test_a_rough_curve_breaks_only_where_the_regime_changes():
    x = np.linspace(1.1, 2.9, 10)
    rough, close = (trace(toy(), key("a"), x, ["bonus"], SERIAL, zooms=zooms) for zooms in (0, 1))
    assert (rough.rough, len(rough.x), rough.jumps.sum()) == (True, 10, 0)
    assert (close.rough, close.jumps.sum()) == (False, 1)
