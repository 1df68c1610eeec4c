"""The whole declaration: the model, and all that a page shows of it."""

from ...core.game import Game, Step
from .model import MODEL
from .paper.text import PAPER
from .parameters import AS_PRINTED
from .teaching.chain import chain
from .teaching.figures import FIGURES
from .teaching.lessons import LESSONS
from .teaching.play import play

GAME = Game(
    model=MODEL,
    title="Make to order",
    position=5,
    icon='<circle cx="12" cy="13.5" r="7.5"/><path d="M12 9.5v4l2.5 2M9.5 2.5h5M12 2.5V6M17.5 8l1.7-1.7"/>',
    summary="A manufacturer builds to order, for customers who mind both the price and the wait.",
    question="How short a wait should a factory promise, when being late costs money?",
    steps=(
        Step("The manufacturer", "sets a wholesale price and quotes a wait, and pays a penalty when late."),
        Step("Each retailer", "at the same time sets its price; high prices and long waits lose sales."),
        Step("Each supplier", "at the same time plans how many components to make in each period."),
    ),
    headline=(
        "retail_price_1_1",
        "wholesale_price_1",
        "lead_time_1",
        "manufacturer_profit",
        "retailer_profit",
    ),
    presets={
        "As printed": AS_PRINTED,
        "Heavy penalties": {"late_penalty": 200, "customer_penalty": 202},
        "Quantity discount": {"material_slope": -0.0003, "supplier_holding": 2},
        "A price spike": {"component_price_1_3": 40},
        "Half-price rule": {"wholesale_rule": "half-price", "customer_penalty": 260},
        "Two equilibria": {
            "production_rate": 1,
            "service_level": 0.5,
            "late_penalty": 200,
            "customer_penalty": 400,
        },
    },
    figures=FIGURES,
    studied=("retail_price_1_1", "wholesale_price_1", "lead_time_1"),
    first_figure="late-penalty",
    paper=PAPER,
    lessons=LESSONS,
    play=play,
    chain=chain,
)
