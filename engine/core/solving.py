"""Solve, then check: the only road by which a number becomes an equilibrium."""

import math
from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from ..numerics.arrays import chunks
from .errors import InvalidInput
from .judging import OVERFLOW, Judge
from .model import Batch, Settings
from .solution import Candidate, NoAnswer, Solution
from .values import Value

BATCH_LIMIT = 256  # points solved at once, which bounds a solver's arrays


def solve(settings: Settings) -> Solution:
    """One point, with the full check."""
    (solution,) = solve_all([settings], full_check=True)
    if solution.status == "invalid":
        raise InvalidInput(solution.reason)
    return solution


def solve_all(points: Sequence[Settings], *, full_check: bool = False, detail: bool = True) -> list[Solution]:
    """Many points of one game, in order. Those with the same structure are solved together.

    Without ``detail`` the solutions are small, and can travel between processes.
    """
    groups: dict[tuple[Value, ...], list[int]] = defaultdict(list)
    for index, point in enumerate(points):
        groups[point.structure].append(index)
    solutions: dict[int, Solution] = {}
    for indices in groups.values():
        for part in map(indices.__getitem__, chunks(len(indices), BATCH_LIMIT)):
            solved = _solve_batch([points[i] for i in part], full_check, detail)
            solutions.update(zip(part, solved, strict=True))
    return [solutions[index] for index in range(len(points))]


def _solve_batch(points: Sequence[Settings], full_check: bool, detail: bool) -> list[Solution]:
    model = points[0].model
    try:
        # Array code computes branches that it then discards. What it keeps is tested for being finite.
        with np.errstate(all="ignore"):
            answers = [_finite(answer) for answer in model.solver(Batch(points))]
            proposed = [point for point, a in zip(points, answers, strict=True) if isinstance(a, Candidate)]
            candidates = [answer for answer in answers if isinstance(answer, Candidate)]
            checks = iter(model.check(Batch(proposed), candidates, full_check) if candidates else ())
    except OverflowError:
        if len(points) == 1:
            return [Solution("unsolved", reason=OVERFLOW)]
        return [solution for point in points for solution in _solve_batch([point], full_check, detail)]
    judge = Judge(points[0])
    return [
        judge(a, next(checks), a.detail if detail else None)
        if isinstance(a, Candidate)
        else Solution(
            a.status, reason=a.reason, notes=a.notes, detail=a.detail if detail else None, proved=a.proved
        )
        for a in answers
    ]


def _finite(answer: Candidate | NoAnswer) -> Candidate | NoAnswer:
    if isinstance(answer, Candidate) and not math.isfinite(sum(answer.values.values())):
        return NoAnswer("unsolved", OVERFLOW)
    return answer
