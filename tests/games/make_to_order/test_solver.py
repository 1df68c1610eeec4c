import math
import pickle

import pytest

from engine.core.errors import InvalidInput
from engine.core.solving import solve, solve_all
from engine.games.make_to_order import payoffs

from .helpers import CYCLE, DISCOUNT, HEAVY_PENALTIES, TWO_EQUILIBRIA, UNEQUAL, series, settings, solved

REFERENCE = [
    ({}, (74.2444, 45.6222, 0.7675), 4868.40, [2435, 2429, 2554, 2679, 2805, 2921],
     (874719.4, 451814.2, 195119.4, 38657.4)),
    ({"periods": 1}, (74.2444, 45.6222, 0.7675), 4868.40, [2435], (137324.0, 69509.9, 31240.6, 6289.3)),
    (HEAVY_PENALTIES, (73.9582, 45.4791, 0.9956), 4431.59, [2216, 2194, 2319, 2445, 2570, 2659],
     (701341.7, 409690.0, 184461.2, 36912.8)),
    (DISCOUNT, (74.2444, 45.6222, 0.7675), 4868.40, [2435, 1947, 2191, 2677, 6573, 0],
     (878724.4, 451814.2, 293685.6, 63391.9)),
]  # fmt: skip


@pytest.mark.parametrize(("changes", "terms", "output", "orders", "profits"), REFERENCE)
def test_reference_values(changes, terms, output, orders, profits):
    solution = solved(**changes)
    values = solution.values
    for key, expected in zip(("retail_price_1", "wholesale_price", "lead_time"), terms, strict=True):
        assert series(solution, key, len(orders)) == pytest.approx([expected] * len(orders), abs=5e-5)
    assert values["output_1"] == pytest.approx(output, abs=5e-3)
    assert series(solution, "order_1", len(orders)) == orders
    keys = ("manufacturer_profit", "retailer_profit_1", "supplier_profit_1", "supplier_profit_2")
    assert [values[key] for key in keys] == pytest.approx(profits, abs=0.05)
    assert values["retailer_profit_2"] == values["retailer_profit_1"]
    assert list(values) == settings(**changes).output_names
    assert solution.notes == ()


def test_one_of_each_by_hand():
    # c = 10 and y = 3 give p = 1.5·w and w = (p + 10)/2, so w = 20 and p = 30. L = 1 sells 2.7e6/30³ = 100.
    solution = solved(
        periods=1, retailers=1, suppliers=1, market_size=2.7e6, price_elasticity=3, usage=2,
        late_penalty=0, customer_penalty=0, production_rate=math.log(2), service_level=0.5, fixed_cost=100,
        component_price=5, material_price=1, material_slope=0.01,
    )  # fmt: skip
    expected = {
        "retail_price_1_1": 30,
        "wholesale_price_1": 20,
        "lead_time_1": 1,
        "lateness_1": 0.5 / math.log(2),
        "output_1": 100,
        "demand_1_1": 100,
        "order_1_1": 200,
        "stock_1_1": 0,
        "retailer_profit_1": 10 * 100,
        "manufacturer_profit": 20 * 100 - 100 - 5 * 200,
        "supplier_profit_1": (5 - 1 - 0.01 * 200) * 200,
    }
    assert solution.values == pytest.approx(expected, abs=1e-7)


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"price_elasticity_2": 1}, "at most 1 for retailer 2"),
        ({"price_elasticity": 0}, "gains from every price rise"),
        ({"price_elasticity": 2}, "chase each other upward"),
        ({"price_elasticity": 1 + 1e-12}, "chase each other upward"),
        ({"price_elasticity": 2, "lead_time_elasticity": 0, "late_penalty": 800}, "chase each other upward"),
        ({"wholesale_rule": "half-price"}, "below the cost of the components in periods 1–6"),
        ({"wholesale_rule": "half-price", "late_penalty": 9}, "below the cost"),
        ({"component_price": 0, "customer_penalty": 6}, "prices stay at zero"),
        (CYCLE, "back and forth in periods 1–6. No other start would help"),
        ({"price_elasticity": 0.5, "late_penalty": 800}, "earns without limit"),
        ({"price_elasticity": 1, "late_penalty": 800}, "prefers the longest quote"),
    ],
)
def test_no_equilibrium(changes, reason):
    solution = solved(**changes)
    assert (solution.status, solution.values, solution.proved) == ("no-equilibrium", {}, True)
    assert reason in solution.reason


def test_one_elastic_retailer_holds_prices_down():
    values = solved(price_elasticity_1=1.5).values
    assert values["wholesale_price_1"] == pytest.approx(solved().values["wholesale_price_1"])
    assert values["retail_price_1_1"] == pytest.approx(3 * (values["wholesale_price_1"] + 2 * 0.1 / 3))


@pytest.mark.parametrize("elasticity", [2.01, 2 + 1e-5, 2 + 1e-9])
def test_prices_near_an_elasticity_of_two(elasticity):
    expected = (elasticity * 2 * 0.1 / 3 + (elasticity - 1) * 17) / (elasticity - 2)
    assert solved(price_elasticity=elasticity).values["wholesale_price_1"] == pytest.approx(
        expected, rel=1e-9
    )


@pytest.mark.parametrize("elasticity", [1, 1.5, 2])
def test_a_large_rebate_holds_prices_at_cost_even_at_a_low_elasticity(elasticity):
    solution = solved(price_elasticity=elasticity, late_penalty=800, production_rate=0.2, service_level=0.5)
    assert solution.values["retail_price_1_1"] == solution.values["wholesale_price_1"] == pytest.approx(17)
    assert "manufacturer loses money" in " ".join(solution.notes)
    assert "retailers 1 and 2 add no mark-up" in solution.regime


def test_half_price_rule():
    values = solved(wholesale_rule="half-price", customer_penalty=260).values
    assert values["wholesale_price_1"] == pytest.approx(2.6 * 254 * 0.1 / 3 / 0.6)
    assert values["retail_price_1_1"] == pytest.approx(2 * values["wholesale_price_1"])


def test_the_replies_pick_one_of_two_equilibria_and_name_the_other():
    solution = solved(**TWO_EQUILIBRIA)
    assert solution.values["lead_time_1"] == pytest.approx(3.755, abs=5e-4)
    assert "another equilibrium in periods 1–6, with a lead time of 0.6931" in solution.notes[0]


def test_the_quote_when_waiting_or_lateness_costs_nothing():
    assert solved(lead_time_elasticity=0).values["lead_time_1"] == 10
    tied = solved(lead_time_elasticity=0, late_penalty=0)
    assert tied.values["lead_time_1"] == pytest.approx(math.log(10) / 3)


def test_a_period_out_of_season_has_terms_and_no_sales():
    closed, usual = solved(season_2=0, **HEAVY_PENALTIES).values, solved(**HEAVY_PENALTIES).values
    for key in ("retail_price_1_2", "wholesale_price_2", "lead_time_2"):
        assert closed[key] == usual[key]
    assert closed["output_2"] == closed["demand_1_2"] == 0
    assert solved(season=0).values["manufacturer_profit"] == -6000


def test_opening_stock_is_used_first():
    solution = solved(opening_stock_1=3000, opening_stock_2=1e6)
    assert sum(series(solution, "order_1")) == math.ceil(0.5 * sum(series(solution, "output")) - 3000)
    assert series(solution, "order_2") == [0] * 6
    assert solution.values["stock_2_1"] == pytest.approx(1e6 - 0.25 * solution.values["output_1"])


def test_notes_name_losses_and_early_deliveries():
    assert "The manufacturer loses money" in solved(fixed_cost=1e6).notes[0]
    assert "Supplier 2 loses money" in solved(material_price_2=20).notes[0]
    assert "pulls forward deliveries from supplier 1" in solved(component_price_1_3=40).notes[0]
    assert solved(component_price_1_6=40).notes == ()


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"service_level": 0}, "service_level"),
        ({"service_level": 1}, "service_level"),
        ({"max_lead_time": 0.5}, "max_lead_time"),
        ({"production_rate": 1e-9}, "production_rate"),
        ({"material_slope_2": -0.001}, "material_slope_2"),
        ({"material_price_1": 0, "material_slope": 0}, "material_price_1"),
        ({"market_size": 0}, "market_size"),
        ({"periods": 366}, "periods"),
    ],
)
def test_invalid_input_names_its_key(changes, key):
    with pytest.raises(InvalidInput, match=key):
        solved(**changes)


def test_swapped_players_swap_their_results():
    def with_first(a, b):
        return solved(**HEAVY_PENALTIES, **{
            f"price_elasticity_{a}": 3, f"lead_time_elasticity_{a}": 0.1, f"market_size_{b}": 4e7,
            f"usage_{a}": 1, f"usage_{b}": 0.2, f"component_price_{a}": 9, f"component_price_{b}": 30,
            f"material_slope_{a}": -1e-4, "material_price": 6, "manufacturer_holding": 1,
        }).values  # fmt: skip

    one, other = with_first(1, 2), with_first(2, 1)
    assert one["manufacturer_profit"] == pytest.approx(other["manufacturer_profit"])
    for key in ("retailer_profit_{}", "supplier_profit_{}", "retail_price_{}_3", "order_{}_4"):
        pair = [one[key.format(1)], one[key.format(2)]]
        assert pair == pytest.approx([other[key.format(2)], other[key.format(1)]])
        assert pair[0] != pytest.approx(pair[1])


@pytest.mark.parametrize(("money", "time"), [(1e7, 1), (1e-6, 1), (1, 1e5), (1e4, 1e-4)])
def test_other_units_of_money_and_time_give_the_same_equilibrium(money, time):
    base = settings(**HEAVY_PENALTIES)
    factors = dict.fromkeys(
        ("fixed_cost", "component_price", "material_price", "material_slope", "supplier_holding",
         "manufacturer_holding"), money,
    ) | {
        "late_penalty": money / time, "customer_penalty": money / time, "production_rate": 1 / time,
        "max_lead_time": time, "market_size": money**2.6 * time**0.4,
    }  # fmt: skip
    changes = {
        name: base.value(name) * factors[parameter.key]
        for parameter in base.model.parameters
        if parameter.key in factors
        for name in base.members(parameter)
    }
    usual, scaled = solve(base), solved(**changes)
    assert series(scaled, "order_1") == series(usual, "order_1")
    for key, factor in {"retail_price_1_1": money, "manufacturer_profit": money, "lead_time_1": time}.items():
        assert scaled.values[key] == pytest.approx(usual.values[key] * factor, rel=1e-9)


@pytest.mark.parametrize("slope", [0.002, -0.0003])
@pytest.mark.parametrize("times", [1e6, 1e15])
def test_billions_of_units_give_the_same_plan_rescaled(slope, times):
    small = solved(material_slope=slope, supplier_holding=2)
    large = solved(material_slope=slope / times, supplier_holding=2, market_size=1.6e8 * times)
    assert [q / times for q in series(large, "order_1")] == pytest.approx(series(small, "order_1"), abs=1.5)


def test_a_batch_in_parts_equals_its_points_alone(monkeypatch):
    monkeypatch.setattr(payoffs, "_CELLS", 30)
    changes = [{}, {"price_elasticity": 0.5}, CYCLE, HEAVY_PENALTIES, {"price_elasticity": 1.5}, DISCOUNT]
    points = [settings(**change) for change in changes]
    for together, alone in zip(solve_all(points), map(solve, points), strict=True):
        assert (together.status, together.regime) == (alone.status, alone.regime)
        assert together.values == pytest.approx(alone.values)
    assert solve_all([settings(material_slope=-1)])[0].status == "invalid"


def test_the_largest_game():
    solution = solved(periods=365, retailers=50, suppliers=50, market_size=1e12, material_slope_2=-1e-8)
    assert solution.status == "equilibrium"
    assert len(pickle.dumps(solution.detail)) < 2000


def test_regimes_are_coarse_and_mark_the_bounds():
    nearby = solve_all([settings(market_size=1.6e8 + 1e5 * step) for step in range(20)])
    assert len({solution.values["order_1_3"] for solution in nearby}) == 20
    assert {s.regime for s in nearby} == {
        ("the quote is the shortest allowed", "suppliers 1 and 2 build ahead")
    }
    assert solved(**DISCOUNT).regime[1:] == (
        "supplier 1 makes a batch in period 5",
        "supplier 1 is idle in period 6",
    )
    assert {"the quote is between its limits in period 2", "retailer 2 is cheapest"} <= set(
        solved(**UNEQUAL).regime
    )
