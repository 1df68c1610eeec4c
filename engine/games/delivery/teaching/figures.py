"""Figures 2 to 8 of the paper, and who gets what."""

from ....core.figures import DrawnFigure, Plot, SweepFigure
from ....core.parameters import Span
from ....core.takeaways import Takeaway, Trend
from .drawings import all_alike, stock_over_time, terms

_PRICES, _FREQUENCIES = Plot("Prices", ("price",)), Plot("Delivery frequencies", ("frequency",))
_COST, _PROFITS = Plot("Manufacturer's cost", ("total_cost",)), Plot("Suppliers' profits", ("profit",))
_ALIKE = (_PRICES, _FREQUENCIES, _COST, _PROFITS)
_UNLIKE = (_COST, _PROFITS, _PRICES, _FREQUENCIES, Plot("Shares of demand", ("share",)))
_FIRST = (Trend("price_1", "supplier 1's price"), Trend("frequency_1", "its frequency"))
_SECOND = Trend("price_2", "its price")

FIGURES = (
    DrawnFigure(
        id="2", name="Stock levels", number="2", title="Stock over time", key="delivery_cost_2",
        draw=stock_over_time,
        caption="Each lot arrives just as the last one runs out. Larger lots mean more stock to hold.",
    ),
    SweepFigure(
        id="3", name="Holding cost", number="3", title="The cost of holding stock", key="holding_cost",
        span=Span(0.5, 3.5), plots=_ALIKE, source="Case 1 of the paper",
        takeaway=Takeaway("As stock gets dearer to hold", _FIRST),
        caption="Frequent deliveries keep stock low, and a higher price is what buys them.",
    ),
    SweepFigure(
        id="4", name="More demand", number="4", title="The size of demand", key="demand",
        span=Span(0.5, 2), plots=_ALIKE, source="Case 2 of the paper",
        takeaway=Takeaway("As demand grows", _FIRST),
        caption="In a larger market, even a thin margin can be worth competing for.",
    ),
    SweepFigure(
        id="5", name="Unit costs", number="5", title="Every supplier's unit cost", key="unit_cost",
        span=Span(0.01, 0.3), plots=_ALIKE, points=59, source="Case 3 of the paper",
        takeaway=Takeaway("As the goods get dearer to make", _FIRST),
        caption="Suppliers compete for the margin: the price less the unit cost.",
    ),
    SweepFigure(
        id="6", name="Delivery costs", number="6", title="Every supplier's delivery cost",
        key="delivery_cost", span=Span(0.01, 0.3), plots=_ALIKE, points=117, source="Case 4 of the paper",
        takeaway=Takeaway("As all deliveries get dearer", _FIRST),
        caption="A supplier adds a delivery only if the sales that it wins will pay for it.",
    ),
    SweepFigure(
        id="7", name="Dearer goods", number="7", title="Supplier 2's unit cost", key="unit_cost_2",
        span=Span(0.2, 0.5), plots=_UNLIKE, source="Case 5 and Table 1 of the paper",
        takeaway=Takeaway("As supplier 2's goods get dearer", (_SECOND, Trend("share_2", "its share"))),
        caption="Only supplier 2's cost changes. Watch what that does to its rival.",
    ),
    SweepFigure(
        id="8", name="Dearer deliveries", number="8", title="Supplier 2's delivery cost",
        key="delivery_cost_2", span=Span(0.1, 0.4), plots=_UNLIKE, source="Case 6 and Table 2 of the paper",
        takeaway=Takeaway(
            "As supplier 2's deliveries get dearer", (_SECOND, Trend("frequency_2", "its frequency"))
        ),
        caption="A price buys deliveries as well as goods: a supplier tries hard only if its rival does.",
    ),
    DrawnFigure(
        id="terms", name="Who gets what", title="Each supplier's terms", key="suppliers", draw=terms,
        livelier="Ten identical suppliers", dull=all_alike,
        caption="The manufacturer can pay a supplier to compete, or leave it at the floor price.",
    ),
)  # fmt: skip
