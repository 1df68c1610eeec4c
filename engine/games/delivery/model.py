"""The delivery game, as far as solving it needs."""

from ...core.model import Model
from .check import check
from .one_owner import OWNER
from .parameters import MANUFACTURER, OUTPUTS, PARAMETERS, SUPPLIER, validate
from .solver.entry import solve

MODEL = Model(
    id="delivery",
    parameters=PARAMETERS,
    outputs=OUTPUTS,
    roles=(MANUFACTURER, SUPPLIER),
    solver=solve,
    check=check,
    validate=validate,
    owner=OWNER,
)
