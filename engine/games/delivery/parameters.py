"""The delivery game's parameters, players and outputs."""

from ...core.model import Settings, require_ordered
from ...core.outputs import Output, Role
from ...core.parameters import NON_NEGATIVE, POSITIVE, Choice, Count, Number, Span

_UNIT_PRICE, _RATE, _MONEY = "money per unit", "per period", "money per period"

SUPPLIERS = Count(
    key="suppliers", label="Suppliers", symbol="n", group="Suppliers",
    member="supplier", default=2, page_limit=12, limit=50,
    meaning="how many firms compete for the manufacturer's orders.",
)  # fmt: skip
_EACH = (SUPPLIERS,)

PARAMETERS = (
    Number(
        key="holding_cost", label="Holding cost", symbol="h", group="Manufacturer",
        default=1, allowed=POSITIVE, slider=Span(0.1, 10), unit="money per unit per period",
        meaning="what the manufacturer pays to keep one unit in stock for a period.",
    ),
    Number(
        key="demand", label="Demand", symbol="D", group="Manufacturer",
        default=1, allowed=POSITIVE, slider=Span(0.1, 4), unit="units per period",
        meaning="how many units the manufacturer needs each period.",
    ),
    SUPPLIERS,
    Number(
        key="unit_cost", label="Unit cost", symbol="c+k", group="Suppliers", per=_EACH,
        default=0.2, allowed=NON_NEGATIVE, slider=Span(0.01, 2), unit=_UNIT_PRICE,
        meaning="what it costs a supplier to make and ship one unit.",
    ),
    Number(
        key="delivery_cost", label="Delivery cost", symbol="K", group="Suppliers", per=_EACH,
        default=0.1, allowed=POSITIVE, slider=Span(0.01, 1), unit="money per delivery",
        meaning="what a supplier pays for each delivery, whatever its size.",
    ),
    Number(
        key="guaranteed_margin", label="Guaranteed margin", symbol="q", group="Suppliers", per=_EACH,
        default=0.1, allowed=NON_NEGATIVE, slider=Span(0, 0.5), unit=_UNIT_PRICE,
        meaning="the least that a price must exceed the unit cost by, which sets the floor price.",
    ),
    Number(
        key="min_frequency", label="Lowest frequency", symbol="l", group="Suppliers", per=_EACH,
        default=0.1, allowed=POSITIVE, slider=Span(0.01, 1), unit=_RATE,
        meaning="the fewest deliveries that a supplier may make in a period.",
    ),
    Number(
        key="max_frequency", label="Highest frequency", symbol="u", group="Suppliers", per=_EACH,
        default=2, allowed=POSITIVE, slider=Span(0.1, 5), unit=_RATE,
        meaning="the most deliveries that a supplier can make in a period.",
    ),
    Choice(
        key="method", label="Method", group="Solver", default="exact",
        options={"exact": "Exact", "smoothed": "The paper's smoothing"},
        meaning="how the prices are found; the paper's way can stop short of the best ones.",
    ),
)  # fmt: skip

MANUFACTURER = Role(name="manufacturer", payoff="total_cost", minimises=True)
SUPPLIER = Role(
    name="supplier",
    payoff="profit",
    per=SUPPLIERS,
    on_loss="The model has no break-even constraint: every supplier must pay for its lowest frequency, and "
    "none can walk away.",
)

OUTPUTS = (
    Output(
        key="total_cost", label="Total cost", symbol="C", unit=_MONEY, role=MANUFACTURER,
        meaning="what the manufacturer spends on buying goods and holding stock.",
    ),
    Output(
        key="price", label="Price", symbol="p", unit=_UNIT_PRICE, per=_EACH, role=SUPPLIER,
        meaning="what the manufacturer pays a supplier for each unit.",
    ),
    Output(
        key="frequency", label="Frequency", symbol="r", unit=_RATE, per=_EACH, role=SUPPLIER,
        meaning="how many deliveries a supplier makes in a period.",
    ),
    Output(
        key="share", label="Share", symbol="λ", unit="part of demand", per=_EACH, role=SUPPLIER,
        meaning="the part of the manufacturer's demand that a supplier wins.",
    ),
    Output(
        key="lot_size", label="Lot size", symbol="Q", unit="units", per=_EACH, role=SUPPLIER,
        meaning="how many units come in one delivery.",
    ),
    Output(
        key="profit", label="Profit", symbol="Φ", unit=_MONEY, per=_EACH, role=SUPPLIER,
        meaning="a supplier's margin on its sales, less the cost of its deliveries.",
    ),
)  # fmt: skip


def validate(settings: Settings) -> None:
    require_ordered(settings, "min_frequency", "max_frequency")
