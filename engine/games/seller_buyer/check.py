"""What each player could gain, found by searching the payoffs.

Two properties of the payoffs keep the searches small. Demand is all that ties P to M, so the
buyer's choice splits into the best mix of the two for a given demand, and their common level. And demand is a
power of each, so the best mix is the same at every level, and a best response to one landed cost, scaled,
is the best response to any other.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from ...core.criteria import LEADER, NASH, PARETO, follows_rule
from ...core.model import Batch
from ...core.solution import Candidate, Check
from ...numerics.arrays import Array, chunks
from ...numerics.maxima import Peak, maximise
from .parameters import BUYER, BUYER_LEADS, COOPERATIVE, SELLER, SELLER_LEADS
from .payoffs import DECISION_KEYS, Decisions, Parameters

# A decision is multiplied by exp(_FINEST·sinh z): steps of 0.01% nearby, and factors of 10²⁶ at the ends.
_FINEST = 1e-4
_REACH = float(np.arcsinh(60 / _FINEST))
ROUNDING = 1e-13  # the part of a player's turnover that its computed profit can be wrong by
_TRIALS = 40_000  # worked on at once, so that they stay in the processor's cache

_CRITERIA = {
    SELLER_LEADS: {SELLER.name: LEADER, BUYER.name: NASH},
    BUYER_LEADS: {
        SELLER.name: follows_rule("sets its lot size and price by fixed rules"),
        BUYER.name: LEADER,
    },
    COOPERATIVE: {SELLER.name: PARETO, BUYER.name: PARETO},
}


class Effort(NamedTuple):
    level_points: int
    lot_points: int
    zooms: int


FULL = Effort(level_points=225, lot_points=29, zooms=7)
QUICK = Effort(level_points=41, lot_points=41, zooms=0)
# Either partner's search alone finds terms that are off the frontier, so each can be lighter.
_PARTNERS_FULL = Effort(level_points=225, lot_points=29, zooms=4)
_PARTNERS_QUICK = Effort(level_points=33, lot_points=33, zooms=0)


def check(batch: Batch, candidates: Sequence[Candidate], full: bool) -> list[Check]:
    params, leadership, effort = Parameters.read(batch), batch.choice("regime"), FULL if full else QUICK
    decisions = Decisions(*(np.array([each.values[key] for each in candidates]) for key in DECISION_KEYS))
    seller, buyer = params.seller_profit(decisions), params.buyer_profit(decisions)
    if leadership == SELLER_LEADS:
        gains = {
            SELLER.name: _leading_seller_best(params, decisions, effort) - seller,
            BUYER.name: _buyer_best(params, decisions, effort, leads=False) - buyer,
        }
        # One profit can dwarf the other, and must not excuse an error in it.
        scale = np.minimum(np.abs(seller), np.abs(buyer))
    elif leadership == BUYER_LEADS:
        # Terms that break the seller's rules fail too, even if the buyer likes them better.
        ruled = params.buyer_profit(params.seller_follows(decisions.retail_price, decisions.marketing))
        best = _buyer_best(params, decisions, effort, leads=True)
        gains = {BUYER.name: best - ruled + np.abs(ruled - buyer)}
        scale = np.abs(buyer)
    else:
        mixed = best_mix(params, params.buyer_profit, decisions, effort)
        effort = _PARTNERS_FULL if full else _PARTNERS_QUICK
        seller_best, buyer_best = _partners_best(params, mixed, seller, buyer, effort)
        gains = {SELLER.name: seller_best - seller, BUYER.name: buyer_best - buyer}
        scale = np.maximum(np.abs(seller), np.abs(buyer))
    receipts = decisions.wholesale_price
    if params.contract is not None:
        receipts = receipts + params.contract.revenue_share * decisions.retail_price
    turnover = {
        SELLER.name: receipts * params.demand(decisions) + np.abs(seller),
        BUYER.name: decisions.retail_price * params.demand(decisions) + np.abs(buyer),
    }
    real = {
        name: np.where(gain < ROUNDING * turnover[name], 0, gain).tolist() for name, gain in gains.items()
    }
    return [
        Check({name: gain[index] for name, gain in real.items()}, size, criteria=_CRITERIA[leadership])
        for index, size in enumerate(scale.tolist())
    ]


def _leading_seller_best(params: Parameters, decisions: Decisions, effort: Effort) -> Array:
    """Over V and Q. The buyer's terms, which its own search tests, scale with its landed cost."""
    landed_cost = params.landed_cost(decisions)

    def profit(moved: Decisions, level: Array) -> Array:
        price = landed_cost * level - params.order_cost / moved.lot_size
        lot_size = moved.lot_size
        if params.contract is None:
            price[price < 0] = np.nan
        else:  # the best V can be 0, so a trial beyond that edge is moved onto it
            lot_size = np.maximum(lot_size, params.order_cost / (landed_cost * level))
            price = np.maximum(price, 0)
        return params.seller_profit(Decisions(moved.retail_price, moved.marketing, price, lot_size))

    return best_pair(profit, decisions, effort)


def _buyer_best(params: Parameters, decisions: Decisions, effort: Effort, *, leads: bool) -> Array:
    """Over P and M. If the buyer leads, the seller follows its rules; otherwise V and Q are fixed."""
    base = best_mix(params, params.buyer_profit, decisions, effort)

    def profit(level: Array) -> Array:
        retail = base.retail_price * level, base.marketing * level
        fixed = Decisions(*retail, base.wholesale_price, base.lot_size)
        return params.buyer_profit(params.seller_follows(*retail) if leads else fixed)

    return _best_factor(profit, effort.level_points, effort.zooms).value


def _partners_best(
    params: Parameters, base: Decisions, seller: Array, buyer: Array, effort: Effort
) -> tuple[Array, Array]:
    """For each, over the level of P and M, and Q, with the V that leaves the other its profit."""
    return (
        best_pair(lambda moved, _: params.seller_profit(params.buyer_keeps(buyer, moved)), base, effort),
        best_pair(lambda moved, _: params.buyer_profit(params.seller_keeps(seller, moved)), base, effort),
    )


def best_mix(
    params: Parameters, profit: Callable[[Decisions], Array], base: Decisions, effort: Effort
) -> Decisions:
    """The best P and M among those that leave demand as it is."""
    power = params.market.marketing_elasticity / params.market.price_elasticity
    # Multiples of zero would try nothing new.
    marketing = np.where(base.marketing > 0, base.marketing, base.retail_price)

    def moved(factor: Array) -> Decisions:
        return replace(base, retail_price=base.retail_price * factor**power, marketing=marketing * factor)

    best = _best_factor(lambda factor: profit(moved(factor)), effort.level_points, effort.zooms)
    return moved(best.at)


def best_pair(profit: Callable[[Decisions, Array], Array], base: Decisions, effort: Effort) -> Array:
    """The most over a factor on P and M, their level, and for each level a factor on Q."""

    def at(level: Array, lot_factor: Array) -> Array:
        retail = base.retail_price * level, base.marketing * level
        return profit(Decisions(*retail, base.wholesale_price, base.lot_size * lot_factor), level)

    def with_best_lot(level: Array) -> Array:
        return _best_factor(partial(at, level), effort.lot_points, effort.zooms, axes=2).value

    if effort.zooms:
        return _best_factor(with_best_lot, effort.level_points, effort.zooms).value
    # One grid, of which only the height is wanted.
    levels = _factor(np.linspace(-_REACH, _REACH, effort.level_points))[:, None]
    lots = _factor(np.linspace(-_REACH, _REACH, effort.lot_points))[:, None, None]
    best = np.full(base.lot_size.shape, -np.inf)
    for part in chunks(len(levels), _TRIALS // (lots.size * best.size)):
        best = np.fmax(best, np.fmax.reduce(at(levels[part], lots), axis=(0, 1)))
    return best


def _best_factor(profit: Callable[[Array], Array], points: int, zooms: int, axes: int = 1) -> Peak:
    """The best factor on a decision, for problems laid out along ``axes`` axes. Trials go in front."""
    reach = np.full((1,) * axes, _REACH)
    peak = maximise(lambda position: profit(_factor(position.T)).T, -reach, reach, points=points, zooms=zooms)
    return Peak(_factor(peak.at.T), peak.value.T)


def _factor(position: Array) -> Array:
    return np.exp(_FINEST * np.sinh(position))
