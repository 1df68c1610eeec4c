from dataclasses import replace

import numpy as np
import pytest

from engine.core.criteria import LEADER, NASH, PARETO, follows_rule, statement
from engine.core.judging import DeclarationError
from engine.core.model import Settings
from engine.core.outputs import Role
from engine.core.solution import Candidate, Check, NoAnswer
from engine.core.solving import BATCH_LIMIT, solve, solve_all

from ..toy import TOY, toy


def test_a_point_that_passes_its_check_is_an_equilibrium():
    solution = solve(toy(a=1.5))
    assert (solution.status, solution.values["output"], solution.gains) == ("equilibrium", 4.5, {"firm": 0})


def test_a_point_that_fails_its_check_shows_no_values():
    assert solve(toy(slip=0.001)).status == "equilibrium"
    solution = solve(toy(slip=0.002))
    assert (solution.status, solution.values) == ("unsolved", {})
    assert "firm could gain 2×10⁻⁶" in solution.reason


def check_of(gains, scale=1.0, **criteria):
    return {"check": lambda *_: [Check(gains, scale, criteria=criteria)]}


def solver_of(**values):
    return {"solver": lambda batch: [Candidate(values)]}


@pytest.mark.parametrize(
    "fault",
    [
        solver_of(output=np.inf),
        {"solver": lambda batch: [Candidate({"output": 10.0 ** (400 * len(batch))})]},
        check_of({"firm": np.nan}, firm=NASH),
        check_of({"firm": 0}, np.inf, firm=NASH),
    ],
)
def test_overflow_is_unsolved(fault):
    solution = solve(Settings.read(replace(TOY, **fault)))
    assert (solution.status, solution.values) == ("unsolved", {})
    assert solution.reason


PAIR = {"roles": (*TOY.roles, Role(name="agent", payoff="bonus"))}


@pytest.mark.parametrize(
    ("fault", "named"),
    [
        (check_of({}, firm=NASH), "firm"),
        (check_of({"firm": 0, "frim": 0}, firm=NASH), "frim"),
        (check_of({"firm": 0}), "firm"),
        (check_of({}, firm=follows_rule("does as it is told")), "no rule"),
        (PAIR | check_of({"firm": 0}, firm=NASH), "agent"),
        (PAIR | check_of({"firm": 0}, firm=NASH, agent=NASH), "agent"),
        (solver_of(profit=1, outptu=1), "outptu"),
        (solver_of(output=1), "profit"),
    ],
)
def test_a_game_that_departs_from_its_declaration_raises(fault, named):
    with pytest.raises(DeclarationError, match=named):
        solve(Settings.read(replace(TOY, **fault)))


def test_a_bug_in_a_solver_surfaces():
    with pytest.raises(ZeroDivisionError):
        solve(Settings.read(replace(TOY, solver=lambda batch: 1 / 0)))


def test_a_player_is_exempt_only_with_a_reason_which_the_sentence_gives():
    exempt = check_of({"firm": 0}, firm=NASH, agent=follows_rule("takes a fixed fee"))
    assert solve(Settings.read(replace(TOY, **PAIR, **exempt))).checked == (
        "The firm cannot gain by moving alone. The agent takes a fixed fee, and is not checked."
    )
    with pytest.raises(ValueError, match="reason"):
        follows_rule(" ")


@pytest.mark.parametrize(
    ("criteria", "sellers", "sentence"),
    [
        ((NASH, NASH), 1, "No player can gain by moving alone."),
        ((PARETO, PARETO), 1, "No player can gain unless the other loses."),
        ((PARETO, PARETO), 2, "No player can gain unless another loses."),
        (
            (NASH.within("with whole lots"), LEADER),
            3,
            "The buyer cannot gain by another first move, foreseeing the response. "
            "No seller can gain by moving alone (with whole lots).",
        ),
    ],
)
def test_the_sentence_follows_the_criteria(criteria, sellers, sentence):
    roles = {"seller": sellers, "buyer": 1}
    assert statement(dict(zip(roles, criteria, strict=True)), roles) == sentence


def test_a_search_that_was_not_complete_claims_only_that_it_found_none():
    failed = replace(TOY, solver=lambda batch: [NoAnswer("no-equilibrium", "A cycle.", proved=False)])
    assert solve(Settings.read(failed)).verdict == "No equilibrium found"
    assert solve(toy(a=5)).verdict == "No equilibrium"


@pytest.mark.parametrize(("profit", "notes"), [(-2, ("The firm loses money: 2.",)), (-1e-15, ()), (0, ())])
def test_a_loss_is_noted_but_rounding_is_not(profit, notes):
    solution = solve(Settings.read(replace(TOY, **solver_of(profit=profit))))
    assert (solution.notes, solution.regime) == (notes, ("firm loses money",) * len(notes))


def test_many_points_keep_their_order_across_batches_and_gaps():
    values = np.resize([1, 5, 2], BATCH_LIMIT + 5)
    solutions = solve_all([toy(a=a) for a in values])
    assert [s.values.get("output") for s in solutions] == [{1: 2, 5: None, 2: 8}[a] for a in values]
