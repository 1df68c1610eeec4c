import math

import numpy as np
import pytest
from pytest import approx

from engine.core.errors import InvalidInput
from engine.core.solving import solve_all
from engine.games.seller_buyer.payoffs import Decisions, Parameters

from .cases import LEADERSHIP, at, random_settings, solve

KEYS = ("retail_price", "wholesale_price", "lot_size", "marketing", "demand", "seller_profit", "buyer_profit")


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ({}, "19.1699 6.04631 256.879 1.69146 24.9950 82.4983 204.1957"),
        ({"regime": "buyer-leads"}, "7.76872 2.64219 456.211 0.68548 101.3614 53.5632 380.9948"),
        (
            {"regime": "buyer-leads", "lot_rule": "as-tabulated"},
            "8.101 2.706 602.25 0.715 94.994 51.409 356.792",
        ),
        ({"regime": "cooperative"}, "5.71275 3.00000 376.348 0.50407 163.2315 158.4657 286.7260"),
    ],
)
def test_reference_values(given, expected):
    values = solve(**given).values
    for key, text in zip(KEYS, expected.split(), strict=True):
        assert values[key] == approx(float(text), abs=0.51 * 10.0 ** -len(text.partition(".")[2])), key


def test_only_cooperation_has_a_weight_and_a_joint_objective():
    values = solve(regime="cooperative").values
    assert values["weight"] == approx(0.52725, abs=5e-6)
    assert values["joint_objective"] == approx(219.1008, abs=5e-5)
    assert set(solve().values) == set(solve(regime="buyer-leads").values) == set(KEYS)


def test_seller_leads_worked_by_hand():
    # With α = 2 and β = 0, P = 2c and D = 400/c². The best lot is 20·√D, at a cost of 2·√D,
    # so the seller earns 400(c − 1)/c² − 40/c, which is largest at c = 20/9.
    given = {"k": 1600, "α": 2, "β": 0, "i": 0.1, "A_b": 9, "A_S": 11, "u": 1, "C_S": 1}
    expected = (40 / 9, 20 / 9 - 9 / 180, 180, 0, 81, 81, 180 - 9 * (20 / 9 - 9 / 180))
    assert solve(**given).values == approx(dict(zip(KEYS, expected, strict=True)))


def test_buyer_leads_worked_by_hand():
    # Revenue is 40·√D, Q = 20·√D and V = 1 + 2/√D, so the buyer earns 37·√D − D − 2.
    given = {"k": 1600, "α": 2, "β": 0, "i": 0.1, "A_b": 0, "A_S": 20, "u": 1, "C_S": 1, "R": 1}
    expected = (40 / 18.5, 1 + 2 / 18.5, 370, 0, 18.5**2, 0, 18.5**2 - 2)
    assert solve(regime="buyer-leads", **given).values == approx(dict(zip(KEYS, expected, strict=True)))


@pytest.mark.parametrize("leadership", LEADERSHIP)
@pytest.mark.parametrize("alpha", [0, 1.1, 1.15, 1.15 + 5e-10])
def test_no_equilibrium_unless_alpha_exceeds_one_plus_beta(leadership, alpha):
    solution = solve(regime=leadership, price_elasticity=alpha)
    assert solution.status == "no-equilibrium"
    assert "no maximum" in solution.reason


def test_prices_have_no_cap():
    assert solve(price_elasticity=1.16).values["wholesale_price"] == approx(6744, abs=0.5)


@pytest.mark.parametrize("alpha", [1.1501, 1.15 + 2e-9])
def test_just_above_the_edge_is_checked_or_explained(alpha):
    seller, buyer, both = (solve(regime=leadership, price_elasticity=alpha) for leadership in LEADERSHIP)
    assert seller.status == buyer.status == "equilibrium"
    assert all(map(math.isfinite, [*seller.values.values(), *buyer.values.values()]))
    assert "The buyer loses" in seller.notes[0]
    assert both.status == "no-equilibrium"
    assert "no solution" in both.reason


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"price_elasticity": 3.5}, "earn the seller a profit"),
        ({"price_elasticity": 2.149, "market_size": 50}, "counts as no trade"),
        ({"regime": "buyer-leads", "price_elasticity": 3}, "earn the buyer a profit"),
        ({"regime": "cooperative", "market_size": 100}, "both firms a profit"),
        ({"regime": "cooperative", "price_elasticity": 3.5}, "both firms a profit"),
        *(({"regime": leadership, "market_size": 0}, "no demand") for leadership in LEADERSHIP),
    ],
)
def test_no_trade_says_why(given, words):
    solution = solve(**given)
    assert (solution.status, solution.values) == ("no-trade", {})
    assert words in solution.reason


def test_a_partner_that_loses_money_gets_a_note():
    buyer, seller = solve(regime="cooperative", α=2.4), solve(regime="cooperative", agreed_price=0)
    assert buyer.values["buyer_profit"] == approx(-11.7, abs=0.05)
    assert "The buyer loses money: 11.7" in buyer.notes[0]
    assert buyer.regime == ("buyer loses money",)
    assert seller.values["wholesale_price"] == 0
    assert seller.regime == ("seller loses money",)


def test_a_seller_without_a_markup_breaks_even_exactly():
    solutions = solve_all(random_settings(60, seed=1, regime="buyer-leads", markup=1))
    assert {(s.values["seller_profit"], s.regime) for s in solutions if s.values} == {(0, ())}


@pytest.mark.parametrize("leadership", LEADERSHIP)
@pytest.mark.parametrize("key", ["marketing_elasticity", "order_cost"])
def test_zero_is_the_limit_of_small_values(leadership, key):
    zero = solve(regime=leadership, **{key: 0})
    assert zero.status == "equilibrium"
    assert zero.values == approx(solve(regime=leadership, **{key: 1e-10}).values, abs=1e-5)


@pytest.mark.parametrize("key", ["holding_rate", "setup_cost", "unit_cost", "production_ratio", "markup"])
def test_zero_is_refused_by_name_where_it_has_no_meaning(key):
    with pytest.raises(InvalidInput, match=key):
        solve(**{key: 0})


@pytest.mark.parametrize("leadership", LEADERSHIP)
@pytest.mark.parametrize(("money", "units"), [(1e7, 1e4), (1e-6, 1e9), (1e9, 1e-6)])
def test_other_units_give_the_same_equilibrium_rescaled(leadership, money, units):
    base, total = solve(regime=leadership).values, money * units
    scaled = solve(
        regime=leadership,
        market_size=3500 * units * money ** (1.7 - 0.15),
        order_cost=40 * total,
        setup_cost=140 * total,
        unit_cost=1.5 * money,
        agreed_price=3 * money,
    ).values
    for key, factor in zip(KEYS, (money, money, units, money, units, total, total), strict=True):
        assert scaled[key] / factor == approx(base[key], rel=1e-9)


@pytest.mark.parametrize("leadership", LEADERSHIP)
def test_a_sweep_of_alpha_explains_every_gap(leadership):
    solutions = solve_all(
        [at(regime=leadership, price_elasticity=alpha) for alpha in np.linspace(1.1, 3.5, 97)]
    )
    assert {solution.status for solution in solutions} == {"equilibrium", "no-equilibrium", "no-trade"}
    assert all(solution.values or solution.reason for solution in solutions)


@pytest.mark.parametrize("leadership", LEADERSHIP)
def test_extreme_values_give_a_status(leadership):
    rng = np.random.default_rng(8)
    keys = ("k", "α", "β", "i", "A_b", "A_S", "u", "C_S", "R", "V")
    changes = [
        {key: 10 ** rng.uniform(0 if key in "uR" else -30, 30) for key in map(str, rng.choice(keys, count))}
        for count in [1, 2, 4, 8] * 40
    ]
    solutions = solve_all([at(regime=leadership, **change) for change in changes])
    assert all(solution.reason or all(map(math.isfinite, solution.values.values())) for solution in solutions)
    assert {"equilibrium", "no-trade"} <= {solution.status for solution in solutions}


def seller_grid(params):
    price, lot_size = np.geomspace(0.1, 1e5, 300)[:, None], np.geomspace(1e-3, 1e5, 200)
    reply = params.market.best_response(price + params.order_cost / lot_size)
    return params.seller_profit(Decisions(*reply, price, lot_size))


def buyer_grid(params):
    price, share = np.geomspace(0.1, 1e6, 800)[:, None], np.geomspace(1e-3, 0.7, 60)
    return params.buyer_profit(params.seller_follows(price, share * price))


@pytest.mark.parametrize(
    ("given", "grid", "payoff"),
    [
        ({"regime": "seller-leads"}, seller_grid, "seller_profit"),
        ({"regime": "buyer-leads"}, buyer_grid, "buyer_profit"),
        ({"regime": "buyer-leads", "lot_rule": "as-tabulated"}, buyer_grid, "buyer_profit"),
    ],
)
def test_brute_force_beats_no_leader_and_finds_no_missed_trade(given, grid, payoff):
    points = [
        point for point in random_settings(150, seed=2, **given) if Parameters.read(point).market.bounded
    ]
    solutions = solve_all(points)
    assert {solution.status for solution in solutions} == {"equilibrium", "no-trade"}
    for point, solution in zip(points, solutions, strict=True):
        assert grid(Parameters.read(point)).max() <= solution.values.get(payoff, 0) * (1 + 1e-9)
