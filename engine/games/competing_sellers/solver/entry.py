"""From settings to a candidate equilibrium, with its notes."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import compress
from typing import Final

import numpy as np

from ....core.demand import UNBOUNDED
from ....core.model import Batch
from ....core.outputs import member_keys
from ....core.rounds import Rounds
from ....core.solution import Candidate, NoAnswer, Tally
from ....core.text import name_members, show
from ....numerics.arrays import Array, Mask
from ..payoffs import Parameters, Sellers, buyer_profit, clear, retail_terms
from .best_responses import best_responses
from .entrants import SET_LIMIT
from .markups import search_bids
from .quantities import search_offers
from .search import Search

_OUT, _AT_MAXIMUM, _AT_MINIMUM, _BETWEEN = range(4)  # where a seller stands
_LISTED = 6  # other equilibria that a note spells out
_NOBODY_IN = "Nobody is in: even alone in the market, no seller has an offer within its bounds that pays."
_NO_AWARD = (
    "Trade: none found. The replies end with no award, and no seller then has a mark-up from 1 to 5 that "
    "wins a profitable one."
)
_TOO_MANY_SETS = (
    f"These sellers form more than {SET_LIMIT:,} different sets, so not every set was tried. The search went "
    "by entry, exit and swaps, and some equilibria may be missed."
)
_UNCERTAIN = (
    "Every set of sellers was tried, but for some the search may have missed a solution of the first-order "
    "conditions."
)


def solve(batch: Batch) -> list[Candidate | NoAnswer]:
    params = Parameters.read(batch)
    answers: list[Candidate | NoAnswer] = [NoAnswer("no-equilibrium", UNBOUNDED)] * len(batch)
    points = np.flatnonzero(params.buyer.market.bounded)
    if points.size:
        by_markup = batch.choice("bidding") == "markups"
        params = params[points]
        searches = (search_bids if by_markup else search_offers)(params)
        for point, answer in zip(points.tolist(), _answers(params, searches, by_markup), strict=True):
            answers[point] = answer
    return answers


def name_sellers(chosen: Mask) -> str:
    """``sellers 1–4 and 7``, or ``nobody``."""
    numbers = [number for number, named in enumerate(chosen.tolist(), 1) if named]
    return name_members("seller", numbers) if numbers else "nobody"


def describe_cycle(run: Rounds[Array]) -> str:
    """The end of a sentence on the replies of a run that cycles."""
    loop = np.nan_to_num(run.decisions[-run.cycle :])
    movers = name_sellers(np.ptp(loop, axis=0) > 1e-6 * loop.max())
    return f"repeat every {run.cycle} rounds, with {movers} changing for ever"


def _answers(params: Parameters, searches: list[Search], by_markup: bool) -> Iterator[Candidate | NoAnswer]:
    buyer, sellers = params.buyer, params.sellers
    nothing = np.zeros(sellers.unit_cost.shape[1])
    offers = np.array([search.equilibria[0] if search.equilibria else nothing for search in searches])
    trade = clear(params, offers)
    terms = retail_terms(buyer, trade)
    inside, markups = offers > 0, trade.price / sellers.break_even(trade.lots)
    columns: dict[str, tuple[Array, Mask | bool]] = {
        "wholesale_price": (trade.price[:, 0], True),
        "retail_price": (terms.price[:, 0], True),
        "marketing": (terms.marketing[:, 0], True),
        "demand": (offers.sum(axis=-1), True),
        "buyer_profit": (buyer_profit(buyer, trade, terms)[:, 0], True),
        "active_sellers": (np.sign(offers).sum(axis=-1), True),
        "offer": (offers, True),
        "lot_size": (trade.lots, inside),
        "markup": (markups, inside & np.isfinite(markups)),
        "profit": (trade.profits, True),
    }
    bids = np.array([search.runs[0].decisions[-1] for search in searches]) if by_markup else None
    if bids is not None:
        columns["bid_markup"] = bids, np.isfinite(bids)
    names = [name for key, (array, _) in columns.items() for name in member_keys(key, array.shape[1:])]
    table = np.column_stack([array for array, _ in columns.values()]).tolist()
    applies = np.column_stack([np.broadcast_to(where, array.shape) for array, where in columns.values()])
    rows = zip(searches, inside.sum(axis=-1).tolist(), table, applies.tolist(), strict=True)
    regimes = _regimes(sellers, offers, bids)
    for point, (search, active, row, kept) in enumerate(rows):
        if active:
            values = dict(compress(zip(names, row, strict=True), kept))
            yield Candidate(values, tuple(_notes(params, point, search, by_markup)), regimes[point], search)
        else:
            yield _no_answer(params[point], search, by_markup)


def _no_answer(params: Parameters, search: Search, by_markup: bool) -> NoAnswer:
    if search.equilibria:
        # Rivals that sell no more than a seller only lower its V, so the largest would do better alone.
        alone = np.zeros(())
        if not best_responses(params[:, None], alone, alone).value.any():
            return NoAnswer("no-trade", _NOBODY_IN, detail=search)
        return NoAnswer("no-trade", _NO_AWARD, detail=search, proved=False)
    cycle = next((run for run in search.runs if run.ending == "cycle"), None)
    rounds = max(len(run.decisions) for run in search.runs) - 1
    replies = (
        f"From {cycle.label}, the sellers' replies {describe_cycle(cycle)}."
        if cycle
        else f"The sellers' replies reached neither an equilibrium nor a cycle in {rounds} rounds."
    )
    if search.complete:
        reason = f"Whichever sellers are in, some seller would leave, enter or change its offer. {replies}"
        return NoAnswer("no-equilibrium", reason, detail=search)
    if by_markup:
        note = (
            "Only the replies from bids at cost were followed, and they may never come near an equilibrium."
        )
    else:
        note = _UNCERTAIN if search.every_set else _TOO_MANY_SETS
    status: Final = "unsolved" if by_markup and not cycle else "no-equilibrium"
    return NoAnswer(status, f"Equilibrium: none found. {replies}", (note,), search, proved=False)


def _notes(params: Parameters, point: int, search: Search, by_markup: bool) -> Iterator[str]:
    if by_markup:
        yield (
            "This is where the replies end from bids at cost, taken in order of number. Another start or "
            "another order can end at another equilibrium."
        )
    if others := search.equilibria[1:]:
        accounts = [_account(params[point], offers) for offers in others[:_LISTED]]
        accounts += [f"and {len(others) - _LISTED} more"] * (len(others) > _LISTED)
        tied = others[0].sum() > (1 - 1e-9) * search.equilibria[0].sum()
        yield (
            f"Of the {len(search.equilibria)} equilibria found, this one has the largest total"
            f"{', and the cheapest sellers among those with that total' * bool(tied)}. "
            f"The other{'s' * (len(others) > 1)}: {'; '.join(accounts)}."
        )
    if not (by_markup or search.every_set):
        yield _TOO_MANY_SETS


def _account(params: Parameters, offers: Array) -> str:
    if not offers.any():
        return "nobody in"
    price = clear(params, offers).price.item()
    return f"{name_sellers(offers > 0)} in, selling {show(offers.sum())} in all at a price of {show(price)}"


def _regimes(sellers: Sellers, offers: Array, bids: Array | None) -> list[tuple[str, ...]]:
    bounds = [~(offers > 0), offers == sellers.max_offer, (offers == sellers.min_offer) & (bids is None)]
    places = np.select(bounds, [_OUT, _AT_MAXIMUM, _AT_MINIMUM], _BETWEEN)
    regimes = [_at_bounds(tuple(row)) for row in places.tolist()]
    if bids is not None:
        for point, marginal in enumerate(places == _BETWEEN):
            if marginal.any():
                over = bids[point, marginal][0] - 1
                regimes[point] += (Tally(f"{name_sellers(marginal)} sets the price, {over:.0%} above cost"),)
    return regimes


@lru_cache(maxsize=256)
def _at_bounds(places: tuple[int, ...]) -> tuple[str, ...]:
    facts = {_OUT: "out", _AT_MAXIMUM: "at capacity", _AT_MINIMUM: "at the minimum offer"}
    return tuple(
        f"{name_sellers(np.equal(places, place))} {'are' if places.count(place) > 1 else 'is'} {fact}"
        for place, fact in facts.items()
        if place in places
    )
