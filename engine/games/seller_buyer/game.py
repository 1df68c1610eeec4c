"""The whole declaration: the model, and all that a page shows of it."""

from ...core.game import Game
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
    summary=(
        "A seller sets the wholesale price and lot size, a buyer the retail price and marketing: "
        "either can lead, or they can cooperate."
    ),
    headline=("wholesale_price", "lot_size", "retail_price", "demand", "seller_profit", "buyer_profit"),
    presets=PRESETS,
    figures=FIGURES,
    first_figure="1",
    paper=PAPER,
    lessons=LESSONS,
    play=play,
    chain=chain,
)
