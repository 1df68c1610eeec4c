"""From settings to a candidate equilibrium, with its notes."""

from collections.abc import Iterator

import numpy as np

from ...core.demand import UNBOUNDED
from ...core.numerics import Array, Mask
from ...core.outputs import by_member
from ...core.settings import Batch
from ...core.solution import Candidate, NoAnswer
from ...core.text import name_members, show
from .markups import search_bids
from .payoffs import Buyer, Sellers, buyer_profit, clear, retail_terms
from .quantities import search_offers
from .rounds import Rounds, Search

_LISTED = 6  # other equilibria that a note spells out


def solve(batch: Batch) -> list[Candidate | NoAnswer]:
    buyer, sellers = Buyer.read(batch), Sellers.read(batch)
    answers: list[Candidate | NoAnswer] = [NoAnswer("no-equilibrium", UNBOUNDED)] * len(batch)
    points = np.flatnonzero(buyer.market.bounded)
    if points.size:
        by_markup = batch.choice("bidding") == "markups"
        buyer, sellers = buyer[points], sellers[points]
        searches = (search_bids if by_markup else search_offers)(buyer, sellers)
        for point, answer in zip(points, _answers(buyer, sellers, searches, by_markup), strict=True):
            answers[point] = answer
    return answers


def name_sellers(chosen: Mask) -> str:
    """``sellers 1–4 and 7``, or ``nobody``."""
    numbers = [number for number, named in enumerate(chosen.tolist(), 1) if named]
    return name_members("seller", numbers) if numbers else "nobody"


def describe_cycle(run: Rounds) -> str:
    """The end of a sentence on the replies of a run that cycles."""
    loop = np.nan_to_num(run.decisions[-run.period :])
    movers = name_sellers(np.ptp(loop, axis=0) > 1e-6 * loop.max())
    return f"repeat every {run.period} rounds, with {movers} changing for ever"


def _answers(
    buyer: Buyer, sellers: Sellers, searches: list[Search], by_markup: bool
) -> Iterator[Candidate | NoAnswer]:
    nothing = np.zeros(sellers.unit_cost.shape[1])
    offers = np.array([search.equilibria[0] if search.equilibria else nothing for search in searches])
    trade = clear(buyer[:, None], sellers, offers)
    terms = retail_terms(buyer[:, None], trade)
    totals = {
        "wholesale_price": trade.price[:, 0],
        "retail_price": terms.price[:, 0],
        "marketing": terms.marketing[:, 0],
        "demand": offers.sum(axis=-1),
        "buyer_profit": buyer_profit(buyer[:, None], trade, terms)[:, 0],
        "active_sellers": np.sign(offers).sum(axis=-1),
    }
    markups = trade.price / sellers.break_even(trade.lots)
    for point, search in enumerate(searches):
        inside = offers[point] > 0
        if not inside.any():
            yield _no_answer(search, by_markup)
            continue
        values = {key: float(column[point]) for key, column in totals.items()}
        values |= by_member("offer", offers[point]) | by_member("lot_size", trade.lots[point], inside)
        values |= by_member("markup", markups[point], inside & np.isfinite(markups[point]))
        values |= by_member("profit", trade.profits[point])
        bids = search.runs[0].limit if by_markup else None
        if bids is not None:
            values |= by_member("bid_markup", bids, np.isfinite(bids))
        notes = tuple(_notes(buyer[point], sellers[point], search, values["buyer_profit"], by_markup))
        yield Candidate(values, notes, tuple(_regime(sellers[point], offers[point], bids)), search)


def _no_answer(search: Search, by_markup: bool) -> NoAnswer:
    if search.equilibria:
        reason = (
            "The replies end with no award: no seller has a mark-up from 1 to 5 that wins a profitable one."
            if by_markup
            else "Nobody is in: even alone in the market, no seller has an offer within its bounds that pays."
        )
        return NoAnswer("no-trade", reason, detail=search)
    for run in search.runs:
        if run.ending == "cycle":
            reason = f"Equilibrium: none found. From {run.start}, the sellers' replies {describe_cycle(run)}."
            note = "A cycle does not prove that there is no equilibrium: the replies may never come near one."
            return NoAnswer("no-equilibrium", reason, (note,), search)
    rounds = max(len(run.decisions) for run in search.runs) - 1
    reason = f"The sellers' replies neither came to rest nor repeated themselves in {rounds} rounds."
    return NoAnswer("unsolved", reason, detail=search)


def _notes(buyer: Buyer, sellers: Sellers, search: Search, profit: float, by_markup: bool) -> Iterator[str]:
    if profit < 0:
        yield (
            f"The buyer loses {show(-profit)} a year, because its margin does not pay for holding the stock. "
            "It would do better not to trade, which this model does not let it choose."
        )
    if by_markup:
        yield (
            "This is where the replies end from every μ = 1, taken in order of number. Another start or "
            "another order can end at another equilibrium."
        )
    if others := search.equilibria[1:]:
        accounts = [_account(buyer, sellers, offers) for offers in others[:_LISTED]]
        accounts += [f"and {len(others) - _LISTED} more"] * (len(others) > _LISTED)
        yield (
            f"Of the {len(search.equilibria)} equilibria found, this one has the largest total. "
            f"The other{'s' * (len(others) > 1)}: {'; '.join(accounts)}."
        )


def _account(buyer: Buyer, sellers: Sellers, offers: Array) -> str:
    if not offers.any():
        return "nobody in"
    price = clear(buyer, sellers, offers).price.item()
    return f"{name_sellers(offers > 0)} in, selling {show(offers.sum())} in all at V = {show(price)}"


def _regime(sellers: Sellers, offers: Array, bids: Array | None) -> Iterator[str]:
    inside, full = offers > 0, offers == sellers.max_offer
    groups = {"out": ~inside, "at maximum": inside & full}
    if bids is None:
        groups["at minimum"] = inside & ~full & (offers == sellers.min_offer)
    for fact, members in groups.items():
        if members.any():
            yield f"{name_sellers(members)} {fact}"
    if bids is not None and (marginal := inside & ~full).any():
        yield f"{name_sellers(marginal)} sets V at μ = {bids[marginal][0]:.2f}"
