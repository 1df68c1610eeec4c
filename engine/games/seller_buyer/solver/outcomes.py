"""From terms to the game's outputs."""

from collections.abc import Mapping

import numpy as np

from ....numerics.arrays import Array
from ..parameters import BUYER, SELLER
from ..payoffs import Firms, Terms


def outputs(firms: Firms, terms: Terms) -> dict[str, Array]:
    demand, seller_profit = firms.demand(terms), firms.seller_profit(terms)
    # A seller with no mark-up breaks even exactly, and rounding must not turn that into a loss.
    breaks_even = np.abs(seller_profit) < 1e-14 * terms.wholesale_price * demand
    return {
        **terms._asdict(),
        "demand": demand,
        SELLER.payoff: np.where(breaks_even, 0.0, seller_profit),
        BUYER.payoff: firms.buyer_profit(terms),
    }


def rows(columns: Mapping[str, Array]) -> list[dict[str, float]]:
    return [dict(zip(columns, row, strict=True)) for row in np.column_stack([*columns.values()]).tolist()]
