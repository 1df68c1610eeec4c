"""The three sweeps of Table 1, and the pictures of one equilibrium."""

from ....core.figures import DrawnFigure, Figure, Plot, SweepFigure
from ....core.parameters import Span
from ....core.takeaways import Takeaway, Trend
from .drawings import draw_inventory, draw_prices, draw_profits, draw_rounds

_RETAILERS = Plot("Retailers' profits", ("retailer_profit",))
_UPSTREAM = Plot("Manufacturer's and suppliers' profits", ("manufacturer_profit", "supplier_profit"))
_CYCLE = Plot("Production cycle", ("cycle_time",))
_DELIVERIES = Plot("Deliveries to retailers", ("retailer_deliveries",))
_TABLE = "Table 1 of the paper changes this parameter"

FIGURES: tuple[Figure, ...] = (
    SweepFigure(
        id="price-sensitivity",
        name="Price sensitivity",
        source=_TABLE,
        takeaway=Takeaway(
            "As retailer 1's customers mind the price more",
            (Trend("demand_1", "its demand"), Trend("retailer_profit_2", "retailer 2's profit")),
        ),
        title="When retailer 1's customers mind the price more",
        caption="A supplier has one price for all products, so a change in one market can reach another.",
        key="price_sensitivity_1",
        span=Span(1000, 4600),
        plots=(_RETAILERS, _UPSTREAM, Plot("Demand", ("demand",)), _DELIVERIES),
        points=37,
    ),
    SweepFigure(
        id="setup-cost",
        name="Setup cost",
        source=_TABLE,
        takeaway=Takeaway(
            "As setups get dearer",
            (
                Trend("cycle_time", "the time between runs"),
                Trend("manufacturer_profit", "the manufacturer's profit"),
            ),
        ),
        title="When the manufacturer's setups cost more",
        caption="A cycle lasts from one production run to the next. Deliveries and orders come in whole "
        "numbers, so they change in steps.",
        key="setup_cost",
        span=Span(250, 4000),
        plots=(
            _CYCLE,
            _DELIVERIES,
            Plot("Cycles between a supplier's orders", ("supplier_multiplier",)),
            Plot("Manufacturer's profit", ("manufacturer_profit",)),
        ),
    ),
    SweepFigure(
        id="material-cost",
        name="Material cost",
        source=_TABLE,
        takeaway=Takeaway(
            "As material 1 gets dearer",
            (
                Trend("supplier_profit_1", "its supplier's profit"),
                Trend("manufacturer_profit", "the manufacturer's"),
            ),
        ),
        title="When material 1 costs its supplier more",
        caption="A product needs all its materials, so one supplier's cost can squeeze every firm's margin.",
        key="material_cost_1",
        span=Span(0.2325, 3.72),
        plots=(_UPSTREAM, _RETAILERS, Plot("Material prices", ("material_price",)), _CYCLE),
    ),
    DrawnFigure(
        id="prices",
        name="Price split",
        title="Where each retail price goes",
        caption="Each bar is a retail price: the costs, then every firm's margin on top.",
        key="price_sensitivity_1",
        draw=draw_prices,
    ),
    DrawnFigure(
        id="profits",
        name="Who earns what",
        title="Profit by firm",
        caption="Yearly profit after stock, orders, setups and fixed costs.",
        key="price_sensitivity_1",
        draw=draw_profits,
    ),
    DrawnFigure(
        id="1",
        name="Stock over time",
        number="1",
        source="After Figure 1 of the paper",
        title="Inventory along the chain",
        caption="Dotted lines mark the start of each production run. A supplier that orders every "
        "cycle passes its material straight on, and holds none.",
        key="setup_cost",
        draw=draw_inventory,
    ),
    DrawnFigure(
        id="rounds",
        name="Taking turns",
        source="The nested algorithm of the paper's section IV.B",
        title="Rounds of best replies",
        key="price_sensitivity_1",
        draw=draw_rounds,
        needs_equilibrium=False,
    ),
)
