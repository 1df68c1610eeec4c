"""The three sweeps of Table 1, and the pictures of one equilibrium."""

import numpy as np

from ....core.charts import NEUTRAL, Axis, Bars, Chart, Panel
from ....core.figures import DrawnFigure, Figure, Plot, SweepFigure
from ....core.model import Settings
from ....core.outputs import Role
from ....core.parameters import Span
from ....core.solution import Solution
from ....numerics.arrays import Array
from ..model import MODEL
from ..parameters import MANUFACTURER, PRICE, RETAILER, SUPPLIER, YEARLY
from ..payoffs import read_point
from .inventory_chart import draw_inventory
from .rounds_chart import draw_rounds

_MOST_COLOURS = 4  # a larger tier is drawn as one


def _tier_bars(role: Role, margins: Array) -> list[Bars]:
    """``margins[firm, product]`` as a piece of each product's bar."""
    products, name = np.arange(margins.shape[1], dtype=float), role.name.capitalize()
    if len(margins) > _MOST_COLOURS:
        return [Bars(f"{name}s' margins", products, margins.sum(axis=0), MODEL.style(role))]
    return [
        Bars(f"{name} {number}", products[margin > 0], margin[margin > 0], MODEL.style(role, number))
        for number, margin in enumerate(margins, 1)
        if margin.any()
    ]


def _draw_prices(settings: Settings, solution: Solution) -> Chart:
    firms, plan = read_point(settings, solution.values)
    products = np.arange(plan.sold.size, dtype=float)
    marks = [
        Bars("Materials and production", products, firms.unit_cost * plan.sold, NEUTRAL),
        *_tier_bars(SUPPLIER, firms.usage.T * plan.supplier_margin[:, None] * plan.sold),
        Bars("Manufacturer", products, plan.manufacturer_margin, MODEL.style(MANUFACTURER)),
        *_tier_bars(RETAILER, np.diag(plan.retailer_margin)),
    ]
    names = tuple(f"{number}{'' if sold else ' (withdrawn)'}" for number, sold in enumerate(plan.sold, 1))
    axes = Axis(f"Retail price ({PRICE})"), Axis("Product", categories=names)
    return Chart("", [Panel("Costs and margins", *axes, marks, stacked=True, horizontal=True)])


def _draw_profits(settings: Settings, solution: Solution) -> Chart:
    players = settings.players
    bars = Bars(
        "",
        range(len(players)),
        [solution.values[player.payoff] for player in players],
        tuple(player.style for player in players),
    )
    axes = Axis(f"Profit ({YEARLY})"), Axis("Firm", categories=tuple(player.label for player in players))
    return Chart("", [Panel("Profit", *axes, [bars], horizontal=True)])


_RETAILERS = Plot("Retailers' profits", ("retailer_profit",))
_UPSTREAM = Plot("Profits upstream", ("manufacturer_profit", "supplier_profit"))
_CYCLE = Plot("Production cycle", ("cycle_time",))
_DELIVERIES = Plot("Deliveries to retailers", ("retailer_deliveries",))

FIGURES: tuple[Figure, ...] = (
    SweepFigure(
        id="price-sensitivity",
        name="Sensitivity",
        title="When retailer 1's customers mind the price more",
        caption="A supplier has one price for all products, which can carry a change from one market to "
        "another. Profits can jump where a product is withdrawn.",
        key="price_sensitivity_1",
        span=Span(1000, 4600),
        plots=(_RETAILERS, _UPSTREAM, Plot("Demand", ("demand",)), _DELIVERIES),
        points=37,
    ),
    SweepFigure(
        id="setup-cost",
        name="Setup cost",
        title="When the manufacturer's setups cost more",
        caption="Retailers take k deliveries in each production cycle, and suppliers order once in K cycles. "
        "The cycle can jump where a retailer's whole number steps.",
        key="setup_cost",
        span=Span(250, 4000),
        plots=(
            _CYCLE,
            _DELIVERIES,
            Plot("Suppliers' multipliers", ("supplier_multiplier",)),
            Plot("Manufacturer's profit", ("manufacturer_profit",)),
        ),
    ),
    SweepFigure(
        id="material-cost",
        name="Material cost",
        title="When material 1 costs its supplier more",
        caption="A product cannot do without any of its materials, so one supplier's cost can press on the "
        "margins of every firm that earns from it.",
        key="material_cost_1",
        span=Span(0.2325, 3.72),
        plots=(_UPSTREAM, _RETAILERS, Plot("Material prices", ("material_price",)), _CYCLE),
    ),
    DrawnFigure(
        id="prices",
        name="Price split",
        title="Where each retail price goes",
        caption="Costs come first, then the margins of the suppliers, the manufacturer and the retailer. "
        "Each firm pays for its stock and orders out of its margin.",
        key="price_sensitivity_1",
        draw=_draw_prices,
    ),
    DrawnFigure(
        id="profits",
        name="Profits",
        title="Profit by firm",
        caption="Yearly profit after stock, orders, setups and fixed costs.",
        key="price_sensitivity_1",
        draw=_draw_profits,
    ),
    DrawnFigure(
        id="1",
        name="Fig. 1",
        title="Inventory along the chain",
        caption="Dotted lines mark the start of each production run. A supplier with K = 1 passes each "
        "order straight on, and holds nothing.",
        key="setup_cost",
        draw=draw_inventory,
    ),
    DrawnFigure(
        id="rounds",
        name="Rounds",
        title="Rounds of best replies",
        key="price_sensitivity_1",
        draw=draw_rounds,
        needs_equilibrium=False,
    ),
)
