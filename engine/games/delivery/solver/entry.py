"""The manufacturer's best prices, with the frequencies that they bring about."""

import numpy as np

from ....core.model import Batch
from ....core.solution import Candidate
from ....numerics.arrays import Array
from ..payoffs import Terms
from .outcome import describe
from .plans import OUT, Suppliers
from .search import best_offers

_CHUNK = 600  # suppliers × cases searched at once, which keeps the arrays within the processor's cache


def solve_exactly(batch: Batch) -> list[Candidate]:
    terms = Terms.of(batch)
    size = _CHUNK // batch.count("suppliers")
    chunks = (terms[start : start + size] for start in range(0, len(batch), size))
    return [candidate for chunk in chunks for candidate in describe(chunk, *_best_decisions(chunk))]


def _best_decisions(terms: Terms) -> tuple[Array, Array]:
    """Prices and frequencies. Suppliers are searched in sorted order, so their numbering has no effect."""
    order, cases = np.lexsort(terms.traits, axis=0), np.arange(terms.demand.size)
    traits = terms.traits[:, order, cases]
    kinds = np.diff(traits, axis=1, prepend=traits[:, :1]).any(axis=0).cumsum(axis=0)
    suppliers = Suppliers(*(array[order, cases] for array in vars(Suppliers.of(terms)).values()))
    offers = best_offers(suppliers, kinds)
    premium = np.maximum(offers.level - offers.gap - suppliers.floor, 0)
    weight = np.where(offers.plan == OUT, suppliers.least, offers.weight)

    # Of identical suppliers, the lower-numbered get the lower prices.
    ranked = np.lexsort((-weight, (premium / offers.level).round(7), kinds), axis=0)
    source = ranked[order.argsort(axis=0), cases]
    return terms.floor + premium[source, cases], terms.holding_cost * weight[source, cases]
