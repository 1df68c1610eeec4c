"""One owner of the buyer and all the sellers."""

from ....core.model import Owner
from .check import check
from .plan import solve

OWNER = Owner(
    solver=solve,
    check=check,
    compared=("retail_price", "marketing", "demand", "active_sellers", "offer", "lot_size"),
    scope=(
        "One owner has the buyer and all the sellers, and maximises their total profit. Each seller still "
        "makes nothing or a quantity within its bounds, and stock is valued at what it costs to make."
    ),
)
