"""The search for equilibria when sellers offer quantities.

The work is done with the sellers ranked by cost, so that their numbering cannot sway it.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ....core.rounds import Rounds
from ....numerics.arrays import Array, Indices, Mask, chunks
from ..payoffs import Parameters, add_up
from .best_responses import best_responses, is_nash
from .entrants import always_in, every_set, kinds_of, neighbours, ranking, ruled_out
from .first_order import price_impact
from .kept_in import solve_kept_in
from .rounds import best_response_rounds
from .search import Search

_CELLS = 20_000  # sets × sellers in one pass, which keeps the arrays in the processor's cache
_MOVES = 10  # the most moves by entry, exit or swap


def search_offers(params: Parameters) -> list[Search]:
    """The equilibria of each point."""
    points, count = params.sellers.unit_cost.shape
    order = ranking(params.sellers)
    params = Parameters(params.buyer, params.sellers[np.arange(points)[:, None], order])
    kinds, fixed = kinds_of(params.sellers), always_in(params)
    sets = [every_set(tuple(a), tuple(b)) for a, b in zip(kinds.tolist(), fixed.tolist(), strict=True)]
    every = np.array([each is not None for each in sets])
    cheapest_few = np.tri(count + 1, count, -1, dtype=bool)
    found, certain = _try_sets(params, [cheapest_few if each is None else each for each in sets])

    # Replies show the cycle where there is no equilibrium, and may find one that the sets did not give.
    solved, runs = np.array([bool(each) for each in found]), [list[Rounds[Array]]() for _ in found]
    if (rows := np.flatnonzero(~(every & certain & solved))).size:
        for row, pair in zip(rows, best_response_rounds(params[rows], solved[rows]), strict=True):
            runs[row] = pair
            found[row] += [run.limit for run in pair if run.limit is not None]
    found = [_in_order(*each) for each in zip(found, kinds, strict=True)]
    _local_search(params, kinds, found, {row: runs[row] for row in np.flatnonzero(~every).tolist()})
    facts = zip(found, runs, np.argsort(order), every.tolist(), (every & certain).tolist(), strict=True)
    return [
        Search(tuple([offers[places] for offers in equilibria]), _by_number(pair, places), tried, complete)
        for equilibria, pair, places, tried, complete in facts
    ]


@np.errstate(all="ignore")
def rounds_of_offers(params: Parameters) -> tuple[Rounds[Array], ...]:
    """The paper's replies at one point whose search did not need them."""
    order = ranking(params.sellers)
    (runs,) = best_response_rounds(Parameters(params.buyer, params.sellers[order])[None], np.array([True]))
    return _by_number(runs, np.argsort(order))


def _try_sets(params: Parameters, sets: Sequence[Mask]) -> tuple[list[list[Array]], Mask]:
    """Each point's equilibria among its sets, and whether those sets can hold no other.

    They may where a set's conditions went unsolved, or where larger lots raise V and so give several roots.
    """
    found: list[list[Array]] = [[] for _ in sets]
    certain = np.ones(len(sets), bool)
    starts = np.cumsum([0, *map(len, sets)])
    for chunk in chunks(starts[-1], _CELLS // params.sellers.unit_cost.shape[1]):
        rows = np.searchsorted(starts[1:], np.arange(chunk.start, min(chunk.stop, starts[-1])), side="right")
        # Within each point's sets:
        first, end = np.maximum(chunk.start - starts, 0).tolist(), (chunk.stop - starts).tolist()
        inside = np.concatenate([sets[row][first[row] : end[row]] for row in np.unique(rows).tolist()])
        possible = ~ruled_out(params[rows], inside)
        rows, inside = rows[possible], inside[possible]
        if not rows.size:
            continue
        part = params[rows]
        offers = solve_kept_in(part, inside)
        one_root = price_impact(part.buyer, add_up(offers), add_up(np.sqrt(offers))).via_total[:, 0] >= 0
        members = inside.sum(axis=-1)
        certain[rows[~one_root & (members > 1)]] = False
        if (alone := np.flatnonzero(~one_root & (members == 1))).size:  # a lone seller just takes its best
            nobody = np.zeros(())
            offers[alone] = best_responses(part[alone, :, None], nobody, nobody).at * inside[alone]
        stable = is_nash(part, offers)
        for row, each in zip(rows[stable].tolist(), offers[stable], strict=True):
            found[row].append(each)
    return found, certain


def _local_search(
    params: Parameters, kinds: Indices, found: list[list[Array]], runs: dict[int, list[Rounds[Array]]]
) -> None:
    """Add to ``found`` by entry, exit and swaps, at the points in ``runs``, for as long as that helps.

    The moves start from the largest equilibrium so far or, with none, from where the replies stopped.
    """
    centres = {row: (found[row] or [pair[0].decisions[-1]])[0] > 0 for row, pair in runs.items()}
    for _ in range(_MOVES):
        if not (rows := list(centres)):
            break
        sets = [neighbours(centres[row], kinds[row]) for row in rows]
        for row, more in zip(rows, _try_sets(params[rows], sets)[0], strict=True):
            found[row], centre = _in_order(found[row] + more, kinds[row]), centres.pop(row)
            if found[row] and (centre != (found[row][0] > 0)).any():
                centres[row] = found[row][0] > 0


def _in_order(found: list[Array], kinds: Indices) -> list[Array]:
    """Each equilibrium once: the largest total first, and the cheapest sellers first among equal totals."""
    if not found or (len(found) == 1 and all(found[0].tolist())):
        return found
    by_set: dict[bytes, list[Array]] = {}
    for offers in found:
        offers = offers[np.lexsort((offers == 0, kinds))]  # like sellers changing places make nothing new
        same_set = by_set.setdefault((offers == 0).tobytes(), [])
        if all(abs(other.sum() - offers.sum()) > 1e-4 * offers.sum() for other in same_set):
            same_set.append(offers)
    distinct = [offers for key in sorted(by_set) for offers in by_set[key]]
    return sorted(distinct, key=lambda offers: -float(f"{offers.sum():.9e}"))


def _by_number(runs: list[Rounds[Array]], places: Indices) -> tuple[Rounds[Array], ...]:
    return tuple(
        replace(
            run, decisions=run.decisions[:, places], limit=None if run.limit is None else run.limit[places]
        )
        for run in runs
    )
