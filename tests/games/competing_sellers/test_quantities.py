from itertools import product
from math import sqrt

import numpy as np
import pytest
from pytest import approx

from engine.core import solving

from .cases import CYCLING, DUOPOLY, SELLER_KEYS, at, by_seller, contested, each, rounds, solve
from .literal import LiteralGame


@pytest.mark.parametrize(
    ("given", "inside", "offer", "prices", "profit", "buyer"),
    [
        ({}, 10, 100, (2.32, 7.84, 0.69), 60.46, 4394.47),
        (DUOPOLY, 2, 46.61, (2.34, 8.20, 0.72), 24.22, 420.12),
        ({"market_size": 3500}, 4, 28.54, (1.96, 7.20, 0.63), 2.49, 440.89),
        ({"sellers": 20}, 16, 100, (1.69, 5.79, 0.51), 0.47, 5152.5),
    ],
)
def test_reference_values(given, inside, offer, prices, profit, buyer):
    solution = solve(**given)
    values, outside = solution.values, [0] * (at(**given).count("sellers") - inside)
    assert values["active_sellers"] == inside
    assert each(solution, "offer") == approx([offer] * inside + outside, abs=0.005)
    assert each(solution, "profit") == approx([profit] * inside + outside, abs=0.005)
    assert (values["wholesale_price"], values["retail_price"], values["marketing"]) == approx(
        prices, abs=0.005
    )
    assert values["buyer_profit"] == approx(buyer, abs=0.005)


def test_the_second_equilibrium_of_the_stated_market_is_kept_and_listed():
    solution = solve(market_size=3500)
    _, second = solution.detail.equilibria
    assert second == approx([36.45] * 3 + [0] * 7, abs=0.005)
    assert "Of the 2 equilibria found" in solution.notes[0]
    assert "sellers 1–3 in, selling 109.3" in solution.notes[0]


def test_one_seller_by_hand():
    """With α = 2 and β = 0, P = 2c, so c = √k/(2√d). With A_b·i = 2, c = V + √(V/d).

    Put s = √(V·d). Then √k·√d/2 = s² + s, which for k = 400 gives d = (s² + s)²/100. A_s = A_b makes the
    set-ups cost s, so the profit is s² − s − C·(s² + s)²/100. Its slope 2s − 1 − C·(s² + s)(2s + 1)/50 is
    zero at s = 4 if C = 35/18. So d = 4, V = 4, c = 5, P = 10, Q = 20 and the profit is 12 − 70/9.
    """
    values = solve(
        sellers=1, market_size=400, price_elasticity=2, marketing_elasticity=0, order_cost=20,
        setup_cost=20, unit_cost=35 / 18, min_offer=0,
    ).values  # fmt: skip
    assert values == approx(
        {
            "wholesale_price": 4, "retail_price": 10, "marketing": 0, "demand": 4, "active_sellers": 1,
            "buyer_profit": (10 - 4) * 4 - 4 - 4, "offer_1": 4, "lot_size_1": 20,
            "markup_1": 4 / (35 / 18 + 1), "profit_1": 12 - 70 / 9,
        }
    )  # fmt: skip


@pytest.mark.parametrize("costs", [[1.5], [1.5] * 5, [1.2, 1.5, 1.6]])
def test_without_ordering_and_set_up_costs_it_is_cournots_game(costs):
    """At a constant elasticity ε, V = ΣC/(n − 1/ε) and a seller's share is ε·(1 − C/V)."""
    free = {"order_cost": 1e-16, "setup_cost": 0, "min_offer": 0, "max_offer": 1e6}
    solution = solve(sellers=len(costs), **free, **by_seller("unit_cost", costs))
    price = sum(costs) / (len(costs) - 1 / 1.55)
    assert solution.values["wholesale_price"] == approx(price)
    assert each(solution, "offer") / solution.values["demand"] == approx(1.55 * (1 - np.array(costs) / price))


@pytest.mark.parametrize("seed", range(8))
def test_unequal_sellers_are_at_their_best_in_the_literal_game(seed):
    settings = contested(seed, 4)
    solution, game = solving.solve(settings), LiteralGame(settings)
    offers = each(solution, "offer").tolist()
    assert solution.values["wholesale_price"] == approx(game.price(tuple(offers)))
    assert each(solution, "profit") == approx([game.profit(j, offers) for j in game.sellers])
    for found in solution.detail.equilibria:
        assert [game.best_offer(j, found.tolist()) for j in game.sellers] == approx(found, abs=1e-3)


def test_bounds_bind_from_above_and_below():
    solution = solve(sellers=3, market_size=7000, max_offer_1=30, min_offer_2=95)
    first, second, third = each(solution, "offer")
    assert (first, second) == (30, 95)
    assert 25 < third < 100
    assert solution.regime == ("seller 1 is at capacity", "seller 2 is at the minimum offer")


def test_equal_bounds_leave_only_the_choice_to_enter():
    settings = at(sellers=4, market_size=3500, min_offer=45, max_offer=45)
    game = LiteralGame(settings)
    stable = [
        offers
        for offers in product([45.0, 0.0], repeat=4)
        if all(game.best_offer(j, list(offers)) == offers[j] for j in game.sellers)
    ]
    assert tuple(each(solving.solve(settings), "offer")) == max(stable, key=sum) == (45, 45, 45, 0)


def test_a_seller_enters_exactly_when_it_can_earn_something():
    given = {"sellers": 11, "min_offer_11": 100}
    price = LiteralGame(at(**given)).price((100.0,) * 11)
    break_even = price - 40 / sqrt(2 * 40 * 100 / (0.1 * price))
    assert solve(**given, unit_cost_11=break_even - 1e-6).values["offer_11"] == 100
    assert solve(**given, unit_cost_11=break_even + 1e-6).values["offer_11"] == 0


def test_a_seller_that_stays_out_has_no_lot_size_or_markup():
    values = solve(sellers=20).values
    assert (values["offer_17"], values["profit_17"]) == (0, 0)
    assert not {"lot_size_17", "markup_17", "bid_markup_1"} & set(values)


def test_the_cheapest_seller_may_be_out_while_dearer_ones_are_in():
    solution = solve(sellers=3, market_size=3500, unit_cost_1=1.4, min_offer_1=400, max_offer_1=400)
    assert each(solution, "offer") == approx([0, 46.61, 46.61], abs=0.005)


@pytest.mark.parametrize("seed", range(8))
def test_renumbering_the_sellers_renumbers_the_results(seed):
    settings, order = contested(seed, 5), np.random.default_rng(seed).permutation(5)
    changes = {k: v for key in SELLER_KEYS for k, v in by_seller(key, settings[key][order]).items()}
    before, after = solving.solve(settings), solving.solve(settings.change(changes))
    assert before.status == after.status == "equilibrium"
    for key in ("offer", "profit"):
        assert each(after, key) == approx(each(before, key)[order])


@pytest.mark.parametrize("given", [DUOPOLY, {"market_size": 3500, "sellers": 5}, CYCLING])
def test_the_rounds_kept_are_the_papers_replies(given):
    game, runs = LiteralGame(at(**given)), rounds(at(**given))
    assert [(run.label, *set(run.decisions[0])) for run in runs] == [("all in", 100), ("none in", 0)]
    for run in runs:
        for before, after in zip(run.decisions[:3], run.decisions[1:], strict=False):
            assert after == approx(game.offer_round(before.tolist(), game.sellers), abs=0.01)


def test_replies_that_cycle_are_no_equilibrium_and_keep_their_cycle():
    solution = solve(**CYCLING)
    assert solution.status == "no-equilibrium"
    assert solution.proved
    run = solution.detail.runs[0]
    assert f"repeat every {run.cycle} rounds" in solution.reason
    assert run.decisions[-1] == approx(run.decisions[-1 - run.cycle], abs=0.01)
    assert set(run.decisions[-run.cycle :, 1] > 0) == {True, False}


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        # With no minimum offer, a very small total is short of offers too.
        (
            {"k": 1370, "α": 2.71, "β": 0.312, "i": 0.342, "A_b": 1.23, "A_s": 1.31, "C_s": 1.05},
            {5: 14.043, 4: 17.368, 3: 22.113},
        ),
        # Ordering is so dear that larger lots raise V.
        (
            {"k": 36100, "α": 2.53, "β": 0.391, "i": 0.374, "A_b": 185, "A_s": 6.29, "C_s": 4.95},
            {3: 5.892, 4: 3.308, 5: 1.811},
        ),
    ],
)
def test_every_number_of_sellers_that_is_stable_is_found_with_no_minimum_offer(given, expected):
    settings = at(sellers=6, min_offer=0, max_offer=30, **given)
    game, found = LiteralGame(settings), solving.solve(settings).detail.equilibria
    assert [np.count_nonzero(offers) for offers in found] == list(expected)
    for offers, offer in zip(found, expected.values(), strict=True):
        assert offers[offers > 0] == approx(offer, abs=5e-4)
        assert [game.best_offer(j, offers.tolist()) for j in (0, 5)] == approx([offer, 0], abs=1e-3)


def test_a_long_list_of_other_equilibria_is_cut_short():
    solution = solve(
        sellers=30, k=20000, α=3.5, order_cost=2, setup_cost=0.7, unit_cost=1, min_offer=0, max_offer=500
    )
    others = len(solution.detail.equilibria) - 1
    totals = [offers.sum() for offers in solution.detail.equilibria]
    assert totals == sorted(totals, reverse=True)
    assert solution.notes[-1].endswith(f"; and {others - 6} more.")
