import numpy as np
import pytest
from pytest import approx

from engine.core.judging import TOLERANCE
from engine.core.model import Batch
from engine.core.solution import Candidate
from engine.core.solving import solve_all
from engine.games.seller_buyer.check import check_batch
from engine.games.seller_buyer.payoffs import Firms, Terms
from engine.games.seller_buyer.solver.cooperation import stationary_terms
from engine.games.seller_buyer.solver.frontier import best_for_buyer, best_for_seller

from .cases import OFF_FRONTIER, REGIMES, at, random_settings, solve

both_checks = pytest.mark.parametrize("full", [True, False], ids=["full", "quick"])


def check(settings, terms, full):
    with np.errstate(all="ignore"):
        values = {key: float(value) for key, value in terms._asdict().items()}
        return check_batch(Batch([settings]), [Candidate(values)], full)[0]


def movers(settings, terms, full):
    found = check(settings, terms, full)
    return {player for player, gain in found.gains.items() if gain > TOLERANCE * found.scale}


def moved(given, key, factor):
    terms = Terms.read(solve(**given).values)
    return terms._replace(**{key: getattr(terms, key) * factor})


@both_checks
@pytest.mark.parametrize("key", ["wholesale_price", "lot_size"])
# Near α = 1 + β the seller's profit is almost flat: doubling a decision costs it a few parts in 100,000.
@pytest.mark.parametrize(
    ("given", "factor"), [({}, 0.99), ({}, 1.01), ({"α": 1.1501}, 0.5), ({"α": 1.1501}, 2)]
)
def test_a_leading_sellers_error_is_found_however_large_the_buyers_profit(given, key, factor, full):
    firms, terms = Firms.read(at(**given)), moved(given, key, factor)
    terms = Terms(*firms.market.best_terms(firms.landed_cost(terms)), *terms[2:])
    assert movers(at(**given), terms, full) == {"seller"}


@both_checks
@pytest.mark.parametrize("factor", [0.99, 1.01])
@pytest.mark.parametrize("key", Terms._fields)
@pytest.mark.parametrize("regime", REGIMES)
def test_the_buyer_objects_to_any_one_decision_being_moved(regime, key, factor, full):
    # These two hardly change the buyer's reply, so they need a larger move.
    slight = (regime, key) in {("seller-leads", "lot_size"), ("cooperative", "wholesale_price")}
    terms = moved({"regime": regime}, key, factor ** (20 if slight else 1))
    assert "buyer" in movers(at(regime=regime), terms, full)


@both_checks
@pytest.mark.parametrize("key", ["retail_price", "marketing"])
def test_a_leading_buyers_error_is_found_when_the_seller_has_followed_it(key, full):
    settings, terms = at(regime="buyer-leads"), moved({"regime": "buyer-leads"}, key, 1.01)
    assert movers(settings, Firms.read(settings).seller_follows(*terms[:2]), full) == {"buyer"}


def test_the_full_check_finds_the_whole_gain_from_far_away():
    settings, firms = at(regime="buyer-leads"), Firms.read(at())
    terms = firms.seller_follows(np.array(5000.0), np.array(0.001))
    gain = check(settings, terms, full=True).gains["buyer"]
    assert firms.buyer_profit(terms) + gain == approx(380.9948, abs=1e-4)

    terms = Terms(*firms.market.best_terms(np.array(500 + 40 / 2)), np.array(500.0), np.array(2.0))
    gain = check(at(), terms, full=True).gains["seller"]
    assert firms.seller_profit(terms) + gain == approx(82.4983, abs=1e-4)


@both_checks
def test_a_stationary_point_off_the_frontier_fails(full):
    settings = at(**OFF_FRONTIER)
    terms = stationary_terms(Firms.read(settings), settings["agreed_price"])
    assert movers(settings, terms, full) == {"seller", "buyer"}


@pytest.mark.parametrize(
    ("regime", "seller", "buyer"),
    [
        ("seller-leads", "leader", "nash"),
        ("buyer-leads", "rule", "leader"),
        ("cooperative", "pareto", "pareto"),
    ],
)
def test_each_regime_states_what_was_checked(regime, seller, buyer):
    solution = solve(regime=regime)
    assert {role: held.kind for role, held in solution.criteria.items()} == {"seller": seller, "buyer": buyer}
    assert set(solution.gains) == ({"buyer"} if seller == "rule" else {"seller", "buyer"})
    assert ("moving alone" in solution.checked) == (regime == "seller-leads")


def test_the_cooperative_deal_is_no_nash_equilibrium():
    firms, deal = Firms.read(at()), Terms.read(solve(regime="cooperative").values)
    alone = Terms(*firms.market.best_terms(firms.landed_cost(deal)), *deal[2:])
    assert (firms.buyer_profit(deal), firms.buyer_profit(alone)) == approx((286.7, 355.8), abs=0.05)


def test_each_partners_gain_is_its_distance_to_the_frontier():
    firms, terms = Firms.read(at()), Terms.read(solve().values)
    seller, buyer = firms.seller_profit(terms), firms.buyer_profit(terms)
    with np.errstate(all="ignore"):
        expected = {
            "seller": firms.seller_profit(best_for_seller(firms, buyer, terms)) - seller,
            "buyer": firms.buyer_profit(best_for_buyer(firms, seller, terms)) - buyer,
        }
    assert check(at(regime="cooperative"), terms, full=True).gains == approx(expected, rel=1e-6)


@pytest.mark.parametrize("regime", REGIMES)
def test_the_quick_check_agrees_with_the_full_one(regime):
    points = random_settings(200, seed=5, regime=regime)
    quick, full = ([s.status for s in solve_all(points, full_check=flag)] for flag in (False, True))
    assert quick == full
    assert "unsolved" not in full
    assert full.count("equilibrium") > 50
