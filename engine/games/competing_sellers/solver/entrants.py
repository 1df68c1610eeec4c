"""Which sets of sellers to try, and the bounds that rule a set out without solving it.

Sellers are in the order of ``ranking``, so like sellers stand together, and those in come first among them.
"""

from functools import lru_cache
from itertools import product
from math import prod

import numpy as np

from ....numerics.arrays import Array, Indices, Mask
from ..payoffs import Parameters, Sellers, add_up, unit_margin

SET_LIMIT = 4096  # every set is tried if there are no more than this
_MARGINAL = 3  # beyond it, this many of the dearest in and of the cheapest out move in every combination
_SAFETY = 1 + 1e-9  # keeps rounding from ruling out a set on the edge of a bound


def ranking(sellers: Sellers) -> Indices:
    """Cheapest first. Numbers order only sellers that are alike in everything."""
    return np.lexsort((-sellers.max_offer, sellers.min_offer, sellers.setup_cost, sellers.unit_cost))


def kinds_of(sellers: Sellers) -> Indices:
    """0, 1, 2, … along each row, the same for like sellers."""
    differs = [np.diff(field, prepend=-1) != 0 for field in vars(sellers).values()]
    kinds: Indices = np.cumsum(np.any(differs, axis=0), axis=-1) - 1
    return kinds


@lru_cache(maxsize=32)
def every_set(kinds: tuple[int, ...], always_in: tuple[bool, ...]) -> Mask | None:
    """A set for each number in of each kind; None if that makes too many."""
    kind, fixed = np.array(kinds), np.array(always_in)
    sizes = np.bincount(kind[~fixed], minlength=kinds[-1] + 1) + 1
    if (count := prod(sizes.tolist())) > SET_LIMIT:
        return None
    numbers_in = np.arange(count)[:, None] // (np.cumprod(sizes) // sizes) % sizes
    sets: Mask = fixed | _first_of_each_kind(numbers_in, kind)
    return sets


def neighbours(inside: Mask, kinds: Indices) -> Mask:
    """The sets that any one entry or exit makes of ``inside``, and any swaps among the marginal sellers."""
    flips = np.eye(inside.size, dtype=bool)
    marginal = np.concatenate([flips[inside][-_MARGINAL:], flips[~inside][:_MARGINAL]])
    together = np.array(list(product([False, True], repeat=len(marginal)))) @ marginal
    numbers_in = (inside ^ np.concatenate([flips, together])) @ np.eye(kinds[-1] + 1)[kinds]
    return _first_of_each_kind(np.array(sorted(set(map(tuple, numbers_in.tolist())))), kinds)


def _first_of_each_kind(numbers_in: Indices, kinds: Indices) -> Mask:
    """The sets with these numbers in of each kind."""
    return np.arange(kinds.size) - np.searchsorted(kinds, kinds) < numbers_in[:, kinds]


def always_in(params: Parameters) -> Mask:
    """Whether each seller can earn money whatever its rivals offer."""
    rivals_most = add_up(params.sellers.max_offer) - params.sellers.max_offer
    return _enters(params, np.zeros(()), rivals_most, np.array(rivals_most.shape[-1] - 1))


def ruled_out(params: Parameters, inside: Mask) -> Mask:
    """Whether, at all offers of those inside, one of them loses money or an outsider would enter."""
    buyer, sellers = params.buyer, params.sellers
    least, most = add_up(sellers.min_offer * inside), add_up(sellers.max_offer * inside)
    # A seller breaks even where V = C + a·√(V/d), which is lowest at its maximum offer.
    half = params.setup_weight / (2 * np.sqrt(sellers.max_offer))
    root_price = np.where(inside, half + np.sqrt(half * half + sellers.unit_cost), 0).max(-1, keepdims=True)
    # Σ√d/D is at least 1/√d for the largest d. That gives the least c that pays them all, and so the most D.
    largest = (sellers.max_offer * inside).max(axis=-1, keepdims=True)
    cost = root_price * (root_price + buyer.friction / np.sqrt(largest))
    most = np.fmin(most, _SAFETY * (buyer.reach / cost) ** (1 / buyer.flexibility))
    entry = _enters(params, least, most, inside.sum(axis=-1, keepdims=True))
    hopeless: Mask = ((least > most) | np.where(inside, sellers.max_offer == 0, entry)).any(axis=-1)
    return hopeless


def _enters(params: Parameters, least: Array, most: Array, rivals: Indices) -> Mask:
    """Whether a seller has an offer that pays against that many rivals, selling from ``least`` to ``most``.

    At a given D, V is lowest when all m offers are equal, with Σ√d = √(m·D). That V has at most one peak
    in D, so over a range of D it is lowest at an end.
    """

    def pays(offer: Array, others: Array) -> Mask:
        other_roots = _SAFETY * np.sqrt((rivals + 1) * (others + offer)) - np.sqrt(offer)
        return unit_margin(params, offer, others, other_roots) > 0

    largest = params.sellers.max_offer
    typical = np.clip(most / (2 * rivals + 1), params.sellers.min_offer, largest)
    at_most, at_typical = (pays(offer, least) & pays(offer, most) for offer in (largest, typical))
    return at_most | at_typical
