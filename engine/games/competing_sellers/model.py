"""The game as the solving machinery sees it."""

from ...core.model import Model
from .check import check
from .one_owner import OWNER
from .parameters import BUYER, OUTPUTS, PARAMETERS, SELLER, validate
from .solver.entry import solve

MODEL = Model(
    id="competing_sellers",
    parameters=PARAMETERS,
    outputs=OUTPUTS,
    roles=(SELLER, BUYER),
    solver=solve,
    check=check,
    validate=validate,
    owner=OWNER,
)
