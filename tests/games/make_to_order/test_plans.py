import itertools
import random
from fractions import Fraction

import pytest

from engine.games.make_to_order.solver.plans import exact_objective, supplier_best_response


def best_plan(objective, need):
    return supplier_best_response([objective], [need])[0].tolist()


def brute_force(prices, holding, slope, need):
    """Every whole plan, in exact arithmetic. Of equals, the one that makes most at the end."""
    prices, holding, slope = [Fraction(str(p)) for p in prices], Fraction(str(holding)), Fraction(str(slope))
    ranked = []
    for start in itertools.combinations_with_replacement(range(need[-1] + 1), len(need) - 1):
        made = [*start, need[-1]]
        if all(x >= due for x, due in zip(made, need, strict=True)):
            orders = [b - a for a, b in itertools.pairwise([0, *made])]
            sales = sum((price - slope * q) * q for price, q in zip(prices, orders, strict=True))
            ranked.append((sales - holding * sum(made), orders[::-1]))
    return max(ranked)[1][::-1]


@pytest.mark.parametrize("slope", [0.7, 0.1, 0.05, 0.01, 0, -0.05, -0.1, -0.3])
def test_plans_equal_brute_force_even_in_ties(slope):
    draw = random.Random(str(slope))
    for _ in range(120):
        periods = draw.randint(1, 5)
        prices = tuple(draw.choice([27.7, 27.7, 27.6, 27.2, 28.1]) for _ in range(periods))
        holding = draw.choice([0, 0.1, 0.2, 0.5])
        need = list(itertools.accumulate(draw.choice([0, 0, 1, 2, 3, 5]) for _ in range(periods)))
        plan = best_plan(exact_objective(prices, holding, 1, slope), need)
        assert plan == brute_force(prices, holding, slope, need), (prices, holding, need)


def test_plans_are_exact_past_the_reach_of_floats():
    units = 3 * 10**20 + 1
    assert best_plan(exact_objective((5, 5, 5), 0, 1, 1e-9), [0, 0, units]) == [
        10**20,
        10**20,
        10**20 + 1,
    ]
    assert best_plan(exact_objective((5, 5, 5), 0, 1, -1e-30), [0, 1, units]) == [0, units, 0]


def test_a_supplier_that_uses_no_material_makes_just_in_time():
    assert best_plan(exact_objective((5, 5, 5), 0, 0, 0.002), [1, 3, 9]) == [1, 2, 6]


@pytest.mark.parametrize("units", [1, 10**6, 10**13, 10**15, 10**20])
def test_plans_made_together_equal_those_made_alone_in_unbounded_integers(units):
    draw = random.Random(units)
    objectives = [
        exact_objective(
            tuple(draw.choices([27.7, 27.2, 40], k=5)), 0.5, 1, draw.choice([0.7, 0.002, 0, -0.1])
        )
        for _ in range(60)
    ]
    needs = [sorted(draw.randint(0, 9 * units) for _ in range(5)) for _ in objectives]
    alone = [
        supplier_best_response([objective] * 2, [need, [10**30] * 5])[0].tolist()
        for objective, need in zip(objectives, needs, strict=True)
    ]
    assert supplier_best_response(objectives, needs).tolist() == alone
