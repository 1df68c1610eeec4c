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
    title="Three-level chain",
    position=4,
    summary="Suppliers, a manufacturer and retailers each add a margin and time their orders, all at once.",
    headline=(
        "retail_price_1",
        "retail_price_2",
        "demand_1",
        "demand_2",
        "cycle_time",
        "manufacturer_profit",
    ),
    presets={
        "One supplier, one retailer": {"suppliers": 1, "retailers": 1},
        "A longer list of materials": {"suppliers": 6},
        "Product 1 withdrawn": {"price_sensitivity_1": 4500},
        "Full capacity": {"market_size_1": 600000, "market_size_2": 750000, "capacity_2": 100000},
        "Two equilibria": {"setup_cost": 700},
        "No equilibrium found": {"supplier_order_cost_3": 35.8},
        "A barred move would pay": {"price_sensitivity_2": 3000},
    },
    figures=FIGURES,
    first_figure="price-sensitivity",
    paper=PAPER,
    lessons=LESSONS,
    play=play,
    chain=chain,
)
