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
    title="Three-level chain",
    position=4,
    icon='<rect x="9" y="9" width="6" height="6" rx="1"/><circle cx="4" cy="4" r="2"/>'
    '<circle cx="20" cy="4" r="2"/><circle cx="4" cy="20" r="2"/><circle cx="20" cy="20" r="2"/>'
    '<path d="M5.5 5.5 9 9m9.5-3.5L15 9m-9.5 9.5L9 15m9.5 3.5L15 15"/>',
    summary="Suppliers, a manufacturer and retailers each add a margin and time their orders, all at once.",
    question="When every firm adds its own margin, who gains and who pays?",
    steps=(
        Step("Each supplier", "adds a margin to its material, and chooses how often to restock."),
        Step(
            "The manufacturer",
            "at the same time adds a margin to each product, and chooses how often to produce.",
        ),
        Step(
            "Each retailer", "at the same time adds its own margin, and chooses how often to take delivery."
        ),
        Step("Customers", "pay the costs and all the margins, and buy less as the price rises."),
    ),
    headline=("retail_price", "demand", "manufacturer_profit"),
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
    studied=("retail_price_1", "retail_price_2", "demand_1", "demand_2", "cycle_time"),
    first_figure="price-sensitivity",
    paper=PAPER,
    lessons=LESSONS,
    play=play,
    chain=chain,
)
