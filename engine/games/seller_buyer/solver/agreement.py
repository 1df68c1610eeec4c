"""What cooperation comes to at an agreed price: a deal, or the reason why there is none."""

from dataclasses import replace

import numpy as np

from ....core.judging import OVERFLOW, TOLERANCE
from ....core.solution import Candidate, NoAnswer
from ....core.text import exact, show
from ....numerics.arrays import Array
from ..parameters import BUYER, SELLER
from ..payoffs import DECISION_KEYS, Decisions, Parameters, outputs, rows
from .cooperation import seller_weight, stationary_terms
from .frontier import best_for_buyer
from .viability import terms_that_pay_both

Row = dict[str, float]

_NO_TRADE = "At this agreed price, no retail price, marketing spend and lot size give both firms a profit."
_CONDITIONS = "the paper's conditions for cooperation (equations 16–19)"


def cooperative_answers(params: Parameters, agreed_price: Array) -> list[Candidate | NoAnswer]:
    decisions = stationary_terms(params, agreed_price)
    columns = outputs(params, decisions)
    seller, buyer = columns[SELLER.payoff], columns[BUYER.payoff]
    weight = columns["weight"] = seller_weight(params, decisions)
    columns["joint_objective"] = weight * seller + (1 - weight) * buyer
    roots, rivals = rows(columns), rows(outputs(params, best_for_buyer(params, seller, near=decisions)))
    answers = [_agreed(root, rival) for root, rival in zip(roots, rivals, strict=True)]
    useless = np.flatnonzero(np.isnan(decisions.retail_price) | (seller + buyer <= 0))
    if useless.size:
        viable, example = terms_that_pay_both(params, agreed_price)
        examples = _rounded(params, example)
        for index in useless:
            answers[index] = (
                _no_useful_root(roots[index], examples[index])
                if viable[index]
                else NoAnswer("no-trade", _NO_TRADE)
            )
    return answers


def _agreed(root: Row, rival: Row) -> Candidate | NoAnswer:
    """A stationary point is an agreement only if ``rival``, the frontier's point, is no better."""
    seller, buyer = root[SELLER.payoff], root[BUYER.payoff]
    # Half the check's tolerance, so that a point on the edge is explained here and does not fail there.
    if not rival[BUYER.payoff] - buyer > TOLERANCE / 2 * max(abs(seller), abs(buyer)):
        return Candidate(root)
    price, marketing, wholesale_price, lot_size = (show(rival[key]) for key in DECISION_KEYS)
    reason = (
        f"None found at this agreed price: the solution of {_CONDITIONS} with the largest demand is not on "
        f"the Pareto frontier. It gives the seller {show(seller)} and the buyer {show(buyer)}. With "
        f"wholesale price V = {wholesale_price}, lot size Q = {lot_size}, retail price P = {price} and "
        f"marketing M = {marketing}, the seller is no worse off and the buyer earns "
        f"{show(rival[BUYER.payoff])}."
    )
    return NoAnswer("no-equilibrium", reason, proved=False)


def _no_useful_root(root: Row, example: Row) -> NoAnswer:
    """Where the firms could both profit. Only the root with the largest demand has been examined."""
    if not (0 < example[SELLER.payoff] < np.inf and 0 < example[BUYER.payoff] < np.inf):
        return NoAnswer("unsolved", OVERFLOW)
    price, marketing, lot_size = (exact(example[key]) for key in ("retail_price", "marketing", "lot_size"))
    trade = (
        f"Trade can still pay both firms at this agreed price: retail price P = {price}, marketing "
        f"M = {marketing} and lot size Q = {lot_size} earn the seller {show(example[SELLER.payoff])} and "
        f"the buyer {show(example[BUYER.payoff])}."
    )
    if np.isnan(root["retail_price"]):
        return NoAnswer("no-equilibrium", f"There is no solution to {_CONDITIONS}. {trade}")
    reason = (
        f"None found by {_CONDITIONS}: at their solution with the largest demand, the two profits add up to "
        f"{show(root[SELLER.payoff] + root[BUYER.payoff])}. {trade}"
    )
    return NoAnswer("no-equilibrium", reason, proved=False)


def _rounded(params: Parameters, decisions: Decisions) -> list[dict[str, float]]:
    """The terms with few digits, as long as both firms still profit, so that a reader can verify them."""
    kept = outputs(params, decisions)
    for digits in (8, 4):
        short = decisions.map(np.vectorize(lambda value, digits=digits: float(f"{value:.{digits}g}")))
        trial = outputs(params, replace(short, wholesale_price=decisions.wholesale_price))
        pays = (trial[SELLER.payoff] > 0) & (trial[BUYER.payoff] > 0)
        kept = {key: np.where(pays, trial[key], column) for key, column in kept.items()}
    return rows(kept)
