"""One owner of the buyer and all the sellers."""

from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import minimize

from engine.core.model import Batch
from engine.core.outputs import gather
from engine.core.owning import one_owner, solve_owners
from engine.core.solving import solve_all
from engine.games.competing_sellers.game import GAME
from engine.games.competing_sellers.one_owner import OWNER, search

from .cases import anywhere, at, by_seller, contested, crowded, solve


@pytest.fixture(autouse=True)
def quiet_arithmetic():
    """As the core has it when it calls a solver or a check."""
    with np.errstate(all="ignore"):
        yield


def profit(settings, offers):
    """The chain's profit, written out apart from the engine's. Sellers lie on the last axis."""
    k, alpha, beta = (settings[key] for key in ("market_size", "price_elasticity", "marketing_elasticity"))
    total, cost = np.maximum(offers.sum(axis=-1), 1e-200), settings["unit_cost"]
    price = (k * (beta / alpha) ** beta / total) ** (1 / (alpha - beta))
    per_lot = settings["order_cost"] + settings["setup_cost"]
    costs = cost * offers + np.sqrt(2 * per_lot * settings["holding_rate"] * cost * offers)
    return price * (1 - beta / alpha) * offers.sum(axis=-1) - costs.sum(axis=-1)


def narrow(seed, sellers):
    """Close rivals with little room between their bounds, where filling the cheapest first fails."""
    rng = np.random.default_rng(seed)
    most = rng.uniform(40, 160, sellers)
    given = by_seller("max_offer", most) | by_seller("min_offer", most * rng.uniform(0.7, 1, sellers))
    given |= by_seller("unit_cost", rng.uniform(1.45, 1.55, sellers))
    return at(sellers=sellers, market_size=sellers * rng.uniform(500, 2000), **given)


@pytest.mark.parametrize(
    ("given", "best", "efficiency", "demand", "price"),
    [
        ({}, 5155.412, 0.9697, 1000, 7.8368),
        ({"sellers": 1, "market_size": 3500}, 515.541, 0.7686, 100, 7.8368),
        ({"sellers": 20}, 5266.125, 0.9799, 1500, 6.0330),
    ],
)
def test_reference_values(given, best, efficiency, demand, price):
    owner = one_owner(at(**given))
    assert owner.values["chain_profit"] == approx(best, abs=5e-4)
    found = owner.efficiency, owner.values["demand"], owner.values["retail_price"]
    assert found == approx((efficiency, demand, price), abs=5e-5)
    assert not {"wholesale_price", "buyer_profit", "profit_1", "markup_1"} & set(owner.values)


@pytest.mark.parametrize("seed", range(24))
def test_a_general_optimiser_finds_no_better_plan(seed):
    settings = anywhere(seed, most_sellers=4)
    owner = one_owner(settings)
    if not owner.values:
        assert settings["price_elasticity"] - settings["marketing_elasticity"] <= 1
        assert "no maximum" in owner.reason
        return
    count, best = settings.count("sellers"), owner.values["chain_profit"]
    assert profit(settings, gather(owner.values, "offer", count)) == approx(best)
    for inside in product((0, 1), repeat=count):
        low, high = settings["min_offer"] * inside, settings["max_offer"] * inside
        for start in (low, high) if any(inside) else ():
            found = minimize(lambda offers: -profit(settings, offers), start, bounds=np.c_[low, high])
            assert -found.fun <= best + 1e-9 * abs(best)


@pytest.mark.parametrize("kind", [narrow, crowded, contested])
def test_no_corner_with_one_seller_anywhere_is_better(kind):
    points = [kind(seed, 5) for seed in range(25)]
    corners = np.array(list(product(range(3), repeat=5)))
    for settings, plan in zip(points, OWNER.solver(Batch(points)), strict=True):
        low, high = settings["min_offer"], settings["max_offer"]
        for free in range(5):
            offers = np.choose(corners[corners[:, free] == 0], [0, low, high])[:, None].repeat(41, axis=1)
            offers[..., free] = np.linspace(low[free], high[free], 41)
            assert profit(settings, offers).max() <= plan.values["chain_profit"] * (1 + 1e-10)


@pytest.mark.parametrize("seed", range(20))
def test_the_check_passes_and_no_equilibrium_earns_more(seed):
    settings = anywhere(seed, most_sellers=14)
    (solution,) = solve_all([settings])
    (owner,) = solve_owners([settings], [solution], full_check=True)
    assert owner.values or "no maximum" in owner.reason
    if solution.values:
        chain = sum(solution.values[player.payoff] for player in settings.players)
        assert chain <= owner.values["chain_profit"] * (1 + 1e-9)


@pytest.mark.parametrize("least", [0, 25, 97, 100])
def test_many_like_sellers_are_exact_and_fill_in_order(least):
    for size in (900, 8000, 35000, 230000):
        settings = at(sellers=200, min_offer=least, market_size=size)
        (plan,) = OWNER.solver(Batch([settings]))
        offers = gather(plan.values, "offer", 200)
        assert not plan.notes
        assert (np.diff(offers) <= 0).all()
        assert ((least < offers) & (offers < 100)).sum() <= 1
        for inside in range(1, min(200, size // 1500 + 3)):
            extra = np.linspace(0, inside * (100 - least), 50)[:, None] - (100 - least) * np.arange(200)
            rivals = (least + np.clip(extra, 0, 100 - least)) * (np.arange(200) < inside)
            assert profit(settings, rivals).max() <= plan.values["chain_profit"] * (1 + 1e-10)


def test_only_a_search_that_was_cut_short_says_best_found(monkeypatch):
    monkeypatch.setattr(search, "_BEAM", 2)
    assert not OWNER.solver(Batch([narrow(1, 12)]))[0].notes
    assert "best found" in OWNER.solver(Batch([narrow(1, 13)]))[0].notes[0]


def test_free_goods_have_no_lot_size():
    owner = one_owner(at(sellers=2, unit_cost_1=0))
    assert (owner.values["offer_1"], "lot_size_1" in owner.values) == (100, False)
    assert owner.values["lot_size_2"] == approx((2 * 80 * 100 / 0.15) ** 0.5)
    assert 0 < owner.efficiency < 1


@pytest.mark.parametrize("given", [{"market_size": 1}, {"min_offer": 0, "max_offer": 0}])
def test_an_owner_that_cannot_profit_sells_nothing(given):
    owner = one_owner(at(**given))
    assert (owner.values["chain_profit"], owner.values["demand"], owner.efficiency) == (0, 0, None)
    assert "retail_price" not in owner.values


@pytest.mark.parametrize("alpha", [1.1, 1.15])
def test_where_a_higher_price_always_pays_only_a_minimum_offer_gives_a_maximum(alpha):
    owner = one_owner(at(price_elasticity=alpha))
    assert (owner.values["demand"], owner.values["offer_1"], owner.efficiency) == (25, 25, None)
    assert "no maximum" in one_owner(at(price_elasticity=alpha, min_offer_3=0)).reason
    assert "no maximum" in one_owner(at(price_elasticity=alpha, marketing_elasticity=alpha)).reason


@pytest.mark.parametrize("full", [False, True])
def test_the_check_rejects_wrong_plans(full):
    def passes(plan):
        (check,) = OWNER.check(Batch([at(sellers=20)]), [plan], full)
        return check.gains["owner"] <= 1e-6 * check.scale

    def plan(**given):
        return OWNER.solver(Batch([at(sellers=20, **given)]))[0]

    right = plan()
    assert passes(right)
    assert not passes(plan(max_offer=99))
    assert not passes(plan(max_offer_1=101))
    for key in ("chain_profit", "retail_price", "marketing", "lot_size_1"):
        assert not passes(replace(right, values={**right.values, key: right.values[key] * 1.1}))


def test_the_lesson_compares_one_seller_and_four_with_their_owners():
    lesson = GAME.lessons[-1]
    right, why = lesson.answer(solve(**lesson.settings), solve(**{**lesson.settings, **lesson.change}))
    assert (lesson.id, lesson.guesses[right]) == ("one-owner", "It shrinks, but some is still lost")
    assert all(words in why for words in ("23%", "14.6", "7.837", "double marginalisation"))
