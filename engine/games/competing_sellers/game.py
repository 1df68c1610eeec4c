"""The whole declaration: the model, and all that a page shows of it."""

from ...core.game import Game, Step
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
    summary="Sellers compete to supply one buyer, by offering quantities or by bidding in an auction.",
    question="How far do more sellers push the price down?",
    icon='<circle cx="4" cy="4.5" r="2"/><circle cx="12" cy="4.5" r="2"/><circle cx="20" cy="4.5" r="2"/>'
    '<path d="M5 9l4 4.5M12 9v4.5M19 9l-4 4.5"/><rect x="7" y="16" width="10" height="6" rx="1.5"/>',
    steps=(
        Step("The sellers", "each offer a quantity, or bid a mark-up in an auction, or stay out."),
        Step("The market", "settles on one wholesale price, at which the buyer wants just what is sold."),
        Step("The buyer", "chooses its lot sizes, its retail price and its marketing."),
    ),
    headline=("wholesale_price", "retail_price", "demand", "active_sellers", "buyer_profit"),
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
    studied=('wholesale_price', 'retail_price', 'marketing'),
    first_figure="4",
    paper=PAPER,
    lessons=LESSONS,
    play=play,
    chain=chain,
)  # fmt: skip
