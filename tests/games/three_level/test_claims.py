"""What the answers say about themselves: barred moves, losses, and what is proved."""

import numpy as np
import pytest
from pytest import approx

from engine.core.model import Batch
from engine.core.outputs import gather
from engine.core.parameters import Number
from engine.core.solving import solve, solve_all
from engine.games.three_level.model import MODEL
from engine.games.three_level.payoffs import Decisions, Parameters
from engine.games.three_level.solver.pricing_out import pricing_out

from .support import random_settings, settings, solved


def test_a_product_that_a_supplier_would_price_out_stays_on_sale_with_a_note():
    solution = solved(price_sensitivity_2=3000)
    assert solution.values["demand_2"] > 9000
    (note,) = solution.notes
    assert note.startswith("Supplier 1 would add 125,300 to its profit of 95,200 by pricing product 2 out")
    assert "bars that move" in note


def gain_with_demand_clipped(point, values, supplier):
    """The most that a supplier adds on a grid of higher prices and multipliers, if demand stops at 0."""
    usage, e, cycle = point["usage"][:, supplier], point["price_sensitivity"], values["cycle_time"]
    demand = gather(values, "demand", len(e))
    last = (demand / e / np.where(usage > 0, usage, np.inf)).max()
    rises, numbers = np.linspace(0, last, 2001), np.append(np.arange(1, 60), 1e12)[:, None]
    sales = np.maximum(demand - np.outer(rises, e * usage), 0) @ usage
    margin = values[f"material_price_{supplier + 1}"] - point["material_cost"][supplier] + rises
    profit = (margin - (numbers - 1) * cycle * point["supplier_holding"][supplier] / 2) * sales
    profit -= (
        point["supplier_order_cost"][supplier] / (numbers * cycle) + point["supplier_fixed_cost"][supplier]
    )
    return profit.max() - values[f"supplier_profit_{supplier + 1}"]


def test_the_note_appears_exactly_where_a_grid_finds_that_pricing_out_pays():
    rng, noted = np.random.default_rng(2), []
    points = [random_settings(rng, most=4) for _ in range(150)]
    for point, solution in zip(points, solve_all(points), strict=True):
        if not (values := solution.values):
            continue
        params = Parameters.read(Batch([point]))
        gains = pricing_out(params, Decisions.read(params, [values])).gain[0]
        used = [n for n in range(len(gains)) if f"material_price_{n + 1}" in values]
        expected = np.array([max(gain_with_demand_clipped(point, values, n), 0) for n in used])
        assert gains[used] == approx(expected, rel=1e-3, abs=1)
        noted.append(any("bars that move" in note for note in solution.notes))
        assert noted[-1] == (expected > 1e-3).any()
    assert 10 < sum(noted) < len(noted) - 10


def test_a_loss_is_noted_once():
    solution = solved(retailer_fixed_cost_1=5e5)
    assert solution.values["retailer_profit_1"] == approx(-75_129, abs=0.5)
    (note,) = solution.notes
    assert note.startswith("Retailer 1 loses money: 75,130. Fixed costs")
    assert "retailer 1 loses money" in solution.regime


def test_the_checks_sentence_names_the_moves_left_out():
    assert "between 0 and its capacity)" in solved().checked
    assert "bringing back no product" in solved(price_sensitivity_1=4500).checked


@pytest.mark.parametrize(
    ("changes", "verdict"),
    [
        ({"price_sensitivity": 6400}, "No trade"),
        ({"product_holding": 0, "material_holding": 0}, "No equilibrium"),
        ({"supplier_order_cost": 1e9}, "No trade found"),
        ({"product_holding_2": 0, "material_holding": 0, "market_size_1": 0}, "No equilibrium found"),
        ({"supplier_order_cost_3": 35.8}, "No equilibrium found"),
    ],
)
def test_only_what_follows_from_the_parameters_is_proved(changes, verdict):
    assert solve(settings(**changes)).verdict == verdict


def test_extreme_values_give_a_status():
    rng, base = np.random.default_rng(0), settings()
    keys = [base.members(parameter)[0] for parameter in MODEL.parameters if isinstance(parameter, Number)]
    changes = [{key: size} for key in keys for size in (1e-30, 1e30)]
    changes += [{str(key): 10 ** rng.uniform(-30, 30) for key in rng.choice(keys, 5)} for _ in range(30)]
    statuses = {solution.status for solution in solve_all([settings(**change) for change in changes])}
    assert (
        {"equilibrium", "no-trade"} <= statuses <= {"equilibrium", "no-trade", "no-equilibrium", "unsolved"}
    )
