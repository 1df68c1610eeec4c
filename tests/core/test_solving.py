from dataclasses import replace

import numpy as np
import pytest

from engine.core.numerics import bisect, maximise
from engine.core.settings import Settings
from engine.core.solution import Candidate, Check
from engine.core.solving import BATCH_LIMIT, solve, solve_all

from ..toy import TOY, toy


def test_a_point_that_passes_its_check_is_an_equilibrium():
    solution = solve(toy(a=1.5))
    assert (solution.status, solution.values["output"], solution.gains) == ("equilibrium", 4.5, {"firm": 0})


def test_a_point_that_fails_its_check_shows_no_values():
    assert solve(toy(slip=0.001)).status == "equilibrium"
    solution = solve(toy(slip=0.002))
    assert (solution.status, solution.values) == ("unsolved", {})
    assert "firm could gain 2.000e−06" in solution.reason


@pytest.mark.parametrize(
    "fault",
    [
        {"solver": lambda batch: [Candidate({"output": np.inf})]},
        {"solver": lambda batch: [Candidate({"output": 10.0 ** (400 * len(batch))})]},
        {"check": lambda *_: [Check({"firm": np.nan}, 1)]},
        {"check": lambda *_: [Check({"firm": 0}, np.inf)]},
        {"check": lambda *_: [Check({}, 1)]},
    ],
)
def test_overflow_or_a_missing_check_is_unsolved(fault):
    solution = solve(Settings.read(replace(TOY, **fault)))
    assert (solution.status, solution.values) == ("unsolved", {})
    assert solution.reason


def test_many_points_keep_their_order_across_batches_and_gaps():
    values = np.resize([1, 5, 2], BATCH_LIMIT + 5)
    solutions = solve_all([toy(a=a) for a in values])
    assert [s.values.get("output") for s in solutions] == [{1: 2, 5: None, 2: 8}[a] for a in values]


def test_maximise_finds_the_higher_of_two_peaks_in_each_problem():
    tilt = np.array([[-0.5], [0.5]])
    peak = maximise(lambda x: np.where(np.abs(x) < 0.2, np.nan, tilt * x - (np.abs(x) - 1) ** 2), [-3, -3], 3)
    assert peak.at == pytest.approx([-1.25, 1.25], abs=1e-6)


def test_bisect_runs_in_either_direction():
    assert bisect(lambda x: x**2 < 2, [0, 0], [5, -5]) == pytest.approx([2**0.5, -(2**0.5)])
