"""Figures 2 to 8 of the paper."""

import numpy as np

from ....core.charts import Axis, Chart, Line, Mark, Panel, Rule
from ....core.figures import DrawnFigure, Plot, SweepFigure
from ....core.model import Settings
from ....core.outputs import gather
from ....core.parameters import Span
from ....core.solution import Solution
from ....core.text import show
from ..model import MODEL
from ..parameters import SUPPLIER

_PRICES, _FREQUENCIES = Plot("Prices", ("price",)), Plot("Delivery frequencies", ("frequency",))
_COST, _PROFITS = Plot("Manufacturer's cost", ("total_cost",)), Plot("Suppliers' profits", ("profit",))
_ALIKE = (_PRICES, _FREQUENCIES, _COST, _PROFITS)
_UNLIKE = (_COST, _PROFITS, _PRICES, _FREQUENCIES, Plot("Shares of demand", ("share",)))
_OVERLAP = "Suppliers on the same terms lie on one line."


def _sawtooth(settings: Settings, solution: Solution) -> Chart:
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


FIGURES = (
    DrawnFigure(
        id="2", name="Fig. 2", title="Stock over time", key="delivery_cost_2", draw=_sawtooth,
        caption="Each lot arrives just as the last one runs out. Fewer deliveries mean larger lots, and "
        "more stock to hold.",
    ),
    SweepFigure(
        id="3", name="Fig. 3", title="The cost of holding stock", key="holding_cost",
        span=Span(0.5, 3.5), plots=_ALIKE, caption=f"The paper's Case 1. {_OVERLAP}",
    ),
    SweepFigure(
        id="4", name="Fig. 4", title="The size of demand", key="demand",
        span=Span(0.5, 2), plots=_ALIKE, caption=f"The paper's Case 2. {_OVERLAP}",
    ),
    SweepFigure(
        id="5", name="Fig. 5", title="Every supplier's unit cost", key="unit_cost",
        span=Span(0.01, 0.3), plots=_ALIKE, points=59, caption=f"The paper's Case 3. {_OVERLAP}",
    ),
    SweepFigure(
        id="6", name="Fig. 6", title="Every supplier's delivery cost", key="delivery_cost",
        span=Span(0.01, 0.3), plots=_ALIKE, points=117, caption=f"The paper's Case 4. {_OVERLAP}",
    ),
    SweepFigure(
        id="7", name="Fig. 7", title="Supplier 2's unit cost", key="unit_cost_2",
        span=Span(0.2, 0.5), plots=_UNLIKE,
        caption="The paper's Case 5: cost and profits as in its figure, and the decisions of its Table 1.",
    ),
    SweepFigure(
        id="8", name="Fig. 8", title="Supplier 2's delivery cost", key="delivery_cost_2",
        span=Span(0.1, 0.4), plots=_UNLIKE,
        caption="The paper's Case 6: cost and profits as in its figure, and the decisions of its Table 2.",
    ),
)  # fmt: skip
