import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from engine import InvalidInput
from engine.core import solving

from .cases import BIDDINGS, DUOPOLY, SELLER_KEYS, anywhere, at, by_seller, contested, each, solve
from .literal import LiteralGame

both = pytest.mark.parametrize("bidding", BIDDINGS)
seeds = st.integers(0, 2**32)


@both
@pytest.mark.parametrize("alpha", [0.5, 1.1, 1.15, 1.15 + 5e-10])
def test_a_buyer_with_no_best_price_is_no_equilibrium(bidding, alpha):
    solution = solve(bidding=bidding, price_elasticity=alpha)
    assert solution.status == "no-equilibrium"
    assert "no maximum" in solution.reason


@both
def test_just_above_that_edge_the_buyer_pays_too_little_for_anyone(bidding):
    assert solve(bidding=bidding, price_elasticity=1.1501).status == "no-trade"
    assert LiteralGame(at(price_elasticity=1.1501)).price((25.0,)) < 1.5
    assert solve(bidding=bidding, price_elasticity=1.16).status == "equilibrium"


@both
@pytest.mark.parametrize("change", [{"unit_cost": 50}, {"setup_cost": 1e5}, {"min_offer": 0, "max_offer": 0}])
def test_nobody_in_is_no_trade(bidding, change):
    solution = solve(bidding=bidding, **change)
    assert (solution.status, solution.values) == ("no-trade", {})
    assert "no seller" in solution.reason
    assert solution.proved


@both
@pytest.mark.parametrize("value", [1e-30, 1e30])
def test_extreme_values_give_a_status(bidding, value):
    for key in ("market_size", "price_elasticity", "holding_rate", "order_cost", "setup_cost", "unit_cost"):
        solution = solve(bidding=bidding, sellers=2, **{key: value})
        assert solution.values or solution.reason


@both
def test_a_buyer_who_loses_money_gets_a_note(bidding):
    solution = solve(bidding=bidding, k=3500, α=3.5, i=0.5, order_cost=200, setup_cost=1, unit_cost=0.2)
    assert solution.values["buyer_profit"] < 0
    assert solution.notes[-1].startswith("The buyer loses")
    assert not any("loses" in note for note in solve(bidding=bidding).notes)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"min_offer": 101}, "min_offer_1 = 101 is above max_offer_1 = 100"),
        ({"max_offer_3": 20}, "min_offer_3 = 25 is above max_offer_3 = 20"),
        ({"sellers": 201}, "sellers = .*1 to 200"),
        ({"sellers": 10**12}, "sellers = .*1 to 200"),
        ({"bidding": "sealed"}, "bidding = .*quantities, markups"),
        *(
            ({key: 0}, key)
            for key in ("sellers", "market_size", "price_elasticity", "holding_rate", "order_cost")
        ),
    ],
)
def test_bad_input_is_refused_by_name(change, words):
    with pytest.raises(InvalidInput, match=words):
        at(**change)


@both
@pytest.mark.parametrize("key", ["marketing_elasticity", "setup_cost", "unit_cost", "min_offer"])
def test_zero_is_used_as_zero(bidding, key):
    point = at(bidding=bidding, **DUOPOLY, **{key: 0})
    solution, game = solving.solve(point), LiteralGame(point)
    offers = each(solution, "offer").tolist()
    assert each(solution, "profit") == approx([game.profit(j, offers) for j in game.sellers])


@both
def test_a_seller_with_no_capacity_changes_nothing(bidding):
    with_it = solve(bidding=bidding, sellers=3, market_size=3500, min_offer_1=0, max_offer_1=0)
    assert each(with_it, "offer") == approx([0, *each(solve(bidding=bidding, **DUOPOLY), "offer")])


@both
def test_the_largest_market_is_solved(bidding):
    values = solve(bidding=bidding, sellers=200).values
    assert (values["active_sellers"], values["wholesale_price"]) == approx((16, 1.69), abs=0.005)


@both
@pytest.mark.parametrize(("goods", "money"), [(1e4, 1e7), (1e-6, 1e-9), (1e6, 1e-6)])
@pytest.mark.parametrize("point", [at(market_size=3500), contested(1, 4, min_offer=0)])
def test_other_units_give_the_same_equilibrium(bidding, goods, money, point):
    factors = dict(zip(SELLER_KEYS, (goods * money, money, goods, goods), strict=True))
    changes = {
        "market_size": point.value("market_size") * goods * money**1.55,
        "order_cost": 40 * goods * money,
    }
    for key, factor in factors.items():
        changes |= by_seller(key, point[key] * factor)
    point = point.change({"bidding": bidding})
    before, after = solving.solve(point), solving.solve(point.change(changes))
    assert after.values["retail_price"] / money == approx(before.values["retail_price"])
    for key, factor in {"offer": goods, "lot_size": goods, "profit": goods * money, "bid_markup": 1}.items():
        assert each(after, key) / factor == approx(each(before, key), nan_ok=True)


@settings(max_examples=60)
@given(
    st.one_of(
        seeds.map(anywhere), st.builds(contested, seeds, st.integers(1, 8), bidding=st.sampled_from(BIDDINGS))
    )
)
def test_any_setting_gives_a_checked_market_that_clears_or_a_reason(point):
    solution = solving.solve(point)
    if solution.status != "equilibrium":
        assert solution.status in ("no-trade", "no-equilibrium")
        assert solution.reason
        return
    values, offers, game = solution.values, each(solution, "offer"), LiteralGame(point)
    assert all(map(math.isfinite, values.values()))
    assert np.all((offers == 0) | ((point["min_offer"] <= offers) & (offers <= point["max_offer"])))
    assert game.k * values["retail_price"] ** -game.alpha * values["marketing"] ** game.beta == approx(
        offers.sum()
    )
    assert each(solution, "profit") == approx([game.profit(j, offers.tolist()) for j in game.sellers])
    assert each(solution, "profit").min() >= 0
