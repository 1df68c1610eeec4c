"""Random settings over the sliders' ranges, for any game."""

import numpy as np

from engine import InvalidInput
from engine.core.keys import Key
from engine.core.model import Settings
from engine.core.parameters import Choice, Count
from engine.core.values import slider_span


def random_settings(model, rng, *, most_members=None):
    """Valid settings. In half of them the members differ."""
    while True:
        values = {}
        for parameter in model.parameters:
            if isinstance(parameter, Choice):
                values[parameter.key] = str(rng.choice(list(parameter.options)))
            elif isinstance(parameter, Count):
                values[parameter.key] = int(rng.integers(most_members or parameter.page_limit)) + 1
        sized, unequal = Settings.unchecked(model, dict(values)), rng.random() < 0.5
        for parameter in model.parameters:
            if parameter.key not in values:
                apart = unequal or isinstance(parameter.default, tuple)
                keys = map(model.parameter_keys.read, sized.members(parameter)) if apart else [Key(parameter)]
                values |= {key.name: _draw(slider_span(key), rng) for key in keys}
        for _ in range(100):
            try:
                return Settings.read(model, values)
            except InvalidInput as error:  # crossed bounds: draw the keys that it names again
                named = [name for name in values if f"{name} = " in str(error)]
                if not named:
                    break
                values |= {name: _draw(slider_span(model.parameter_keys.read(name)), rng) for name in named}


def _draw(span, rng):
    if span.log:
        return float(np.exp(rng.uniform(np.log(span.low), np.log(span.high))))
    return float(rng.uniform(span.low, span.high))
