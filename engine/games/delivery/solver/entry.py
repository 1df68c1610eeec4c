"""The way in to both methods."""

from collections.abc import Sequence

from ....core.model import Batch
from ....core.solution import Candidate, NoAnswer
from .exact import solve_exactly
from .smoothed import solve_smoothed


def solve(batch: Batch) -> Sequence[Candidate | NoAnswer]:
    return solve_smoothed(batch) if batch.choice("method") == "smoothed" else solve_exactly(batch)
