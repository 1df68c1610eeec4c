"""The whole declaration: the model, and all that a page shows of it."""

from ...core.game import Game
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
    summary="Firms set prices, lead times and orders over several periods, in our repair of a game with no "
    "equilibrium as printed.",
    headline=(
        "retail_price_1_1",
        "wholesale_price_1",
        "lead_time_1",
        "output_1",
        "manufacturer_profit",
        "retailer_profit_1",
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
    first_figure="late-penalty",
    paper=PAPER,
    lessons=LESSONS,
    play=play,
    chain=chain,
)
