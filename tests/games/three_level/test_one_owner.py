"""One owner of the three-level chain, against reference values and a general optimiser."""

from itertools import product

import numpy as np
import pytest
from scipy.optimize import minimize

from engine.core.judging import TOLERANCE
from engine.core.model import Batch
from engine.core.outputs import gather
from engine.core.owning import one_owner, solve_owners
from engine.core.solution import Candidate
from engine.core.solving import solve
from engine.games.three_level.model import MODEL
from tests.games.sampling import random_settings

from .support import settings


def summed(point, demand, cycle, deliveries=None, multiplier=None):
    """The three payoffs added up. Whole numbers that are not given are the best up to 600."""
    usage, capacity, numbers = point["usage"], point["capacity"], np.arange(1, 601)[:, None]
    k, big_k = (numbers if given is None else given[None] for given in (deliveries, multiplier))
    sales, price = demand @ usage, (point["market_size"] - demand) / point["price_sensitivity"]
    down = point["retailer_holding"] * cycle * demand / (2 * k) + point["retailer_order_cost"] * k / cycle
    down += point["product_holding"] * cycle * demand * (1 + 1 / k - demand / capacity) / 2
    down += cycle * demand**2 * (usage @ point["material_holding"]) / (2 * capacity)
    up = point["supplier_holding"] * (big_k - 1) * cycle * sales / 2
    up += point["supplier_order_cost"] / (big_k * cycle)
    total = (price - point["production_cost"]) @ demand - sales @ point["material_cost"]
    total -= down.min(axis=0)[demand > 0].sum() + up.min(axis=0)[sales > 0].sum()
    total -= demand.any() * (point["setup_cost"] + point["order_cost"]) / cycle
    return (
        total - point["fixed_cost"] - point["supplier_fixed_cost"].sum() - point["retailer_fixed_cost"].sum()
    )


def optimised(point, cycles=(0.05, 0.3, 2)):
    """SciPy's best over every set of products that have any demand at cost."""
    cost = point["production_cost"] + point["usage"] @ point["material_cost"]
    most = np.clip(point["market_size"] - point["price_sensitivity"] * cost, 0, point["capacity"])
    best = summed(point, 0 * most, 1)
    for kept, cycle in product(product(*({0, top} for top in most)), cycles):
        if any(kept):
            found = minimize(
                lambda x, kept=kept: -summed(point, x[1:] * kept, np.exp(x[0])),
                [np.log(cycle), *[0.5] * len(most)],
                bounds=[(-8, 8), *[(1e-9, 1)] * len(most)],
                options={"maxfun": 150},
            )
            best = max(best, -found.fun)
    return best


def members(values, key, count=2):
    return gather(values, key, count).tolist()


@pytest.mark.parametrize(
    ("change", "profit", "efficiency", "demand", "cycle", "deliveries"),
    [
        ({}, 8821533, 0.5799, [69615, 90197], 0.144, [5, 10]),
        ({"price_sensitivity_1": 1920}, 7895280, 0.5806, [63536, 90197], 0.146, [5, 10]),
        ({"capacity_2": 50000}, 7670199, 0.6673, [69605, 50000], 0.202, [7, 10]),
    ],
)
def test_reference_values(change, profit, efficiency, demand, cycle, deliveries):
    owner = one_owner(settings(**change))
    assert owner.values["chain_profit"] == pytest.approx(profit, abs=0.5)
    assert owner.efficiency == pytest.approx(efficiency, abs=5e-5)
    assert members(owner.values, "demand") == pytest.approx(demand, abs=0.5)
    assert owner.values["cycle_time"] == pytest.approx(cycle, abs=5e-4)
    assert members(owner.values, "retailer_deliveries") == deliveries
    assert members(owner.values, "supplier_multiplier", 3) == [1, 1, 1]
    assert not any(key.startswith(("material", "wholesale", "manufacturer")) for key in owner.values)
    assert "best found" in owner.notes[0]


def test_nearly_all_of_the_loss_is_in_the_prices():
    point = settings()
    game, best = solve(point).values, one_owner(point).values
    chain = sum(value for key, value in game.items() if "_profit" in key)
    timing = (
        game["cycle_time"],
        gather(game, "retailer_deliveries", 2),
        gather(game, "supplier_multiplier", 3),
    )
    assert summed(point, gather(game, "demand", 2), *timing) == pytest.approx(chain)
    repriced = summed(point, gather(best, "demand", 2), *timing)
    assert repriced - chain > 0.99 * (best["chain_profit"] - chain)
    assert all(best[key] < game[key] for key in ("retail_price_1", "retail_price_2"))


def test_a_product_that_cannot_pay_for_its_own_material_s_orders_is_dropped():
    thin = {"market_size_1": 65000, "usage_2_3": 0}
    assert one_owner(settings(**thin)).values["demand_1"] > 0
    point = settings(**thin, supplier_order_cost_3=1e5, supplier_holding_3=0.1)
    owner = one_owner(point)
    assert owner.values["demand_1"] == 0
    assert not {"retail_price_1", "retailer_deliveries_1", "supplier_multiplier_3"} & set(owner.values)
    assert "The owner drops product 1." in owner.notes
    assert owner.values["chain_profit"] == pytest.approx(optimised(point), rel=1e-6)


@pytest.mark.parametrize("change", [{"market_size": 0}, {"setup_cost": 1e12}])
def test_an_owner_that_sells_nothing_pays_the_fixed_costs(change):
    owner = one_owner(settings(**change))
    assert owner.values == {"chain_profit": -6000, "demand_1": 0, "demand_2": 0}
    assert owner.efficiency is None


@pytest.mark.parametrize(
    "change", [{"product_holding": 0}, {"product_holding": 0, "retailer_holding": 0}, {"capacity": 20000}]
)
def test_no_best_cycle_where_a_longer_one_is_free(change):
    owner = one_owner(settings(material_holding=0, **change))
    assert not owner.values
    assert "no best cycle" in owner.reason


def test_the_owner_has_a_plan_where_the_game_has_no_equilibrium():
    owner = one_owner(settings(supplier_order_cost_3=35.8))
    assert owner.values["chain_profit"] > 0
    assert owner.efficiency is None


def test_efficiency_is_negative_where_only_the_firms_lose_money():
    assert one_owner(settings(fixed_cost=6e6)).efficiency < 0


@pytest.mark.parametrize("full", [False, True])
@pytest.mark.parametrize(
    "change",
    [
        {"cycle_time": 0.3},
        {"retail_price_1": 90},
        {"retailer_deliveries_2": 4},
        {"retailer_deliveries_2": 10.2},
        {"supplier_multiplier_1": 4},
        {"retail_price_2": 114},  # better, but beyond capacity
        {"chain_profit": 8e6},
    ],
)
def test_the_check_refuses_a_wrong_plan(change, full):
    point = settings(capacity_2=50000)
    values = {**one_owner(point).values, **change}
    demand = point["market_size"] - point["price_sensitivity"] * gather(values, "retail_price", 2)
    numbers = gather(values, "retailer_deliveries", 2), gather(values, "supplier_multiplier", 3)
    values |= {"chain_profit": summed(point, demand, values["cycle_time"], *numbers), **change}
    (check,) = MODEL.owner.check(Batch([point]), [Candidate(values)], full)
    assert not check.gains["owner"] <= TOLERANCE * check.scale


def test_a_general_optimiser_finds_no_better_plan():
    rng = np.random.default_rng(13)
    for _ in range(20):
        point = random_settings(MODEL, rng, most_members=3)
        values, (retailers, suppliers) = one_owner(point).values, point["usage"].shape
        numbers = (
            gather(values, "retailer_deliveries", retailers),
            gather(values, "supplier_multiplier", suppliers),
        )
        earned = summed(point, gather(values, "demand", retailers), values.get("cycle_time", 1), *numbers)
        assert values["chain_profit"] == pytest.approx(earned, rel=1e-9)
        assert optimised(point) <= earned + 1e-6 * abs(earned)


def test_the_check_passes_and_no_equilibrium_earns_more():
    rng, compared = np.random.default_rng(14), 0
    for _ in range(50):
        point = random_settings(MODEL, rng)
        game = solve(point)
        (owner,) = solve_owners([point], [game], full_check=True)
        assert owner.values, owner.reason
        if game.status == "equilibrium":
            compared += 1
            chain = sum(value for key, value in game.values.items() if "_profit" in key)
            assert chain <= owner.values["chain_profit"]
    assert compared > 10


def test_a_batch_gives_each_point_its_own_plan():
    points = [settings(market_size_1=size) for size in np.linspace(59000, 66000, 12)]
    owners = solve_owners(points, [solve(point) for point in points], full_check=False)
    assert {owner.values["demand_1"] > 0 for owner in owners} == {False, True}
    for point, owner in zip(points, owners, strict=True):
        assert owner.values == pytest.approx(one_owner(point).values, rel=1e-6)
