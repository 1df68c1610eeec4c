"""The whole declaration: the model, and all that a page shows of it."""

from ...core.game import Game
from .model import MODEL
from .paper.text import PAPER
from .teaching.chain import chain
from .teaching.figures import FIGURES
from .teaching.lessons import LESSONS
from .teaching.play import play

GAME = Game(
    model=MODEL,
    title="Competing sellers",
    position=3,
    summary=(
        "Sellers compete for one buyer by quantity or mark-up. The paper leaves the price open; "
        "in our completion it clears the market."
    ),
    headline=("wholesale_price", "retail_price", "marketing", "demand", "active_sellers", "buyer_profit"),
    presets={
        "The stated market size": {"market_size": 3500},
        "Twenty sellers": {"sellers": 20},
        "Unequal costs": {
            "sellers": 5, "market_size": 7000,
            "unit_cost_1": 1.1, "unit_cost_2": 1.3, "unit_cost_4": 1.7, "unit_cost_5": 1.9,
        },
        "Two-seller auction": {"sellers": 2, "market_size": 3500, "bidding": "markups"},
        "Replies that cycle": {"sellers": 2, "market_size": 2000, "unit_cost_1": 1},
        "A bidding war": {"market_size": 10000, "bidding": "markups"},
    },
    figures=FIGURES,
    first_figure="4",
    paper=PAPER,
    lessons=LESSONS,
    play=play,
    chain=chain,
)  # fmt: skip
