"""The part of the game that solving needs."""

from ...core.model import Model
from .check import check
from .one_owner import OWNER
from .parameters import BUYER, OUTPUTS, PARAMETERS, SELLER
from .solver.entry import solve

MODEL = Model(
    id="seller_buyer",
    parameters=PARAMETERS,
    outputs=OUTPUTS,
    roles=(SELLER, BUYER),
    solver=solve,
    check=check,
    owner=OWNER,
)
