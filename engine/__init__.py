"""Chain Games: published supply-chain games, solved and checked.

The names in ``__all__`` are the public interface, and keep working in every later release. All
other names may change.
"""

from .api import (
    Report,
    batch,
    compare,
    figure,
    goal_seek,
    load_scenario,
    one_owner,
    regime_map,
    save_scenario,
    sensitivity,
    solve,
    sweep,
    tornado,
    uncertainty,
)
from .catalogue import describe, list_games
from .core.errors import InvalidInput
from .core.solution import OneOwner, Solution
from .files.scenarios import Scenario

__all__ = [
    "InvalidInput",
    "OneOwner",
    "Report",
    "Scenario",
    "Solution",
    "batch",
    "compare",
    "describe",
    "figure",
    "goal_seek",
    "list_games",
    "load_scenario",
    "one_owner",
    "regime_map",
    "save_scenario",
    "sensitivity",
    "solve",
    "sweep",
    "tornado",
    "uncertainty",
]
