"""The paper's rounds of best responses (steps a–d) when sellers bid mark-ups."""

import numpy as np

from ....core.rounds import Ending, Rounds
from ....numerics.arrays import Array
from ..payoffs import Parameters
from .auction import markup_of, run_auction
from .bid_book import BidBook
from .search import Search

START = "bids at cost"
_WORK = 10_000_000  # the replies stop after this much of ``BidBook.work``: a few seconds


def search_bids(params: Parameters) -> list[Search]:
    """Where the replies end, for each point."""
    runs = [best_response_rounds(params[point]) for point in range(len(params.buyer.reach))]
    awards = run_auction(params, np.array([run.decisions[-1] for run in runs]))
    equilibria = [(sold,) if run.ending == "rest" else () for run, sold in zip(runs, awards, strict=True)]
    return [Search(found, (run,)) for found, run in zip(equilibria, runs, strict=True)]


def best_response_rounds(params: Parameters) -> Rounds[Array]:
    book, count = BidBook(params), len(params.sellers.unit_cost)
    history = [tuple(book.steps)]
    seen = {history[0]: 0}
    ending: Ending = "open"
    period = content = 0  # content: how many sellers in a row are at their best
    while book.work < _WORK:
        for seller in range(count):
            if content < count:
                content = 1 if book.respond(seller) else content + 1
        history.append(tuple(book.steps))
        if content == count:
            ending = "rest"
            break
        number = len(history) - 1
        if period := number - seen.setdefault(history[-1], number):
            ending = "cycle"
            break
    markups = markup_of(np.array(history, float))
    return Rounds(markups, ending, period, START, markups[-1] if ending == "rest" else None)
