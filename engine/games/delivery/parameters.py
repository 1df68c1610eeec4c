"""The delivery game's parameters, players and outputs."""

from ...core.model import Settings, require_ordered
from ...core.outputs import Output, Role
from ...core.parameters import NON_NEGATIVE, POSITIVE, Choice, Count, Number, Span

_UNIT_PRICE, _RATE, _MONEY = "money per unit", "per period", "money per period"

SUPPLIERS = Count(
    key="suppliers", label="Suppliers", symbol="n", group="Suppliers",
    member="supplier", default=2, page_limit=12, limit=50,
)  # fmt: skip
_EACH = (SUPPLIERS,)

PARAMETERS = (
    Number(
        key="holding_cost", label="Holding cost", symbol="h", group="Manufacturer",
        default=1, allowed=POSITIVE, slider=Span(0.1, 10), unit="money per unit per period",
    ),
    Number(
        key="demand", label="Demand", symbol="D", group="Manufacturer",
        default=1, allowed=POSITIVE, slider=Span(0.1, 4), unit="units per period",
    ),
    SUPPLIERS,
    Number(
        key="unit_cost", label="Unit cost", symbol="c+k", group="Suppliers", per=_EACH,
        default=0.2, allowed=NON_NEGATIVE, slider=Span(0.01, 2), unit=_UNIT_PRICE,
    ),
    Number(
        key="delivery_cost", label="Delivery cost", symbol="K", group="Suppliers", per=_EACH,
        default=0.1, allowed=POSITIVE, slider=Span(0.01, 1), unit="money per delivery",
    ),
    Number(
        key="guaranteed_margin", label="Guaranteed margin", symbol="q", group="Suppliers", per=_EACH,
        default=0.1, allowed=NON_NEGATIVE, slider=Span(0, 0.5), unit=_UNIT_PRICE,
    ),
    Number(
        key="min_frequency", label="Lowest frequency", symbol="l", group="Suppliers", per=_EACH,
        default=0.1, allowed=POSITIVE, slider=Span(0.01, 1), unit=_RATE,
    ),
    Number(
        key="max_frequency", label="Highest frequency", symbol="u", group="Suppliers", per=_EACH,
        default=2, allowed=POSITIVE, slider=Span(0.1, 5), unit=_RATE,
    ),
    Choice(
        key="method", label="Method", group="Solver", default="exact",
        options={"exact": "Exact", "smoothed": "The paper's smoothing"},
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
    Output(key="total_cost", label="Total cost", symbol="C", unit=_MONEY, role=MANUFACTURER),
    Output(key="price", label="Price", symbol="p", unit=_UNIT_PRICE, per=_EACH, role=SUPPLIER),
    Output(key="frequency", label="Frequency", symbol="r", unit=_RATE, per=_EACH, role=SUPPLIER),
    Output(key="share", label="Share", symbol="λ", unit="part of demand", per=_EACH, role=SUPPLIER),
    Output(key="lot_size", label="Lot size", symbol="Q", unit="units", per=_EACH, role=SUPPLIER),
    Output(key="profit", label="Profit", symbol="Φ", unit=_MONEY, per=_EACH, role=SUPPLIER),
)


def validate(settings: Settings) -> None:
    require_ordered(settings, "min_frequency", "max_frequency")
