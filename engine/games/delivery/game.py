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
    title="Competing on delivery",
    position=1,
    summary="A manufacturer sets prices, and its suppliers compete for its orders by delivering more often.",
    headline=("total_cost", "price_1", "price_2", "frequency_1", "frequency_2", "share_1"),
    presets={
        "A dearer second supplier": {"delivery_cost_2": 0.3},
        "Just before the jump": {"delivery_cost_2": 0.72},
        "Just after the jump": {"delivery_cost_2": 0.75},
        "A rival kept as a threat": {"unit_cost_2": 2},
        "Costly stock": {"holding_cost": 10},
        "Ten identical suppliers": {"suppliers": 10},
    },
    figures=FIGURES,
    first_figure="8",
    paper=PAPER,
    lessons=LESSONS,
    play=play,
    chain=chain,
)
