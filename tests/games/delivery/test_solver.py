import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import engine
from engine.core.solving import solve_all
from engine.games.delivery.model import MODEL
from engine.games.delivery.solver import search

from .. import sampling
from . import brute_force
from .cases import NUMBERS, at, each, random_settings, solve

REFERENCE = [
    ({"delivery_cost": 0.01}, 0.4250, [0.3, 0.3], [2, 2]),
    ({"holding_cost": 10}, 2.2500, [1, 1], [2, 2]),
    ({"delivery_cost_2": 0.7}, 1.3349, [0.4904, 1.1088], [0.5350, 0.1467]),
    ({"delivery_cost_2": 0.75}, 1.3496, [0.6264, 0.3], [0.5422, 0.1]),
    ({"unit_cost_2": 2}, 1.4527, [0.6380, 2.2674], [0.6137, 0.1]),
    ({"suppliers": 5}, 0.7000, [0.45] * 5, [0.4] * 5),
    ({"suppliers": 10}, 0.6618, [0.3] * 5 + [0.4530] * 5, [0.1] * 5 + [0.2974] * 5),
]
CHANGES = [row[0] for row in REFERENCE]
DECISIONS = ("price", "frequency", "share")


def per_supplier(point):
    """Each supplier's own value of each key."""
    return {number.key: point[number.key] for number in NUMBERS if number.per}


def flat(rows):
    return {f"{key}_{n}": value for key, row in rows.items() for n, value in enumerate(row, 1)}


@pytest.mark.parametrize(("changes", "cost", "prices", "frequencies"), REFERENCE, ids=map(str, CHANGES))
def test_reference_values(changes, cost, prices, frequencies):
    solution = solve(**changes)
    assert solution.values["total_cost"] == approx(cost, abs=5e-5)
    assert each(solution, "price") == approx(prices, abs=5e-5)
    assert each(solution, "frequency") == approx(frequencies, abs=5e-5)


def test_fixed_frequencies_worked_out_by_hand():
    # Nobody can deliver more, so floors of 1 and 2 are best. Then v = (4 + 1·1 + 2·2)/3 = 3.
    rows = {"unit_cost": [0.5, 1.5], "min_frequency": [1, 2], "max_frequency": [1, 2]}
    solution = solve(holding_cost=4, demand=10, guaranteed_margin=0.5, **flat(rows))
    outputs = {"price": [1, 2], "frequency": [1, 2], "share": [0.5, 0.5], "lot_size": [5, 2.5]}
    assert solution.values == approx({"total_cost": 22.5} | flat(outputs | {"profit": [2.4, 2.3]}))


@pytest.mark.parametrize("count", [2, 3, 4, 7, 20])
def test_identical_suppliers_follow_the_closed_form(count):
    holding, demand, delivery = 2, 3, 0.2
    free = {"min_frequency": 1e-4, "max_frequency": 5, "guaranteed_margin": 0}
    solution = solve(suppliers=count, holding_cost=holding, demand=demand, delivery_cost=delivery, **free)
    margin = np.sqrt(holding * count * delivery / (2 * demand * (count - 1)))
    assert each(solution, "price") == approx(0.2 + margin)
    assert each(solution, "frequency") == approx(margin * demand * (count - 1) / (count**2 * delivery))
    assert solution.values["total_cost"] == approx(demand * (0.2 + 2 * margin))


def test_a_lone_supplier_gets_the_floor_price_and_delivers_as_seldom_as_it_may():
    outputs = {"price": [0.3], "frequency": [0.1], "share": [1], "lot_size": [10], "profit": [0.09]}
    assert solve(suppliers=1).values == approx({"total_cost": 5.3} | flat(outputs))


def test_a_lone_supplier_is_solved_however_seldom_it_may_deliver():
    assert solve(suppliers=1, min_frequency=1e-9).values["total_cost"] == approx(0.3 + 0.5e9)


def test_a_sweep_jumps_once_and_its_cost_does_not():
    table = engine.sweep("delivery", "delivery_cost_2", np.linspace(0.1, 1, 91))
    assert set(table["status"]) == {"equilibrium"}
    (drop,) = np.flatnonzero(np.diff(table["price_2"]) < -1e-9)
    assert table["delivery_cost_2"][drop] == approx(0.73, abs=0.011)
    assert table["price_2"][drop + 1 :].to_numpy() == approx(0.3)
    assert 0 < np.diff(table["total_cost"])[drop] < 0.01


def test_a_loss_is_noted_exactly_when_there_is_one():
    for solution in solve_all([at(), at(delivery_cost_2=0.75), *random_settings(40, 1, [1, 2, 3])]):
        assert any("break-even" in note for note in solution.notes) == (each(solution, "profit") < 0).any()
    (note,) = solve(delivery_cost_2=0.75).notes
    assert note.startswith("Supplier 2 loses money: 0.05667.")


def test_a_study_marks_where_a_loss_begins():
    changes = engine.sensitivity("delivery", "delivery_cost_2", 0.1, 2, guaranteed_margin=1).tables["changes"]
    (start,) = changes["delivery_cost_2"][changes["from here on"] == "supplier 2 loses money"]
    assert start == approx(1, abs=1e-4)
    assert solve(guaranteed_margin=1, delivery_cost_2=1).notes == ()


def test_the_checks_sentence_admits_a_narrow_search_of_prices():
    assert solve().checked.startswith(
        "The manufacturer cannot gain by another first move, foreseeing the response."
    )
    assert "sample of prices" in solve(suppliers=3).checked
    assert "one price at a time" in solve_all([at()])[0].checked


def test_a_supplier_said_to_be_too_dear_even_at_its_floor_is_at_its_floor():
    points, seen = random_settings(150, 4, [2, 3]), 0
    for point, solution in zip(points, solve_all(points), strict=True):
        floor = point["unit_cost"] + point["guaranteed_margin"]
        for fact in (fact for fact in solution.regime if fact.endswith("priced out")):
            out = [int(digit) - 1 for digit in fact if digit.isdigit()]
            assert each(solution, "price")[out] == approx(floor[out])
            seen += 1
    assert seen > 5


def test_extreme_values_give_a_status():
    changes = [{number.key: size} for number in NUMBERS for size in (1e-30, 1e30)]
    points = [at(**{"min_frequency": 1e-30, "max_frequency": 1e30} | change) for change in changes]
    assert (
        {"equilibrium"} <= {solution.status for solution in solve_all(points)} <= {"equilibrium", "unsolved"}
    )


def test_a_priced_out_supplier_serves_as_a_threat():
    solution = solve(unit_cost_2=2)
    assert solution.values["share_2"] == solution.values["lot_size_2"] == 0
    assert solution.values["profit_2"] == approx(-0.01)
    assert "supplier 2 is priced out as a threat" in solution.regime
    assert "threat" in solution.notes[0]


def test_a_supplier_whose_price_does_not_matter_gets_its_floor_and_changes_nothing():
    solution = solve(suppliers=3, unit_cost_3=50)
    assert solution.values["price_3"] == 50.1
    assert solution.regime == ("supplier 3 is priced out", "supplier 3 loses money")
    assert {key: solution.values[key] for key in solve().values} == approx(solve().values)


def test_of_identical_suppliers_the_lower_numbered_get_the_lower_prices():
    prices = each(solve(suppliers=10, delivery_cost_4=0.09), "price")
    alike = np.delete(prices, 3)
    assert alike[0] < alike[-1]
    assert (np.diff(alike) > -1e-7).all()


@pytest.mark.parametrize("point", random_settings(8, 2, [2, 3, 5]))
def test_renumbering_the_suppliers_renumbers_the_results(point):
    point = point.change({f"delivery_cost_{n}": k * 1.01**n for n, k in enumerate(point["delivery_cost"], 1)})
    rolled = point.change(flat({key: np.roll(row, 1) for key, row in per_supplier(point).items()}))
    before, after = solve_all([point, rolled])
    for key in (*DECISIONS, "profit"):
        assert each(after, key) == approx(np.roll(each(before, key), 1), abs=1e-9)


@pytest.mark.parametrize(("money", "goods", "time"), [(1e13, 1e6, 1), (1e-9, 1e-3, 1), (1e4, 1e2, 365)])
@pytest.mark.parametrize("changes", [{}, *CHANGES], ids=str)
def test_other_units_give_the_same_equilibrium(changes, money, goods, time):
    point, price = at(**changes), money / goods
    factors = {"unit_cost": price, "guaranteed_margin": price, "delivery_cost": money}
    rows = {key: row * factors.get(key, time) for key, row in per_supplier(point).items()}
    shared = {"holding_cost": point["holding_cost"] * price * time, "demand": point["demand"] * goods * time}
    scaled = solve(
        suppliers=point.count("suppliers"), **{k: float(v) for k, v in shared.items()}, **flat(rows)
    )
    usual = solve(**changes)
    assert scaled.regime == usual.regime
    for key, factor in {"price": price, "frequency": time, "share": 1, "profit": money * time}.items():
        assert each(scaled, key) / factor == approx(each(usual, key), rel=1e-6, abs=1e-9)


@pytest.mark.parametrize("point", random_settings(12, 3, [2]))
def test_brute_force_finds_the_same_cost_with_two_suppliers(point):
    excess = brute_force.lowest_cost(point, side=15, zooms=3) / solve(**point.given).values["total_cost"] - 1
    assert -1e-5 < excess < 2e-3


@pytest.mark.parametrize("point", random_settings(2, 4, [3]))
def test_brute_force_finds_nothing_cheaper_with_three_suppliers(point):
    excess = brute_force.lowest_cost(point, side=9, zooms=2) / solve(**point.given).values["total_cost"] - 1
    assert -1e-5 < excess < 2e-2


@pytest.mark.parametrize(
    "point", [random_settings(20, 1, [3, 4, 5, 6, 8, 12])[-1], *random_settings(1, 22137, range(1, 13))]
)
def test_the_right_suppliers_are_paid_where_only_an_exchange_helps(point):
    assert solve(**point.given).status == "equilibrium"


@pytest.mark.parametrize(
    ("suppliers", "seed", "number"), [(12, 112, 78), (12, 112, 200), (6, 7, 199), (6, 7, 237), (6, 7, 275)]
)
def test_a_much_wider_search_finds_nothing_cheaper(suppliers, seed, number, monkeypatch):
    """At these settings the best plan lies several moves from the first good one."""
    point = random_settings(number, seed, [suppliers])[-1]
    (usual,) = solve_all([point])
    monkeypatch.setattr(search, "_BEAM", 15)
    (wide,) = solve_all([point])
    assert usual.values["total_cost"] == approx(wide.values["total_cost"], rel=1e-7)


@pytest.mark.parametrize("seed", [1256, 1688, 3252])
def test_settings_whose_best_prices_are_easily_missed(seed):
    """A plan has two local optima, or the cheapest plan of all has an eager supplier."""
    point = sampling.random_settings(MODEL, np.random.default_rng(seed))
    assert solve(**point.given | {"method": "exact"}).status == "equilibrium"


def test_a_far_dearer_rival_is_a_threat_at_its_floor_price():
    # Supplier 2 delivers just often enough to hold v = p₂ + h/r₂ at its rival's floor.
    rows = {"unit_cost": [4.18, 1.17], "delivery_cost": [9, 0.64], "guaranteed_margin": [0.1, 0.001]}
    rows |= {"min_frequency": [0.26, 0.0025], "max_frequency": [60, 140]}
    solution = solve(holding_cost=0.03, demand=18.7, **flat(rows))
    assert each(solution, "price") == approx([4.28, 1.171])
    assert solution.values["frequency_2"] == approx(0.03 / (4.28 - 1.171))


@settings(max_examples=25)
@given(seed=st.integers(0, 2**32))
def test_any_setting_has_an_equilibrium_on_payoffs_written_apart(seed):
    (point,) = random_settings(1, seed, range(1, 13))
    solution = solve(**point.given)
    assert solution.status == "equilibrium"
    prices, frequencies, shares = (each(solution, key)[:, None] for key in DECISIONS)
    cost = solution.values["total_cost"]
    assert shares == approx(brute_force.shares(point, prices, frequencies), abs=1e-6)
    assert cost == approx(brute_force.cost(point, prices, frequencies)[0])
    for supplier, earned in enumerate(each(solution, "profit")):
        reply = brute_force.best_reply(point, prices, frequencies, supplier)
        best = brute_force.profit(point, prices, frequencies, supplier, reply)[0]
        assert best == approx(earned, abs=1e-5 * cost)


@pytest.mark.parametrize("key", ["holding_cost", "demand", "delivery_cost", "min_frequency", "max_frequency"])
def test_zero_is_refused_where_the_model_divides_by_it(key):
    with pytest.raises(engine.InvalidInput, match=key):
        solve(**{key: 0})


def test_unit_cost_and_margin_may_be_zero():
    assert each(solve(unit_cost=0, guaranteed_margin=0), "price") == approx(np.sqrt(0.1))
    assert solve(suppliers=1, unit_cost=0, guaranteed_margin=0).values["price_1"] == 0


def test_crossed_bounds_are_refused():
    with pytest.raises(engine.InvalidInput, match="min_frequency_2 = 3 is above max_frequency_2"):
        solve(min_frequency_2=3)


def test_fifty_suppliers_are_solved_and_more_are_refused():
    # At their floors they already deliver five times a period between them: C = 0.3 + 1/(2·5).
    assert solve(suppliers=50).values["total_cost"] == approx(0.4)
    with pytest.raises(engine.InvalidInput, match="suppliers"):
        solve(suppliers=51)
