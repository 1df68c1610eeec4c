"""Moving a player by hand."""

import math
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from ....core.model import Settings
from ....core.parameters import Span
from ....core.play import Decision, Play
from ....core.solution import Solution
from ....numerics.arrays import Array
from ..parameters import BUYER, BUYER_LEADS, COOPERATIVE, OUTPUTS, SELLER, SELLER_LEADS
from ..payoffs import Decisions, Parameters
from ..solver.curve import net_elasticity

# By leadership: the decisions that are optimised, with their owner and whether the other side responds.
_MOVES = {
    SELLER_LEADS: (
        ("wholesale_price", SELLER, True),
        ("lot_size", SELLER, True),
        ("retail_price", BUYER, False),
        ("marketing", BUYER, False),
    ),
    BUYER_LEADS: (("retail_price", BUYER, True), ("marketing", BUYER, True)),
    COOPERATIVE: (("retail_price", BUYER, True), ("lot_size", BUYER, True), ("marketing", BUYER, True)),
}
_NOTES = {
    SELLER_LEADS: "When the seller moves, the buyer resets its price and its marketing.",
    BUYER_LEADS: "When the buyer moves, the seller resets its lot size and wholesale price by its rules.",
    COOPERATIVE: (
        "The buyer proposes other terms, and the wholesale price moves so that the seller is no worse off."
    ),
}


def play(settings: Settings, solution: Solution) -> Play:
    params, decisions = Parameters.read(settings), Decisions.read(solution.values)
    leadership = settings.choice("regime")
    spans, outputs = _spans(params, solution.values), {output.key: output for output in OUTPUTS}
    choices = tuple(
        Decision(
            key=key,
            player=role.name,
            label=f"{outputs[key].label} {outputs[key].symbol}",
            unit=outputs[key].unit,
            value=solution.values[key],
            span=spans[key],
            leads=leads,
        )
        for key, role, leads in _MOVES[leadership]
        if spans[key].high > 0  # with β = 0 there is no marketing to choose
    )

    def with_responses(moves: Mapping[str, Array]) -> Decisions:
        moved = replace(decisions, **moves)
        if leadership == BUYER_LEADS:
            return params.seller_follows(moved.retail_price, moved.marketing)
        if leadership == COOPERATIVE:
            return params.seller_keeps(params.seller_profit(decisions), moved)
        best_response = params.best_response(params.landed_cost(moved))
        return replace(Decisions(*best_response, moved.wholesale_price, moved.lot_size), **moves)

    def payoffs(moves: Mapping[str, Array]) -> dict[str, Array]:
        with np.errstate(all="ignore"):
            moved = with_responses(moves)
            profits = {SELLER.name: params.seller_profit(moved), BUYER.name: params.buyer_profit(moved)}
        allowed = np.all([move >= 0 for move in moves.values()], axis=0)
        return {
            name: np.where(allowed & np.isfinite(value), value, np.nan) for name, value in profits.items()
        }

    return Play(choices, payoffs, _NOTES[leadership])


def _spans(params: Parameters, values: Mapping[str, float]) -> dict[str, Span]:
    """The more elastic the demand, the less a price needs to move for its profit to fall."""
    retail, wholesale = float(params.market.price_elasticity), float(net_elasticity(params.market))
    factors = {
        "retail_price": (math.exp(-1 / retail), math.exp(1.5 / retail)),
        "wholesale_price": (math.exp(-1.4 / wholesale), math.exp(1.6 / wholesale)),
        "marketing": (0.2, 2.5),
        "lot_size": (0.3, 2.5),
    }
    spans = {key: Span(low * values[key], high * values[key]) for key, (low, high) in factors.items()}
    if params.contract is not None:  # V can be 0, so it is the landed cost that moves by those factors
        ordering = float(params.order_cost) / values["lot_size"]
        low, high = (factor * (values["wholesale_price"] + ordering) for factor in factors["wholesale_price"])
        spans["wholesale_price"] = Span(max(low - ordering, 0), high - ordering)
    return spans
