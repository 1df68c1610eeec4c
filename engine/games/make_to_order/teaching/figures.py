"""The figures: five sweeps and four drawings."""

from ....core.figures import DrawnFigure, Figure, Plot, SweepFigure
from ....core.parameters import Span
from . import drawings


def _sweep(key: str, name: str, title: str, span: Span, caption: str, points: int = 61) -> SweepFigure:
    plots = (
        Plot("Prices in period 1", ("retail_price_1_1", "wholesale_price_1")),
        Plot("Quote in period 1", ("lead_time_1",)),
        Plot("Output in period 1", ("output_1",)),
        Plot("Profits over the horizon", ("manufacturer_profit", "retailer_profit", "supplier_profit")),
    )
    return SweepFigure(
        id=key.replace("_", "-"), name=name, title=title, caption=caption,
        key=key, span=span, plots=plots, points=points,
    )  # fmt: skip


FIGURES: tuple[Figure, ...] = (
    _sweep(
        "late_penalty", "Penalty", "The equilibrium against the late penalty", Span(0, 300),
        "The manufacturer pays retailers λ_{r} for lateness, which to them is a rebate on each unit. "
        "A high penalty can make it quote a longer lead time instead.",
        points=41,
    ),
    _sweep(
        "price_elasticity", "Elasticity", "The equilibrium against the price elasticity",
        Span(2.2, 4.6),
        "Each mark-up feeds the other, so prices climb steeply as y falls towards 2, "
        "unless a large late penalty holds them down.",
    ),
    _sweep(
        "lead_time_elasticity", "Impatience", "The equilibrium against the lead-time elasticity",
        Span(0, 1.5),
        "The higher γ, the more sales a longer quote costs. "
        "At given prices, a higher γ raises sales if the quote is below one time unit.",
    ),
    _sweep(
        "production_rate", "Speed", "The equilibrium against the production rate",
        Span(0.4, 10),
        "Faster production allows a shorter quote at the same service level.",
    ),
    _sweep(
        "service_level", "Service", "The equilibrium against the service level", Span(0.05, 0.99),
        "The service level s is the least share of orders that must be on time. It sets the shortest quote.",
    ),
    DrawnFigure(
        id="periods", name="Periods", title="Prices, output, orders and stock by period",
        caption="A rising material price (h > 0) favours even orders; a discount (h < 0) favours batches.",
        key="material_slope", draw=drawings.by_period,
    ),
    DrawnFigure(
        id="quote", name="Quote", title="The manufacturer's profit against its quoted lead time",
        caption="Prices and stocks are held still. "
        "A shorter quote sells more if γ > 0, but is missed more often.",
        key="late_penalty", draw=drawings.profit_by_quote,
    ),
    DrawnFigure(
        id="lateness", name="Lateness", title="Production time and the late tail",
        caption="Production time is exponential. Orders in the shaded tail miss the quote.",
        key="service_level", draw=drawings.lateness,
    ),
    DrawnFigure(
        id="rounds", name="Rounds", title="The Gauss–Seidel rounds of replies",
        caption="From w = c and the shortest quote, retailers and manufacturer reply in turn.",
        key="price_elasticity", draw=drawings.rounds, needs_equilibrium=False,
    ),
)  # fmt: skip
