"""From settings to the owner's plan, with its notes."""

from collections.abc import Iterator
from itertools import compress

import numpy as np

from ....core.model import Batch
from ....core.outputs import member_keys
from ....core.solution import Candidate, NoAnswer
from ....numerics.arrays import Array, Mask
from ..payoffs import Parameters, add_up
from .payoffs import Revenue, Supply
from .search import best_offers

_NO_MAXIMUM = NoAnswer(
    "no-equilibrium",
    "Price elasticity exceeds marketing elasticity by 1 at most, so a higher price always pays, and the "
    "owner's profit has no maximum.",
)
_BEST_FOUND = "This is the best found: so many sellers differ that not every plan could be ruled out."
_HELD_UP = "A higher price always pays here, so the owner sells only one seller's minimum offer."
_FREE_STOCK = "Goods that cost nothing to make cost nothing to hold, so their seller has no lot size."


def solve(batch: Batch) -> list[Candidate | NoAnswer]:
    params = Parameters.read(batch)
    buyer, revenue, supply = params.buyer, Revenue.best(params.buyer), Supply.read(params)
    elastic, able = buyer.market.bounded[:, 0], supply.most > 0
    offers, exact = _one_minimum(revenue, supply), np.ones(len(batch), bool)
    if (rows := np.flatnonzero(elastic & able.any(axis=-1))).size:
        offers[rows], exact[rows] = best_offers(revenue[rows], supply[rows])
    # With α ≤ β any quantity sells at any price. Up to α − β = 1, only minimum offers stop the price rising.
    ratio = buyer.marketing_elasticity / buyer.price_elasticity
    endless = ~elastic & (able & ((ratio >= 1) | (supply.least == 0))).any(axis=-1)
    plans = zip(_values(params, revenue, supply, offers, ratio), endless.tolist(), strict=True)
    free_stock = ((offers > 0) & (supply.unit_cost == 0)).any(axis=-1)
    noted = np.column_stack([~exact, ~elastic & offers.any(axis=-1), free_stock]).tolist()
    notes = (tuple(compress((_BEST_FOUND, _HELD_UP, _FREE_STOCK), row)) for row in noted)
    return [
        _NO_MAXIMUM if none else Candidate(values, said)
        for (values, none), said in zip(plans, notes, strict=True)
    ]


def _one_minimum(revenue: Revenue, supply: Supply) -> Array:
    """The best plan where selling more brings in no more."""
    profits = revenue(supply.least) - supply.cost(supply.least)
    best = np.arange(profits.shape[1]) == profits.argmax(axis=-1, keepdims=True)
    return np.where(best & ~(profits <= 0), supply.least, 0)


def _values(
    params: Parameters, revenue: Revenue, supply: Supply, offers: Array, ratio: Array
) -> Iterator[dict[str, float]]:
    buyer, sellers, total = params.buyer, params.sellers, add_up(offers)
    price = revenue(total) / total / (1 - ratio)
    per_lot, holding = buyer.order_cost + sellers.setup_cost, buyer.holding_rate * sellers.unit_cost
    columns: dict[str, tuple[Array, Mask | bool]] = {
        "retail_price": (price[:, 0], total[:, 0] > 0),
        "marketing": ((ratio * price)[:, 0], total[:, 0] > 0),
        "demand": (total[:, 0], True),
        "active_sellers": (np.sign(offers).sum(axis=-1), True),
        "offer": (offers, True),
        "lot_size": (np.sqrt(2 * per_lot * offers / holding), (offers > 0) & (holding > 0)),
        "chain_profit": ((revenue(total) - add_up(supply.cost(offers)))[:, 0], True),
    }
    names = [name for key, (array, _) in columns.items() for name in member_keys(key, array.shape[1:])]
    table = np.column_stack([array for array, _ in columns.values()]).tolist()
    applies = np.column_stack([np.broadcast_to(where, array.shape) for array, where in columns.values()])
    for row, kept in zip(table, applies.tolist(), strict=True):
        yield dict(compress(zip(names, row, strict=True), kept))
