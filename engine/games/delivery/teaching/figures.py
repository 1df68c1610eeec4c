"""Figures 2 to 8 of the paper."""

from ....core.figures import DrawnFigure, Plot, SweepFigure
from ....core.parameters import Span
from .drawings import stock_over_time

_PRICES, _FREQUENCIES = Plot("Prices", ("price",)), Plot("Delivery frequencies", ("frequency",))
_COST, _PROFITS = Plot("Manufacturer's cost", ("total_cost",)), Plot("Suppliers' profits", ("profit",))
_ALIKE = (_PRICES, _FREQUENCIES, _COST, _PROFITS)
_UNLIKE = (_COST, _PROFITS, _PRICES, _FREQUENCIES, Plot("Shares of demand", ("share",)))
_OVERLAP = "Suppliers on the same terms lie on one line."

FIGURES = (
    DrawnFigure(
        id="2", name="Fig. 2", title="Stock over time", key="delivery_cost_2", draw=stock_over_time,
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
