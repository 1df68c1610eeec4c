import numpy as np
import pytest
from pytest import approx

from engine.games.delivery.solver.smoothed import SUPPLIER_LIMIT, Stage, follow_path, judge

from .cases import at, each, solve


@pytest.mark.parametrize(
    "changes",
    [{}, {"delivery_cost_2": 0.4}, {"unit_cost_2": 0.5}, {"suppliers": 1}, {"suppliers": 3}],
    ids=str,
)
def test_it_agrees_with_the_exact_method(changes):
    assert solve(method="smoothed", **changes).values == approx(solve(**changes).values, abs=1e-5)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("changes", [{"delivery_cost": 0.01}, {"demand": 1e-19, "guaranteed_margin": 1e-14}])
def test_scipy_gives_no_warning_at_a_bound(changes):
    assert follow_path(at(**changes))


def test_it_works_in_real_units():
    money = {"holding_cost": 1e7, "unit_cost": 2e6, "guaranteed_margin": 1e6, "delivery_cost": 1e12}
    assert each(solve(method="smoothed", demand=1e6, **money), "price") == approx(
        1e7 * each(solve(), "price")
    )


def test_its_path_closes_in_on_the_exact_answer():
    path, exact = follow_path(at(delivery_cost_2=0.3)), solve(delivery_cost_2=0.3).values["total_cost"]
    errors = [abs(stage.cost - exact) for stage in path]
    assert errors[0] > errors[1] > errors[2] > errors[3] > errors[-1]
    assert errors[-1] < 1e-8


def test_it_says_when_it_stops_at_a_local_optimum():
    solution = solve(method="smoothed", suppliers=6, min_frequency=0.2)
    assert (solution.status, solution.values) == ("unsolved", {})
    assert "local optimum" in solution.reason
    # It stops at equal terms, whose cost is c + k + 2√(nK/(2(n − 1))).
    assert f"{0.2 + 2 * np.sqrt(0.06):.4f}" in solution.reason


def test_it_says_when_it_fails():
    assert "The smoothed method failed" in solve(method="smoothed", guaranteed_margin=1e9).reason


def test_a_path_that_ends_badly_gives_no_answer():
    prices, frequencies = each(solve(), "price"), each(solve(), "frequency")
    cost = solve().values["total_cost"]
    for path, why in [
        ([], "could not meet its equations"),
        ([Stage(1e-7, prices, frequencies, cost, 1e-3)], "could not meet its equations"),
        ([Stage(1e-7, prices, np.array([2.0, 2.0]), cost, 0)], "no equilibrium"),
    ]:
        answer = judge(at(), path, cost)
        assert answer.status == "unsolved"
        assert why in answer.reason


def test_it_declines_many_suppliers():
    solution = solve(method="smoothed", suppliers=SUPPLIER_LIMIT + 1)
    assert solution.status == "unsolved"
    assert "Choose the exact method" in solution.reason
