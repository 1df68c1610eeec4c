"""Sellers with the same result share a name and a colour."""

from dataclasses import dataclass

import numpy as np

from ....numerics.arrays import Array
from ..model import MODEL
from ..parameters import SELLER
from ..solver.entry import name_sellers

_NAMED = 10  # with more groups than this, a legend would crowd out the chart


@dataclass(frozen=True)
class Group:
    members: tuple[int, ...]  # from 0
    name: str
    style: int


def group_sellers(results: Array) -> list[Group]:
    """Each seller's group, from a table with a column for each seller."""
    same = np.isclose(results[:, :, None], results[:, None], rtol=1e-6, atol=0, equal_nan=True).all(axis=0)
    first = same.argmax(axis=-1)
    leaders = np.unique(first).tolist()
    groups = {
        j: Group(
            tuple(np.flatnonzero(first == j).tolist()),
            name_sellers(first == j).capitalize() if len(leaders) <= _NAMED else "",
            MODEL.style(SELLER, j + 1),
        )
        for j in leaders
    }
    return [groups[j] for j in first.tolist()]


def count_sellers(count: int) -> str:
    return f"{count} seller{'s' * (count != 1)}"
