import numpy as np
import pytest
from pytest import approx

from engine.games.seller_buyer.game import GAME

from .cases import LEADERSHIP, at, solve


def play(**given):
    return GAME.play(at(**given), solve(**given))


@pytest.mark.parametrize("leadership", LEADERSHIP)
@pytest.mark.parametrize("given", [{}, {"marketing_elasticity": 0}, {"price_elasticity": 2.4}])
def test_each_decision_peaks_inside_its_span(leadership, given):
    game, values = play(regime=leadership, **given), solve(regime=leadership, **given).values
    for decision in game.decisions:
        trials = np.append(decision.span.spread(41), decision.value)
        profit = game.payoffs({decision.key: trials})[decision.player]
        assert profit.max() == approx(profit[-1]) == values[f"{decision.player}_profit"]
        assert max(profit[0], profit[-2]) < profit[-1]


def test_the_buyer_replies_to_the_seller_except_in_a_decision_that_is_given():
    game, price = play(), np.array([8.0])
    free = game.payoffs({"wholesale_price": price})["buyer"]
    held = game.payoffs({"wholesale_price": price, "retail_price": np.array([19.17])})["buyer"]
    assert free > held


def test_a_cooperating_seller_keeps_its_profit():
    moves = {"retail_price": np.array([5.0, 7.0]), "lot_size": np.array([200.0, 600.0])}
    assert play(regime="cooperative").payoffs(moves)["seller"] == approx([158.4657] * 2, abs=1e-4)


def test_impossible_moves_have_no_payoff():
    assert np.isnan(play().payoffs({"lot_size": np.array([0.0, -500.0])})["seller"]).all()


def test_the_chain_carries_both_prices():
    links = GAME.chain(at(), solve()).links
    assert [(link.source, link.target, link.facts[0]) for link in links] == [
        ("seller", "buyer", "price 6.046"),
        ("buyer", "Customers", "price 19.17"),
    ]
