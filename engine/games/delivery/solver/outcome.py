"""From prices and frequencies to a candidate: its outputs, its regime and its notes."""

from functools import lru_cache

import numpy as np

from ....core.outputs import member_keys
from ....core.solution import Candidate
from ....core.text import name_members
from ....numerics.arrays import Array
from ..parameters import OUTPUTS
from ..payoffs import Decisions, Parameters, allocate, gaps, profits, total_cost
from .plans import NEAR

# In the order of the flags in ``describe``.
_FACTS = (
    "{} {} at the floor price",
    "{} {} at the lowest frequency",
    "{} {} at the highest frequency",
    "{} {} priced out as a threat",
    "{} {} priced out",
)
_NOTES = (
    "Nothing is bought from {}. A price just too high to win a share serves as a threat: a rival that "
    "delivered less often would lose sales.",
    "Nothing is bought from {}: even the floor price is too high.",
)


def describe(params: Parameters, prices: Array, frequencies: Array) -> list[Candidate]:
    """A candidate for each case, with decisions that are all but on a bound put exactly on it."""
    lowest = frequencies <= params.min_frequency * (1 + NEAR)
    highest = ~lowest & (frequencies >= params.max_frequency * (1 - NEAR))
    frequencies = np.select([lowest, highest], [params.min_frequency, params.max_frequency], frequencies)
    weights = frequencies / params.holding_cost
    gap = gaps(prices, weights)
    near = NEAR / (weights * (gap >= 0)).sum(axis=0)
    at_floor, unsold = prices <= params.floor + near, gap <= near
    prices = np.where(at_floor, params.floor, prices)

    # Whoever sells nothing gets the lowest price at which that is so.
    selling = np.where(unsold, prices + 2 * gap.max(axis=0), prices)
    level = (selling + gaps(selling, weights * ~unsold)).min(axis=0)
    prices = np.where(unsold & ~at_floor, np.maximum(level, params.floor), prices)
    shares = allocate(params, selling, frequencies).shares * ~unsold
    threat = unsold & (gap >= -near) & ~lowest.all(axis=0)

    decisions = Decisions(prices, frequencies, shares)
    cost, profit = total_cost(params, decisions), profits(params, decisions)
    table = np.vstack([cost, prices, frequencies, shares, shares * params.demand / frequencies, profit])
    names = [name for output in OUTPUTS for name in member_keys(output.key, (len(prices),) * len(output.per))]
    out = unsold & ~threat
    flags = np.array([at_floor & ~out, lowest & ~unsold, highest, threat, out]).transpose(2, 0, 1)
    packed = np.ascontiguousarray(flags).reshape(cost.size, -1).view(f"V{flags[0].size}").ravel().tolist()
    return [
        Candidate(dict(zip(names, row, strict=True)), *_notes_and_regime(flag, len(prices)))
        for row, flag in zip(table.T.tolist(), packed, strict=True)
    ]


@lru_cache(maxsize=1024)
def _notes_and_regime(flags: bytes, count: int) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """The notes and the regime for one case's flags. Neighbouring cases mostly share them."""
    rows = np.frombuffer(flags, bool).reshape(-1, count)
    who = [name_members("supplier", np.flatnonzero(row) + 1) if row.any() else "" for row in rows]
    notes = (note.format(names) for note, names in zip(_NOTES, who[-len(_NOTES) :], strict=True) if names)
    verbs = ("are" if row.sum() > 1 else "is" for row in rows)
    facts = (fact.format(names, verb) for fact, names, verb in zip(_FACTS, who, verbs, strict=True) if names)
    return tuple(notes), tuple(facts)
