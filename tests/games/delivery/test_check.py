import numpy as np
import pytest
from pytest import approx

from engine.core.judging import TOLERANCE
from engine.core.model import Batch
from engine.core.solution import Candidate
from engine.core.solving import solve_all
from engine.games.delivery.check import check, supplier_gains
from engine.games.delivery.payoffs import Parameters, allocate, total_cost
from engine.games.delivery.solver.best_responses import cost_at, equilibrium_frequencies

from . import brute_force
from .cases import at, each, random_settings, solve

both_checks = pytest.mark.parametrize("full", [True, False], ids=["full", "quick"])


def examine(point, prices, frequencies=None, shares=None, *, full=True):
    """The check of these decisions. Those that are left out are best replies."""
    params, prices = Parameters.read(point), np.reshape(prices, (-1, 1))
    frequencies = equilibrium_frequencies(params, prices) if frequencies is None else frequencies[:, None]
    shares = allocate(params, prices, frequencies).shares if shares is None else shares[:, None]
    rows = {"price": prices, "frequency": frequencies, "share": shares}
    values = {f"{key}_{n}": value for key, row in rows.items() for n, value in enumerate(row[:, 0], 1)}
    with np.errstate(all="ignore"):
        return check(Batch([point]), [Candidate(values)], full)[0]


def movers(found):
    return {player for player, gain in found.gains.items() if gain > TOLERANCE * found.scale}


@both_checks
@pytest.mark.parametrize("factor", [0.99, 1.01])
@pytest.mark.parametrize("changes", [{}, {"K_2": 0.75}, {"unit_cost_2": 2}, {"suppliers": 5}], ids=str)
class TestSlightlyOff:
    def test_a_price_is_rejected_by_the_manufacturer(self, changes, factor, full):
        prices = each(solve(**changes), "price")
        prices[0] *= factor
        assert movers(examine(at(**changes), prices, full=full)) == {"manufacturer"}

    def test_a_frequency_is_rejected_by_its_supplier(self, changes, factor, full):
        prices, frequencies = (each(solve(**changes), key) for key in ("price", "frequency"))
        frequencies[0] *= factor**2  # one of five loses only a millionth of the cost by a move of 1%
        assert "supplier_1" in movers(examine(at(**changes), prices, frequencies, full=full))


@both_checks
def test_a_wrong_split_of_demand_is_rejected(full):
    prices, frequencies = each(solve(), "price"), each(solve(), "frequency")
    assert movers(examine(at(), prices, frequencies, np.array([0.5, 0.5]), full=full)) == set()
    assert movers(examine(at(), prices, frequencies, np.array([0.49, 0.51]), full=full)) == {"manufacturer"}


@both_checks
@pytest.mark.parametrize(
    "decisions",
    [
        [[0.29, 0.5], [1, 1], [0.5, 0.5]],
        [[0.5, 0.5], [2.1, 1], [0.5, 0.5]],
        [[0.5, 0.5], [1, 0.09], [0.5, 0.5]],
        [[0.5, 0.5], [1, 1], [0.4, 0.5]],
        [[0.5, 0.5], [1, 1], [1.1, -0.1]],
    ],
)
def test_a_point_that_breaks_a_rule_cannot_pass(decisions, full):
    assert np.isnan(examine(at(), *np.array(decisions), full=full).scale)


def test_the_papers_branch_is_rejected_after_the_jump():
    point = at(delivery_cost_2=0.75)
    prices = np.array(np.meshgrid(np.linspace(0.48, 0.5, 41), np.linspace(1.1, 1.2, 41))).reshape(2, -1)
    found = examine(point, prices[:, cost_at(Parameters.read(point), prices).argmin()])
    assert found.scale == approx(1.3635, abs=5e-5)
    assert found.gains["manufacturer"] == approx(1.3635 - 1.3496, abs=1e-4)


def test_equal_terms_for_ten_suppliers_are_rejected():
    found = examine(at(suppliers=10), np.full(10, 0.2 + np.sqrt(1 / 18)))
    assert found.scale == approx(0.6714, abs=5e-5)
    assert movers(found) == {"manufacturer"}


def test_a_note_says_when_not_all_prices_were_searched():
    assert not solve().notes
    assert "cannot try all prices" in solve(suppliers=3).notes[-1]


def test_the_quick_check_agrees_with_the_full_one():
    points = random_settings(30, 5, [1, 2, 3, 6])
    for quick, full in zip(solve_all(points), solve_all(points, full_check=True), strict=True):
        assert quick.status == full.status == "equilibrium"
        assert quick.gains == approx(full.gains, abs=TOLERANCE * full.values["total_cost"])


@pytest.mark.parametrize("point", random_settings(15, 6, [1, 2, 3, 5, 12]))
def test_responses_to_any_prices_are_an_equilibrium(point):
    params, rng = Parameters.read(point), np.random.default_rng(0)
    prices = params.floor + 4 * np.sqrt(params.effort) * rng.random((len(params.floor), 30)) ** 2
    frequencies = equilibrium_frequencies(params, prices)
    decisions = allocate(params, prices, frequencies)
    assert decisions.shares == approx(brute_force.shares(point, prices, frequencies), abs=1e-9)
    gains = supplier_gains(params.take([0] * 30), prices, frequencies, full=False)
    assert (gains < 1e-8 * total_cost(params, decisions)).all()
