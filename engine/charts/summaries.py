"""One solution as tables."""

import pandas as pd

from ..core.model import Settings
from ..core.solution import Solution
from ..core.text import plain

_CHECKED = {
    "nash": "the others stay put",
    "leader": "the followers reply",
    "pareto": "only deals that hurt nobody",
    "rule": "no: it follows a rule",
}


def players_table(settings: Settings, solution: Solution) -> pd.DataFrame:
    """Who gets what, and the most that each could gain by moving alone, where that is what was checked."""
    rows = []
    for player in settings.players:
        kind = solution.criteria[player.role].kind if solution.criteria else None
        gain = None if kind == "pareto" else solution.gains.get(player.id)
        payoff = "cost" if player.minimises else "profit", solution.values.get(player.payoff)
        rows.append((player.label, *payoff, gain, _CHECKED[kind] if kind else ""))
    return pd.DataFrame(rows, columns=["player", "payoff", "amount", "gain from moving alone", "checked"])


def outputs_table(settings: Settings, solution: Solution) -> pd.DataFrame:
    names = [*settings.output_names, *(output.key for output in settings.model.owner_outputs)]
    keys = [settings.model.output_keys.read(name) for name in names if name in solution.values]
    rows = [(plain(key.label), solution.values[key.name], key.declared.unit, key.name) for key in keys]
    return pd.DataFrame(rows, columns=["output", "value", "unit", "key"])
