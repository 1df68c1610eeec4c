"""The search for equilibria when sellers offer quantities.

The work is done with the sellers ranked by cost, so that their numbering cannot sway it.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ....numerics.arrays import Array, Mask
from ..payoffs import Buyer, Sellers
from .entrants import Indices, always_in, every_set, kinds_of, neighbours, ranking, ruled_out
from .first_order import slopes
from .kept_in import solve_kept_in
from .offer_replies import best_offers, is_nash
from .offer_rounds import follow_replies
from .rounds import Rounds, Search

_CELLS = 20_000  # sets × sellers in one pass, which keeps the arrays in the processor's cache
_CLIMBS = 10  # the most moves by entry, exit or swap


def search_offers(buyer: Buyer, sellers: Sellers) -> list[Search]:
    """The equilibria of each point."""
    points, count = sellers.unit_cost.shape
    order = ranking(sellers)
    sellers = sellers[np.arange(points)[:, None], order]
    kinds, fixed = kinds_of(sellers), always_in(buyer, sellers)
    sets = [every_set(tuple(a), tuple(b)) for a, b in zip(kinds.tolist(), fixed.tolist(), strict=True)]
    every = np.array([each is not None for each in sets])
    cheapest_few = np.tri(count + 1, count, -1, dtype=bool)
    found, certain = _try_sets(buyer, sellers, [cheapest_few if each is None else each for each in sets])

    # Replies show the cycle where there is no equilibrium, and may find one that the sets did not give.
    solved, runs = np.array([bool(each) for each in found]), [list[Rounds]() for _ in found]
    if (rows := np.flatnonzero(~(every & certain & solved))).size:
        for row, pair in zip(rows, follow_replies(buyer[rows], sellers[rows], solved[rows]), strict=True):
            runs[row] = pair
            found[row] += [run.limit for run in pair if run.limit is not None]
    found = [_in_order(*each) for each in zip(found, kinds, strict=True)]
    _climb(buyer, sellers, kinds, found, {row: runs[row] for row in np.flatnonzero(~every).tolist()})
    return [
        Search(
            tuple(offers[places] for offers in found[row]),
            _by_number(runs[row], places),
            every_set=bool(every[row]),
            complete=bool(every[row] and certain[row]),
        )
        for row, places in enumerate(np.argsort(order))
    ]


@np.errstate(all="ignore")
def rounds_of_offers(buyer: Buyer, sellers: Sellers) -> tuple[Rounds, ...]:
    """The paper's replies at one point whose search did not need them."""
    order = ranking(sellers)
    (runs,) = follow_replies(buyer.repeated(1), sellers[order].repeated(1), np.array([True]))
    return _by_number(runs, np.argsort(order))


def _try_sets(buyer: Buyer, sellers: Sellers, sets: Sequence[Mask]) -> tuple[list[list[Array]], Mask]:
    """Each point's equilibria among its sets [set, seller], and whether those sets can hold no other.

    They may where a set's conditions went unsolved, or where larger lots raise V and so give several roots.
    """
    found: list[list[Array]] = [[] for _ in sets]
    certain = np.ones(len(sets), bool)
    ends, size = np.cumsum([len(each) for each in sets]), max(1, _CELLS // sellers.unit_cost.shape[1])
    starts = np.append(0, ends)
    for first in range(0, ends[-1], size):
        rows = np.searchsorted(ends, np.arange(first, min(first + size, ends[-1])), side="right")
        inside = np.concatenate(
            [sets[row][max(first - starts[row], 0) : first + size - starts[row]] for row in np.unique(rows)]
        )
        possible = ~ruled_out(buyer[rows], sellers[rows], inside)
        rows, inside = rows[possible], inside[possible]
        if not rows.size:
            continue
        part = buyer[rows], sellers[rows]
        offers = solve_kept_in(*part, inside)
        one_root = slopes(part[0], offers.sum(axis=-1), np.sqrt(offers).sum(axis=-1)).p >= 0
        members = inside.sum(axis=-1)
        certain[rows[~one_root & (members > 1)]] = False
        if (alone := np.flatnonzero(~one_root & (members == 1))).size:  # a lone seller just takes its best
            at, nobody = np.s_[rows[alone], :, None], np.zeros(())
            best = best_offers(buyer[rows[alone], None, None], sellers[at], nobody, nobody).at
            offers[alone] = best * inside[alone]
        stable = is_nash(*part, offers)
        for row, each in zip(rows[stable].tolist(), offers[stable], strict=True):
            found[row].append(each)
    return found, certain


def _climb(
    buyer: Buyer, sellers: Sellers, kinds: Indices, found: list[list[Array]], runs: dict[int, list[Rounds]]
) -> None:
    """Add to ``found`` by entry, exit and swaps, at the points in ``runs``, for as long as that helps.

    The moves start from the largest equilibrium so far or, with none, from where the replies stopped.
    """
    centres = {row: (found[row] or [pair[0].decisions[-1]])[0] > 0 for row, pair in runs.items()}
    for _ in range(_CLIMBS):
        if not (rows := list(centres)):
            break
        sets = [neighbours(centres[row], kinds[row]) for row in rows]
        for row, more in zip(rows, _try_sets(buyer[rows], sellers[rows], sets)[0], strict=True):
            found[row], centre = _in_order(found[row] + more, kinds[row]), centres.pop(row)
            if found[row] and (centre != (found[row][0] > 0)).any():
                centres[row] = found[row][0] > 0


def _in_order(found: list[Array], kinds: Indices) -> list[Array]:
    """Each equilibrium once: the largest total first, and the cheapest sellers first among equal totals."""
    if len(found) < 2 and all(offers.all() for offers in found):
        return found
    by_set: dict[bytes, list[Array]] = {}
    for offers in found:
        offers = offers[np.lexsort((offers == 0, kinds))]  # like sellers changing places make nothing new
        same_set = by_set.setdefault((offers == 0).tobytes(), [])
        if all(abs(other.sum() - offers.sum()) > 1e-4 * offers.sum() for other in same_set):
            same_set.append(offers)
    distinct = [offers for key in sorted(by_set) for offers in by_set[key]]
    return sorted(distinct, key=lambda offers: -float(f"{offers.sum():.9e}"))


def _by_number(runs: list[Rounds], places: Indices) -> tuple[Rounds, ...]:
    return tuple(
        replace(
            run, decisions=run.decisions[:, places], limit=None if run.limit is None else run.limit[places]
        )
        for run in runs
    )
