"""The make-to-order game as the solver and the studies see it."""

from ...core.model import Model
from .check import check
from .one_owner import OWNER
from .parameters import OUTPUTS, PARAMETERS, ROLES, validate
from .solver.entry import solve

MODEL = Model(
    id="make_to_order",
    parameters=PARAMETERS,
    outputs=OUTPUTS,
    roles=ROLES,
    solver=solve,
    check=check,
    validate=validate,
    owner=OWNER,
)
