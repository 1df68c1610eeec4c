"""The paper's rounds of replies (steps a–d) when sellers bid mark-ups."""

import numpy as np

from ..payoffs import Buyer, Sellers
from .auction import markup_of, run_auction
from .bid_replies import BidBook
from .rounds import Ending, Rounds, Search

START = "every μ = 1"
_WORK = 10_000_000  # the replies stop after this much of ``BidBook.work``: a few seconds


def search_bids(buyer: Buyer, sellers: Sellers) -> list[Search]:
    """Where the replies end, for each point."""
    runs = [_reply_in_turn(buyer[point], sellers[point]) for point in range(len(buyer.reach))]
    awards = run_auction(buyer, sellers, np.array([run.decisions[-1] for run in runs]))
    return [
        Search((sold,) if run.ending == "rest" else (), (run,))
        for run, sold in zip(runs, awards, strict=True)
    ]


def _reply_in_turn(buyer: Buyer, sellers: Sellers) -> Rounds:
    book, count = BidBook(buyer, sellers), len(sellers.unit_cost)
    history = [tuple(book.steps)]
    seen = {history[0]: 0}
    ending: Ending = "open"
    period = content = 0  # content: how many sellers in a row are at their best
    while book.work < _WORK:
        for seller in range(count):
            if content < count:
                content = 1 if book.reply(seller) else content + 1
        history.append(tuple(book.steps))
        if content == count:
            ending = "rest"
            break
        number = len(history) - 1
        if period := number - seen.setdefault(history[-1], number):
            ending = "cycle"
            break
    markups = markup_of(np.array(history, float))
    return Rounds(START, markups, ending, period, markups[-1] if ending == "rest" else None)
