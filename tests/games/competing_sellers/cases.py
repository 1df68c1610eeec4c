"""Settings and shorthands that this game's tests share."""

import numpy as np

from engine.core import solving
from engine.core.model import Settings
from engine.core.outputs import gather
from engine.games.competing_sellers.model import MODEL
from engine.games.competing_sellers.payoffs import Parameters
from engine.games.competing_sellers.solver.quantities import rounds_of_offers

from .. import sampling

BIDDINGS = ("quantities", "markups")
DUOPOLY = {"sellers": 2, "market_size": 3500}
CYCLING = {"sellers": 2, "market_size": 2000, "unit_cost_1": 1}
CYCLING_BIDS = {
    "bidding": "markups", "sellers": 2, "market_size": 2000, "unit_cost_2": 0.9,
    "min_offer": 0, "max_offer_1": 70, "max_offer_2": 80,
}  # fmt: skip
SELLER_KEYS = ("setup_cost", "unit_cost", "min_offer", "max_offer")


def at(**given):
    return Settings.read(MODEL, given)


def solve(**given):
    return solving.solve(at(**given))


def each(solution, key):
    """An output for every seller, NaN where it does not apply."""
    return gather(solution.values, key, len(solution.gains) - 1)


def by_seller(key, values):
    return {f"{key}_{number}": float(value) for number, value in enumerate(values, 1)}


def anywhere(seed, most_sellers=None):
    """Settings from all over the sliders' ranges."""
    return sampling.random_settings(MODEL, np.random.default_rng(seed), most_members=most_sellers)


def contested(seed, sellers, **fixed):
    """Unequal sellers in a market too small for them all, which few settings of ``anywhere`` give."""
    rng = np.random.default_rng(seed)
    ranges = {"setup_cost": (5, 60), "unit_cost": (1, 2), "min_offer": (0, 40), "max_offer": (40, 120)}
    given = {"sellers": sellers, "market_size": sellers * rng.uniform(700, 2500)}
    for key, (low, high) in ranges.items():
        given |= by_seller(key, rng.uniform(low, high, sellers))
    return at(**given | fixed)


def crowded(seed, sellers):
    """Unequal sellers with room for only a few, where large minimum offers can keep rivals out."""
    rng = np.random.default_rng([seed, sellers])
    ranges = {"setup_cost": (20, 80), "unit_cost": (1.1, 1.8), "min_offer": (5, 60), "max_offer": (60, 120)}
    given = {"sellers": sellers, "market_size": rng.uniform(1200, 1500 + 700 * sellers)}
    for key, (low, high) in ranges.items():
        given |= by_seller(key, rng.uniform(low, high, sellers))
    return at(**given)


def rounds(settings):
    """The paper's replies, which the search for quantities keeps only where it needed them."""
    runs = solving.solve_all([settings])[0].detail.runs
    return runs or rounds_of_offers(Parameters.read(settings))
