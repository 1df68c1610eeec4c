"""One owner of both firms, who chooses P, M and Q and values all its stock at cost."""

from collections.abc import Sequence

import numpy as np

from ...core.model import Batch, Owner, Settings
from ...core.solution import Candidate, Check, NoAnswer
from ...numerics.arrays import Array
from .check import FULL, QUICK, ROUNDING, best_mix, best_pair
from .parameters import COOPERATIVE
from .payoffs import Decisions, Parameters, rows
from .solver.entry import NO_MARKET
from .solver.leaders import LEAST_DEMAND, peak_cost

_PLAN = ("retail_price", "marketing", "lot_size", "demand")
_UNBOUNDED = (
    "The owner's profit has no maximum unless the price elasticity α exceeds 1 + β: "
    "it always gains from raising its price and its marketing together."
)
_UNPROFITABLE = f"Even one owner cannot make a profit here, on any sales above {LEAST_DEMAND:g} units a year."


def _chain_profit(params: Parameters, decisions: Decisions) -> Array:
    return params.seller_profit(decisions) + params.buyer_profit(decisions)


def solve(batch: Batch) -> list[Candidate | NoAnswer]:
    """With the best lot, orders and stock cost 2·√(F·h·D), so a further unit costs C_S + √(F·h/D)."""
    params = Parameters.under(None, batch)
    market, fixed_cost = params.market, params.setup_cost + params.order_cost  # F
    holding = params.seller_holding + params.holding_rate * params.unit_cost / 2  # h
    retail = market.best_response(peak_cost(market, params.unit_cost, np.sqrt(fixed_cost * holding)))
    demand = market.demand(*retail)
    lot_size = np.sqrt(fixed_cost * demand / holding)
    profit = _chain_profit(params, Decisions(*retail, params.unit_cost, lot_size))
    plans = rows(dict(zip(_PLAN, (*retail, lot_size, demand), strict=True)) | {"chain_profit": profit})
    answers: list[Candidate | NoAnswer] = [Candidate(plan) for plan in plans]
    for where, answer in (
        (np.isnan(retail.price) | (profit <= 0), NoAnswer("no-trade", _UNPROFITABLE)),
        (~market.bounded, NoAnswer("no-equilibrium", _UNBOUNDED)),
        (market.size == 0, NoAnswer("no-trade", NO_MARKET)),
    ):
        for index in np.flatnonzero(where):
            answers[index] = answer
    return answers


def check(batch: Batch, candidates: Sequence[Candidate], full: bool) -> list[Check]:
    params, effort = Parameters.under(None, batch), FULL if full else QUICK
    price, marketing, lot_size, demand, reported = (
        np.array([each.values[key] for each in candidates]) for key in (*_PLAN, "chain_profit")
    )
    plan = Decisions(price, marketing, params.unit_cost, lot_size)
    profit = _chain_profit(params, plan)
    mixed = best_mix(params, lambda moved: _chain_profit(params, moved), plan, effort)
    best = best_pair(lambda moved, _: _chain_profit(params, moved), mixed, effort)
    gain = best - profit + np.abs(profit - reported) + price * np.abs(params.demand(plan) - demand)
    gain = np.where(gain < ROUNDING * price * demand, 0, gain)
    gain = np.where((price > 0) & (marketing >= 0) & (lot_size > 0), gain, np.inf)
    return [
        Check({"owner": each}, abs(size)) for each, size in zip(gain.tolist(), profit.tolist(), strict=True)
    ]


def _undervalued(settings: Settings) -> str:
    if settings.choice("regime") != COOPERATIVE or settings["agreed_price"] >= settings["unit_cost"]:
        return ""
    return (
        "An agreed price below the unit cost values the buyer's stock at less than it cost to make, so the "
        "chain's profit cannot be compared with the owner's, and there is no efficiency."
    )


OWNER = Owner(
    solver=solve,
    check=check,
    compared=_PLAN,
    scope="One owner has both firms. It chooses the retail price, the marketing and the lot size for the "
    "largest total profit, and values all its stock at cost.",
    incomparable=_undervalued,
)
