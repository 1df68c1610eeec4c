"""The rules of mark-up bidding: a uniform-price auction, on many sets of bids at once."""

import numpy as np

from ....numerics.arrays import Array
from ..payoffs import Buyer, Parameters, Sellers

OUT = 401  # a bid is a step 0…400, for μ = 1.00…5.00; one more stands for staying out
AWARD_STEPS = 200
AWARD_PRECISION = 1e-9  # the last step of a search that doubles its digits with each


def markup_of(steps: Array) -> Array:
    """μ, or NaN for a seller that stays out."""
    return np.where(steps < OUT, (100 + steps) / 100, np.nan)


def rank_of(bids: Array) -> Array:
    """Whole numbers in the order of the bids, such that 1.1 × 1.5 ties with 1.65 × 1."""
    return np.rint(np.log(np.maximum(bids, 1e-300)) * 1e10)


@np.errstate(all="ignore")
def run_auction(params: Parameters, markups: Array) -> Array:
    """Each seller's award. ``markups`` has a row for each auction, and NaN for staying out."""
    buyer, sellers = params.buyer[:, 0], params.sellers
    bids = markups * sellers.unit_cost
    count = len(bids)
    awards, total, roots = np.zeros(bids.shape), np.zeros(count), np.zeros(count)
    # Once a seller whose bounds contain all the others' is passed over, no higher bid can be taken.
    least, most = sellers.min_offer, sellers.max_offer
    widest = (least == least.min(axis=-1, keepdims=True)) & (most == most.max(axis=-1, keepdims=True))
    rows = np.arange(count)  # the auctions that are still open
    for turn in np.argsort(rank_of(bids), axis=-1, kind="stable").T:
        # V never exceeds c, so a bid above c is passed over, and so are all after it.
        rows = rows[bids[rows, turn[rows]] <= buyer.reach[rows] * total[rows] ** -buyer.flexibility[rows]]
        if not rows.size:
            break
        at = rows, turn[rows]
        seller = sellers[at]
        awards[at] = award = _award(buyer[rows], seller, bids[at], total[rows], roots[rows])
        total[rows] += award
        roots[rows] += np.sqrt(award)
        rows = rows[np.where(award > 0, award == seller.max_offer, ~widest[at])]
    return awards


def _award(buyer: Buyer, seller: Sellers, bid: Array, total: Array, roots: Array) -> Array:
    """The largest quantity within a seller's bounds at which V covers its bid, or 0.

    V covers the bid B where c·D ≥ B·D + friction·√B·Σ√d. The left side is concave in d, so its tangent
    gives a quadratic in √d whose root never passes the answer, even where V does not fall steadily.
    """
    award = seller.max_offer.copy()
    covered = buyer.clearing_price(total + award, roots + np.sqrt(award)) >= bid
    rows = np.flatnonzero(~covered & (award > 0))
    ordering = buyer.friction * np.sqrt(bid)
    committed = bid * total + ordering * roots
    for _ in range(AWARD_STEPS):
        if not rows.size:
            break
        last, before, power, linear = award[rows], total[rows], buyer.flexibility[rows], ordering[rows]
        cost = buyer.reach[rows] * (before + last) ** -power
        spare = np.maximum(cost * (before + power * last) - committed[rows], 0)
        curve = bid[rows] - (1 - power) * cost
        new = np.minimum((2 * spare / (linear + np.sqrt(linear**2 + 4 * curve * spare))) ** 2, last)
        award[rows] = new = np.where(new >= seller.min_offer[rows], new, 0)
        rows = rows[(new > 0) & (last - new > AWARD_PRECISION * last)]
    award[rows] = 0  # still falling: V covers the bid only in the limit of no quantity
    return award
