"""Chain Games: published supply-chain games, solved and checked.

The names in ``__all__`` are the public interface, and keep working in every later release. All
other names may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .api import (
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
    from .report import Report
else:

    def __getattr__(name: str) -> object:
        """NumPy and the games load on first use, so that a command can catch Ctrl+C while they do."""
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        module = ".catalogue" if name in ("describe", "list_games") else ".api"
        return globals().setdefault(name, getattr(import_module(module, __name__), name))

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})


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
