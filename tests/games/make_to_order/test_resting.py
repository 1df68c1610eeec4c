"""The equilibria that the replies do not reach."""

import math
from collections import Counter

import numpy as np
import pytest

from engine.core.solving import solve_all

from .enumeration import Period, random_changes
from .helpers import UNREACHED, series, settings, solved


def unreached(solution):
    return any("do not reach this equilibrium" in note for note in solution.notes)


def compare(point, solution):
    """What kind of answer this is, once it has been held against brute force."""
    period = Period(point)
    if solution.status != "equilibrium":
        assert (solution.verdict, period.equilibria()) == ("No equilibrium", [])
        return "none"
    quote, wholesale = solution.values["lead_time_1"], solution.values["wholesale_price_1"]
    assert period.is_equilibrium(wholesale, quote)
    if not unreached(solution):
        return "reached"
    assert (quote, wholesale) == pytest.approx(period.equilibria()[0], rel=1e-5)
    return "listed at a limit" if np.isclose(quote, period.limits).any() else "listed within the limits"


def test_random_unequal_settings_agree_with_brute_force():
    draw = np.random.default_rng(9)
    points = [settings(**random_changes(draw)) for _ in range(1000)]
    # Brute force is slow, so after the first 120 it takes only the rare answers that the replies miss.
    answers = enumerate(zip(points, solve_all(points), strict=True))
    kinds = Counter(compare(point, answer) for n, (point, answer) in answers if n < 120 or unreached(answer))
    assert len(kinds) == 4
    assert min(kinds.values()) >= 2


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"wholesale_rule": "half-price", "late_penalty": 100, "customer_penalty": 400},
         (0.76753, 43.3333, 86.6667)),
        (UNREACHED, (0.23105, 70, 123)),
    ],
)  # fmt: skip
def test_an_equilibrium_that_the_replies_miss(changes, expected):
    solution = solved(**changes)
    for key, value in zip(("lead_time", "wholesale_price", "retail_price_1"), expected, strict=True):
        assert series(solution, key) == pytest.approx([value] * 6, rel=1e-5)
    assert unreached(solution)


@pytest.mark.parametrize("elasticity", [2, 2 - 1e-13, 2 - 1e-7])
def test_an_elasticity_of_two_fixes_the_quote_and_the_quote_fixes_the_price(elasticity):
    # Prices rest where 2·(λ_r − λ_c)·τ = c, and that quote is best where w − c = λ_r·τ·(1 + θL/γ).
    changes = {"price_elasticity": elasticity, "late_penalty": 400, "customer_penalty": 200}
    lateness = 17 / 400
    quote = -math.log(3 * lateness) / 3
    solution = solved(**changes, service_level=0.8)
    assert solution.values["lead_time_1"] == pytest.approx(quote, rel=1e-5)
    assert solution.values["wholesale_price_1"] == pytest.approx(17 + 17 * (1 + 3 * quote / 0.4), rel=1e-5)


def test_every_price_rests_at_an_elasticity_of_two_with_nothing_to_pass_on():
    values = solved(price_elasticity=2, component_price=0, customer_penalty=6).values
    assert values["retail_price_1_1"] == pytest.approx(2 * values["wholesale_price_1"])
    assert values["wholesale_price_1"] > 0


def test_only_the_periods_that_the_replies_miss_are_named():
    solution = solved(
        wholesale_rule="half-price", customer_penalty=260, late_penalty_3=100, customer_penalty_3=400
    )
    assert solution.notes[0].startswith("In period 3, replies")
    assert solution.detail.decisions.period == 3
    empty = solved(wholesale_rule="half-price", late_penalty=100, customer_penalty=400, customer_penalty_5=8)
    assert "in period 5," in empty.reason


@pytest.mark.parametrize(
    "changes",
    [
        {"component_price": 0, "production_rate": 100, "lead_time_elasticity": 0, "late_penalty": 9},
        {"price_elasticity": 1, "late_penalty": 800, "production_rate": 0.2, "service_level": 0.5,
         "wholesale_rule": "half-price"},
        {"price_elasticity_1": 1.01, "lead_time_elasticity_1": 0, "price_elasticity_2": 2,
         "late_penalty": 400, "customer_penalty": 200, "service_level": 0.8},
    ],
)  # fmt: skip
def test_an_incomplete_search_claims_no_more_than_none_found(changes):
    assert solved(**changes).verdict == "No equilibrium found"
