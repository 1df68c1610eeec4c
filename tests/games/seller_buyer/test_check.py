from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from engine.core.judging import TOLERANCE
from engine.core.model import Batch
from engine.core.solution import Candidate
from engine.core.solving import solve_all
from engine.games.seller_buyer.model import MODEL
from engine.games.seller_buyer.payoffs import DECISION_KEYS, Decisions, Parameters
from engine.games.seller_buyer.solver.cooperation import stationary_terms
from engine.games.seller_buyer.solver.frontier import best_for_buyer, best_for_seller

from .cases import LEADERSHIP, OFF_FRONTIER, at, random_settings, solve

both_checks = pytest.mark.parametrize("full", [True, False], ids=["full", "quick"])


def check(settings, decisions, full):
    with np.errstate(all="ignore"):
        values = {key: float(value) for key, value in vars(decisions).items()}
        return MODEL.check(Batch([settings]), [Candidate(values)], full)[0]


def movers(settings, decisions, full):
    found = check(settings, decisions, full)
    return {player for player, gain in found.gains.items() if gain > TOLERANCE * found.scale}


def moved(given, key, factor):
    decisions = Decisions.read(solve(**given).values)
    return replace(decisions, **{key: getattr(decisions, key) * factor})


@both_checks
@pytest.mark.parametrize("key", ["wholesale_price", "lot_size"])
# Near α = 1 + β the seller's profit is almost flat: doubling a decision costs it a few parts in 100,000.
@pytest.mark.parametrize(
    ("given", "factor"), [({}, 0.99), ({}, 1.01), ({"α": 1.1501}, 0.5), ({"α": 1.1501}, 2)]
)
def test_a_leading_sellers_error_is_found_however_large_the_buyers_profit(given, key, factor, full):
    params, decisions = Parameters.read(at(**given)), moved(given, key, factor)
    decisions = Decisions(
        *params.market.best_response(params.landed_cost(decisions)),
        decisions.wholesale_price,
        decisions.lot_size,
    )
    assert movers(at(**given), decisions, full) == {"seller"}


@both_checks
@pytest.mark.parametrize("factor", [0.99, 1.01])
@pytest.mark.parametrize("key", DECISION_KEYS)
@pytest.mark.parametrize("leadership", LEADERSHIP)
def test_the_buyer_objects_to_any_one_decision_being_moved(leadership, key, factor, full):
    # These two hardly change the buyer's reply, so they need a larger move.
    slight = (leadership, key) in {("seller-leads", "lot_size"), ("cooperative", "wholesale_price")}
    decisions = moved({"regime": leadership}, key, factor ** (20 if slight else 1))
    assert "buyer" in movers(at(regime=leadership), decisions, full)


@both_checks
@pytest.mark.parametrize("key", ["retail_price", "marketing"])
def test_a_leading_buyers_error_is_found_when_the_seller_has_followed_it(key, full):
    settings, decisions = at(regime="buyer-leads"), moved({"regime": "buyer-leads"}, key, 1.01)
    assert movers(
        settings, Parameters.read(settings).seller_follows(decisions.retail_price, decisions.marketing), full
    ) == {"buyer"}


def test_the_full_check_finds_the_whole_gain_from_far_away():
    settings, params = at(regime="buyer-leads"), Parameters.read(at())
    decisions = params.seller_follows(np.array(5000.0), np.array(0.001))
    gain = check(settings, decisions, full=True).gains["buyer"]
    assert params.buyer_profit(decisions) + gain == approx(380.9948, abs=1e-4)

    decisions = Decisions(
        *params.market.best_response(np.array(500 + 40 / 2)), np.array(500.0), np.array(2.0)
    )
    gain = check(at(), decisions, full=True).gains["seller"]
    assert params.seller_profit(decisions) + gain == approx(82.4983, abs=1e-4)


@both_checks
def test_a_stationary_point_off_the_frontier_fails(full):
    settings = at(**OFF_FRONTIER)
    decisions = stationary_terms(Parameters.read(settings), settings["agreed_price"])
    assert movers(settings, decisions, full) == {"seller", "buyer"}


@pytest.mark.parametrize(
    ("leadership", "seller", "buyer"),
    [
        ("seller-leads", "leader", "nash"),
        ("buyer-leads", "rule", "leader"),
        ("cooperative", "pareto", "pareto"),
    ],
)
def test_each_regime_states_what_was_checked(leadership, seller, buyer):
    solution = solve(regime=leadership)
    assert {role: held.kind for role, held in solution.criteria.items()} == {"seller": seller, "buyer": buyer}
    assert set(solution.gains) == ({"buyer"} if seller == "rule" else {"seller", "buyer"})
    assert ("moving alone" in solution.checked) == (leadership == "seller-leads")


def test_the_cooperative_deal_is_no_nash_equilibrium():
    params, deal = Parameters.read(at()), Decisions.read(solve(regime="cooperative").values)
    alone = Decisions(
        *params.market.best_response(params.landed_cost(deal)), deal.wholesale_price, deal.lot_size
    )
    assert (params.buyer_profit(deal), params.buyer_profit(alone)) == approx((286.7, 355.8), abs=0.05)


def test_each_partners_gain_is_its_distance_to_the_frontier():
    params, decisions = Parameters.read(at()), Decisions.read(solve().values)
    seller, buyer = params.seller_profit(decisions), params.buyer_profit(decisions)
    with np.errstate(all="ignore"):
        expected = {
            "seller": params.seller_profit(best_for_seller(params, buyer, decisions)) - seller,
            "buyer": params.buyer_profit(best_for_buyer(params, seller, decisions)) - buyer,
        }
    assert check(at(regime="cooperative"), decisions, full=True).gains == approx(expected, rel=1e-6)


@pytest.mark.parametrize("leadership", LEADERSHIP)
def test_the_quick_check_agrees_with_the_full_one(leadership):
    points = random_settings(200, seed=5, regime=leadership)
    quick, full = ([s.status for s in solve_all(points, full_check=flag)] for flag in (False, True))
    assert quick == full
    assert "unsolved" not in full
    assert full.count("equilibrium") > 50
