"""The paper's rounds of best offers (steps a–d), followed to a limit or a cycle."""

import numpy as np

from ....core.rounds import Rounds
from ....numerics.arrays import Array, Mask
from ..payoffs import Parameters, add_up, rivals
from .best_responses import best_responses, is_nash
from .first_order import newton_on_offers
from .kept_in import solve_kept_in

STARTS = ("all in", "none in")
_REPLIES = 10_000  # the longest run, in single replies
_STILL = 1e-5  # a round that moves no offer by this part of the total has come to rest
_LONGEST_CYCLE = 400


def best_response_rounds(params: Parameters, solved: Mask) -> list[list[Rounds[Array]]]:
    """For each point, the paper's rounds from all in and from none in.

    Replies close in slowly once entry and exit have stopped, so their limit is then solved for directly.
    If it is no equilibrium they go on, and for longest at a point that has none yet.
    """
    points, count = params.sellers.unit_cost.shape
    point_of = np.repeat(np.arange(points), len(STARTS))
    starts = params.sellers.max_offer[point_of] * np.tile([[1], [0]], (points, 1))
    runs = [Rounds(start[None], "open", label=STARTS[row % 2]) for row, start in enumerate(starts)]
    longest = min(1500, _REPLIES // count)
    stages = (max(3, 40 // count), 20, True), (30, 30, True), (longest, longest, False)
    for patience, limit, for_all in stages:
        moving = [row for row, run in enumerate(runs) if run.ending == "open" and run.limit is None]
        rows = [row for row in moving if for_all or not solved[point_of[row]]]
        if not rows:
            break
        extended = _extend(params[point_of[rows]], [runs[row] for row in rows], patience, limit)
        for row, run in zip(rows, extended, strict=True):
            runs[row] = run
            solved[point_of[row]] |= run.limit is not None
    return [runs[row : row + 2] for row in range(0, len(runs), 2)]


def _extend(params: Parameters, runs: list[Rounds[Array]], patience: int, limit: int) -> list[Rounds[Array]]:
    """The runs with further rounds, and with their limits where those are equilibria."""
    further = _respond_in_turn(params, np.array([run.decisions[-1] for run in runs]), patience, limit)
    ends = np.array([run.decisions[-1] for run in further])
    limits = solve_kept_in(params, ends > 0)
    stable = is_nash(params, limits)
    # Where V rises with a seller's offer, replies can rest on another root of the first-order conditions.
    resting = np.array([run.ending == "rest" for run in further])
    at_limit = stable & (np.abs(limits - ends) <= 0.01 * add_up(ends)).all(axis=-1)
    if (elsewhere := np.flatnonzero(resting & ends.any(axis=-1) & ~at_limit)).size:
        limits[elsewhere] = newton_on_offers(params[elsewhere], ends[elsewhere])
        stable[elsewhere] = is_nash(params[elsewhere], limits[elsewhere])
    return [
        Rounds(
            np.concatenate([run.decisions, more.decisions]),
            more.ending if holds or more.cycle else "open",
            more.cycle,
            run.label,
            offers if holds and not more.cycle else None,
        )
        for run, more, offers, holds in zip(runs, further, limits, stable.tolist(), strict=True)
    ]


def _respond_in_turn(params: Parameters, start: Array, patience: int, limit: int) -> list[Rounds[Array]]:
    """Rounds of replies from each row of ``start``, which the results leave out.

    A row stops when it rests or cycles, when nobody has entered or left for ``patience`` rounds, or after
    ``limit`` rounds.
    """
    count = len(start)
    history = np.empty((limit + 1, *start.shape))
    history[0] = start
    lengths, periods, quiet = np.zeros((3, count), int)
    at_rest, rows = np.zeros(count, bool), np.arange(count)
    for number in range(1, limit + 1):
        before = history[number - 1, rows]
        history[number, rows] = after = _one_round(params[rows], before)
        same_sellers = ((after > 0) == (before > 0)).all(axis=-1)
        moved = np.abs(after - before).max(axis=-1)
        earlier = history[max(0, number - _LONGEST_CYCLE) : number, rows][::-1]
        repeats = np.abs(earlier - after).max(axis=-1) < 1e-4 * moved
        lengths[rows] = number
        quiet[rows] = (quiet[rows] + 1) * same_sellers
        at_rest[rows] = same_sellers & (moved <= _STILL * after.sum(axis=-1))
        periods[rows] = (repeats.argmax(axis=0) + 1) * (repeats.any(axis=0) & ~at_rest[rows])
        rows = rows[~at_rest[rows] & (periods[rows] == 0) & (quiet[rows] < patience)]
        if not rows.size:
            break
    return [
        Rounds(history[1 : length + 1, row], "rest" if rests else "cycle" if period else "open", period)
        for row, (length, rests, period) in enumerate(zip(lengths, at_rest, periods.tolist(), strict=True))
    ]


def _one_round(params: Parameters, before: Array) -> Array:
    """Each seller replies once, in order. Sellers that stand still are passed in ever larger blocks."""
    offers, buyer = before.copy(), params.buyer[..., None]
    first, block = 0, 1
    while first < offers.shape[1]:
        turn = np.s_[:, first : first + block, None]
        others, other_roots = rivals(offers)
        replies = best_responses(Parameters(buyer, params.sellers[turn]), others[turn], other_roots[turn]).at
        changes = np.abs(replies - offers[turn][..., 0]) > 1e-12 * add_up(offers)
        movers = np.flatnonzero(changes.any(axis=0))
        if movers.size:
            offers[:, first + movers[0]] = replies[:, movers[0]]
            first, block = first + int(movers[0]) + 1, 1
        else:
            first, block = first + block, 8 * block
    return offers
