"""What each player could gain by leaving a candidate, found by trying other decisions on the payoffs."""

from collections.abc import Sequence

import numpy as np

from ...core.criteria import LEADER, NASH
from ...core.model import Batch
from ...core.outputs import member_keys
from ...core.solution import Candidate, Check
from ...numerics.arrays import Array
from ...numerics.maxima import maximise
from .parameters import MANUFACTURER, SUPPLIER
from .payoffs import Terms, best_shares, profits, total_cost
from .probes import lowest_cost_anywhere, lowest_cost_nearby

_CHUNK = 20_000  # suppliers² × cases checked at once
# Profit is concave in a supplier's own frequency, so any gain shows at one of these multiples of it.
_STEPS = np.exp(np.outer([-1, 1], [1e-4, 3e-3, 0.03, 0.3, 99]).ravel())

_SAMPLED = (
    "With more than two suppliers the check cannot try all prices. It tried each price over its whole range, "
    "exchanges between suppliers and a spread of other price lists, and refined the best of them."
)


def check(batch: Batch, candidates: Sequence[Candidate], full: bool) -> list[Check]:
    count, terms = batch.count("suppliers"), Terms.of(batch)
    decisions = np.array(
        [
            [[candidate.values[name] for candidate in candidates] for name in member_keys(key, (count,))]
            for key in ("price", "frequency", "share")
        ]
    )
    size = 1 if full else _CHUNK // count**2
    chunks = [slice(start, start + size) for start in range(0, len(batch), size)]
    results = np.hstack([_examine(terms[chunk], decisions[..., chunk], full) for chunk in chunks])
    players = ("manufacturer", *member_keys("supplier", (count,)))
    notes = (_SAMPLED,) if full and count > 2 else ()
    tried = "on a sample of prices" if full else "changing one price at a time"
    criteria = {
        MANUFACTURER.name: LEADER if full and count <= 2 else LEADER.within(tried),
        SUPPLIER.name: NASH.within("the shares following"),
    }
    return [
        Check(dict(zip(players, gains, strict=True)), cost, notes, criteria)
        for cost, *gains in results.T.tolist()
    ]


def _examine(terms: Terms, decisions: Array, full: bool) -> Array:
    """Rows for the cost, the manufacturer's gain and each supplier's gain. Breaking a rule gives NaN."""
    prices, frequencies, shares = decisions
    cost = total_cost(terms, prices, frequencies, shares)
    reallocated = total_cost(terms, prices, frequencies, best_shares(terms, prices, frequencies))
    repriced = (lowest_cost_anywhere if full else lowest_cost_nearby)(terms, prices, frequencies, cost)
    gains = [cost - np.minimum(reallocated, repriced), supplier_gains(terms, prices, frequencies, full)]
    within = (
        (prices >= terms.floor) & (terms.min_frequency <= frequencies) & (frequencies <= terms.max_frequency)
    )
    allowed = (within & (shares >= 0)).all(axis=0) & (np.abs(shares.sum(axis=0) - 1) < 1e-9)
    return np.where(allowed, np.vstack([cost, *gains]), np.nan)


def supplier_gains(terms: Terms, prices: Array, frequencies: Array, full: bool = True) -> Array:
    """The most that each supplier could add with another frequency, the shares following."""
    each = Terms(*(array[..., None, :, None] for array in vars(terms).values()))
    offered, held = prices[:, None, :, None], frequencies[:, None, :, None]
    moves = np.eye(len(prices), dtype=bool)[..., None, None]

    def own_profit(trials: Array) -> Array:
        """Axes: the supplier that moves, the case, its trial frequency."""
        moved = np.where(moves, trials, held)
        return profits(each, offered, moved, best_shares(each, offered, moved))[moves[..., 0, 0]]

    low, high = terms.min_frequency, terms.max_frequency
    nearby = np.clip(frequencies[..., None] * np.append(1, _STEPS), low[..., None], high[..., None])
    profit = own_profit(nearby)
    best: Array = profit.max(axis=-1)
    if full:
        best = np.maximum(best, maximise(own_profit, low, high, points=33, log=True).value)
    return best - profit[..., 0]
