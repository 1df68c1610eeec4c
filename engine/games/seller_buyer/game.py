"""The whole declaration: the model, and all that a page shows of it."""

from ...core.game import Game, Step
from .model import MODEL
from .paper.text import PAPER
from .teaching.chain import chain
from .teaching.figures import FIGURES
from .teaching.lessons import LESSONS, PRESETS
from .teaching.play import play

GAME = Game(
    model=MODEL,
    title="Seller and buyer",
    position=2,
    icon='<circle cx="5" cy="12" r="3"/><circle cx="19" cy="12" r="3"/>'
    '<path d="M7 6h10m-2.5-2.5L17 6l-2.5 2.5M17 18H7m2.5-2.5L7 18l2.5 2.5"/>',
    summary="A seller supplies a buyer, who resells to customers; either can lead, or they can cooperate.",
    question="Does it pay to move first, or to cooperate?",
    steps=(
        Step(
            "The leader",
            "moves first: a seller names its wholesale price and lot size, a buyer its retail price and "
            "marketing. Firms that cooperate agree a wholesale price instead.",
        ),
        Step(
            "The other firm",
            "replies: a buyer with its best price and marketing, a seller by fixed rules for its lot and "
            "mark-up. Firms that cooperate choose the rest together.",
        ),
        Step("Customers", "buy more when the retail price is lower or the marketing is heavier."),
    ),
    headline=("wholesale_price", "retail_price", "demand", "seller_profit", "buyer_profit"),
    presets=PRESETS,
    figures=FIGURES,
    studied=("wholesale_price", "lot_size", "retail_price"),
    first_figure="1",
    paper=PAPER,
    lessons=LESSONS,
    play=play,
    chain=chain,
)
