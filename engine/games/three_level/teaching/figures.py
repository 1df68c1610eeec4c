"""The three sweeps of Table 1, and the pictures of one equilibrium."""

from ....core.figures import DrawnFigure, Figure, Plot, SweepFigure
from ....core.parameters import Span
from .drawings import draw_inventory, draw_prices, draw_profits, draw_rounds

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
        draw=draw_prices,
    ),
    DrawnFigure(
        id="profits",
        name="Profits",
        title="Profit by firm",
        caption="Yearly profit after stock, orders, setups and fixed costs.",
        key="price_sensitivity_1",
        draw=draw_profits,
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
