"""The functions that programs call. Each takes a game's id, and its settings as keywords."""

from collections.abc import Iterable

import pandas as pd

from .core import solving
from .core.settings import Settings
from .core.solution import Solution
from .games import find_game
from .study import sweeps


def solve(game: str, /, **settings: object) -> Solution:
    """Solve one game at one setting, and check the answer from the payoffs alone."""
    return solving.solve(Settings.read(find_game(game).model, settings))


def sweep(game: str, key: str, values: Iterable[object], /, **settings: object) -> pd.DataFrame:
    """Solve at each value of one key. The columns are that key, ``status`` and every output."""
    return sweeps.sweep(find_game(game).model, key, values, settings)
