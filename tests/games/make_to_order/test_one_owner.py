"""One owner of the manufacturer and the retailers."""

import numpy as np
import pytest
from scipy.optimize import minimize

from engine.core.judging import TOLERANCE
from engine.core.model import Batch
from engine.core.owning import chain_parts, one_owner, solve_owners
from engine.core.solution import Candidate
from engine.core.solving import solve
from engine.games.make_to_order.model import MODEL
from engine.games.make_to_order.one_owner import OWNER

from ..sampling import random_settings
from .helpers import HEAVY_PENALTIES, UNEQUAL, series, settings, solved

TWO_PEAKS = {"periods": 1, "production_rate": 1, "service_level": 0.05}


def period_profit(point, t, prices, quote):
    rate = point["production_rate"]
    cost = point["usage"] @ point["component_price"][:, t]
    penalty = point["customer_penalty"][t] * np.exp(-rate * quote) / rate
    demand = (
        point["market_size"] / prices ** point["price_elasticity"] / quote ** point["lead_time_elasticity"]
    )
    return point["season"][t] * (prices - cost - penalty) @ demand


def limits(point):
    return -np.log(1 - point["service_level"]) / point["production_rate"], float(point["max_lead_time"])


def optimised(point, t, scale):
    """The most that a general optimiser earns in a period, from short, middling and long quotes."""
    ends, count = np.log(limits(point)), point.count("retailers")

    def loss(logs):
        return -np.arcsinh(1e3 * period_profit(point, t, np.exp(logs[1:]), np.exp(logs[0])) / scale)

    starts = ([quote, *[5] * count] for quote in np.linspace(*ends, 4))
    best = min(minimize(loss, start, bounds=[ends, *[(0, 14)] * count]).fun for start in starts)
    return np.sinh(-best) * scale / 1e3


@pytest.mark.parametrize(
    ("changes", "chain", "profit", "efficiency", "price", "quote"),
    [
        ({}, 1797038, 4280997, 0.4198, 28.0583, 0.7675),
        ({"late_penalty": 80}, 2711626, 4280997, 0.6334, 28.0583, 0.7675),
        (HEAVY_PENALTIES, 1536838, 3145861, 0.4885, 29.4121, 1.3715),
        ({"price_elasticity": 1.5}, None, 214169319, None, 51.8, 0.7675),
    ],
)
def test_reference_values(changes, chain, profit, efficiency, price, quote):
    owner, equilibrium = one_owner(settings(**changes)), solved(**changes)
    assert owner.values["chain_profit"] == pytest.approx(profit, abs=0.5)
    assert series(owner, "retail_price_2") == pytest.approx([price] * 6, abs=5e-5)
    assert series(owner, "lead_time") == pytest.approx([quote] * 6, abs=5e-5)
    assert not [key for key in owner.values if key.startswith(("wholesale", "order", "stock", "retailer"))]
    if chain is None:
        assert (equilibrium.status, owner.efficiency) == ("no-equilibrium", None)
    else:
        assert sum(chain_parts(settings(**changes), equilibrium).values()) == pytest.approx(chain, abs=0.5)
        assert owner.efficiency == pytest.approx(efficiency, abs=5e-5)


def test_the_parts_are_the_summed_payoffs_before_stock_costs():
    point, values = settings(**UNEQUAL), solved(**UNEQUAL).values
    parts = chain_parts(point, solved(**UNEQUAL))
    assert list(parts) == ["manufacturer", "retailer_1", "retailer_2", "retailer_3"]
    assert sum(parts.values()) == pytest.approx(profit_of(point, values), rel=1e-12)


def profit_of(point, values):
    return sum(period_profits(point, values)) - point["fixed_cost"].sum()


def period_profits(point, values):
    for t in range(point.count("periods")):
        prices = np.array([values[f"retail_price_{r + 1}_{t + 1}"] for r in range(point.count("retailers"))])
        yield period_profit(point, t, prices, values[f"lead_time_{t + 1}"])


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"price_elasticity_2": 1}, "Retailer 2's price elasticity"),
        ({"price_elasticity": 0}, "Retailer 1's price elasticity"),
        ({"usage": 0, "customer_penalty_3": 0}, "In period 3"),
    ],
)
def test_profit_without_a_maximum(changes, cause):
    owner = one_owner(settings(**changes))
    assert (owner.values, owner.efficiency) == ({}, None)
    assert cause in owner.reason


def test_a_period_without_customers_needs_no_cost():
    owner = one_owner(
        settings(component_price_1_2=0, component_price_2_2=0, customer_penalty_2=0, season_2=0)
    )
    assert owner.values["output_2"] == 0
    assert owner.values["retail_price_1_1"] == pytest.approx(28.0583, abs=5e-5)


def test_an_owner_who_cannot_profit_has_no_efficiency():
    owner = one_owner(settings(season=0))
    assert (owner.values["chain_profit"], owner.efficiency) == (-6000, None)


def test_a_chain_that_loses_money_has_a_negative_efficiency():
    efficiency = one_owner(settings(fixed_cost=501_000)).efficiency
    assert efficiency == pytest.approx((1797038 - 3e6) / (4280997 - 3e6))


def test_patient_customers_get_the_longest_quote_unless_lateness_is_free():
    owner = one_owner(settings(lead_time_elasticity=0, customer_penalty_2=0))
    assert series(owner, "lead_time", 2) == pytest.approx([10, 0.7675], abs=5e-5)


@pytest.mark.parametrize(("penalty", "long"), [(20, False), (100, True)])
def test_the_higher_of_two_peaks_wins(penalty, long):
    point = settings(**TWO_PEAKS, customer_penalty=penalty)
    quotes = np.geomspace(*limits(point), 1001)
    heights = np.array([period_profit(point, 0, marked_up(penalty, quote), quote) for quote in quotes])
    assert heights[0] > heights[1]
    assert (np.diff(heights) > 0).any()
    quote = one_owner(point).values["lead_time_1"]
    assert quote == pytest.approx(quotes[heights.argmax()], rel=0.01)
    assert (quote > 1) == long


def marked_up(penalty, quote):
    return np.full(2, 2.6 / 1.6 * (17 + penalty * np.exp(-quote)))


@pytest.mark.parametrize("full", [False, True])
def test_the_check_rejects_wrong_plans(full):
    point = settings(**TWO_PEAKS, customer_penalty=100)
    best, shortest = one_owner(point).values, float(limits(point)[0])

    def passes(changes, error=0):
        values = {**best, **changes}
        plan = Candidate(values | {"chain_profit": profit_of(point, values) + error})
        [check] = OWNER.check(Batch([point]), [plan], full)
        return check.gains["owner"] <= TOLERANCE * check.scale

    def quoting(quote):
        price = marked_up(100, quote)[0]
        return {"lead_time_1": quote, "retail_price_1_1": price, "retail_price_2_1": price}

    assert passes({})
    assert not passes({}, error=10)
    assert not passes({"retail_price_2_1": 1.01 * best["retail_price_2_1"]})
    assert not passes(quoting(1.02 * best["lead_time_1"]))
    assert not passes(quoting(shortest))  # the lower peak
    assert not passes(quoting(1e-9))  # pays more, but breaks the service level


def test_a_batch_gives_each_point_its_own_plan():
    points = [settings(**changes) for changes in ({}, {"price_elasticity": 1}, {"customer_penalty_2": 300})]
    together = solve_owners(points, [solve(point) for point in points], full_check=False)
    for point, owner in zip(points, together, strict=True):
        assert owner.values == pytest.approx(one_owner(point).values)


@pytest.mark.parametrize("seed", range(3))
def test_no_general_optimiser_or_equilibrium_beats_the_owner(seed):
    rng, compared = np.random.default_rng(seed), 0
    for _ in range(10):
        point = random_settings(MODEL, rng, most_members=3)
        owner, equilibrium = one_owner(point), solve(point)
        if point["price_elasticity"].min() <= 1:
            assert "no best price" in owner.reason
            continue
        assert owner.reason == ""
        best, earned = owner.values["chain_profit"], next(period_profits(point, owner.values))
        assert best == pytest.approx(profit_of(point, owner.values), rel=1e-9)
        assert 0.99 * earned < optimised(point, 0, earned) <= earned * (1 + 1e-9)
        if equilibrium.status == "equilibrium":
            assert profit_of(point, equilibrium.values) <= best
            compared += 1
    assert compared
