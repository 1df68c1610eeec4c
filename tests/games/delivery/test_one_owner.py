"""One owner's plan, against reference values and a general optimiser, and the check of it."""

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import minimize

from engine.core import solving
from engine.core.model import Batch
from engine.core.outputs import gather
from engine.core.owning import chain_parts, one_owner, solve_owners
from engine.core.solution import Candidate, Solution
from engine.games.delivery.game import GAME
from engine.games.delivery.model import MODEL
from engine.games.delivery.one_owner import OWNER

from ..sampling import random_settings
from . import cases
from .cases import at, each, solve


def chain_cost(settings, shares, frequencies):
    stock = settings["holding_cost"] * shares**2 / (2 * frequencies)
    goods = settings["demand"] * (settings["unit_cost"] * shares + stock).sum()
    return goods + frequencies @ settings["delivery_cost"]


def optimised_cost(settings):
    count = settings.count("suppliers")
    low, high = np.log(settings["min_frequency"]), np.log(settings["max_frequency"])
    found = minimize(
        lambda x: chain_cost(settings, x[:count], np.exp(x[count:])),
        np.append(np.full(count, 1 / count), (low + high) / 2),
        method="SLSQP",
        bounds=[(0, 1)] * count + list(zip(low, high, strict=True)),
        constraints={"type": "eq", "fun": lambda x: x[:count].sum() - 1},
        options={"ftol": 1e-12, "maxiter": 300},
    ).x
    return chain_cost(settings, found[:count] / found[:count].sum(), np.exp(found[count:]))


def owner_alone(settings, full=True):
    return solve_owners([settings], [Solution("unsolved")], full)[0]


@pytest.mark.parametrize(
    ("change", "chain", "cost", "efficiency", "frequencies"),
    [
        ({}, 0.67434, 0.64721, 0.9598, [1.1180] * 2),
        ({"delivery_cost_2": 0.3}, 0.85729, 0.66810, 0.7793, [2, 0.1]),
        ({"suppliers": 1}, 5.21, 0.65, 0.1248, [2]),
        ({"suppliers": 5}, 0.65, 0.64721, 0.9957, [0.4472] * 5),
        ({"holding_cost": 10}, 1.85, 1.85, 1, [2, 2]),
    ],
)
def test_reference_values(change, chain, cost, efficiency, frequencies):
    owner = one_owner(at(**change))
    assert sum(chain_parts(at(**change), solve(**change)).values()) == approx(chain, abs=5e-6)
    assert owner.values["chain_cost"] == approx(cost, abs=5e-6)
    assert owner.efficiency == approx(efficiency, abs=5e-5)
    assert gather(owner.values, "frequency", len(frequencies)) == approx(frequencies, abs=5e-5)
    assert not any(key.startswith(("price", "profit", "total_cost")) for key in owner.values)


@pytest.mark.parametrize("count", [2, 3, 20])
def test_identical_suppliers_share_equally_and_deliver_economic_lots(count):
    values = owner_alone(at(suppliers=count, demand=2, holding_cost=0.7)).values
    assert gather(values, "share", count) == approx(1 / count)
    assert gather(values, "lot_size", count) == approx(np.sqrt(2 * 2 * 0.1 / 0.7))
    assert values["chain_cost"] == approx(2 * 0.2 + np.sqrt(2 * 0.7 * 2 * 0.1))


def test_an_unused_supplier_still_pays_for_its_lowest_frequency():
    owner = one_owner(at(unit_cost_2=2))
    assert (owner.values["share_2"], owner.values["frequency_2"]) == (0, 0.1)
    assert owner.values["chain_cost"] == approx(0.65 + 0.1 * 0.1)
    assert owner.notes[0].startswith("The owner buys nothing from supplier 2,")
    assert not one_owner(at()).notes


def test_the_owner_has_a_plan_where_the_game_is_unsolved():
    owner = one_owner(at(suppliers=7, method="smoothed"))
    assert (owner.values["chain_cost"], owner.efficiency) == (approx(0.64721, abs=5e-6), None)


def test_each_firm_bears_its_real_costs():
    # Each supplier makes 0.5 units at 0.2 and delivers √0.625 times at 0.1.
    frequency = np.sqrt(0.625)
    supplier = 0.1 + 0.1 * frequency
    expected = {"manufacturer": 0.25 / frequency, "supplier_1": supplier, "supplier_2": supplier}
    assert chain_parts(at(), solve()) == approx(expected, rel=1e-5)


def test_a_general_optimiser_finds_the_same_cost():
    rng = np.random.default_rng(0)
    for settings in [random_settings(MODEL, rng) for _ in range(25)] + cases.random_settings(
        25, 0, [2, 3, 5]
    ):
        values, count = owner_alone(settings).values, settings.count("suppliers")
        cost, found = values["chain_cost"], optimised_cost(settings)
        assert cost == approx(
            chain_cost(settings, *(gather(values, key, count) for key in ("share", "frequency")))
        )
        assert cost * (1 - 1e-12) <= found <= cost * (1 + 1e-5)


@pytest.mark.parametrize("count", [1, 2, 3, 5])
def test_no_equilibrium_costs_the_chain_less(count):
    points = cases.random_settings(60 // count, count, [count])
    solutions = solving.solve_all(points)
    for settings, solution, owner in zip(
        points, solutions, solve_owners(points, solutions, False), strict=True
    ):
        chain = solution.values["total_cost"] - each(solution, "profit").sum()
        assert sum(chain_parts(settings, solution).values()) == approx(chain)
        assert owner.values["chain_cost"] <= chain * (1 + 1e-12)
        assert owner.efficiency == approx(owner.values["chain_cost"] / chain)
        assert owner.values == approx(owner_alone(settings, full=False).values)


@pytest.mark.parametrize(
    "change",
    [
        {"unit_cost": 0, "guaranteed_margin": 0},
        {"min_frequency": 2},
        {"max_frequency_1": 0.5},
        {"unit_cost": 1e12, "holding_cost": 1e-12},
        {"unit_cost_1": 1e9, "max_frequency_2": 1e-12, "min_frequency_2": 1e-12},
        {"min_frequency": 1e-30, "max_frequency": 1e30},
        {"demand": 1e-20},
        {"suppliers": 50, "delivery_cost_50": 0.01},
    ],
)
def test_the_check_passes_at_the_edges(change):
    owner = owner_alone(at(**change))
    assert (owner.reason, owner.values["chain_cost"] > 0) == ("", True)


def gain(settings, shares, frequencies, full, error=0):
    values = {"chain_cost": chain_cost(settings, np.array(shares), np.array(frequencies)) + error}
    for number, (share, frequency) in enumerate(zip(shares, frequencies, strict=True), 1):
        values |= {f"share_{number}": share, f"frequency_{number}": frequency}
    return OWNER.check(Batch([settings]), [Candidate(values)], full)[0].gains["owner"]


@pytest.mark.parametrize("full", [False, True])
def test_the_check_rejects_wrong_plans(full):
    best = np.sqrt(1.25)
    assert gain(at(), [0.5, 0.5], [best, best], full) < 1e-12
    assert gain(at(), [0.5, 0.5], [best, 1.05 * best], full) > 1e-4
    assert (
        gain(at(unit_cost_2=0.201), [0.5, 0.5], [best, best], full) > 5e-5
    )  # each frequency suits its share
    assert gain(at(), [1, 0], [2, 0.1], full) > 1e-3
    assert gain(at(), [0.5, 0.5], [best, best], full, error=-0.01) == approx(0.01)
    assert np.isnan(gain(at(max_frequency=1), [0.5, 0.5], [best, best], full))
    assert np.isnan(gain(at(), [0.4, 0.4], [best, best], full))
    assert np.isnan(gain(at(), [1.1, -0.1], [2, 0.1], full))


def test_the_lesson_quotes_both_shares_and_the_efficiency():
    lesson = GAME.lessons[-1]
    _, answer = lesson.answer(solve(), solve(**lesson.change))
    assert "**5%** of the orders; the manufacturer gives it 25%" in answer
    assert "from 96% to **78%**" in answer
