"""The paper's two figures, and the views of who sells what and why."""

from ....core.figures import DrawnFigure, Figure, Plot, SweepFigure
from ....core.parameters import Span
from ....core.solution import Solution
from ....core.takeaways import Takeaway, Trend
from ..parameters import BIDDING, SELLERS
from .drawings import draw_equilibria, draw_offers, draw_supply
from .replies import draw_rounds

_WHOLESALE = Plot("Wholesale price V", ("wholesale_price",))
_PRICES = (Plot("Retail price P", ("retail_price",)), Plot("Marketing spend M", ("marketing",)), _WHOLESALE)
_RETAIL_TREND = Trend("retail_price", "the retail price")
_WHOLESALE_TREND = Trend("wholesale_price", "the wholesale price")


def _all_at_capacity(solution: Solution) -> bool:
    return len(solution.regime) == 1 and solution.regime[0].endswith("at capacity")


def _one_equilibrium(solution: Solution) -> bool:
    return solution.status == "equilibrium" and sum(each.any() for each in solution.detail.equilibria) == 1


FIGURES: tuple[Figure, ...] = (
    SweepFigure(
        id="4", name="Price sensitivity", number="4", key="price_elasticity", span=Span(1.5, 3),
        title="Prices and marketing against the price elasticity α", plots=_PRICES,
        takeaway=Takeaway("As customers mind the price more", (_RETAIL_TREND,)),
        source="After Table 4 of the paper, whose numbers differ: see Paper",
        caption="The buyer buys at wholesale and sells at retail.",
    ),
    SweepFigure(
        id="5", name="Marketing's pull", number="5", key="marketing_elasticity", span=Span(0.01, 0.61),
        title="Prices and marketing against the marketing elasticity β", plots=_PRICES,
        takeaway=Takeaway("As marketing works better", (Trend("marketing", "spending on it"), _RETAIL_TREND)),
        source="After Table 5 of the paper, whose numbers differ: see Paper",
        caption="The buyer pays for marketing on every unit, so the retail price has to cover it.",
    ),
    DrawnFigure(
        id="offers", name="Who sells", title="What each seller sells and earns", key="market_size",
        draw=draw_offers, livelier="Unequal costs", dull=_all_at_capacity,
        caption="A seller sells nothing, or a quantity between its minimum and its maximum.",
    ),
    SweepFigure(
        id="entry", name="More sellers", title="The wholesale price against the number of sellers",
        key="sellers", span=Span(1, SELLERS.page_limit), points=SELLERS.page_limit,
        plots=(_WHOLESALE, Plot("Sellers in", ("active_sellers",))),
        variants={label: {"bidding": option} for option, label in BIDDING.options.items()},
        takeaway=Takeaway("As more sellers arrive", (_WHOLESALE_TREND,)),
        caption="A newcomer can move the price by getting in, or just by being ready to. The two lines "
        "coincide where both kinds of bidding sell the same quantities.",
    ),
    DrawnFigure(
        id="supply", name="Supply and demand", title="The sellers' supply against the buyer's demand",
        key="market_size", draw=draw_supply, livelier="Unequal costs", dull=_all_at_capacity,
    ),
    DrawnFigure(
        id="rounds", name="Taking turns", title="The sellers' replies, round by round", key="market_size",
        draw=draw_rounds, needs_equilibrium=False, livelier="Replies that cycle", dull=_all_at_capacity,
    ),
    DrawnFigure(
        id="equilibria", name="Other equilibria", title="The equilibria found", key="market_size",
        draw=draw_equilibria, livelier="The stated market size", dull=_one_equilibrium,
    ),
)  # fmt: skip
