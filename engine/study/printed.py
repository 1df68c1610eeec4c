"""A paper's published values beside our own."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache

import numpy as np
import pandas as pd

from ..core.game import Game
from ..core.model import Settings
from ..core.paper import Printed
from ..core.text import exact, plain
from ..core.values import Value
from .runner import solve_cached

_REREAD = "computed the paper's way"
_COLUMNS = ("source", "settings", "output", "printed", "computed", "difference", _REREAD, "agrees")


@dataclass(frozen=True)
class Publication:
    """The values that a paper prints for one setting."""

    settings: Settings
    reading: Settings  # as the paper evidently computed them; as a rule the same
    values: tuple[Printed, ...]


@lru_cache(maxsize=16)
def publications(game: Game) -> list[Publication]:
    groups: dict[tuple[Settings, Settings], list[Printed]] = {}
    for printed in game.paper.printed:
        settings = Settings.read(game.model, printed.settings)
        groups.setdefault((settings, settings.change(printed.reading)), []).append(printed)
    return [Publication(*pair, tuple(values)) for pair, values in groups.items()]


def compare_printed(game: Game) -> pd.DataFrame:
    """A row for each published value. It agrees if it is within one unit of its last printed digit."""
    rows = []
    for printed in game.paper.printed:
        settings = Settings.read(game.model, printed.settings)
        solution = solve_cached(settings)
        computed = solution.values.get(printed.output, np.nan)
        reread = solve_cached(settings.change(printed.reading)).values.get(printed.output, np.nan)
        if _agrees(printed, computed):
            verdict = "yes"
        elif _agrees(printed, reread):
            verdict = f"with {_describe(game, printed.reading)}"
        else:
            verdict = "no" if solution.status == "equilibrium" else f"no: {solution.verdict.lower()}"
        rows.append(
            (
                printed.source,
                _describe(game, printed.settings) or "defaults",
                printed.output,
                printed.text,
                computed,
                computed - float(printed.text),
                reread if printed.reading else np.nan,
                verdict,
            )
        )
    table = pd.DataFrame(rows, columns=_COLUMNS)
    reread_any = any(printed.reading for printed in game.paper.printed)
    return table if reread_any else table.drop(columns=_REREAD)


def _agrees(printed: Printed, computed: float) -> bool:
    last_digit = 10.0 ** int(Decimal(printed.text).as_tuple().exponent)
    return abs(computed - float(printed.text)) < last_digit


def _describe(game: Game, values: Mapping[str, Value]) -> str:
    names = (plain(game.model.parameter_keys.read(name).symbol) or name for name in values)
    return ", ".join(f"{name} = {exact(value)}" for name, value in zip(names, values.values(), strict=True))
