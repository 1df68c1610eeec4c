"""Any points of one game, solved and checked in batches, with the owner's plan where it is asked for."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from ..numerics.arrays import chunks
from .equilibria import solve_batch
from .errors import InvalidInput
from .model import Settings
from .owning import solve_owners, with_plan
from .solution import Solution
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
    if not any(point.owned for point in points):
        return solve_batch(points, full_check, detail)
    solutions = solve_batch(points, full_check, detail=True)  # the chain's parts may need the detail
    rows = [row for row, point in enumerate(points) if point.owned and solutions[row].status != "invalid"]
    plans = solve_owners([points[i] for i in rows], [solutions[i] for i in rows], full_check) if rows else []
    for row, plan in zip(rows, plans, strict=True):
        solutions[row] = with_plan(points[row], solutions[row], plan)
    return solutions if detail else [replace(solution, detail=None) for solution in solutions]
