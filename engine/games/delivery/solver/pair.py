"""A short cut for two suppliers, where paying both to compete is plainly best.

Without the floors and the bounds on frequency, that plan has only two parameters: the ratio of the efforts,
and the difference in unit costs over √κ. A scan of them finds a better second optimum only where one supplier
delivers far more cheaply and the other produces far more cheaply. Elsewhere an optimum that touches no floor
or bound needs no second start, and a lower bound rules out the other plans.
"""

import numpy as np

from ....numerics.arrays import Array, Mask
from .interior import optimise
from .plans import PAID, Offers, Suppliers, eager

_CLEAR = 1e-4  # this far from a floor, a bound or a rival's cost, in relative terms, is clear of it
# The scan's second optima all lie well beyond both of these.
_EFFORT_RATIO = 3
_COST_HANDICAP = 0.4  # the extra unit cost of the supplier with the lower effort, over the other's √κ


def suits_short_cut(suppliers: Suppliers) -> Mask:
    """The cases that need only one start, and whose optimum is likely to be clear of bounds and rivals."""
    root, unit_cost = np.sqrt(suppliers.effort), suppliers.floor - suppliers.guarantee
    far_keener = _EFFORT_RATIO * suppliers.effort < suppliers.effort[::-1]
    far_dearer = unit_cost - unit_cost[::-1] > _COST_HANDICAP * root[::-1]
    # Against its own like, a supplier gets a margin of √κ and a weight of 1/(4√κ), at a cost of c + k + 2√κ.
    weight, cost = 1 / (4 * root), (unit_cost + 2 * root).mean(axis=0)
    inside = (root > suppliers.guarantee) & (suppliers.least < weight) & (weight < suppliers.most)
    likely = inside & (cost < least_cost_of_paying_one(suppliers, cost))
    suits: Mask = (likely & ~(far_keener & far_dearer)).all(axis=0)
    return suits


def pay_both(suppliers: Suppliers, floor_cost: Array) -> tuple[Offers, Mask]:
    """Offers that pay both suppliers, and the cases in which none are better.

    ``floor_cost`` is the cost of paying neither. Only cases that pass ``suits_short_cut`` may be given.
    """
    plan, cases = np.full(suppliers.floor.shape, PAID, np.int8), np.arange(floor_cost.size)
    offers = optimise(suppliers, plan, np.ones(cases.size), cases, floor_cost)
    premium = offers.level - offers.gap - suppliers.floor
    room = np.minimum(offers.weight - suppliers.least, suppliers.most - offers.weight)
    inside = (premium > _CLEAR * offers.level) & (room > _CLEAR * offers.weight) & ~eager(suppliers, offers)
    rival = np.minimum(floor_cost, least_cost_of_paying_one(suppliers, offers.cost).min(axis=0))
    return offers, inside.all(axis=0) & (offers.cost * (1 + _CLEAR) < rival)


def least_cost_of_paying_one(suppliers: Suppliers, ceiling: Array) -> Array:
    """For each supplier, a lower bound on offers that pay it alone and cost at most ``ceiling``.

    No gap exceeds v, so the cost is at least v/2. The other supplier, of weight l, thus has a gap of at most
    X = 2·ceiling − its floor, which leaves the paid one a share λ ≥ 1 − l·X. With the margin that the
    paid one needs, the cost is at least c + k + κ/x + κλ/(l·x²) + x/2 − l·X²/2.
    """
    effort, least = suppliers.effort, suppliers.least[::-1]
    widest = np.clip(2 * ceiling - suppliers.floor[::-1], 0, 1 / least)
    steep = effort * (1 / least - widest)
    # Share x/2 between the two falling terms and minimise each pair. Any split is valid; this is nearly best.
    gap = np.cbrt(2 * effort * np.cbrt(4 * steep + (2 * effort) ** 1.5) + 4 * steep)
    split = np.minimum(2 * effort / gap**2, 1)
    paying = np.sqrt(2 * effort * split) + 3 * np.cbrt(steep * ((1 - split) / 4) ** 2)
    bound: Array = suppliers.floor - suppliers.guarantee + paying - least * widest**2 / 2
    return bound
