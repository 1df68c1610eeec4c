"""The paper's rounds of replies from all in and from none in, followed to a limit or a cycle."""

import numpy as np

from ....numerics.arrays import Mask
from ..payoffs import Buyer, Sellers, add_up
from .first_order import settle
from .kept_in import solve_kept_in
from .offer_replies import is_nash, reply_in_turn
from .rounds import Rounds

STARTS = ("all in", "none in")
_REPLIES = 10_000  # the longest run, in single replies


def follow_replies(buyer: Buyer, sellers: Sellers, solved: Mask) -> list[list[Rounds]]:
    """For each point, the paper's replies from both starts.

    Replies close in slowly once entry and exit have stopped, so their limit is then solved for directly.
    If it is no equilibrium they go on, and for longest at a point that has none yet.
    """
    points, count = sellers.unit_cost.shape
    point_of = np.repeat(np.arange(points), len(STARTS))
    starts = sellers.max_offer[point_of] * np.tile([[1], [0]], (points, 1))
    runs = [Rounds(STARTS[row % 2], start[None], "open") for row, start in enumerate(starts)]
    longest = min(1500, _REPLIES // count)
    for patience, limit, for_all in (
        (max(3, 40 // count), 20, True),
        (30, 30, True),
        (longest, longest, False),
    ):
        rows = [
            row
            for row, run in enumerate(runs)
            if run.ending == "open" and run.limit is None and (for_all or not solved[point_of[row]])
        ]
        if not rows:
            break
        part = point_of[rows]
        for row, run in zip(
            rows, _extend(buyer[part], sellers[part], [runs[r] for r in rows], patience, limit), strict=True
        ):
            runs[row] = run
            solved[point_of[row]] |= run.limit is not None
    return [runs[row : row + 2] for row in range(0, len(runs), 2)]


def _extend(buyer: Buyer, sellers: Sellers, runs: list[Rounds], patience: int, limit: int) -> list[Rounds]:
    """The runs with further rounds, and with their limits where those are equilibria."""
    further = reply_in_turn(buyer, sellers, np.array([run.decisions[-1] for run in runs]), patience, limit)
    ends = np.array([run.offers[-1] for run in further])
    limits = solve_kept_in(buyer, sellers, ends > 0)
    stable = is_nash(buyer, sellers, limits)
    # Where V rises with a seller's offer, replies can rest on another root of the first-order conditions.
    resting = np.array([run.at_rest for run in further])
    elsewhere = np.flatnonzero(
        resting & ends.any(axis=-1) & ~(stable & (np.abs(limits - ends) <= 0.01 * add_up(ends)).all(axis=-1))
    )
    if elsewhere.size:
        part = buyer[elsewhere], sellers[elsewhere]
        limits[elsewhere] = settle(*part, ends[elsewhere])
        stable[elsewhere] = is_nash(*part, limits[elsewhere])
    return [
        Rounds(
            run.start,
            np.concatenate([run.decisions, more.offers]),
            "cycle" if more.period else "rest" if more.at_rest and holds else "open",
            more.period,
            offers if holds and not more.period else None,
        )
        for run, more, offers, holds in zip(runs, further, limits, stable.tolist(), strict=True)
    ]
