"""Settings and shorthands that this game's tests share."""

import numpy as np

from engine.core import solving
from engine.core.model import Settings
from engine.core.outputs import gather
from engine.core.parameters import Number
from engine.games.delivery.model import MODEL

NUMBERS = [parameter for parameter in MODEL.parameters if isinstance(parameter, Number)]


def at(**given):
    return Settings.read(MODEL, given)


def solve(**given):
    return solving.solve(at(**given))


def each(solution, key):
    """An output's value for every supplier."""
    return gather(solution.values, key, len(solution.gains) - 1)


def random_settings(count, seed, suppliers):
    """Settings from all over the sliders' ranges, with a number of suppliers drawn from those given."""
    rng = np.random.default_rng(seed)
    return [at(**_draw(rng, int(rng.choice(suppliers)))) for _ in range(count)]


def _draw(rng, suppliers):
    """Half of the draws favour small values, and in most the suppliers differ in some or all keys."""
    bias, unequal = rng.choice([1, 3]), rng.choice([0, 0.4, 0.7, 1])
    drawn = {}
    for number in NUMBERS:
        parts = rng.random(suppliers if number.per and rng.random() < unequal else 1) ** bias
        drawn[number.key] = np.resize(number.slider.low * (1 - parts) + number.slider.high * parts, suppliers)
    drawn["min_frequency"], drawn["max_frequency"] = np.sort(
        [drawn["min_frequency"], drawn["max_frequency"]], axis=0
    )
    given = {
        "suppliers": suppliers,
        "holding_cost": drawn.pop("holding_cost")[0],
        "demand": drawn.pop("demand")[0],
    }
    return given | {f"{key}_{n}": value for key, row in drawn.items() for n, value in enumerate(row, 1)}
