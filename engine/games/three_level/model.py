"""The three-level chain, as far as solving needs it."""

from ...core.model import Model
from .check import check
from .one_owner import OWNER
from .parameters import OUTPUTS, PARAMETERS, ROLES, validate
from .solver.entry import solve

MODEL = Model(
    id="three_level",
    parameters=PARAMETERS,
    outputs=OUTPUTS,
    roles=ROLES,
    solver=solve,
    check=check,
    validate=validate,
    owner=OWNER,
)
