from dataclasses import astuple

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import minimize

from engine.core.charts import Band, Line, Points
from engine.core.solving import solve_all
from engine.core.text import show
from engine.games.seller_buyer.payoffs import Decisions, Parameters
from engine.games.seller_buyer.solver.frontier import bargain, best_for_buyer, best_for_seller
from engine.games.seller_buyer.teaching.plane import Room, draw_plane

from .cases import at, random_settings, solve

PARAMS = Parameters.read(at())
LEADERS = ("seller-leads", "buyer-leads")


def outcome(leadership):
    return Decisions.read(solve(regime=leadership).values)


def plane(**given):
    return draw_plane(at(**given), solve(**given))


def marks(panel, kind):
    return {getattr(mark, "name", ""): mark for mark in panel.marks if isinstance(mark, kind)}


@pytest.mark.parametrize("kept", [0, 100, 400])
def test_the_frontier_matches_a_general_optimiser_over_all_four_decisions(kept):
    start = outcome("seller-leads")
    found = minimize(
        lambda x: -PARAMS.buyer_profit(Decisions(*np.exp(x))) / 100,
        np.log(astuple(start)),
        method="SLSQP",
        bounds=[(-3, 8)] * 4,
        constraints={
            "type": "ineq",
            "fun": lambda x: (PARAMS.seller_profit(Decisions(*np.exp(x))) - kept) / 100,
        },
        options={"ftol": 1e-12},
    )
    ours = best_for_buyer(PARAMS, np.array(float(kept)), near=start)
    assert PARAMS.seller_profit(ours) == approx(kept, abs=1e-9)
    assert PARAMS.buyer_profit(ours) == approx(-100 * found.fun, abs=1e-4)


def test_either_sides_best_leads_back_to_the_cooperative_terms():
    deal, near = outcome("cooperative"), outcome("seller-leads")
    assert np.array(astuple(best_for_buyer(PARAMS, PARAMS.seller_profit(deal), near))) == approx(
        np.array(astuple(deal)), rel=1e-6
    )
    assert np.array(astuple(best_for_seller(PARAMS, PARAMS.buyer_profit(deal), near))) == approx(
        np.array(astuple(deal)), rel=1e-6
    )


@pytest.mark.parametrize("leadership", LEADERS)
def test_the_preferred_prices_and_the_bargain_match_a_scan_of_agreed_prices(leadership):
    fallback, prices = solve(regime=leadership).values, np.arange(2, 4, 0.002)
    deals = solve_all([at(regime="cooperative", agreed_price=price) for price in prices])
    gains = np.array(
        [[deal.values[key] - fallback[key] for deal in deals] for key in ("seller_profit", "buyer_profit")]
    )
    preferred = prices[(gains >= 0).all(axis=0)]
    room = Room.above(PARAMS, Decisions.read(fallback))
    assert (room.prices.low, room.prices.high) == approx((preferred[0], preferred[-1]), abs=0.002)
    assert room.bargain.wholesale_price == approx(prices[gains.clip(0).prod(axis=0).argmax()], abs=0.002)


@pytest.mark.parametrize("leadership", LEADERS)
def test_the_bargain_beats_the_rest_of_the_frontier_at_random_settings(leadership):
    points = random_settings(60, seed=6, regime=leadership)
    solved = [(point, s.values) for point, s in zip(points, solve_all(points), strict=True) if s.values]
    assert len(solved) > 15
    for point, values in solved:
        params, fallback = Parameters.read(point), Decisions.read(values)
        with np.errstate(all="ignore"):
            deals = bargain(params, fallback), Room.above(params, fallback).stretch
        best, others = (
            (params.seller_profit(deal) - values["seller_profit"])
            * (params.buyer_profit(deal) - values["buyer_profit"])
            for deal in deals
        )
        assert best > 0
        assert best >= others.max() * (1 - 1e-9)


@pytest.mark.parametrize(
    ("leadership", "leader", "price"),
    [
        ("seller-leads", "seller", "2.994"),
        ("buyer-leads", "buyer", "2.424"),
        ("cooperative", "seller", "2.994"),
    ],
)
def test_the_plane_bargains_from_the_chosen_leader(leadership, leader, price):
    chart = plane(regime=leadership)
    assert f"the {leader} leads" in chart.caption
    assert f"a price of {price}" in chart.caption
    points, lines = marks(chart.panels[0], Points), marks(chart.panels[0], Line)
    assert set(points) == {"Seller leads", "Buyer leads", "Cooperative", "Nash bargain"}
    fallback = points[f"{leader.capitalize()} leads"]
    assert (lines["Both prefer"].x[0], lines["Both prefer"].y[-1]) == approx((*fallback.x, *fallback.y))
    (band,) = marks(chart.panels[1], Band).values()
    assert band.start < float(price) < band.end


@pytest.mark.parametrize("leadership", LEADERS)
def test_both_prefer_a_deal_at_the_prices_in_the_takeaway_at_random_settings(leadership):
    claims = 0
    for point in random_settings(24, seed=12, regime=leadership):
        (fallback,) = solve_all([point])
        chart = draw_plane(point, fallback)
        if not fallback.values or "add up to a loss" in chart.caption or "another solution" in chart.caption:
            continue
        (band,) = marks(chart.panels[1], Band).values()
        assert show(band.start) in chart.takeaway
        assert show(band.end) in chart.takeaway
        prices = np.linspace(band.start, band.end, 7)[1:-1]
        for deal in solve_all([point.change({"regime": "cooperative", "agreed_price": v}) for v in prices]):
            if not deal.values:  # the game refuses a deal whose two profits add up to a loss
                assert fallback.values["seller_profit"] + fallback.values["buyer_profit"] < 0
                continue
            claims += 1
            assert all(deal.values[key] > fallback.values[key] for key in ("seller_profit", "buyer_profit"))
    assert claims > 20


def test_the_plane_keeps_what_it_can_when_the_chosen_leader_does_not_trade():
    chart = plane(regime="buyer-leads", price_elasticity=3)
    (panel,) = chart.panels
    assert "Seller leads" in marks(panel, Points)
    assert "no outcome to bargain from" in chart.takeaway


def test_the_plane_says_why_it_is_empty():
    chart = plane(price_elasticity=1.1)
    assert not chart.panels
    assert "no maximum" in chart.caption


def test_the_plane_says_when_even_the_bargain_is_a_loss():
    assert "add up to a loss" in plane(market_size=100).caption
    assert "add up to a loss" not in plane().caption


def test_the_plane_draws_a_bargain_whose_price_is_too_high_to_set():
    chart = plane(price_elasticity=2.13, market_size=50)
    (band,) = marks(chart.panels[1], Band).values()
    assert band.end > 1e30
    assert max(marks(chart.panels[1], Line)["Seller, with a deal"].x) <= 1e30


def test_the_plane_says_when_the_bargain_is_not_the_root_with_the_largest_demand():
    market = {"k": 1870, "α": 1.16, "β": 0.156, "i": 0.377}
    costs = {"A_b": 177, "A_S": 509, "u": 2.27, "C_S": 4.5, "R": 1.13}
    assert "another solution" in plane(regime="buyer-leads", **market, **costs).caption
    assert "another solution" not in plane(regime="buyer-leads").caption
