"""Moving a player by hand, and the chain's diagram."""

import math
from collections.abc import Mapping

import numpy as np

from ....core.model import Settings
from ....core.parameters import Span
from ....core.play import Chain, Decision, Link, Node, Play
from ....core.solution import Solution
from ....core.text import show
from ....numerics.arrays import Array
from ..parameters import BUYER, BUYER_LEADS, COOPERATIVE, OUTPUTS, SELLER, SELLER_LEADS
from ..payoffs import Firms, Terms
from ..solver.curve import net_elasticity

# For each regime: the decisions that are optimised, with their owner and whether the other side replies.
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
_STANDING = {
    SELLER_LEADS: ("leads", "follows"),
    BUYER_LEADS: ("follows a rule", "leads"),
    COOPERATIVE: ("cooperates", "cooperates"),
}


def play(settings: Settings, solution: Solution) -> Play:
    firms, regime, terms = Firms.read(settings), settings.choice("regime"), Terms.read(solution.values)
    spans, outputs = _spans(firms, solution.values), {output.key: output for output in OUTPUTS}
    decisions = tuple(
        Decision(
            key=key,
            player=role.name,
            label=f"{outputs[key].label} {outputs[key].symbol}",
            unit=outputs[key].unit,
            value=solution.values[key],
            span=spans[key],
            leads=leads,
        )
        for key, role, leads in _MOVES[regime]
        if solution.values[key] > 0  # with β = 0 there is no marketing to choose
    )

    def payoffs(moves: Mapping[str, Array]) -> dict[str, Array]:
        with np.errstate(all="ignore"):
            moved = _after(firms, regime, terms, moves)
            profits = {SELLER.name: firms.seller_profit(moved), BUYER.name: firms.buyer_profit(moved)}
        allowed = np.all([move >= 0 for move in moves.values()], axis=0)
        return {
            name: np.where(allowed & np.isfinite(value), value, np.nan) for name, value in profits.items()
        }

    return Play(decisions, payoffs, _NOTES[regime])


def _after(firms: Firms, regime: str, terms: Terms, moves: Mapping[str, Array]) -> Terms:
    """The terms once the other side has replied to ``moves``."""
    moved = terms._replace(**moves)
    if regime == BUYER_LEADS:
        return firms.seller_follows(moved.retail_price, moved.marketing)
    if regime == COOPERATIVE:
        kept = firms.seller_profit(terms)
        return firms.seller_keeps(kept, moved.retail_price, moved.marketing, moved.lot_size)
    price, marketing = firms.market.best_terms(firms.landed_cost(moved))
    return moved._replace(retail_price=price, marketing=marketing)._replace(**moves)


def _spans(firms: Firms, values: Mapping[str, float]) -> dict[str, Span]:
    """The more elastic the demand, the less a price needs to move for its profit to fall."""
    retail, wholesale = float(firms.market.price_elasticity), float(net_elasticity(firms.market))
    factors = {
        "retail_price": (math.exp(-1 / retail), math.exp(1.5 / retail)),
        "wholesale_price": (math.exp(-1.4 / wholesale), math.exp(1.6 / wholesale)),
        "marketing": (0.2, 2.5),
        "lot_size": (0.3, 2.5),
    }
    return {key: Span(low * values[key], high * values[key]) for key, (low, high) in factors.items()}


def chain(settings: Settings, solution: Solution) -> Chain:
    shown = {key: show(value) for key, value in solution.values.items()}
    seller_standing, buyer_standing = _STANDING[settings.choice("regime")]
    customers, flow = "Customers", f"D = {shown['demand']}"
    return Chain(
        tiers=(
            (Node(SELLER.name, (seller_standing, f"Q = {shown['lot_size']}")),),
            (Node(BUYER.name, (buyer_standing, f"M = {shown['marketing']}")),),
            (Node(customers),),
        ),
        links=(
            Link(SELLER.name, BUYER.name, (f"V = {shown['wholesale_price']}", flow)),
            Link(BUYER.name, customers, (f"P = {shown['retail_price']}", flow)),
        ),
    )
