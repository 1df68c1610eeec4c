from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from engine.core.judging import TOLERANCE
from engine.core.model import Batch
from engine.core.outputs import by_member
from engine.core.solution import Candidate
from engine.core.solving import solve, solve_all
from engine.games.three_level.check import check
from engine.games.three_level.payoffs import per_product, prices, profits, read_point

from .support import grid_gains, random_settings, settings


def moved(point, values, field, index, change):
    """The values after one decision is changed, with the other margins held."""
    params, decisions = read_point(point, values)
    getattr(decisions, field)[index] = change(getattr(decisions, field)[index])
    margins = (
        decisions.retailer_margin
        + decisions.manufacturer_margin
        + per_product(params.usage, decisions.supplier_margin)
    )
    decisions = replace(
        decisions, demand=params.price_sensitivity * (params.surplus - margins) * decisions.sold
    )
    profit = profits(params, decisions)
    keys = "material_price", "wholesale_price", "retail_price"
    arrays = dict(zip(keys, prices(params, decisions), strict=True)) | {
        "supplier_multiplier": decisions.multiplier,
        "retailer_deliveries": decisions.deliveries,
        "cycle_time": decisions.cycle[0],
        "demand": decisions.demand,
        "supplier_profit": profit.suppliers,
        "manufacturer_profit": profit.manufacturer[0],
        "retailer_profit": profit.retailers,
    }
    flat = {name: value for key, array in arrays.items() for name, value in by_member(key, array).items()}
    return {name: flat[name] for name in values}


def checked(point, values, full):
    with np.errstate(all="ignore"):
        return check(Batch([point]), [Candidate(values)], full)[0]


MOVES = [
    ("retailer_2", "retailer_margin", 1, lambda value: value * 1.01),
    ("retailer_1", "deliveries", 0, lambda value: value + 1),
    ("manufacturer", "manufacturer_margin", 0, lambda value: value * 0.99),
    ("manufacturer", "cycle", 0, lambda value: value * 1.05),
    ("supplier_1", "supplier_margin", 0, lambda value: value * 1.01),
    ("supplier_3", "multiplier", 2, lambda value: value + 1),
]


@pytest.mark.parametrize("full", [True, False])
@pytest.mark.parametrize("move", MOVES, ids=lambda move: move[1])
def test_a_moved_decision_is_rejected_with_what_moving_back_gains(move, full):
    point, (player, *change) = settings(), move
    values = solve(point).values
    after = moved(point, values, *change)
    result = checked(point, after, full)
    payoff = next(one.payoff for one in point.players if one.id == player)
    assert result.gains[player] > TOLERANCE * result.scale
    assert result.gains[player] == approx(values[payoff] - after[payoff], rel=1e-6 if full else 0.02)


def test_the_check_finds_a_distant_whole_number():
    point = settings(retailer_order_cost_1=0.001)
    values = solve(point).values
    after = moved(point, values, "deliveries", 0, lambda _: 3)
    assert values["retailer_deliveries_1"] > 500
    gain = values["retailer_profit_1"] - after["retailer_profit_1"]
    assert checked(point, after, True).gains["retailer_1"] == approx(gain)


@pytest.mark.parametrize("change", [{"retailer_deliveries_1": 4.1}, {"retail_price_1": 112.4}])
def test_a_point_outside_the_strategy_sets_cannot_pass(change):
    point = settings(capacity_1=20000)
    assert np.isnan(checked(point, solve(point).values | change, True).scale)


def test_the_checks_agree_with_each_other_and_with_a_grid_away_from_equilibrium():
    rng, tried = np.random.default_rng(5), 0
    points = [random_settings(rng) for _ in range(40)]
    for point, solution in zip(points, solve_all(points), strict=True):
        if not solution.values or any("withdrawn" in fact for fact in solution.regime):
            continue
        after = moved(point, solution.values, "retailer_margin", 0, lambda value: value * 1.02)
        after = moved(point, after, "cycle", 0, lambda value: value * 1.3)
        full, quick = (checked(point, after, flag) for flag in (True, False))
        assert quick.gains == approx(full.gains, rel=0.01, abs=TOLERANCE * full.scale)
        for player, gain in grid_gains(point, after).items():
            assert gain - 1e-4 <= full.gains[player] <= gain + 2e-3 * full.scale
        tried += 1
    assert tried > 10
