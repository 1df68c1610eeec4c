"""The manufacturer's best prices, with the frequencies that they bring about."""

import numpy as np

from ....core.model import Batch
from ....core.solution import Candidate
from ....numerics.arrays import Array, chunks
from ..payoffs import Parameters
from .outcome import describe
from .plans import OUT, Suppliers
from .search import best_offers

_CHUNK = 600  # suppliers × cases searched at once, which keeps the arrays within the processor's cache


def solve_exactly(batch: Batch) -> list[Candidate]:
    size = _CHUNK // batch.count("suppliers")
    parts = (Parameters.read(batch.part(rows)) for rows in chunks(len(batch), size))
    return [candidate for params in parts for candidate in describe(params, *_best_decisions(params))]


def _best_decisions(params: Parameters) -> tuple[Array, Array]:
    """Prices and frequencies. Suppliers are searched in sorted order, so their numbering has no effect."""
    order, cases = np.lexsort(params.traits, axis=0), np.arange(params.demand.size)
    traits = params.traits[:, order, cases]
    kinds = np.diff(traits, axis=1, prepend=traits[:, :1]).any(axis=0).cumsum(axis=0)
    suppliers = Suppliers.of(params).map(lambda array: array[order, cases])
    offers = best_offers(suppliers, kinds)
    premium = np.maximum(offers.level - offers.gap - suppliers.floor, 0)
    weight = np.where(offers.plan == OUT, suppliers.least, offers.weight)

    # Of identical suppliers, the lower-numbered get the lower prices.
    ranked = np.lexsort((-weight, (premium / offers.level).round(7), kinds), axis=0)
    source = ranked[order.argsort(axis=0), cases]
    return params.floor + premium[source, cases], params.holding_cost * weight[source, cases]
