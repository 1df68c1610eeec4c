"""A manufacturer sets a wholesale price, and then a retailer sets the price to customers."""

import numpy as np

from ..core.parameters import NON_NEGATIVE, POSITIVE, Number
from ..core.small.firms import Firm, Values, Variable
from ..core.small.game import small_game
from ..numerics.arrays import Array


def demand(v: Values) -> Array:
    return np.maximum(v["market_size"] - v["price_sensitivity"] * v["retail_price"], 0)


def manufacturer_profit(v: Values) -> Array:
    return (v["wholesale_price"] - v["unit_cost"]) * demand(v)


def retailer_profit(v: Values) -> Array:
    return (v["retail_price"] - v["wholesale_price"]) * demand(v)


def price_bounds(v: Values) -> tuple[Array, Array]:
    """From the cost to the price at which nobody buys."""
    return v["unit_cost"], np.maximum(v["market_size"] / v["price_sensitivity"], v["unit_cost"])


UNIT = "money per unit"
WHOLESALE = Variable("wholesale_price", "Wholesale price", "w", UNIT, price_bounds, "what the retailer pays.")
RETAIL = Variable("retail_price", "Retail price", "p", UNIT, price_bounds, "what customers pay.")

GAME = small_game(
    "linear_demand",
    title="Two margins",
    summary="A manufacturer adds its margin, and a retailer adds another.",
    question="What do customers pay when two firms each add a margin?",
    text="Demand is $D = a - bp$. The manufacturer earns $(w - c)D$, and the retailer $(p - w)D$.",
    parameters=[
        Number(key="unit_cost", label="Unit cost", symbol="c", default=10, allowed=NON_NEGATIVE,
               meaning="what one unit costs to make."),
        Number(key="market_size", label="Market size", symbol="a", default=100, allowed=POSITIVE,
               meaning="how many units customers would take for free."),
        Number(key="price_sensitivity", label="Price sensitivity", symbol="b", default=2, allowed=POSITIVE,
               meaning="the sales lost when the price rises by 1."),
    ],
    stages=[
        (Firm("manufacturer", manufacturer_profit, (WHOLESALE,)),),
        (Firm("retailer", retailer_profit, (RETAIL,)),),
    ],
)  # fmt: skip
