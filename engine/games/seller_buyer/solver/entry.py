"""The terms under each kind of leadership as a candidate, or the reason why there is none."""

import math
from dataclasses import replace

import numpy as np

from ....core.demand import UNBOUNDED
from ....core.model import Batch
from ....core.solution import Candidate, NoAnswer
from ..parameters import BUYER, BUYER_LEADS, SELLER, SELLER_LEADS
from ..payoffs import Contract, Parameters, outputs, rows
from .agreement import cooperative_answers
from .curve import net_elasticity
from .leaders import LEAST_DEMAND, buyer_leads, seller_leads, seller_takings

NO_MARKET = "With a market size of 0 there is no demand at any price."
_SELLER_STAYS_OUT = (
    "No wholesale price and lot size earn the seller a profit: at any price that covers its costs, "
    "the buyer sells too little."
)
_VANISHING = (
    f"The seller could profit only at a price so high that fewer than {LEAST_DEMAND:g} units a year "
    "are sold, which counts as no trade."
)
_MARKETING_COSTS_MORE = (
    "No wholesale price and lot size earn the seller a profit: at any price, its share of the buyer's "
    "marketing costs it all that it takes in, or more."
)
_NO_EFFECT = (
    "The revenue share and the marketing share have no effect here: they apply when the seller leads."
)
_SUPPLIES_FREE = "The seller charges nothing for the goods, and earns only from its share of the revenue."
_BUYER_STAYS_OUT = (
    "No retail price and marketing spend earn the buyer a profit once the seller has added its mark-up."
)


def solve(batch: Batch) -> list[Candidate | NoAnswer]:
    params, leadership = Parameters.read(batch), batch.choice("regime")
    if leadership == SELLER_LEADS:
        # With α − β < 2, revenue shrinks more slowly than the cost of lots, so some price always pays.
        reasons = [_VANISHING if low else _SELLER_STAYS_OUT for low in net_elasticity(params.market) < 2]
        if params.contract is not None:
            for index in np.flatnonzero(seller_takings(params) <= 0):
                reasons[index] = _MARKETING_COSTS_MORE
        found = rows(outputs(params, seller_leads(params)))
        answers = [_answer(row, SELLER.payoff, reason) for row, reason in zip(found, reasons, strict=True)]
    elif leadership == BUYER_LEADS:
        found = rows(outputs(params, buyer_leads(params)))
        answers = [_answer(row, BUYER.payoff, _BUYER_STAYS_OUT) for row in found]
    else:
        answers = cooperative_answers(params, batch["agreed_price"])
    for index in np.flatnonzero(~params.market.bounded):
        answers[index] = NoAnswer("no-equilibrium", UNBOUNDED)
    for index in np.flatnonzero(params.market.size == 0):
        answers[index] = NoAnswer("no-trade", NO_MARKET)
    if leadership != SELLER_LEADS and (unused := Contract.read(batch)) is not None:
        for index in np.flatnonzero(unused.signed):
            answers[index] = replace(answers[index], notes=(*answers[index].notes, _NO_EFFECT))
    return answers


def _answer(values: dict[str, float], leader_profit: str, reason: str) -> Candidate | NoAnswer:
    if math.isnan(values["retail_price"]) or values[leader_profit] <= 0:
        return NoAnswer("no-trade", reason)
    if values["wholesale_price"] == 0:
        return Candidate(values, (_SUPPLIES_FREE,), regime=("the wholesale price is 0",))
    return Candidate(values)
