"""What each player could gain, found by searching the payoffs.

Two properties of the payoffs keep the searches small. P and M reach the seller only through demand, so the
buyer's choice splits into the best mix of the two for a given demand, and their common level. And demand is a
power of each, so the best mix is the same at every level, and a best reply to one landed cost, scaled, is
the best reply to any other.
"""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from ...core.criteria import LEADER, NASH, PARETO, follows_rule
from ...core.model import Batch
from ...core.solution import Candidate, Check
from ...numerics.arrays import Array
from ...numerics.maxima import Peak, maximise
from .parameters import BUYER, BUYER_LEADS, COOPERATIVE, SELLER, SELLER_LEADS
from .payoffs import Firms, Terms

# A decision is multiplied by exp(_FINEST·sinh z): steps of 0.01% nearby, and factors of 10²⁶ at the ends.
_FINEST = 1e-4
_REACH = float(np.arcsinh(60 / _FINEST))
_ROUNDING = 1e-13  # the part of a player's turnover that its computed profit can be wrong by

_CRITERIA = {
    SELLER_LEADS: {SELLER.name: LEADER, BUYER.name: NASH},
    BUYER_LEADS: {
        SELLER.name: follows_rule("sets its lot size and price by fixed rules"),
        BUYER.name: LEADER,
    },
    COOPERATIVE: {SELLER.name: PARETO, BUYER.name: PARETO},
}


class _Effort(NamedTuple):
    level_points: int
    lot_points: int
    zooms: int


_FULL = _Effort(level_points=225, lot_points=29, zooms=7)
_QUICK = _Effort(level_points=41, lot_points=41, zooms=0)
# Either partner's search alone finds terms that are off the frontier, so each can be lighter.
_PARTNERS_FULL = _Effort(level_points=225, lot_points=29, zooms=4)
_PARTNERS_QUICK = _Effort(level_points=33, lot_points=33, zooms=0)


def check_batch(batch: Batch, candidates: Sequence[Candidate], full: bool) -> list[Check]:
    firms, regime, effort = Firms.read(batch), batch.choice("regime"), _FULL if full else _QUICK
    terms = Terms(*(np.array([candidate.values[key] for candidate in candidates]) for key in Terms._fields))
    seller, buyer = firms.seller_profit(terms), firms.buyer_profit(terms)
    if regime == SELLER_LEADS:
        gains = {
            SELLER.name: _leading_seller_best(firms, terms, effort) - seller,
            BUYER.name: _following_buyer_best(firms, terms, effort) - buyer,
        }
        # One profit can dwarf the other, and must not excuse an error in it.
        scale = np.minimum(np.abs(seller), np.abs(buyer))
    elif regime == BUYER_LEADS:
        # Terms that break the seller's rules fail too, even if the buyer likes them better.
        ruled = firms.buyer_profit(firms.seller_follows(terms.retail_price, terms.marketing))
        gains = {BUYER.name: _leading_buyer_best(firms, terms, effort) - ruled + np.abs(ruled - buyer)}
        scale = np.abs(buyer)
    else:
        mixed = _best_mix(firms, terms, effort)
        effort = _PARTNERS_FULL if full else _PARTNERS_QUICK
        gains = {
            SELLER.name: _cooperating_seller_best(firms, mixed, buyer, effort) - seller,
            BUYER.name: _cooperating_buyer_best(firms, mixed, seller, effort) - buyer,
        }
        scale = np.maximum(np.abs(seller), np.abs(buyer))
    turnover = {
        SELLER.name: terms.wholesale_price * firms.demand(terms) + np.abs(seller),
        BUYER.name: terms.retail_price * firms.demand(terms) + np.abs(buyer),
    }
    real = {
        name: np.where(gain < _ROUNDING * turnover[name], 0, gain).tolist() for name, gain in gains.items()
    }
    return [
        Check({name: gain[index] for name, gain in real.items()}, size, criteria=_CRITERIA[regime])
        for index, size in enumerate(scale.tolist())
    ]


def _leading_seller_best(firms: Firms, terms: Terms, effort: _Effort) -> Array:
    """Over V and Q. The buyer's terms, which its own search tests, scale with its landed cost."""
    wide, base = firms.widen().widen(), terms.widen().widen()
    landed_cost = wide.landed_cost(base)

    def profit(level: Array, lot_factor: Array) -> Array:
        lot_size = base.lot_size * lot_factor
        price = landed_cost * level - wide.order_cost / lot_size
        moved = Terms(base.retail_price * level, base.marketing * level, price, lot_size)
        return np.where(price >= 0, wide.seller_profit(moved), np.nan)

    return _best_pair(profit, effort)


def _following_buyer_best(firms: Firms, terms: Terms, effort: _Effort) -> Array:
    """Over P and M, with V and Q fixed."""
    wide, base = firms.widen(), _best_mix(firms, terms, effort).widen()

    def profit(level: Array) -> Array:
        return wide.buyer_profit(
            base._replace(retail_price=base.retail_price * level, marketing=base.marketing * level)
        )

    return _best_factor(profit, effort.level_points, effort.zooms).value


def _leading_buyer_best(firms: Firms, terms: Terms, effort: _Effort) -> Array:
    """Over P and M, with the seller following its rules."""
    wide, base = firms.widen(), _best_mix(firms, terms, effort).widen()

    def profit(level: Array) -> Array:
        return wide.buyer_profit(wide.seller_follows(base.retail_price * level, base.marketing * level))

    return _best_factor(profit, effort.level_points, effort.zooms).value


def _cooperating_seller_best(firms: Firms, terms: Terms, buyer_profit: Array, effort: _Effort) -> Array:
    """Over the level of P and M, and Q, with V as high as leaves the buyer its profit."""
    wide, base, kept = firms.widen().widen(), terms.widen().widen(), buyer_profit[..., None, None]

    def profit(level: Array, lot_factor: Array) -> Array:
        price, marketing = base.retail_price * level, base.marketing * level
        return wide.seller_profit(wide.buyer_keeps(kept, price, marketing, base.lot_size * lot_factor))

    return _best_pair(profit, effort)


def _cooperating_buyer_best(firms: Firms, terms: Terms, seller_profit: Array, effort: _Effort) -> Array:
    """Over the level of P and M, and Q, with V as low as leaves the seller its profit."""
    wide, base, kept = firms.widen().widen(), terms.widen().widen(), seller_profit[..., None, None]

    def profit(level: Array, lot_factor: Array) -> Array:
        price, marketing = base.retail_price * level, base.marketing * level
        return wide.buyer_profit(wide.seller_keeps(kept, price, marketing, base.lot_size * lot_factor))

    return _best_pair(profit, effort)


def _best_mix(firms: Firms, terms: Terms, effort: _Effort) -> Terms:
    """The buyer's best P and M among those that leave demand as it is."""
    wide, base = firms.widen(), terms.widen()
    power = wide.market.marketing_elasticity / wide.market.price_elasticity
    # Multiples of zero would try nothing new.
    marketing = np.where(base.marketing > 0, base.marketing, base.retail_price)

    def moved(factor: Array) -> Terms:
        return base._replace(retail_price=base.retail_price * factor**power, marketing=marketing * factor)

    best = _best_factor(lambda factor: wide.buyer_profit(moved(factor)), effort.level_points, effort.zooms)
    return Terms(*(decision[..., 0] for decision in moved(best.at[..., None])))


def _best_pair(profit: Callable[[Array, Array], Array], effort: _Effort) -> Array:
    """The most over a factor on the retail terms and, for each, a factor on the lot size."""

    def with_best_lot(level: Array) -> Array:
        at_level = partial(profit, level[..., None])
        return _best_factor(at_level, effort.lot_points, effort.zooms, axes=2).value

    return _best_factor(with_best_lot, effort.level_points, effort.zooms).value


def _best_factor(profit: Callable[[Array], Array], points: int, zooms: int, axes: int = 1) -> Peak:
    """The best factor on a decision, for problems laid out along ``axes`` axes."""

    def factor(position: Array) -> Array:
        return np.exp(_FINEST * np.sinh(position))

    reach = np.full((1,) * axes, _REACH)
    peak = maximise(lambda position: profit(factor(position)), -reach, reach, points=points, zooms=zooms)
    return Peak(factor(peak.at), peak.value)
