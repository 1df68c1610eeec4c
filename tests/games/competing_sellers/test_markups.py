from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

from engine.core import solving
from engine.games.competing_sellers.payoffs import Parameters, clear
from engine.games.competing_sellers.solver.auction import run_auction

from .cases import CYCLING_BIDS, DUOPOLY, at, contested, each, solve
from .literal import MARKUPS, LiteralGame


def auction(settings, *rows):
    size = len(rows)
    return run_auction(Parameters.read(settings).repeated(size), np.array(rows))


def literal(row):
    return [None if np.isnan(markup) else markup for markup in row.tolist()]


def test_the_defaults_give_the_same_trade_as_quantities_with_no_markup():
    bids = {f"bid_markup_{number}": 1 for number in range(1, 11)}
    assert solve(bidding="markups").values == approx({**solve().values, **bids})


def test_two_sellers_in_the_stated_market():
    solution = solve(bidding="markups", **DUOPOLY)
    assert each(solution, "bid_markup").tolist() == [1.29, 1]
    assert each(solution, "offer") == approx([27.26, 100], abs=0.005)
    assert each(solution, "profit") == approx([1.59, 23.83], abs=0.005)
    assert solution.values["wholesale_price"] == approx(1.935)


def test_one_seller_in_the_stated_market():
    values = solve(bidding="markups", sellers=1, market_size=3500).values
    assert (values["bid_markup_1"], values["offer_1"], values["profit_1"]) == approx(
        (2.83, 38.21, 86.88), abs=0.005
    )


def test_a_market_of_ten_thousand_goes_to_the_last_four_sellers():
    solution = solve(bidding="markups", market_size=10000)
    assert each(solution, "offer").tolist() == [0] * 6 + [100] * 4
    assert solution.values["wholesale_price"] == approx(1.85, abs=0.005)


def test_one_seller_by_hand():
    """As with quantities, √k·√d/2 = s² + s for s = √(V·d), and the profit is s² − s − C·d.

    For k = 144 that is d = (s² + s)²/36, and the slope 2s − 1 − C·(s² + s)(2s + 1)/18 is zero at s = 2 if
    C = 1.8. So d = 1 and V = 4, which would be μ = 2.222. The nearest bid is μ = 2.22, or V = 3.996, and
    c = 6/√d = V + √(V/d) then gives √d = (6 − √V)/V.
    """
    values = solve(
        bidding="markups", sellers=1, market_size=144, price_elasticity=2, marketing_elasticity=0,
        order_cost=20, setup_cost=20, unit_cost=1.8, min_offer=0,
    ).values  # fmt: skip
    assert (values["bid_markup_1"], values["wholesale_price"]) == approx((2.22, 3.996))
    assert values["offer_1"] == approx(((6 - 3.996**0.5) / 3.996) ** 2)


def test_a_tie_goes_to_the_lower_number_even_if_rounding_splits_it():
    assert 1.1 * 1.5 > 1.65
    ((first, second),) = auction(at(**DUOPOLY, unit_cost_2=1.65), [1.1, 1])
    assert first == 100 > second > 0


def test_a_seller_below_its_minimum_is_passed_over_and_a_partial_award_ends_the_auction():
    settings = at(sellers=4, market_size=3500, min_offer_2=60, min_offer_4=0)
    ((first, second, third, fourth),) = auction(settings, [1, 1.28, 1.29, 1.29])
    assert (first, second, third, fourth) == approx((100, 0, 27.26, 0), abs=0.005)


@pytest.mark.parametrize("seed", range(10))
def test_the_auction_follows_its_literal_rules(seed):
    settings = contested(seed, 5) if seed % 2 else contested(seed, 5, unit_cost=1.5, min_offer=seed * 5)
    rows = np.random.default_rng(seed).choice([*MARKUPS[:60:4], np.nan], (20, 5))
    game = LiteralGame(settings)
    assert auction(settings, *rows) == approx(np.array([game.auction(literal(row)) for row in rows]))


@pytest.mark.parametrize(
    "settings",
    [
        at(bidding="markups", sellers=3, market_size=3500),
        *(contested(seed, 3, bidding="markups") for seed in range(3)),
    ],
)
def test_the_rounds_kept_are_the_papers_replies(settings):
    (run,), game = solving.solve(settings).detail.runs, LiteralGame(settings)
    assert set(run.decisions[0]) == {1}
    for before, after in zip(run.decisions[:3], run.decisions[1:], strict=False):
        assert literal(after) == game.markup_round(literal(before))
    assert literal(run.limit) == game.markup_round(literal(run.limit))


def reply_by_trying_every_bid(settings, bids):
    """One round, with an auction for each of a seller's 402 choices."""
    bids, choices = bids.copy(), np.array([*MARKUPS, np.nan])
    for seller in range(len(bids)):
        rows = np.tile(bids, (len(choices) + 1, 1))
        rows[1:, seller] = choices
        trade = clear(Parameters.read(settings), auction(settings, *rows))
        standing, profits = trade.profits[0, seller], trade.profits[1:, seller]
        if profits.max() - standing > 1e-7:
            bids[seller] = choices[np.argmax(profits > profits.max() - 1e-9)]
    return bids


@pytest.mark.parametrize("seed", range(12))
def test_the_short_cuts_of_a_reply_miss_no_bid(seed):
    alike = [{}, {"min_offer": 0}, {"unit_cost": 1.5}][seed % 3]
    settings = contested(seed, 6, bidding="markups", **alike)
    (run,) = solving.solve(settings).detail.runs
    for before, after in list(pairwise(run.decisions))[:: 1 + len(run.decisions) // 6]:
        assert literal(after) == literal(reply_by_trying_every_bid(settings, before))


def test_replies_that_cycle_are_no_equilibrium_and_keep_their_cycle():
    settings = at(**CYCLING_BIDS)
    solution = solving.solve(settings)
    assert solution.status == "no-equilibrium"
    assert "none found" in solution.reason
    assert "repeat every 2 rounds" in solution.reason
    first, second, third = solution.detail.runs[0].decisions[-3:]
    assert literal(first) == literal(third) != literal(second)
    assert literal(third) == literal(reply_by_trying_every_bid(settings, second))


def test_replies_that_run_out_of_work_are_unsolved(monkeypatch):
    monkeypatch.setattr("engine.games.competing_sellers.solver.markups._WORK", 1000)
    solution = solve(bidding="markups", market_size=10000)
    assert (solution.status, solution.values) == ("unsolved", {})
    assert "neither an equilibrium nor a cycle" in solution.reason


def test_swapping_two_sellers_who_are_not_marginal_swaps_their_results():
    market = {"bidding": "markups", "sellers": 3, "market_size": 7000, "unit_cost_3": 1.53}
    before = solve(**market, unit_cost_1=0.8, unit_cost_2=1.1)
    after = solve(**market, unit_cost_1=1.1, unit_cost_2=0.8)
    assert 0 < before.values["offer_3"] < 100
    for key in ("offer", "profit", "bid_markup"):
        assert each(after, key) == approx(each(before, key)[[1, 0, 2]])


def test_the_order_of_replies_can_choose_between_equilibria_and_a_note_says_so():
    """Whoever replies first raises its bid and is left with the partial award, even if it is the cheaper."""
    for cheaper in ("unit_cost_1", "unit_cost_2"):
        solution = solve(bidding="markups", **DUOPOLY, **{cheaper: 1.49})
        assert solution.values["offer_1"] < solution.values["offer_2"] == 100
        assert "another order" in solution.notes[0]
