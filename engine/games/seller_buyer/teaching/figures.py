"""The paper's two figures, their demands and profits, two on cooperation, and one on contracts."""

from dataclasses import replace

from ....core.figures import DrawnFigure, Figure, Plot, SweepFigure
from ....core.parameters import Span
from ....core.solution import Solution
from ....core.takeaways import Takeaway, Trend
from ..parameters import LEADERSHIP
from . import contracts
from .plane import TITLE, draw_plane

_VARIANTS = {label: {"regime": leadership} for leadership, label in LEADERSHIP.items()}
_LINES = "There is a line for each way to play: the seller leads, the buyer leads, or they cooperate."
_CHOOSIER, _KEENER = "As customers mind the price more", "As marketing works better"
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
_RETAIL_PRICE = Trend("retail_price", "the retail price")
_PROFITS = Trend("seller_profit", "the seller's profit"), Trend("buyer_profit", "the buyer's")

_PRICE = SweepFigure(
    id="1",
    name="Price elasticity",
    number="1",
    title="Decisions against the price elasticity α",
    source="Figure 1 of the paper, solved from its equations",
    takeaway=Takeaway(_CHOOSIER, (_RETAIL_PRICE, Trend("lot_size", "the lot size"))),
    caption=_LINES,
    key="price_elasticity",
    span=Span(1.7, 2.4),
    plots=_DECISIONS,
    points=57,
    variants=_VARIANTS,
)
_MARKETING = replace(
    _PRICE,
    id="2",
    name="Marketing power",
    number="2",
    title="Decisions against the marketing elasticity β",
    source="Figure 2 of the paper, solved from its equations",
    takeaway=Takeaway(_KEENER, (Trend("marketing", "the spend on it"), _RETAIL_PRICE)),
    key="marketing_elasticity",
    span=Span(0.07, 0.21),
)


def _profits(decisions: SweepFigure, name: str, title: str, lead: str) -> SweepFigure:
    """The demand and profits that go with one of the paper's figures."""
    return replace(
        decisions,
        id=f"{decisions.id}-profits",
        name=name,
        number="",
        title=f"Demand and profits against the {title}",
        source=f"The settings of the paper's Figure {decisions.number}",
        takeaway=Takeaway(lead, _PROFITS),
        plots=_RESULTS,
    )


def _has_leader(solution: Solution) -> bool:
    return bool(solution.values) and "weight" not in solution.values


FIGURES: tuple[Figure, ...] = (
    _PRICE,
    _profits(_PRICE, "Elasticity and profit", "price elasticity α", _CHOOSIER),
    _MARKETING,
    _profits(_MARKETING, "Marketing and profit", "marketing elasticity β", _KEENER),
    DrawnFigure(
        id="profit-plane",
        name="Striking a deal",
        title=TITLE,
        caption="On the frontier, neither firm can gain unless the other loses. The Nash bargain makes the "
        "product of their gains largest.",
        key="agreed_price",
        draw=draw_plane,
        needs_equilibrium=False,
    ),
    SweepFigure(
        id="agreed-price",
        name="Agreed price",
        title="The retail price and the profits against the agreed price V",
        takeaway=Takeaway("As the agreed price rises", (_RETAIL_PRICE, *_PROFITS)),
        caption="The agreed price counts only when the firms cooperate, so the leaders' lines are flat.",
        livelier="Cooperation at a price of 3",
        dull=_has_leader,
        key="agreed_price",
        span=Span(2, 5),
        plots=(_DECISIONS[0], *_RESULTS[1:]),
        points=31,
        variants=_VARIANTS,
    ),
    DrawnFigure(
        id="contracts",
        name="Contracts",
        title=contracts.TITLE,
        caption="The seller leads, and resets its price and lot size for each contract. The map tries shares "
        "in steps of 0.05, and the curves in steps of 0.01.",
        key="revenue_share",
        draw=contracts.draw_contracts,
        needs_equilibrium=False,
    ),
)
