"""Settings for the tests, and the paper's payoffs written out again with a plain grid search over them."""

import numpy as np

from engine.core.model import Settings
from engine.core.outputs import gather
from engine.core.parameters import Number
from engine.core.solving import solve
from engine.core.values import slider_span
from engine.games.three_level.model import MODEL


def settings(**changes):
    return Settings.read(MODEL, changes)


def solved(**changes):
    solution = solve(settings(**changes))
    assert solution.status == "equilibrium", solution.reason
    return solution


def random_settings(rng, most=3):
    """Every member's own value of every parameter, drawn from its slider."""
    sizes = {key: int(rng.integers(1, most + 1)) for key in ("suppliers", "retailers")}
    base, values = settings(**sizes), {}
    for parameter in MODEL.parameters:
        for name in base.members(parameter) if isinstance(parameter, Number) else ():
            span = slider_span(MODEL.parameter_keys.read(name))
            values[name] = span.low * 16 ** rng.random() if span.low else float(rng.integers(0, 5))
    return settings(**sizes, **values)


def grid_gains(point, values):
    """The most that each firm gains on a grid of its decisions. Every product must be sold."""
    usage, e, capacity = point["usage"], point["price_sensitivity"], point["capacity"]
    retailers, suppliers = usage.shape
    material, multiplier = (
        gather(values, key, suppliers) for key in ("material_price", "supplier_multiplier")
    )
    wholesale, retail, deliveries = (
        gather(values, key, retailers) for key in ("wholesale_price", "retail_price", "retailer_deliveries")
    )
    cycle, demand = values["cycle_time"], point["market_size"] - e * retail
    numbers, gains = np.arange(1, 81)[:, None], {}
    for n in range(retailers):
        sales = np.linspace(0, min(capacity[n], point["market_size"][n] - e[n] * wholesale[n]), 2001)
        margin = (point["market_size"][n] - sales) / e[n] - wholesale[n]
        profit = (margin - cycle * point["retailer_holding"][n] / (2 * numbers)) * sales
        profit -= point["retailer_order_cost"][n] * numbers / cycle + point["retailer_fixed_cost"][n]
        gains[f"retailer_{n + 1}"] = profit.max() - values[f"retailer_profit_{n + 1}"]
    for n in np.flatnonzero(~np.isnan(multiplier)):
        margin = (material[n] - point["material_cost"][n]) * np.linspace(0, 3, 3001)
        moved = demand - np.outer(margin + point["material_cost"][n] - material[n], e * usage[:, n])
        sales = moved @ usage[:, n]
        profit = (margin - (numbers - 1) * cycle * point["supplier_holding"][n] / 2) * sales
        profit -= point["supplier_order_cost"][n] / (numbers * cycle) + point["supplier_fixed_cost"][n]
        allowed = ((moved >= 0) & (moved <= capacity * (1 + 1e-12))).all(axis=1)
        gains[f"supplier_{n + 1}"] = profit[:, allowed].max() - values[f"supplier_profit_{n + 1}"]
    cycles = cycle * np.geomspace(0.1, 10, 101)
    profit = -(point["setup_cost"] + point["order_cost"]) / cycles - point["fixed_cost"]
    for n in range(retailers):
        ceiling = (
            wholesale[n] - usage[n] @ np.nan_to_num(material) - point["production_cost"][n] + demand[n] / e[n]
        )
        sales = np.linspace(0, min(capacity[n], e[n] * ceiling), 2001)[:, None]
        stock = sales * (1 + 1 / deliveries[n] - sales / capacity[n]) * point["product_holding"][n]
        stock += sales**2 / capacity[n] * (usage[n] @ point["material_holding"])
        profit += ((ceiling - sales / e[n]) * sales - cycles * stock / 2).max(axis=0)
    return gains | {"manufacturer": profit.max() - values["manufacturer_profit"]}
