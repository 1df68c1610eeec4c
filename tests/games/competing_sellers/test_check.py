import numpy as np
import pytest
from pytest import approx

from engine.core import solving
from engine.core.judging import TOLERANCE
from engine.core.model import Batch
from engine.core.outputs import by_member
from engine.core.solution import Candidate
from engine.games.competing_sellers.check import check
from engine.games.competing_sellers.payoffs import Parameters, clear, retail_terms
from engine.games.competing_sellers.solver.auction import run_auction

from .cases import BIDDINGS, DUOPOLY, at, contested, each, rounds, solve
from .literal import MARKUPS, LiteralGame

either_check = pytest.mark.parametrize("full", [True, False])


def outcome(settings, decisions):
    """The values that follow from any offers or mark-ups, with the buyer at its best."""
    params, offers, values = (
        Parameters.read(settings),
        np.array(decisions, float),
        {},
    )
    if settings.choice("bidding") == "markups":
        values = by_member("bid_markup", offers, np.isfinite(offers))
        offers = run_auction(params[None], offers[None])[0]
    trade = clear(params, offers)
    price, marketing = retail_terms(params.buyer, trade)
    values |= {
        "wholesale_price": trade.price.item(),
        "retail_price": price.item(),
        "marketing": marketing.item(),
    }
    return values | by_member("offer", offers) | by_member("lot_size", trade.lots, offers > 0)


def checked(settings, values, full):
    with np.errstate(all="ignore"):
        return check(Batch([settings]), [Candidate(values)], full)[0]


def objectors(settings, values, full):
    result = checked(settings, values, full)
    return {player for player, gain in result.gains.items() if not gain <= TOLERANCE * result.scale}


@either_check
def test_offers_that_are_one_percent_off_are_rejected_with_the_true_gain(full):
    settings, offers = at(**DUOPOLY), (each(solve(**DUOPOLY), "offer") * [1.01, 1]).tolist()
    game = LiteralGame(settings)
    gain = game.profit(0, [game.best_offer(0, offers), offers[1]]) - game.profit(0, offers)
    assert checked(settings, outcome(settings, offers), full).gains["seller_1"] == approx(gain, rel=1e-3)
    assert "seller_1" in objectors(settings, outcome(settings, offers), full)


@either_check
@pytest.mark.parametrize(
    ("given", "offers", "expected"),
    [
        ({"sellers": 16}, [100] * 15 + [0], {"seller_16"}),  # it would enter
        ({"sellers": 3, "unit_cost_2": 6}, [100] * 3, {"seller_2"}),  # it would leave
        ({"sellers": 2}, [100, 100], set()),
    ],
)
def test_entry_and_exit_are_checked(given, offers, expected, full):
    assert objectors(at(**given), outcome(at(**given), offers), full) == expected


@either_check
def test_an_offer_beyond_its_bounds_is_rejected(full):
    assert "seller_1" in objectors(at(sellers=2), outcome(at(sellers=2), [101, 100]), full)


@either_check
@pytest.mark.parametrize("bidding", BIDDINGS)
@pytest.mark.parametrize("key", ["retail_price", "marketing", "lot_size_1", "wholesale_price", "offer_1"])
@pytest.mark.parametrize("factor", [0.99, 1.01])
def test_any_value_that_is_one_percent_off_is_rejected(bidding, key, factor, full):
    settings = at(bidding=bidding, **DUOPOLY)
    values = dict(solving.solve_all([settings])[0].values)
    assert not objectors(settings, values, full)
    assert objectors(settings, values | {key: values[key] * factor}, full)


@either_check
@pytest.mark.parametrize("bids", [[1, 1], [1.28, 1], [1.3, 1], [np.nan, 1]])
def test_wrong_bids_are_rejected_with_the_true_gain(bids, full):
    settings = at(bidding="markups", **DUOPOLY)
    assert "seller_1" in objectors(settings, outcome(settings, bids), full)
    if full:
        game = LiteralGame(settings)
        standing, *others = (
            game.profit(0, game.auction([bid, 1])) for bid in [np.nan_to_num(bids[0]), *MARKUPS]
        )
        assert checked(settings, outcome(settings, bids), full).gains["seller_1"] == approx(
            max(others) - standing
        )


@pytest.mark.parametrize("bidding", BIDDINGS)
def test_the_quick_check_agrees_with_the_full_one_along_the_rounds(bidding):
    verdicts = []
    for seed in range(10):
        settings = contested(seed, 4, bidding=bidding)
        run = rounds(settings)[0]
        for decisions in (*run.decisions[:2], run.decisions[len(run.decisions) // 2], run.limit):
            if decisions is not None:
                values = outcome(settings, decisions)
                verdicts.append(tuple(bool(objectors(settings, values, full)) for full in (True, False)))
    assert set(verdicts) == {(True, True), (False, False)}


@pytest.mark.parametrize("bidding", BIDDINGS)
def test_a_sweep_gives_what_single_solves_give(bidding):
    points = [
        contested(seed, 4, bidding=bidding, **{"min_offer": 0} if seed % 2 else {}) for seed in range(12)
    ]
    points.append(points[0].change({"price_elasticity": 1.1}))
    for together, alone in zip(solving.solve_all(points), map(solving.solve, points), strict=True):
        assert (together.status, together.regime) == (alone.status, alone.regime)
        assert together.values == approx(alone.values)
