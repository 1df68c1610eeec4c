"""Each regime's terms as a candidate, or the reason why there is none."""

from collections.abc import Mapping

import numpy as np

from ...core.demand import UNBOUNDED
from ...core.numerics import Array
from ...core.settings import Batch
from ...core.solution import Candidate, NoAnswer
from ...core.solving import TOLERANCE
from ...core.text import show
from .cooperation import seller_weight, stationary_terms
from .curve import net_elasticity
from .frontier import best_for_buyer
from .leaders import LEAST_DEMAND, buyer_leads, seller_leads
from .parameters import BUYER, BUYER_LEADS, SELLER, SELLER_LEADS
from .payoffs import Firms, Terms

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
_NO_ROOT = (
    "The conditions for cooperation (equations 16–19) have no solution: the agreed price is too low, "
    "or the market too small."
)


def solve_batch(batch: Batch) -> list[Answer]:
    firms, regime = Firms.read(batch), batch.choice("regime")
    if regime == SELLER_LEADS:
        answers = _seller_answers(firms)
    elif regime == BUYER_LEADS:
        answers = _buyer_answers(firms)
    else:
        answers = _cooperative_answers(firms, batch["agreed_price"])
    for index in np.flatnonzero(~firms.market.bounded):
        answers[index] = NoAnswer("no-equilibrium", UNBOUNDED)
    for index in np.flatnonzero(firms.market.size == 0):
        answers[index] = NoAnswer("no-trade", _NO_MARKET)
    return answers


def _seller_answers(firms: Firms) -> list[Answer]:
    # With α − β < 2, revenue shrinks more slowly than the cost of lots, so some price always pays.
    reasons = [_VANISHING if low else _SELLER_STAYS_OUT for low in net_elasticity(firms.market) < 2]
    rows = _rows(_outputs(firms, seller_leads(firms)))
    return [_led(row, SELLER.payoff, reason) for row, reason in zip(rows, reasons, strict=True)]


def _buyer_answers(firms: Firms) -> list[Answer]:
    return [_led(row, BUYER.payoff, _BUYER_STAYS_OUT) for row in _rows(_outputs(firms, buyer_leads(firms)))]


def _led(values: Mapping[str, float], leader_profit: str, reason: str) -> Answer:
    if np.isnan(values["retail_price"]) or values[leader_profit] <= 0:
        return NoAnswer("no-trade", reason)
    return _candidate(values)


def _cooperative_answers(firms: Firms, agreed_price: Array) -> list[Answer]:
    terms = stationary_terms(firms, agreed_price)
    outputs = _outputs(firms, terms)
    weight = outputs["weight"] = seller_weight(firms, terms)
    outputs["joint_objective"] = weight * outputs[SELLER.payoff] + (1 - weight) * outputs[BUYER.payoff]
    rivals = _outputs(firms, best_for_buyer(firms, outputs[SELLER.payoff], near=terms))
    return [_agreed(row, rival) for row, rival in zip(_rows(outputs), _rows(rivals), strict=True)]


def _agreed(values: Mapping[str, float], rival: Mapping[str, float]) -> Answer:
    """A stationary point is an agreement only if ``rival``, the frontier's point, is no better."""
    seller, buyer = values[SELLER.payoff], values[BUYER.payoff]
    if np.isnan(values["retail_price"]):
        return NoAnswer("no-trade", _NO_ROOT)
    if seller + buyer <= 0:
        reason = f"At this agreed price the two profits add up to {show(seller + buyer)}, so no deal pays."
        return NoAnswer("no-trade", reason)
    # Half the check's tolerance, so that a point on the edge is explained here and does not fail there.
    if rival[BUYER.payoff] - buyer > TOLERANCE / 2 * max(abs(seller), abs(buyer)):
        return NoAnswer("no-equilibrium", _inefficient(values, rival))
    return _candidate(values)


def _inefficient(values: Mapping[str, float], rival: Mapping[str, float]) -> str:
    price, marketing, wholesale_price, lot_size = (show(rival[key]) for key in Terms._fields)
    return (
        "At this agreed price the solution of equations 16–19 is not on the Pareto frontier, so the partners "
        f"would not keep to it. It gives the seller {show(values[SELLER.payoff])} and the buyer "
        f"{show(values[BUYER.payoff])}. With V = {wholesale_price}, Q = {lot_size}, P = {price} and "
        f"M = {marketing}, the seller is no worse off and the buyer earns {show(rival[BUYER.payoff])}."
    )


def _candidate(values: Mapping[str, float]) -> Candidate:
    losers = [role for role in (SELLER, BUYER) if values[role.payoff] < 0]
    notes = tuple(
        f"The {role.name} loses {show(-values[role.payoff])} a year on these terms, and would do better not "
        "to trade. The game does not give it that choice."
        for role in losers
    )
    return Candidate(values, notes, tuple(f"{role.name} loses money" for role in losers))


def _outputs(firms: Firms, terms: Terms) -> dict[str, Array]:
    demand, seller_profit = firms.demand(terms), firms.seller_profit(terms)
    # A seller with no mark-up breaks even exactly, and rounding must not turn that into a loss.
    breaks_even = np.abs(seller_profit) < 1e-14 * terms.wholesale_price * demand
    return {
        **terms._asdict(),
        "demand": demand,
        SELLER.payoff: np.where(breaks_even, 0.0, seller_profit),
        BUYER.payoff: firms.buyer_profit(terms),
    }


def _rows(columns: Mapping[str, Array]) -> list[dict[str, float]]:
    return [dict(zip(columns, row, strict=True)) for row in np.column_stack([*columns.values()]).tolist()]
