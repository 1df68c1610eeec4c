"""Cooperation says "no trade" only where no terms at the agreed price pay both firms."""

import re
from collections import Counter

import numpy as np
import pytest
from pytest import approx

from engine.core.solving import solve_all

from .cases import at, random_settings, solve

KEYS = (
    "market_size price_elasticity marketing_elasticity holding_rate order_cost setup_cost production_ratio "
    "unit_cost agreed_price"
)


def profits(point, price, marketing, lot):
    """The paper's equations 1, 3 and 8, written out again."""
    k, alpha, beta, i, order, setup, u, cost, v = (point.value(key) for key in KEYS.split())
    demand = k * price**-alpha * marketing**beta
    seller = (v - cost - setup / lot) * demand - i * cost * lot / (2 * u)
    return seller, (price - v - marketing - order / lot) * demand - i * v * lot / 2


def grid_pays_both(point):
    """Enumerates P, M and Q. The buyer needs P − M > V, and the seller Q > A_S/(V − C_S)."""
    v, margin = point.value("agreed_price"), point.value("agreed_price") - point.value("unit_cost")
    net = v * (1 + np.geomspace(1e-2, 1e4, 90))[:, None, None]
    share = np.geomspace(2e-3, 0.7, 24)[:, None]
    lot = point.value("setup_cost") / abs(margin) * (1 + np.geomspace(1e-2, 1e3, 70))
    return np.minimum(*profits(point, net / (1 - share), net * share / (1 - share), lot)).max() > 0


def quoted_profits(point, reason):
    terms = re.search(r"P = (\S+), marketing M = (\S+) and lot size Q = (\S+) earn", reason)
    return profits(point, *map(float, terms.groups()))


def compare(points):
    """Counts (our answer, whether the grid pays both), and verifies every quoted deal."""
    counts = Counter()
    for point, solution in zip(points, solve_all(points), strict=True):
        if "Trade can still pay" in solution.reason:
            assert solution.status == "no-equilibrium"
            assert min(quoted_profits(point, solution.reason)) > 0
            counts["decisions", grid_pays_both(point)] += 1
        elif solution.status in ("no-trade", "unsolved"):
            counts[solution.status, grid_pays_both(point)] += 1
    return counts


def test_no_trade_agrees_with_an_enumeration_in_both_directions():
    counts = compare(
        random_settings(250, seed=9, regime="cooperative")
        + random_settings(500, seed=10, regime="cooperative", market_size=500, agreed_price=6)
    )
    assert set(counts) <= {("no-trade", False), ("decisions", True), ("decisions", False)}
    assert counts["no-trade", False] > 50
    assert counts["decisions", True] > 20
    assert counts["decisions", False] <= 2  # slivers between the grid's points; their terms were verified


@pytest.mark.parametrize(
    ("given", "decisions", "earned", "words", "proved"),
    [
        ({"α": 1.2, "i": 0.5, "A_S": 600}, (5, 0.625, 750), (75.3, 62.4), "no solution to the paper's", True),
        ({"α": 3.2}, (4.43, 0.208, 137), (1.9, 1.4), "None found by the paper's", False),
    ],
)
def test_where_only_the_papers_conditions_fail_the_reason_gives_terms(
    given, decisions, earned, words, proved
):
    point, solution = at(regime="cooperative", **given), solve(regime="cooperative", **given)
    assert profits(point, *decisions) == approx(earned, abs=0.06)
    assert (solution.status, solution.proved) == ("no-equilibrium", proved)
    assert words in solution.reason
    stated = re.search(r"the seller (\S+) and the buyer (\S+)\.$", solution.reason).groups()
    assert quoted_profits(point, solution.reason) == approx([*map(float, stated)], abs=0.01)
    assert min(map(float, stated)) > 0


def test_the_quoted_terms_pay_both_right_up_to_the_edge_of_trade():
    inside, outside = 3.2, 3.5
    for _ in range(25):
        point = at(regime="cooperative", α=(middle := (inside + outside) / 2))
        (solution,) = solve_all([point])
        if solution.status == "no-trade":
            outside = middle
        else:
            inside = middle
            assert min(quoted_profits(point, solution.reason)) > 0
    assert grid_pays_both(at(α=inside - 0.02))
    assert not grid_pays_both(at(α=outside))
