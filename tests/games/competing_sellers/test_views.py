import numpy as np
import pytest
from pytest import approx

from engine.core.charts import Band, Line
from engine.games.competing_sellers.game import GAME
from engine.games.competing_sellers.teaching.drawings import draw_equilibria, draw_offers, draw_supply
from engine.games.competing_sellers.teaching.replies import draw_rounds

from .cases import BIDDINGS, CYCLING, CYCLING_BIDS, DUOPOLY, at, each, solve

UNEQUAL = GAME.presets["Unequal costs"]


def view(make, **given):
    return make(at(**given), solve(**given))


def test_offers_are_drawn_against_each_sellers_bounds():
    given = {**UNEQUAL, "max_offer_2": 50}
    (offers, *_, most, least), (profits,) = (panel.marks for panel in view(draw_offers, **given).panels)
    assert offers.y == approx(each(solve(**given), "offer"))
    assert profits.y == approx(each(solve(**given), "profit"))
    assert (most.y[::3].tolist(), set(least.y[::3])) == ([100, 50, 100, 100, 100], {25})


@pytest.mark.parametrize("bidding", BIDDINGS)
def test_the_supply_steps_end_where_the_buyers_demand_meets_the_price(bidding):
    values = solve(bidding=bidding, **UNEQUAL).values
    (panel,) = view(draw_supply, bidding=bidding, **UNEQUAL).panels
    lines = [mark for mark in panel.marks if isinstance(mark, Line)]
    steps, demand = [line for line in lines if line.filled], lines[-1]
    heights = [step.y[0] for step in steps]
    assert len(steps) == values["active_sellers"]
    assert heights == sorted(heights)
    assert heights[-1] <= values["wholesale_price"] + 1e-9
    assert steps[-1].x[1] == approx(values["demand"])
    assert np.interp(values["demand"], demand.x, demand.y) == approx(values["wholesale_price"])


@pytest.mark.parametrize("given", [CYCLING, CYCLING_BIDS])
def test_a_cycle_is_shaded_in_the_rounds(given):
    chart = view(draw_rounds, **given)
    bands = [mark for panel in chart.panels for mark in panel.marks if isinstance(mark, Band)]
    assert [band.end - band.start for band in bands] == [2] * len(chart.panels)
    assert "repeat every 2 rounds" in chart.caption


def test_the_rounds_of_an_auction_end_at_its_bids_and_price():
    bids, price = view(draw_rounds, bidding="markups", **DUOPOLY).panels
    assert [line.y[-1] for line in bids.marks] == [1.29, 1]
    assert price.marks[0].y[-1] == approx(1.935)


def test_the_equilibria_stand_side_by_side():
    quantities, prices, _ = view(draw_equilibria, market_size=3500).panels
    assert quantities.x.categories == ("No. 1: 4 in", "No. 2: 3 in")
    assert prices.marks[0].y == approx([1.96, 2.06], abs=0.005)


@pytest.mark.parametrize("bidding", BIDDINGS)
@pytest.mark.parametrize("given", [DUOPOLY, UNEQUAL, {**DUOPOLY, "marketing_elasticity": 0}])
def test_no_move_by_hand_beats_the_equilibrium(bidding, given):
    play, values = view(GAME.play, bidding=bidding, **given), solve(bidding=bidding, **given).values
    payoffs = {player.id: values[player.payoff] for player in at(**given).players}
    for decision in play.decisions:
        trials = np.append(decision.span.spread(41), decision.value)
        profit = play.payoffs({decision.key: trials})[decision.player]
        assert np.nanmax(profit) == approx(profit[-1]) == payoffs[decision.player]


def test_an_offer_below_the_minimum_has_no_payoff_but_staying_out_has():
    payoffs = view(GAME.play, **DUOPOLY).payoffs({"offer_1": np.array([0.0, 10.0])})
    assert payoffs["seller_1"] == approx([0, np.nan], nan_ok=True)


def test_the_chain_links_only_those_who_sell():
    links = view(GAME.chain, market_size=3500).links
    assert [link.source for link in links] == ["seller_1", "seller_2", "seller_3", "seller_4", "buyer"]
