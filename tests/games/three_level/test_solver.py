import itertools
import pickle

import numpy as np
import pytest
from pytest import approx

from engine.core.errors import InvalidInput
from engine.core.model import Batch
from engine.core.outputs import gather
from engine.core.solving import solve, solve_all
from engine.games.three_level.payoffs import Parameters, read_point
from engine.games.three_level.solver.entry import _decisions, _values
from engine.games.three_level.solver.states import evaluate

from .support import grid_gains, random_settings, settings, solved

REFERENCE = [
    (
        {},
        [26096.60, 30753.49], [5.8443, 8.0836, 12.9900], [92.3534, 134.6084], [108.6896, 156.6046],
        [1, 1, 2], [4, 7], 0.20659, 1094885.2,
    ),
    (
        {"price_sensitivity_1": 1920},
        [21044.88, 32557.12], [5.9092, 7.7287, 11.6055], [82.2104, 132.0317], [93.2058, 155.3163],
        [1, 1, 2], [3, 7], 0.2072, 981479.5,
    ),
    (
        {"setup_cost": 1500},
        [26094.40, 30747.27], [5.8434, 8.0826, 12.9889], [92.3566, 134.6150], [108.6910, 156.6091],
        [1, 1, 1], [5, 8], 0.2542, 1093469.9,
    ),
    (
        {"material_cost_1": 1.395},
        [26095.92, 30104.12], [6.2206, 7.9933, 12.9250], [92.3541, 135.5358], [108.6901, 157.0685],
        [1, 1, 2], [4, 7], 0.2080, 1066675.9,
    ),
]  # fmt: skip


def total(values):
    return sum(value for key, value in values.items() if "profit" in key)


def equilibria_among(point, *ranges):
    """Every equilibrium among these whole numbers, the suppliers' first, with every product sold."""
    sold = np.ones(point.count("retailers"), bool)
    trials = [(0, sold, tuple(map(float, profile))) for profile in itertools.product(*ranges)]
    with np.errstate(all="ignore"):
        return [state for state in evaluate(Parameters.read(Batch([point])), trials) if state.is_nash]


@pytest.mark.parametrize("row", REFERENCE, ids=lambda row: str(row[0]))
def test_reference_values(row):
    change, demand, material, wholesale, retail, multipliers, deliveries, cycle, profit = row
    values = solved(**change).values
    assert gather(values, "demand", 2) == approx(demand, abs=0.005)
    assert gather(values, "material_price", 3) == approx(material, abs=5e-5)
    assert gather(values, "wholesale_price", 2) == approx(wholesale, abs=5e-5)
    assert gather(values, "retail_price", 2) == approx(retail, abs=5e-5)
    assert gather(values, "supplier_multiplier", 3).tolist() == multipliers
    assert gather(values, "retailer_deliveries", 2).tolist() == deliveries
    assert values["cycle_time"] == approx(cycle, abs=5e-5 if change else 5e-6)
    assert values["manufacturer_profit"] == approx(profit, abs=0.05)


def test_base_profits_and_regime():
    solution = solved()
    assert gather(solution.values, "supplier_profit", 3) == approx([882851.3, 1064775.9, 976125.5], abs=0.05)
    assert gather(solution.values, "retailer_profit", 2) == approx([423870.8, 673538.8], abs=0.05)
    assert solution.regime == (
        "supplier 1 orders every cycle",
        "supplier 2 orders every cycle",
        "supplier 3 orders every 2 cycles",
        "retailer 1 gets 4 deliveries a cycle",
        "retailer 2 gets 7 deliveries a cycle",
    )
    assert solution.notes == ()


ONE_OF_EACH = {
    "suppliers": 1, "retailers": 1, "market_size": 100, "price_sensitivity": 1, "usage": 1,
    "material_cost": 7, "production_cost": 10, "product_holding": 2, "material_holding": 2,
    "retailer_holding": 2, "retailer_order_cost": 15, "setup_cost": 40, "order_cost": 0,
    "supplier_holding": 1, "supplier_order_cost": 5,
    "fixed_cost": 0, "retailer_fixed_cost": 0, "supplier_fixed_cost": 0,
}  # fmt: skip

HEAVY_STOCK = {"capacity": 29, "product_holding": 12, "material_holding": 0, "setup_cost": 300}


def test_one_supplier_and_one_retailer_by_hand():
    # With K = k = 1 the margins are D, D + 2T and D + T, and with D they add up to 100 − 17.
    # So 4D + 3T = 83, and T² = 40/2D: D = 20 and T = 1.
    assert solved(**ONE_OF_EACH).values == approx(
        {
            "demand_1": 20, "cycle_time": 1, "supplier_multiplier_1": 1, "retailer_deliveries_1": 1,
            "material_price_1": 27, "wholesale_price_1": 59, "retail_price_1": 80,
            "supplier_profit_1": 395, "manufacturer_profit": 360, "retailer_profit_1": 385,
        }
    )  # fmt: skip


def test_a_full_capacity_by_hand():
    # D = P = 5 gives T = 2 and a retail price of 95. The margins y, y + 4 and y + 2 add up to 78.
    solution = solved(**ONE_OF_EACH | {"capacity": 5})
    assert [solution.values[f"{kind}_price_1"] for kind in ("material", "wholesale", "retail")] == approx(
        [31, 69, 95]
    )
    assert solution.values["demand_1"] == 5
    assert "range of equilibria" in solution.notes[0]
    assert "product 1 at capacity" in solution.regime


def test_every_firm_puts_the_same_price_on_a_full_capacity():
    point = settings(capacity_1=20000)
    params, decisions = read_point(point, solve(point).values)
    e, cycle, demand = params.price_sensitivity, decisions.cycle[0], decisions.demand
    retailers = (
        decisions.retailer_margin - demand / e - params.retailer_holding * cycle / (2 * decisions.deliveries)
    )
    stock = params.product_holding * (1 + 1 / decisions.deliveries) / 2
    stock += demand / params.capacity * (params.input_holding - params.product_holding)
    assert retailers[0] > 1
    assert retailers[1] == approx(0, abs=1e-9)
    assert decisions.manufacturer_margin - demand / e - cycle * stock == approx(retailers, abs=1e-9)
    markup = decisions.supplier_margin - (decisions.multiplier - 1) * cycle * params.supplier_holding / 2
    assert markup * (e @ params.usage**2) == approx((demand + e * retailers) @ params.usage)


def test_a_withdrawn_product_leaves_the_game_without_it():
    solution = solved(price_sensitivity_1=4500)
    alone = solved(
        retailers=1, market_size=250000, price_sensitivity=1400, production_cost=25, capacity=300000,
        product_holding=1, retailer_holding=2, retailer_order_cost=30, usage_1_1=5, usage_1_2=4, usage_1_3=2,
    )  # fmt: skip
    assert (solution.values["demand_1"], solution.values["retailer_profit_1"]) == (0, -1000)
    assert not {"retail_price_1", "wholesale_price_1", "retailer_deliveries_1"} & set(solution.values)
    assert solution.values["retail_price_2"] == approx(alone.values["retail_price_1"])
    assert solution.values["supplier_profit_3"] == approx(alone.values["supplier_profit_3"])
    assert solution.notes[0].startswith("Product 1 is withdrawn")


def test_products_are_withdrawn_one_at_a_time_from_the_most_negative():
    # Demand for product 1 is negative while product 3 is in the game, and positive once it has gone.
    changes = {
        "suppliers": 2, "retailers": 3, "material_cost": 0, "production_cost": 10, "price_sensitivity": 1000,
        "market_size_1": 35000, "market_size_2": 210000, "market_size_3": 0, "production_cost_3": 150,
        "usage": 1, "usage_1_1": 0, "usage_3_2": 0,
    }  # fmt: skip
    point = settings(**changes)
    with np.errstate(all="ignore"):
        (state,) = evaluate(Parameters.read(Batch([point])), [(0, np.ones(3, bool), (1.0,) * 5)])
    assert state.table.decisions.demand[0, [0, 2]].tolist() == [0, 0]
    values = solve(point).values
    assert values["demand_3"] == 0
    assert values["demand_1"] > 0


def test_a_supplier_whose_material_nobody_uses_pays_its_fixed_cost():
    solution = solved(usage_1_3=0, usage_2_3=0, supplier_fixed_cost_3=700)
    assert solution.values["supplier_profit_3"] == -700
    assert not {"material_price_3", "supplier_multiplier_3"} & set(solution.values)
    assert solution.values["retail_price_1"] == approx(solved(suppliers=2).values["retail_price_1"])
    assert "supplier 3 idle" in solution.regime


@pytest.mark.parametrize(
    ("changes", "status", "cause"),
    [
        ({"market_size": 0}, "no-trade", "no product has any demand"),
        ({"price_sensitivity": 6400}, "no-trade", "no product has any demand"),
        ({"supplier_order_cost": 1e9}, "no-trade", "sell nothing"),
        (ONE_OF_EACH | {"market_size": 35}, "no-trade", "sell nothing"),
        ({"product_holding": 0, "material_holding": 0}, "no-equilibrium", "no best cycle"),
    ],
)
def test_settings_without_an_answer_say_why(changes, status, cause):
    solution = solve(settings(**changes))
    assert (solution.status, solution.values) == (status, {})
    assert cause in solution.reason


def test_heavy_stock_costs_near_capacity_by_hand():
    # With k = 2 the margins are D, D + 9T − 12TD/29 and D + T/2, and T² = 300/D(9 − 6D/29).
    point = settings(**ONE_OF_EACH | HEAVY_STOCK)
    values = solve(point).values
    demand, cycle = values["demand_1"], values["cycle_time"]
    assert values["retailer_deliveries_1"] == 2
    assert 4 * demand + cycle * (9.5 - 12 * demand / 29) == approx(83)
    assert cycle**2 * demand * (9 - 6 * demand / 29) == approx(300)
    assert max(grid_gains(point, values).values()) < 1e-9


def test_no_equilibrium_where_the_manufacturer_would_jump_from_the_balance():
    changes = {
        "capacity": 27, "product_holding": 14, "material_holding": 0.16, "setup_cost": 260,
        "retailer_holding": 5.1, "retailer_order_cost": 3.8,
        "supplier_holding": 3.4, "supplier_order_cost": 11,
    }  # fmt: skip
    point = settings(**ONE_OF_EACH | changes)
    solution = solve(point)
    assert (solution.status, solution.proved) == ("no-equilibrium", False)
    assert "jump" in solution.reason
    params = Parameters.read(Batch([point]))
    trials = [(0, np.ones(1, bool), (1.0, float(deliveries))) for deliveries in range(1, 25)]
    with np.errstate(all="ignore"):
        resting = [state for state in evaluate(params, trials) if state.best_response == state.profile]
    assert resting
    for state in resting:
        gains = grid_gains(point, _values(params, _decisions([state]))[0])
        assert gains["manufacturer"] > 0.01 > max(gains["supplier_1"], gains["retailer_1"])


def test_of_several_equilibria_the_largest_total_profit_is_reported():
    point = settings(setup_cost=700)
    solution = solve(point)
    states = equilibria_among(point, *[range(1, 4)] * 3, range(1, 8), range(1, 10))
    assert len(states) == 2
    assert total(solution.values) == approx(max(state.total for state in states) - 6000, abs=1e-3)
    assert "2 equilibria" in solution.notes[0]


def test_the_search_finds_what_trying_every_whole_number_finds():
    rng, several = np.random.default_rng(3), 0
    points = [random_settings(rng, most=2) for _ in range(120)]
    for point, solution in zip(points, solve_all(points), strict=True):
        numbers = [v for key, v in solution.values.items() if "multiplier" in key or "deliveries" in key]
        if len(numbers) == point.count("suppliers") + point.count("retailers"):
            states = equilibria_among(point, *(range(max(1, int(n) - 2), int(n) + 3) for n in numbers))
            assert list(max(states, key=lambda state: state.total).profile) == numbers
            several += len(states) > 1
    assert several >= 3


def test_a_cycle_of_replies_is_reported_where_no_whole_numbers_rest():
    point = settings(supplier_order_cost_3=35.8)
    solution = solve(point)
    assert solution.status == "no-equilibrium"
    assert "from 2 to 3 cycles per order" in solution.reason
    assert "from 3 to 2 cycles per order" in solution.reason
    assert not equilibria_among(point, *[range(1, 5)] * 3, range(1, 8), range(1, 11))


def test_like_suppliers_at_a_step_have_no_equilibrium_by_hand():
    # T²D = 20, so K = 1 lasts while O_s ≤ 80 − 2T³ = 78.3, and K = 2 once O_s ≥ 80 + 2T³ = 81.7.
    # The two sell the same amount, so between these there is no rest with one at each multiplier either.
    def like(order_cost):
        changes = {"suppliers": 2, "supplier_holding": 4, "material_holding": 1, "market_size": 140}
        return settings(**ONE_OF_EACH | changes | {"supplier_order_cost": order_cost})

    for cost, multipliers in ((78.2, [1, 1]), (81.9, [2, 2])):
        assert gather(solve(like(cost)).values, "supplier_multiplier", 2).tolist() == multipliers
    for cost in (78.5, 80, 81.6):
        assert solve(like(cost)).status == "no-equilibrium"
        assert not equilibria_among(like(cost), *[range(1, 5)] * 3)


def test_no_firm_gains_on_a_grid_of_its_decisions():
    rng = np.random.default_rng(11)
    points = [settings(capacity=20000), *(random_settings(rng) for _ in range(60))]
    tried = 0
    for point, solution in zip(points, solve_all(points, full_check=True), strict=True):
        assert solution.status != "unsolved"
        if solution.values and gather(solution.values, "demand", point.count("retailers")).all():
            assert max(grid_gains(point, solution.values).values()) < 1e-4
            tried += 1
    assert tried > 20


def test_swapping_firms_swaps_the_results():
    base = settings()
    changes = {}
    for parameter in base.model.parameters:
        if parameter.per:
            changes |= dict(zip(base.members(parameter), np.flip(base[parameter.key]).ravel(), strict=True))
    values, swapped = solved().values, solved(**changes).values
    for output in base.model.outputs:
        shape = base.shape(output)
        assert gather(swapped, output.key, *shape) == approx(np.flip(gather(values, output.key, *shape)))


@pytest.mark.parametrize(("money", "goods", "years"), [(1e7, 5, 1), (1e-6, 1e-4, 365), (1e9, 1e6, 1e-3)])
@pytest.mark.parametrize("changes", [{}, {"capacity_1": 20000}, {"price_sensitivity_1": 4500}])
def test_other_units_give_the_same_equilibrium(changes, money, goods, years):
    def factor(key):
        kinds = {
            ("price_sensitivity",): goods**2 / years / money,
            ("market_size", "capacity", "demand"): goods / years,
            ("holding",): money / goods / years,
            ("fixed_cost", "profit"): money / years,
            ("order_cost", "setup_cost"): money,
            ("_cost", "_price"): money / goods,
            ("cycle_time",): years,
        }
        return next((size for words, size in kinds.items() if any(word in key for word in words)), 1)

    base = settings(**changes)
    names = [name for parameter in base.model.parameters for name in base.members(parameter)]
    scaled = solved(**{name: base.value(name) * factor(name) for name in names})
    expected = {key: value * factor(key) for key, value in solve(base).values.items()}
    assert scaled.values == approx(expected, rel=1e-8, abs=0)


@pytest.mark.parametrize("key", ["supplier_holding", "retailer_order_cost", "price_sensitivity", "capacity"])
def test_zero_is_refused_by_name_where_the_model_needs_more(key):
    with pytest.raises(InvalidInput, match=f"{key}_1 = 0"):
        settings(**{f"{key}_1": 0})


def test_zero_is_used_as_zero():
    with pytest.raises(InvalidInput, match="setup_cost = 0 and order_cost = 0"):
        settings(setup_cost=0, order_cost=0)
    assert solved(setup_cost=0, order_cost=1050).values == approx(solved().values)
    assert gather(solved(retailer_holding=0).values, "retailer_deliveries", 2).tolist() == [1, 1]
    assert gather(solved(supplier_order_cost=0).values, "supplier_multiplier", 3).tolist() == [1, 1, 1]
    assert solved(fixed_cost=0).values["manufacturer_profit"] == approx(1095885.2, abs=0.05)
    assert solved(usage=0).values["supplier_profit_1"] == -1000


def test_a_batch_gives_each_point_its_own_answer():
    changes = [{}, {"market_size": 0}, {"capacity_2": 9000}, {"supplier_order_cost_3": 35.8}, {"e_1": 5000}]
    points = [settings(**change) for change in changes]
    for point, solution in zip(points, solve_all(points), strict=True):
        alone = solve(point)
        assert (solution.status, solution.notes) == (alone.status, alone.notes)
        assert solution.values == approx(alone.values)


def test_the_largest_chain_is_solved_and_checked():
    solution = solved(
        suppliers=100, retailers=100, usage=0.02, production_cost=20, market_size=220000, e=1500
    )
    assert len(solution.gains) == 201
    assert len(solution.regime) < 10


def test_the_rounds_of_the_nested_algorithm_end_at_the_equilibrium():
    for change, demand, *_, multipliers, deliveries, _, _ in REFERENCE:
        rounds = pickle.loads(pickle.dumps(solved(**change))).detail.rounds
        end = rounds.decisions[-1]
        assert rounds.ending == "rest"
        assert end.demand == approx(demand, rel=1e-4)
        assert (end.multiplier.tolist(), end.deliveries.tolist()) == (multipliers, deliveries)
