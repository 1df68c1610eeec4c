"""The delivery game, as far as solving it needs."""

from collections.abc import Sequence

from ...core.model import Batch, Model, Settings, require_ordered
from ...core.solution import Candidate, NoAnswer
from .check import check
from .parameters import MANUFACTURER, OUTPUTS, PARAMETERS, SUPPLIER
from .solver.entry import solve_exactly
from .solver.smoothed import solve_smoothed


def _solve(batch: Batch) -> Sequence[Candidate | NoAnswer]:
    return solve_smoothed(batch) if batch.choice("method") == "smoothed" else solve_exactly(batch)


def _validate(settings: Settings) -> None:
    require_ordered(settings, "min_frequency", "max_frequency")


MODEL = Model(
    id="delivery",
    parameters=PARAMETERS,
    outputs=OUTPUTS,
    roles=(MANUFACTURER, SUPPLIER),
    solver=_solve,
    check=check,
    validate=_validate,
)
