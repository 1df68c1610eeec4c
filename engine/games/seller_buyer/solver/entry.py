"""Each regime's terms as a candidate, or the reason why there is none."""

from collections.abc import Mapping

import numpy as np

from ....core.demand import UNBOUNDED
from ....core.model import Batch
from ....core.solution import Candidate, NoAnswer
from ..parameters import BUYER, BUYER_LEADS, SELLER, SELLER_LEADS
from ..payoffs import Firms
from .agreement import cooperative_answers
from .curve import net_elasticity
from .leaders import LEAST_DEMAND, buyer_leads, seller_leads
from .outcomes import outputs, rows

Answer = Candidate | NoAnswer

_NO_MARKET = "With a market size of 0 there is no demand at any price."
_SELLER_STAYS_OUT = (
    "No wholesale price and lot size earn the seller a profit: at any price that covers its costs, "
    "the buyer sells too little."
)
_VANISHING = (
    f"The seller could profit only at a price so high that fewer than {LEAST_DEMAND:g} units a year "
    "are sold, which counts as no trade."
)
_BUYER_STAYS_OUT = (
    "No retail price and marketing spend earn the buyer a profit once the seller has added its mark-up."
)


def solve_batch(batch: Batch) -> list[Answer]:
    firms, regime = Firms.read(batch), batch.choice("regime")
    if regime == SELLER_LEADS:
        answers = _seller_answers(firms)
    elif regime == BUYER_LEADS:
        answers = _buyer_answers(firms)
    else:
        answers = cooperative_answers(firms, batch["agreed_price"])
    for index in np.flatnonzero(~firms.market.bounded):
        answers[index] = NoAnswer("no-equilibrium", UNBOUNDED)
    for index in np.flatnonzero(firms.market.size == 0):
        answers[index] = NoAnswer("no-trade", _NO_MARKET)
    return answers


def _seller_answers(firms: Firms) -> list[Answer]:
    # With α − β < 2, revenue shrinks more slowly than the cost of lots, so some price always pays.
    reasons = [_VANISHING if low else _SELLER_STAYS_OUT for low in net_elasticity(firms.market) < 2]
    found = rows(outputs(firms, seller_leads(firms)))
    return [_led(row, SELLER.payoff, reason) for row, reason in zip(found, reasons, strict=True)]


def _buyer_answers(firms: Firms) -> list[Answer]:
    return [_led(row, BUYER.payoff, _BUYER_STAYS_OUT) for row in rows(outputs(firms, buyer_leads(firms)))]


def _led(values: Mapping[str, float], leader_profit: str, reason: str) -> Answer:
    if np.isnan(values["retail_price"]) or values[leader_profit] <= 0:
        return NoAnswer("no-trade", reason)
    return Candidate(values)
