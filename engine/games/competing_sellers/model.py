"""The game as the solving machinery sees it."""

from ...core.model import Model, Settings, require_ordered
from .check import check
from .parameters import BUYER, OUTPUTS, PARAMETERS, SELLER
from .solver.entry import solve


def validate(settings: Settings) -> None:
    require_ordered(settings, "min_offer", "max_offer")


MODEL = Model(
    id="competing_sellers",
    parameters=PARAMETERS,
    outputs=OUTPUTS,
    roles=(SELLER, BUYER),
    solver=solve,
    check=check,
    validate=validate,
)
