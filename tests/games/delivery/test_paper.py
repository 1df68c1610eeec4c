import numpy as np
import pytest
from pytest import approx

import engine
from engine.games.delivery.game import GAME
from engine.games.delivery.paper.findings import FINDINGS, PRINTED, cost_on_equal_terms, locate_jump

from .cases import at, solve


def sweep(key, low, high, points=13):
    return engine.sweep("delivery", key, np.linspace(low, high, points))


@pytest.mark.parametrize(("table", "key"), [("Table 1", "unit_cost_2"), ("Table 2", "delivery_cost_2")])
def test_the_tables_reproduce_to_four_decimals(table, key):
    entries = [entry for entry in PRINTED if entry.source == table]
    solutions = {value: solve(**{key: value}) for value in {entry.settings[key] for entry in entries}}
    assert len(entries) == 24
    for entry in entries:
        assert f"{solutions[entry.settings[key]].values[entry.output]:.4f}" == entry.text


@pytest.mark.parametrize(
    ("key", "low", "high", "rising", "falling"),
    [
        ("holding_cost", 0.5, 3.5, "price_1 frequency_1 total_cost profit_1", ""),
        ("demand", 0.5, 2, "frequency_1 total_cost profit_1", "price_1"),
        ("unit_cost", 0.01, 0.3, "price_1 total_cost", ""),
        ("delivery_cost", 0.02, 0.3, "price_1 total_cost profit_1", "frequency_1"),
        ("unit_cost_2", 0.2, 0.5, "price_2 share_1 total_cost profit_1", "price_1 frequency_2 profit_2"),
        ("delivery_cost_2", 0.1, 0.4, "price_2 share_1 total_cost profit_1", "price_1 frequency_2 profit_2"),
    ],
)
def test_what_rises_and_falls_in_the_six_cases(key, low, high, rising, falling):
    moves = sweep(key, low, high).select_dtypes("number").diff().dropna()
    assert (moves[rising.split()] > 0).all(axis=None)
    assert (moves[falling.split()] < 0).all(axis=None)


def test_a_common_unit_cost_is_passed_on_and_changes_nothing_else():
    table = sweep("unit_cost", 0.01, 0.3)
    assert np.ptp(table["price_1"] - table["unit_cost"]) < 1e-8
    assert np.ptp(table[["frequency_1", "profit_1"]].to_numpy(), axis=0) == approx(0, abs=1e-8)


def test_in_case_5_the_first_suppliers_frequency_peaks_between_printed_points():
    table = sweep("unit_cost_2", 0.4, 0.5, 21)
    assert table["unit_cost_2"][table["frequency_1"].idxmax()] == approx(0.47, abs=0.006)


def test_in_case_4_cheap_deliveries_meet_the_highest_frequency_and_then_the_floor():
    highest, floor = (f"suppliers 1 and 2 are at the {end}" for end in ("highest frequency", "floor price"))
    assert [solve(K=cost).regime for cost in (0.02, 0.014, 0.01)] == [(), (highest,), (floor, highest)]


def test_the_jump_is_where_the_two_optima_cost_the_same():
    jump = locate_jump()
    before, after = (solve(delivery_cost_2=jump + step).values for step in (-1e-4, 1e-4))
    assert jump == approx(0.73, abs=0.005)
    assert (before["price_2"], after["price_2"]) == approx((1.12, 0.3), abs=0.01)
    assert before["total_cost"] == approx(after["total_cost"], abs=1e-4)


def test_the_lower_price_goes_with_more_deliveries_and_sales_only_up_to_the_jump():
    table = sweep("delivery_cost_2", 0.15, 1, 18)
    first, second = (
        table[[f"{key}_{n}" for key in ("price", "frequency", "share")]].to_numpy() for n in (1, 2)
    )
    assert (first[:, 1:] > second[:, 1:]).all()
    assert list(first[:, 0] < second[:, 0]) == list(table["delivery_cost_2"] < locate_jump())


def test_the_best_single_price_for_ten_suppliers():
    assert cost_on_equal_terms(at(suppliers=10)) == approx(0.6714, abs=5e-5)


@pytest.mark.parametrize(
    ("finding", "parts"),
    list(
        zip(
            FINDINGS,
            [
                ["48 agree"],
                ["34 such", "28 hold", "K = 0.0156", "K = 0.0125", "c₂+k₂ = 0.47", "K₂ = 0.13"],
                ["1.3635", "1.3496"],
                ["0.6618", "0.6714"],
                ["2.2674"],
                ["60 of the 60", "0.3000 against 0.6264", "0.1000 against 0.5422", "only 0.1833"],
            ],
            strict=True,
        )
    ),
    ids=[finding.title for finding in FINDINGS],
)
def test_each_finding_states_its_numbers(finding, parts):
    text = finding.evidence().text
    assert [part for part in parts if part not in text] == []


@pytest.mark.parametrize(
    ("changes", "verdict", "drawn"),
    [
        ({}, "reaches the exact answer", True),
        ({"suppliers": 6, "min_frequency": 0.2}, "local optimum", True),
        ({"suppliers": 7}, "limited to 6", False),
    ],
)
def test_the_papers_method_is_shown_beside_the_exact_answer(changes, verdict, drawn):
    evidence = GAME.paper.experiments[0].evidence(at(**changes))
    assert verdict in evidence.text
    assert (evidence.chart is not None) == drawn
    if drawn:
        assert evidence.table["C"].iloc[-1] == f"{solve(**changes).values['total_cost']:.4f}"
