import numpy as np
import pytest
from pytest import approx
from scipy.optimize import minimize

from engine.core.model import Batch
from engine.core.owning import one_owner, solve_owners
from engine.core.solution import Candidate
from engine.core.solving import solve_all
from engine.games.seller_buyer.model import MODEL
from engine.games.seller_buyer.one_owner import OWNER
from tests.games.sampling import random_settings

from .cases import at, solve
from .literal import profits

USUAL = (5.8948, 0.5201, 442.12, 155.49)


@pytest.mark.parametrize(
    ("given", "chain", "best", "efficiency", "plan"),
    [
        ({}, 286.694, 475.846, 0.6025, USUAL),
        ({"regime": "buyer-leads"}, 434.558, 475.846, 0.9132, USUAL),
        ({"regime": "cooperative"}, 445.192, 475.846, 0.9356, USUAL),
        ({"price_elasticity": 2.4}, 52.226, 127.568, 0.4094, (3.7874, 0.2367, 380.88, 115.40)),
        ({"price_elasticity": 3.5}, 0, 2.636, None, (3.6494, 0.1564, 189.41, 28.54)),
    ],
)
def test_reference_values(given, chain, best, efficiency, plan):
    owner, apart = one_owner(at(**given)), solve(**given).values
    values = dict(owner.values)
    assert apart.get("seller_profit", 0) + apart.get("buyer_profit", 0) == approx(chain, abs=5e-4)
    assert values.pop("chain_profit") == approx(best, abs=5e-4)
    assert owner.efficiency == approx(efficiency, abs=5e-5)
    assert list(values) == ["retail_price", "marketing", "lot_size", "demand"]
    assert tuple(map(round, values.values(), (4, 4, 2, 2))) == plan


def test_an_agreed_price_below_cost_gets_a_note_and_no_efficiency():
    owner = one_owner(at(regime="cooperative", agreed_price=1.4))
    assert solve(regime="cooperative", agreed_price=1.4).values
    assert owner.values and owner.efficiency is None and "below the unit cost" in owner.notes[0]
    assert one_owner(at(regime="cooperative", agreed_price=1.5)).efficiency > 0.9
    assert one_owner(at(agreed_price=1.4)).efficiency == approx(0.6025, abs=5e-5)


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"price_elasticity": 1.15}, "no maximum"),
        ({"market_size": 0}, "no demand"),
        ({"price_elasticity": 3.5, "market_size": 500}, "cannot make a profit"),
    ],
)
def test_no_plan_has_a_reason(given, words):
    owner = one_owner(at(**given))
    assert not owner.values and owner.efficiency is None and words in owner.reason


@pytest.mark.parametrize("given", [{"marketing_elasticity": 0}, {"order_cost": 0}, {"price_elasticity": 1.2}])
def test_edges_have_a_checked_plan(given):
    assert 0 < one_owner(at(**given)).efficiency < 1


def test_efficiency_is_negative_where_the_chain_loses_money():
    values = solve(price_elasticity=1.151).values
    assert values["seller_profit"] + values["buyer_profit"] < 0
    assert one_owner(at(price_elasticity=1.151)).efficiency < 0


@pytest.mark.parametrize("full", [False, True])
@pytest.mark.parametrize("key", ["retail_price", "marketing", "lot_size", "demand", "chain_profit"])
def test_the_check_rejects_a_wrong_value(key, full):
    settings = at()
    values = dict(one_owner(settings).values)
    values[key] *= 1.05
    price, marketing, lot = (values[name] for name in ("retail_price", "marketing", "lot_size"))
    if key not in ("demand", "chain_profit"):
        values["demand"] = 3500 * price**-1.7 * marketing**0.15
        values["chain_profit"] = sum(profits(settings, price, marketing, 1.5, lot))
    with np.errstate(all="ignore"):
        (check,) = OWNER.check(Batch([settings]), [Candidate(values)], full)
    assert check.gains["owner"] > 1e-6 * check.scale


def test_a_general_optimiser_finds_no_better_plan():
    rng, planned = np.random.default_rng(13), 0
    for _ in range(50):
        settings = random_settings(MODEL, rng)
        owner = one_owner(settings)
        if "no maximum" in owner.reason:
            continue

        def loss(logs, settings=settings):
            price, marketing, lot = np.exp(logs)
            return -sum(profits(settings, price, marketing, settings["unit_cost"], lot))

        starts = np.log([[5, 0.5, 400], [50, 5, 50]])
        found = -min(minimize(loss, start, bounds=[(-15, 15)] * 3).fun for start in starts)
        best = owner.values.get("chain_profit", 0)
        assert found <= best * (1 + 1e-9)
        planned += best > 0 and found == approx(best, rel=1e-4)
    assert planned >= 20  # the optimiser is strong enough to reach most plans


def test_the_check_never_fails_and_no_equilibrium_beats_the_owner():
    rng, compared = np.random.default_rng(14), 0
    points = [random_settings(MODEL, rng) for _ in range(400)]
    for structure in {point.structure for point in points}:
        group = [point for point in points if point.structure == structure]
        solutions = solve_all(group)
        for solution, owner in zip(solutions, solve_owners(group, solutions, False), strict=True):
            assert "check" not in owner.reason
            if owner.efficiency is not None:
                chain = solution.values["seller_profit"] + solution.values["buyer_profit"]
                assert chain <= owner.values["chain_profit"]
                compared += 1
    assert compared > 150
