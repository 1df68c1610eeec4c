from engine.core.model import Settings
from engine.core.solving import solve
from engine.games.make_to_order.model import MODEL

HEAVY_PENALTIES = {"late_penalty": 200, "customer_penalty": 202}
DISCOUNT = {"material_slope": -0.0003, "supplier_holding": 2}
TWO_EQUILIBRIA = {"production_rate": 1, "service_level": 0.5, "late_penalty": 200, "customer_penalty": 400}
CYCLE = {"service_level": 0.3, "late_penalty": 25}
UNREACHED = {"price_elasticity": 1.8, "late_penalty": 100, "service_level": 0.5}
UNEQUAL = {
    "retailers": 3,
    "price_elasticity_1": 2.3,
    "price_elasticity_3": 1.7,
    "lead_time_elasticity_2": 1.1,
    "market_size_2": 5e7,
    "late_penalty_2": 300,
    "customer_penalty_2": 350,
    "component_price_1_3": 35,
    "material_slope_2": -0.00002,
    "opening_stock_1": 700.5,
}


def settings(**changes):
    return Settings.read(MODEL, changes)


def solved(**changes):
    return solve(settings(**changes))


def series(solution, key, periods=6):
    return [solution.values[f"{key}_{t}"] for t in range(1, periods + 1)]
