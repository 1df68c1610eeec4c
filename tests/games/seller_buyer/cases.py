"""Settings and shorthands that this game's tests share."""

import numpy as np

from engine.core import solving
from engine.core.model import Settings
from engine.core.parameters import Number
from engine.games.seller_buyer.model import MODEL
from engine.games.seller_buyer.parameters import NO_CONTRACT

LEADERSHIP = ("seller-leads", "buyer-leads", "cooperative")
# A small market, and a seller that sells at a loss: equations 16–19 hold off the frontier.
OFF_FRONTIER = {"regime": "cooperative", "market_size": 500, "agreed_price": 1.5}


def at(**given):
    return Settings.read(MODEL, given)


def solve(**given):
    return solving.solve(at(**given))


def random_settings(count, seed, **fixed):
    """Settings from all over the sliders' ranges, with no contract."""
    rng = np.random.default_rng(seed)
    sliders = {
        item.key: item.slider
        for item in MODEL.parameters
        if isinstance(item, Number) and item.key not in NO_CONTRACT
    }
    return [
        at(**{key: rng.uniform(span.low, span.high) for key, span in sliders.items()} | fixed)
        for _ in range(count)
    ]
