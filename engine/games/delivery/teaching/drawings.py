"""Figure 2: the manufacturer's stock over time."""

import numpy as np

from ....core.charts import Axis, Chart, Line, Mark, Panel, Rule
from ....core.model import Settings
from ....core.outputs import gather
from ....core.solution import Solution
from ....core.text import show
from ..model import MODEL
from ..parameters import SUPPLIER


def stock_over_time(settings: Settings, solution: Solution) -> Chart:
    """Stock over time. Suppliers take turns in proportion to their frequencies."""
    count = settings.count("suppliers")
    lots, frequencies, shares = (
        gather(solution.values, key, count) for key in ("lot_size", "frequency", "share")
    )
    sellers = np.flatnonzero(lots > 0)
    deliveries = int(np.clip(np.ceil(2 * frequencies[sellers].sum() / frequencies[sellers].min()), 8, 40))
    due = (np.arange(deliveries)[:, None] + 0.5) / frequencies[sellers]
    turns = sellers[due.round(12 - int(np.log10(due.max()))).ravel().argsort(kind="stable") % sellers.size]
    turns = turns[:deliveries]
    times = np.append(0, lots[turns].cumsum()) / settings["demand"]
    marks: list[Mark] = []
    for supplier in np.unique(turns).tolist():
        own = np.flatnonzero(turns == supplier)
        x = np.column_stack([times[own], times[own], times[own + 1]]).ravel()
        y = np.tile([0, lots[supplier], 0], own.size)
        marks.append(Line(f"Supplier {supplier + 1}", x, y, MODEL.style(SUPPLIER, supplier + 1), filled=True))
    average = float(shares @ lots / 2)
    marks.append(Rule("y", average, f"Average stock {show(average)}"))
    panel = Panel("Manufacturer's stock", Axis("Time (periods)"), Axis("Stock (units)"), marks)
    return Chart("Stock over time", [panel])
