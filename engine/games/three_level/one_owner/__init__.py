"""One owner of the suppliers, the manufacturer and the retailers."""

from ....core.model import Owner
from .check import check
from .solver import solve

OWNER = Owner(
    solver=solve,
    check=check,
    compared=("retail_price", "demand", "cycle_time", "retailer_deliveries", "supplier_multiplier"),
    scope="One owner has the suppliers, the manufacturer and the retailers. It sets the retail prices and "
    "times every order for the largest total profit. It may drop a product, but pays every fixed cost.",
)
