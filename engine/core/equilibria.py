"""Solve, then check: the only road by which a number becomes an equilibrium."""

import math
from collections.abc import Sequence

import numpy as np

from .judging import OVERFLOW, Judge
from .model import Batch, Settings
from .solution import Candidate, NoAnswer, Solution


def solve_batch(points: Sequence[Settings], full_check: bool, detail: bool) -> list[Solution]:
    """For points with the same counts and choices."""
    model = points[0].model
    try:
        # Array code computes branches that it then discards. What it keeps is tested for being finite.
        with np.errstate(all="ignore"):
            answers = [if_finite(answer) for answer in model.solver(Batch(points))]
            proposed = [point for point, a in zip(points, answers, strict=True) if isinstance(a, Candidate)]
            candidates = [answer for answer in answers if isinstance(answer, Candidate)]
            checks = iter(model.check(Batch(proposed), candidates, full_check) if candidates else ())
    except OverflowError:
        if len(points) == 1:
            return [Solution("unsolved", reason=OVERFLOW)]
        return [solution for point in points for solution in solve_batch([point], full_check, detail)]
    judge = Judge(points[0])
    return [
        judge(a, next(checks), a.detail if detail else None)
        if isinstance(a, Candidate)
        else Solution(
            a.status, reason=a.reason, notes=a.notes, detail=a.detail if detail else None, proved=a.proved
        )
        for a in answers
    ]


def if_finite(answer: Candidate | NoAnswer) -> Candidate | NoAnswer:
    if isinstance(answer, Candidate) and not math.isfinite(sum(answer.values.values())):
        return NoAnswer("unsolved", OVERFLOW)
    return answer
