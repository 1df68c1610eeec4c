"""One solution as tables."""

import pandas as pd

from ..core.settings import Settings
from ..core.solution import Solution
from ..core.text import plain


def players_table(settings: Settings, solution: Solution) -> pd.DataFrame:
    """Who gets what, and the most that each could gain by moving alone."""
    rows = [
        (
            p.label,
            "cost" if p.minimises else "profit",
            solution.values.get(p.payoff),
            solution.gains.get(p.id),
        )
        for p in settings.players
    ]
    return pd.DataFrame(rows, columns=["player", "payoff", "amount", "gain from moving alone"])


def outputs_table(settings: Settings, solution: Solution) -> pd.DataFrame:
    keys = [
        settings.model.output_keys.read(name) for name in settings.output_names if name in solution.values
    ]
    rows = [(plain(key.label), solution.values[key.name], key.declared.unit, key.name) for key in keys]
    return pd.DataFrame(rows, columns=["output", "value", "unit", "key"])
