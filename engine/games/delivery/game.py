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
    title="Competing on delivery",
    position=1,
    summary="A manufacturer sets prices, and its suppliers compete for its orders by delivering more often.",
    question="Can it pay to offer a supplier more than you have to?",
    icon='<path d="M4.5 17H2V6h12v11H9.5M14 9h4.5l3.5 4v4h-2M14 17h1"/>'
    '<circle cx="7" cy="17.5" r="2.3"/><circle cx="17.5" cy="17.5" r="2.3"/>',
    steps=(
        Step("The manufacturer", "offers each supplier a price, foreseeing what they will do."),
        Step("The suppliers", "choose at the same time how often to deliver. Each delivery costs them."),
        Step("The manufacturer", "splits its orders, favouring low prices and small, frequent lots."),
    ),
    headline=("total_cost", "price", "frequency", "profit"),
    presets={
        "A dearer second supplier": {"delivery_cost_2": 0.3},
        "Just before the jump": {"delivery_cost_2": 0.72},
        "Just after the jump": {"delivery_cost_2": 0.75},
        "A rival kept as a threat": {"unit_cost_2": 2},
        "Costly stock": {"holding_cost": 10},
        "Ten identical suppliers": {"suppliers": 10},
    },
    figures=FIGURES,
    studied=("total_cost", "price_1", "price_2", "frequency_1"),
    first_figure="8",
    paper=PAPER,
    lessons=LESSONS,
    play=play,
    chain=chain,
)
