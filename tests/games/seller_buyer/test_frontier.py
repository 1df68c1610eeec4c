import numpy as np
import pytest
from pytest import approx
from scipy.optimize import minimize

from engine.core.charts import Band, Line, Points
from engine.core.solving import solve_all
from engine.games.seller_buyer.payoffs import Firms, Terms
from engine.games.seller_buyer.solver.frontier import bargain, best_for_buyer, best_for_seller
from engine.games.seller_buyer.teaching.plane import Room, draw_plane

from .cases import at, random_settings, solve

FIRMS = Firms.read(at())
LEADERS = ("seller-leads", "buyer-leads")


def outcome(regime):
    return Terms.read(solve(regime=regime).values)


def plane(**given):
    return draw_plane(at(**given), solve(**given))


def marks(panel, kind):
    return {getattr(mark, "name", ""): mark for mark in panel.marks if isinstance(mark, kind)}


@pytest.mark.parametrize("kept", [0, 100, 400])
def test_the_frontier_matches_a_general_optimiser_over_all_four_decisions(kept):
    start = outcome("seller-leads")
    found = minimize(
        lambda x: -FIRMS.buyer_profit(Terms(*np.exp(x))) / 100,
        np.log(start),
        method="SLSQP",
        bounds=[(-3, 8)] * 4,
        constraints={"type": "ineq", "fun": lambda x: (FIRMS.seller_profit(Terms(*np.exp(x))) - kept) / 100},
        options={"ftol": 1e-12},
    )
    ours = best_for_buyer(FIRMS, np.array(float(kept)), near=start)
    assert FIRMS.seller_profit(ours) == approx(kept, abs=1e-9)
    assert FIRMS.buyer_profit(ours) == approx(-100 * found.fun, abs=1e-4)


def test_either_sides_best_leads_back_to_the_cooperative_terms():
    deal, near = outcome("cooperative"), outcome("seller-leads")
    assert np.array(best_for_buyer(FIRMS, FIRMS.seller_profit(deal), near)) == approx(
        np.array(deal), rel=1e-6
    )
    assert np.array(best_for_seller(FIRMS, FIRMS.buyer_profit(deal), near)) == approx(
        np.array(deal), rel=1e-6
    )


@pytest.mark.parametrize("regime", LEADERS)
def test_the_preferred_prices_and_the_bargain_match_a_scan_of_agreed_prices(regime):
    fallback, prices = solve(regime=regime).values, np.arange(2, 4, 0.002)
    deals = solve_all([at(regime="cooperative", agreed_price=price) for price in prices])
    gains = np.array(
        [[deal.values[key] - fallback[key] for deal in deals] for key in ("seller_profit", "buyer_profit")]
    )
    preferred = prices[(gains >= 0).all(axis=0)]
    room = Room.above(FIRMS, Terms.read(fallback))
    assert (room.prices.low, room.prices.high) == approx((preferred[0], preferred[-1]), abs=0.002)
    assert room.bargain.wholesale_price == approx(prices[gains.clip(0).prod(axis=0).argmax()], abs=0.002)


@pytest.mark.parametrize("regime", LEADERS)
def test_the_bargain_beats_the_rest_of_the_frontier_at_random_settings(regime):
    points = random_settings(60, seed=6, regime=regime)
    solved = [(point, s.values) for point, s in zip(points, solve_all(points), strict=True) if s.values]
    assert len(solved) > 15
    for point, values in solved:
        firms, fallback = Firms.read(point), Terms.read(values)
        with np.errstate(all="ignore"):
            deals = bargain(firms, fallback), Room.above(firms, fallback).stretch
        best, others = (
            (firms.seller_profit(deal) - values["seller_profit"])
            * (firms.buyer_profit(deal) - values["buyer_profit"])
            for deal in deals
        )
        assert best > 0
        assert best >= others.max() * (1 - 1e-9)


@pytest.mark.parametrize(
    ("regime", "leader", "price"),
    [
        ("seller-leads", "seller", "2.9941"),
        ("buyer-leads", "buyer", "2.4244"),
        ("cooperative", "seller", "2.9941"),
    ],
)
def test_the_plane_bargains_from_the_chosen_leader(regime, leader, price):
    chart = plane(regime=regime)
    assert f"the {leader} leads" in chart.caption
    assert f"V = {price}" in chart.caption
    points, lines = marks(chart.panels[0], Points), marks(chart.panels[0], Line)
    assert set(points) == {"Seller leads", "Buyer leads", "Cooperative", "Nash bargain"}
    fallback = points[f"{leader.capitalize()} leads"]
    assert (lines["Both prefer"].x[0], lines["Both prefer"].y[-1]) == approx((*fallback.x, *fallback.y))
    (band,) = marks(chart.panels[1], Band).values()
    assert band.start < float(price) < band.end


def test_the_plane_keeps_what_it_can_when_the_chosen_leader_does_not_trade():
    chart = plane(regime="buyer-leads", price_elasticity=3)
    (panel,) = chart.panels
    assert "Seller leads" in marks(panel, Points)
    assert "no outcome to bargain from" in chart.caption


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
