"""The paper's printed numbers, and ours beside them."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from pathlib import Path

import pandas as pd

from ....core.model import Settings
from ....core.paper import read_printed
from ....core.solving import solve_all
from ....core.values import Value
from ..model import MODEL
from ..parameters import AS_TABULATED, BUYER_LEADS

TABULATED: Mapping[str, Value] = {"lot_rule": AS_TABULATED}

PRINTED = tuple(
    replace(cell, reading=TABULATED) if cell.settings["regime"] == BUYER_LEADS else cell
    for cell in read_printed(Path(__file__).with_name("published.csv"), choices=("regime",))
)


def compare(sources: Collection[str], reading: Mapping[str, Value] | None = None) -> pd.DataFrame:
    """A row for each number in ``sources``. It ``agrees`` if ours is within 0.1, its table's last digit."""
    cells = [cell for cell in PRINTED if cell.source in sources]
    points = [Settings.read(MODEL, {**cell.settings, **(reading or {})}) for cell in cells]
    table = pd.DataFrame(
        {
            "source": cell.source,
            "α": float(point["price_elasticity"]),
            "β": float(point["marketing_elasticity"]),
            "output": cell.output,
            "printed": float(cell.text),
            "computed": solution.values[cell.output],
        }
        for cell, point, solution in zip(cells, points, solve_all(points), strict=True)
    )
    table["gap"] = (table["computed"] - table["printed"]).abs()
    table["agrees"] = table["gap"] <= 0.1
    return table


def printed_values(source: str) -> dict[str, float]:
    """What ``source`` prints for the default α and β, by output."""
    cells = [cell for cell in PRINTED if cell.source == source]
    usual = Settings.read(MODEL, {"regime": cells[0].settings["regime"]})
    return {cell.output: float(cell.text) for cell in cells if Settings.read(MODEL, cell.settings) == usual}
