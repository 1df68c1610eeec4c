"""The figures: five sweeps and four drawings."""

from dataclasses import replace

from ....core.figures import DrawnFigure, Figure, Plot, SweepFigure
from ....core.parameters import Span
from ....core.solution import Solution
from ....core.takeaways import Takeaway, Trend
from ..solver.regimes import BETWEEN_LIMITS
from . import drawings

_PRICE = Trend("retail_price_1_1", "the retail price")
_QUOTE = Trend("lead_time_1", "the quoted wait")
_OUTPUT = Trend("output_1", "output")
_PROFIT = Trend("manufacturer_profit", "the manufacturer's profit")


def _sweep(
    key: str, name: str, span: Span, takeaway: Takeaway, caption: str, points: int = 61
) -> SweepFigure:
    plots = (
        Plot("Prices in period 1", ("retail_price_1_1", "wholesale_price_1")),
        Plot("Quoted wait in period 1", ("lead_time_1",)),
        Plot("Output in period 1", ("output_1",)),
        Plot("Profits over all periods", ("manufacturer_profit", "retailer_profit", "supplier_profit")),
    )
    words = key.replace("_", " ").replace("lead time", "lead-time")
    return SweepFigure(
        id=key.replace("_", "-"), name=name, title=f"The equilibrium against the {words}", caption=caption,
        key=key, span=span, plots=plots, takeaway=takeaway, points=points,
    )  # fmt: skip


def _quotes_at_a_limit(solution: Solution) -> bool:
    return bool(solution.values) and not any(fact.startswith(BETWEEN_LIMITS) for fact in solution.regime)


FIGURES: tuple[Figure, ...] = (
    _sweep(
        "late_penalty", "Late penalty", Span(0, 300),
        Takeaway("As lateness is penalised more", (_PRICE, _PROFIT)),
        "To a retailer the penalty is a rebate on each unit. The manufacturer can pay less of it by quoting "
        "a longer wait.",
        points=41,
    ),
    _sweep(
        "price_elasticity", "Price sensitivity", Span(2.2, 4.6),
        Takeaway("As customers mind the price more", (_PRICE, _PROFIT)),
        "Each firm's mark-up feeds the other's, the more so the nearer the price elasticity is to 2.",
    ),
    replace(
        _sweep(
            "lead_time_elasticity", "Impatient customers", Span(0, 1.5),
            Takeaway("As customers mind the wait more", (_QUOTE, _OUTPUT)),
            "Impatient customers punish a wait of more than one time unit, and reward a shorter one.",
        ),
        livelier="Heavy penalties", dull=_quotes_at_a_limit,
    ),
    _sweep(
        "production_rate", "Faster production", Span(0.4, 10),
        Takeaway("As production gets faster", (_QUOTE, _OUTPUT)),
        "A faster factory can promise a shorter wait and still be on time as often.",
    ),
    _sweep(
        "service_level", "Service level", Span(0.05, 0.99),
        Takeaway("As more orders must be on time", (_QUOTE, _PROFIT)),
        "The service level sets the shortest wait that the manufacturer may quote.",
    ),
    DrawnFigure(
        id="periods", name="Production plan", title="Prices, output, orders and stock by period",
        caption="Material that gets dearer with an order's size favours even orders; a discount favours "
        "batches.",
        key="material_slope", draw=drawings.by_period,
    ),
    DrawnFigure(
        id="quote", name="Best quote", title="The manufacturer's profit against its quoted lead time",
        caption="A shorter quote attracts impatient customers, but is missed more often. "
        "Prices and stocks are held still.",
        key="late_penalty", draw=drawings.profit_by_quote,
        livelier="Heavy penalties", dull=_quotes_at_a_limit,
    ),
    DrawnFigure(
        id="lateness", name="Late orders", title="Production time and the late tail",
        caption="Production time is random. Orders in the shaded tail miss the quote.",
        key="service_level", draw=drawings.lateness,
    ),
    DrawnFigure(
        id="rounds", name="Taking turns", title="Prices and the quote, reply by reply",
        caption="The manufacturer starts at cost, with the shortest quote. Then the retailers and it take "
        "turns to make their best reply.",
        key="price_elasticity", draw=drawings.rounds, needs_equilibrium=False,
    ),
)  # fmt: skip
