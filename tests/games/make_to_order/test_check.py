import itertools
import math

import numpy as np
import pytest

from engine.core.judging import TOLERANCE
from engine.core.model import Batch
from engine.core.solution import Candidate
from engine.games.make_to_order.check import check
from engine.games.make_to_order.payoffs import Decisions

from .helpers import DISCOUNT, HEAVY_PENALTIES, TWO_EQUILIBRIA, UNEQUAL, series, settings, solved

ONE_PERIOD = {"periods": 1, **TWO_EQUILIBRIA}


def checked(changes, values, full=True):
    (result,) = check(Batch([settings(**changes)]), [Candidate(values)], full)
    return result


def gainers(result):
    return {player for player, gain in result.gains.items() if gain > TOLERANCE * result.scale}


def moved(changes, **shifts):
    values = solved(**changes).values
    return values | {key: values[key] + shift for key, shift in shifts.items()}


@pytest.mark.parametrize("full", [True, False])
@pytest.mark.parametrize(
    ("changes", "shifts", "player"),
    [
        ({}, {"retail_price_2_3": 0.75}, "retailer_2"),
        ({}, {"retail_price_1_1": -40}, "retailer_1"),
        ({}, {"wholesale_price_4": -0.1}, "manufacturer"),
        ({}, {"wholesale_price_4": 0.1}, "manufacturer"),
        ({}, {"lead_time_2": 0.01}, "manufacturer"),
        ({}, {"lead_time_2": -0.01}, "manufacturer"),
        (HEAVY_PENALTIES, {"lead_time_6": 0.02}, "manufacturer"),
        ({}, {"order_1_3": 30, "order_1_5": -30}, "supplier_1"),
        ({}, {"order_1_1": -1, "order_1_2": 1}, "supplier_1"),
        ({}, {"order_2_6": 1}, "supplier_2"),
        ({}, {"order_2_3": 0.5, "order_2_4": -0.5}, "supplier_2"),
        (DISCOUNT, {"order_1_5": -2921, "order_1_6": 2921}, "supplier_1"),
    ],
)
def test_a_wrong_decision_fails(changes, shifts, player, full):
    assert player in gainers(checked(changes, moved(changes, **shifts), full))


@pytest.mark.parametrize("changes", [{}, HEAVY_PENALTIES, DISCOUNT, UNEQUAL])
def test_the_quick_check_agrees_with_the_full_one(changes):
    values = solved(**changes).values
    assert gainers(checked(changes, values)) == gainers(checked(changes, values, full=False)) == set()
    wrong = moved(changes, retail_price_1_2=5, lead_time_3=0.2)
    full, quick = checked(changes, wrong), checked(changes, wrong, full=False)
    assert quick.gains == pytest.approx(full.gains, abs=TOLERANCE * full.scale / 10)


@pytest.mark.parametrize("full", [True, False])
def test_periods_that_share_a_search_gain_what_each_would_alone(full):
    wrong = {"retail_price_1": 90, "retail_price_2": 80, "wholesale_price": 40, "lead_time": 2}

    def gains(*seasons):
        changes = {"periods": len(seasons)} | {f"season_{t}": s for t, s in enumerate(seasons, 1)}
        moves = {f"{key}_{t}": value for key, value in wrong.items() for t in range(1, len(seasons) + 1)}
        found = checked(changes, solved(**changes).values | moves, full).gains
        return np.array([found[player] for player in ("manufacturer", "retailer_1", "retailer_2")])

    assert gains(1).min() > 100
    assert gains(0, 2, 0.5, 0) == pytest.approx(2.5 * gains(1), rel=1e-2)


def test_the_sentence_names_the_rules_that_bound_the_moves():
    assert solved().checked == "No player can gain by moving alone (keeping the wholesale and stock rules)."


def test_the_shortest_quote_is_a_second_equilibrium():
    wholesale = (2.6 * 200 * 0.5 + 1.6 * 17) / 0.6
    price, quote = 2 * wholesale - 17, math.log(2)
    output = 2 * 1.6e8 * price**-2.6 * quote**-0.4
    values = {
        "retail_price_1_1": price, "retail_price_2_1": price, "wholesale_price_1": wholesale,
        "lead_time_1": quote, "order_1_1": math.ceil(output / 2), "order_2_1": math.ceil(output / 4),
    }  # fmt: skip
    assert gainers(checked(ONE_PERIOD, values)) == set()


@pytest.mark.parametrize("slope", [0.3, -0.3])
def test_of_all_plans_only_the_best_pass(slope):
    changes = {"periods": 4, "suppliers": 1, "market_size": 1.2e5, "material_slope": slope, "season_1": 0.3}
    solution = solved(**changes)
    units, batch = round(sum(series(solution, "order_1", 4))), Batch([settings(**changes)])
    tried = 0
    for start in itertools.combinations_with_replacement(range(units + 1), 3):
        plan = {f"order_1_{t}": q for t, q in enumerate(np.diff([0, *start, units]).tolist(), 1)}
        decisions = Decisions.read(batch, solution.values | plan)
        if (decisions.order.cumsum(axis=-1) >= decisions.need).all():
            loss = solution.values["supplier_profit_1"] - decisions.profits[2].sum()
            gain = checked(changes, solution.values | plan, full=False).gains["supplier_1"]
            assert (gain > 1e-9) == (loss > 1e-9)
            assert gain <= loss + 1e-9
            tried += 1
    assert tried > 20
