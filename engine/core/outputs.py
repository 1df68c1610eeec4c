"""Players, outputs, and the flat keys (``price_2``) by which members are named."""

import itertools
import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from ..numerics.arrays import Array
from .parameters import Count


@dataclass(frozen=True, kw_only=True)
class Role:
    """A kind of player. Its players are called ``manufacturer``, or ``supplier_1``, ``supplier_2``, …"""

    name: str
    payoff: str  # the key of the output that it cares about
    per: Count | None = None
    minimises: bool = False  # its payoff output is a cost
    on_loss: str = ""  # a sentence for the note that a player of this kind loses money


@dataclass(frozen=True)
class Player:
    id: str
    label: str
    style: int  # the colour, dash and marker that it keeps in every chart
    payoff: str  # the flat key of its payoff
    minimises: bool

    @property
    def role(self) -> str:
        return re.sub(r"_\d+$", "", self.id)


@dataclass(frozen=True, kw_only=True)
class Output:
    """A result of a game, or one for each member of the groups in ``per``."""

    key: str
    label: str
    symbol: str = ""
    meaning: str = ""  # one sentence, to follow the label and a colon
    unit: str
    per: tuple[Count, ...] = ()
    role: Role | None = None  # whose colour it is drawn in, and under whom it is listed
    whole: bool = False  # drawn in steps


@lru_cache(maxsize=256)
def member_keys(key: str, shape: tuple[int, ...]) -> tuple[str, ...]:
    """``price_1, price_2`` for shape (2,); the key itself for shape ()."""
    numbers = itertools.product(*(range(1, size + 1) for size in shape))
    return tuple("_".join([key, *map(str, indices)]) for indices in numbers)


def by_member(key: str, values: ArrayLike, where: ArrayLike | None = None) -> dict[str, float]:
    """An array under flat keys, leaving out the members for which ``where`` is false."""
    array = np.asarray(values)
    pairs = zip(member_keys(key, array.shape), array.ravel().tolist(), strict=True)
    if where is None:
        return dict(pairs)
    return dict(itertools.compress(pairs, np.broadcast_to(where, array.shape).ravel().tolist()))


def gather(values: Mapping[str, float], key: str, *shape: int, missing: float = np.nan) -> Array:
    """The reverse of ``by_member``."""
    return np.array([values.get(name, missing) for name in member_keys(key, shape)], float).reshape(shape)
