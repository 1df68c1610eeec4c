"""The paper's two figures, and the views of who sells what and why."""

from ....core.figures import DrawnFigure, Figure, Plot, SweepFigure
from ....core.parameters import Span
from ..parameters import BIDDING, SELLERS
from .drawings import draw_equilibria, draw_offers, draw_rounds, draw_supply

_PRICES = (
    Plot("Retail price P", ("retail_price",)),
    Plot("Marketing spend M", ("marketing",)),
    Plot("Wholesale price V", ("wholesale_price",)),
)
_OUR_LEVELS = (
    "The lines solve our completion of the model; the printed values break the paper's own equations."
)

FIGURES: tuple[Figure, ...] = (
    SweepFigure(
        id="4",
        name="Fig. 4",
        title="Prices and marketing against the price elasticity α",
        caption=_OUR_LEVELS,
        key="price_elasticity",
        span=Span(1.5, 3),
        plots=_PRICES,
    ),
    SweepFigure(
        id="5",
        name="Fig. 5",
        title="Prices and marketing against the marketing elasticity β",
        caption=_OUR_LEVELS,
        key="marketing_elasticity",
        span=Span(0.01, 0.61),
        plots=_PRICES,
    ),
    DrawnFigure(
        id="offers",
        name="Offers",
        title="What each seller sells and earns",
        caption="A seller sells nothing, or a quantity between its minimum and its maximum.",
        key="market_size",
        draw=draw_offers,
    ),
    SweepFigure(
        id="entry",
        name="More sellers",
        title="The wholesale price against the number of sellers",
        caption=(
            "A further seller can move the price by getting in, or by being ready to. "
            "The two lines coincide where the sellers sell the same quantities under both kinds of bidding."
        ),
        key="sellers",
        span=Span(1, SELLERS.page_limit),
        points=SELLERS.page_limit,
        plots=(Plot("Wholesale price V", ("wholesale_price",)), Plot("Sellers in", ("active_sellers",))),
        variants={label: {"bidding": option} for option, label in BIDDING.options.items()},
    ),
    DrawnFigure(
        id="supply",
        name="Supply",
        title="The sellers' supply against the buyer's demand",
        key="market_size",
        draw=draw_supply,
    ),
    DrawnFigure(
        id="rounds",
        name="Rounds",
        title="The paper's rounds of replies",
        caption="In each round the sellers take their best replies in turn.",
        key="market_size",
        draw=draw_rounds,
        needs_equilibrium=False,
    ),
    DrawnFigure(
        id="equilibria",
        name="Equilibria",
        title="The equilibria found",
        key="market_size",
        draw=draw_equilibria,
    ),
)
