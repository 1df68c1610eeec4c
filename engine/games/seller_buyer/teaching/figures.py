"""The paper's two figures, their demands and profits, and the profit plane."""

from dataclasses import replace

from ....core.figures import DrawnFigure, Figure, Plot, SweepFigure
from ....core.parameters import Span
from ..parameters import LEADERSHIP
from .plane import TITLE, draw_plane

_VARIANTS = {label: {"regime": leadership} for leadership, label in LEADERSHIP.items()}
_AGAINST_PAPER = (
    "The paper's own curves use the lot rule “As tabulated” when the buyer leads, and do not solve its "
    "equations when the firms cooperate."
)
_DECISIONS = (
    Plot("Retail price P", ("retail_price",)),
    Plot("Lot size Q", ("lot_size",)),
    Plot("Marketing spend M", ("marketing",)),
    Plot("Wholesale price V", ("wholesale_price",)),
)
_RESULTS = (
    Plot("Demand D", ("demand",)),
    Plot("Seller's profit", ("seller_profit",)),
    Plot("Buyer's profit", ("buyer_profit",)),
)


def _sweeps(number: str, key: str, name: str, span: Span, meaning: str) -> tuple[Figure, Figure]:
    """One of the paper's figures, and the demand and profits that go with it."""
    decisions = SweepFigure(
        id=number,
        name=f"Fig. {number}",
        title=f"Decisions against the {name}",
        caption=f"The four decisions in each of the three games, as {meaning}. {_AGAINST_PAPER}",
        key=key,
        span=span,
        plots=_DECISIONS,
        points=57,
        variants=_VARIANTS,
    )
    return decisions, replace(
        decisions,
        id=f"{number}-profits",
        name=f"Fig. {number} profits",
        title=f"Demand and profits against the {name}",
        caption=f"What is sold and who earns what in each of the three games, as {meaning}.",
        plots=_RESULTS,
    )


FIGURES: tuple[Figure, ...] = (
    *_sweeps(
        "1", "price_elasticity", "price elasticity α", Span(1.7, 2.4), "customers care more about price"
    ),
    *_sweeps("2", "marketing_elasticity", "marketing elasticity β", Span(0.07, 0.21), "marketing does more"),
    DrawnFigure(
        id="profit-plane",
        name="Profit plane",
        title=TITLE,
        caption="Nash's bargain is the deal with the largest product of the two gains.",
        key="agreed_price",
        draw=draw_plane,
        needs_equilibrium=False,
    ),
)
