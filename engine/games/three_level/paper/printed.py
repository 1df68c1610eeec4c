"""The rows of the paper's Table 1, as points of the game that can be examined."""

from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ....core.model import Settings
from ....core.paper import read_printed
from ....core.text import exact, plain
from ....core.values import Value
from ..check import deviation_gains
from ..model import MODEL
from ..payoffs import Decisions, Parameters, Profits, read_point

PRINTED = read_printed(Path(__file__).with_name("published.csv"))


@dataclass(frozen=True)
class Row:
    settings: Settings
    values: dict[str, float]

    @property
    def name(self) -> str:
        read = MODEL.parameter_keys.read
        changes = [
            f"{plain(read(key).symbol)} = {exact(value)}" for key, value in self.settings.given.items()
        ]
        return changes[0] if changes else "Base"

    @property
    def point(self) -> tuple[Parameters, Decisions]:
        return read_point(self.settings, self.values)

    @property
    def gains(self) -> dict[str, float]:
        """What each firm would add by leaving the printed decisions alone."""
        params = Parameters.read(self.settings)
        with np.errstate(all="ignore"):
            return by_firm(deviation_gains(params, Decisions.read(params, [self.values])))


def by_firm(amounts: Profits) -> dict[str, float]:
    """One point's amounts under the players' ids."""
    return dict(zip(amounts.players, np.hstack(amounts).ravel().tolist(), strict=True))


def printed_rows() -> list[Row]:
    """The base case, then the changes to e₁, S_m and c_s1."""
    cells: dict[tuple[tuple[str, Value], ...], dict[str, float]] = defaultdict(dict)
    for cell in PRINTED:
        cells[tuple(cell.settings.items())][cell.output] = float(cell.text)
    return [Row(Settings.read(MODEL, dict(changes)), values) for changes, values in cells.items()]
