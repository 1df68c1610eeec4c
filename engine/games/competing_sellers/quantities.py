"""The search for equilibria when sellers offer quantities."""

import numpy as np
from numpy.typing import NDArray

from ...core.numerics import Array, Mask
from .first_order import settle
from .kept_in import solve_kept_in
from .offer_replies import best_offers, reply_in_turn
from .payoffs import Buyer, Sellers, add_up, clear, rivals, unit_margin
from .rounds import Rounds, Search

STARTS = ("all in", "none in")
_CELLS = 100_000  # points × sellers² in one pass, which bounds the arrays
_REPLIES = 10_000  # the longest run, in single replies


def search_offers(buyer: Buyer, sellers: Sellers) -> list[Search]:
    """The equilibria of each point. The work is done in order of cost, so that numbering cannot sway it."""
    points, count = sellers.unit_cost.shape
    order = np.lexsort((sellers.setup_cost, sellers.unit_cost))
    ranked = sellers[np.arange(points)[:, None], order]
    searches, size = [], max(1, _CELLS // count**2)
    for first in range(0, points, size):
        part = np.s_[first : first + size]
        found = _first_few_kept_in(buyer[part], ranked[part])
        runs = _follow_replies(buyer[part], ranked[part], np.array([bool(each) for each in found]))
        for point, (equilibria, pair) in enumerate(zip(found, runs, strict=True), first):
            searches.append(_collect(sellers[point], np.argsort(order[point]), equilibria, pair))
    return searches


def _first_few_kept_in(buyer: Buyer, sellers: Sellers) -> list[list[Array]]:
    """For each point, the equilibria in which the cheapest m sellers are in."""
    points, count = sellers.unit_cost.shape
    rows = np.repeat(np.arange(points), count)
    buyer, sellers = buyer[rows], sellers[rows]
    offers = solve_kept_in(buyer, sellers, np.tile(np.tri(count, dtype=bool), (points, 1)))
    found: list[list[Array]] = [[] for _ in range(points)]
    for row in np.flatnonzero(_is_equilibrium(buyer, sellers, offers)):
        found[row // count].append(offers[row])
    return found


def _is_equilibrium(buyer: Buyer, sellers: Sellers, offers: Array) -> Mask:
    """Whether nobody would leave, enter or change its offer. One trial entry weeds out most rows."""
    profits = clear(buyer[:, None], sellers, offers).profits
    others, other_roots = rivals(offers)
    typical = np.clip(add_up(offers) / add_up(np.sign(offers)), sellers.min_offer, sellers.max_offer)
    enters = unit_margin(buyer[:, None], sellers, typical, others, other_roots) > 0
    stable: Mask = np.all(np.where(offers == 0, ~enters, profits > 0), axis=-1)
    rows = np.flatnonzero(stable)
    at = np.s_[rows, :, None]
    best = best_offers(buyer[rows, None, None], sellers[at], others[at], other_roots[at]).value
    stable[rows] = (best - profits[rows]).max(axis=-1) <= 1e-7 * profits[rows].max(axis=-1)
    return stable


def _follow_replies(buyer: Buyer, sellers: Sellers, solved: Mask) -> list[list[Rounds]]:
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
    stable = _is_equilibrium(buyer, sellers, limits)
    # Where V rises with a seller's offer, replies can rest on another root of the first-order conditions.
    resting = np.array([run.at_rest for run in further])
    elsewhere = np.flatnonzero(
        resting & ends.any(axis=-1) & ~(stable & (np.abs(limits - ends) <= 0.01 * add_up(ends)).all(axis=-1))
    )
    if elsewhere.size:
        part = buyer[elsewhere], sellers[elsewhere]
        limits[elsewhere] = settle(*part, ends[elsewhere])
        stable[elsewhere] = _is_equilibrium(*part, limits[elsewhere])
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


def _collect(sellers: Sellers, places: NDArray[np.intp], found: list[Array], runs: list[Rounds]) -> Search:
    """One point's results by seller number: the largest total first, then the lowest numbers."""
    runs = [
        Rounds(
            r.start, r.decisions[:, places], r.ending, r.period, None if r.limit is None else r.limit[places]
        )
        for r in runs
    ]
    offers = [each[places] for each in found] + [run.limit for run in runs if run.limit is not None]
    kinds = list(zip(*(field.tolist() for field in vars(sellers).values()), strict=True))
    distinct: list[tuple[float, list[tuple[float, ...]], Array]] = []
    for each in sorted(offers, key=lambda each: (each == 0).tolist()):
        total = float(each.sum())
        present = sorted(kind for kind, offer in zip(kinds, each.tolist(), strict=True) if offer)
        near = [other for other in distinct if abs(other[0] - total) <= 1e-4 * total]
        if all(other[1] != present for other in near):  # identical sellers changing places make nothing new
            total = next((other[0] for other in near if abs(other[0] - total) <= 1e-9 * total), total)
            distinct.append((total, present, each))
    return Search(tuple(each for _, _, each in sorted(distinct, key=lambda entry: -entry[0])), tuple(runs))
