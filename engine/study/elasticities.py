"""How one output answers to each parameter, at one point."""

import numpy as np
import pandas as pd

from ..core.errors import InvalidInput
from ..core.model import Settings
from .inputs import levers
from .results import Outcome, Results, owner_notes
from .runner import Runner, solve_cached

STEP = 0.005  # the relative step of the central difference


def elasticities(settings: Settings, output: str, swing: float, runner: Runner) -> pd.DataFrame:
    """For each parameter: the elasticity, and the output with the parameter ``swing`` lower and higher.

    The rows are sorted by how far the output moves over that swing.
    """
    settings = settings.for_outputs([output])
    solution = solve_cached(settings)
    if output not in solution.values:
        why = " ".join(filter(None, [solution.reason, *owner_notes(solution)]))
        raise InvalidInput(f"{output} has no value at these settings. {why}".strip())
    centre, here = solution.values[output], Outcome.of(solution)
    moved = list(levers(settings))
    factors = (1 - swing, 1 + swing, 1 - STEP, 1 + STEP)
    changes = [{name: value * f for name, value in values.items()} for _, values in moved for f in factors]
    results = Results.collect(runner.vary(settings, changes), [output])

    rows = []
    for index, (key, values) in enumerate(moved):
        low, high, below, above = results[output][4 * index : 4 * index + 4]
        outcomes = results.outcomes[4 * index : 4 * index + 4]
        elasticity = (above - below) / (2 * STEP * centre) if centre else np.nan
        if not any(values.values()):
            note = "It is 0, so a percentage of it changes nothing."
        elif np.isnan([low, high, below, above]).any():
            note = "The output has no value on one side."
        elif any(outcome != here for outcome in outcomes[2:]):
            note = "The regime changes at this point, so the elasticity spans a kink or a jump."
        elif np.allclose([low, high], centre, rtol=1e-7, atol=0):
            elasticity, note = 0.0, "No effect."
        else:
            note = "The regime changes within the swing." if any(o != here for o in outcomes) else ""
        rows.append((key.name, settings.value(key.name), elasticity, low, high, note))
    table = pd.DataFrame(rows, columns=["parameter", "value", "elasticity", "low", "high", "note"])
    reach = (table[["low", "high"]] - centre).abs().sum(axis=1)
    return table.loc[reach.sort_values(ascending=False, kind="stable").index].reset_index(drop=True)
