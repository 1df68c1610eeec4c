"""The parameters, players and outputs of the three-level chain."""

from ...core.errors import InvalidInput
from ...core.model import Settings
from ...core.outputs import Output, Role
from ...core.parameters import NON_NEGATIVE, POSITIVE, Allowed, Count, Number, Span

PRICE, YEARLY, FLOW = "money per unit", "money per year", "units per year"
_HOLDING, _ORDERING = "money per unit per year", "money per order"

SUPPLIERS = Count(
    key="suppliers", label="Suppliers", symbol="V", group="Suppliers",
    member="supplier", default=3, page_limit=8, limit=100,
)  # fmt: skip
RETAILERS = Count(
    key="retailers", label="Retailers", symbol="L", group="Retailers",
    member="retailer", default=2, page_limit=8, limit=100,
)  # fmt: skip


def _number(
    group: Count | None,
    key: str,
    label: str,
    symbol: str,
    default: float | tuple[float, ...],
    unit: str,
    allowed: Allowed = NON_NEGATIVE,
) -> Number:
    """A number for each member of ``group``, or with no group the manufacturer's."""
    heading, per = (group.group, (group,)) if group else ("Manufacturer", ())
    return Number(
        key=key, label=label, symbol=symbol, group=heading, per=per,
        default=default, unit=unit, allowed=allowed,
    )  # fmt: skip


PARAMETERS = (
    RETAILERS,
    _number(RETAILERS, "market_size", "Market size", "A", (200000, 250000), FLOW),
    _number(
        RETAILERS,
        "price_sensitivity",
        "Price sensitivity",
        "e",
        (1600, 1400),
        "units per year per unit of price",
        POSITIVE,
    ),
    _number(RETAILERS, "production_cost", "Production cost", "c_m", (15, 25), PRICE),
    _number(RETAILERS, "capacity", "Capacity", "P", (500000, 300000), FLOW, POSITIVE),
    _number(RETAILERS, "product_holding", "Product holding", "h_mp", (0.5, 1), _HOLDING),
    _number(RETAILERS, "retailer_holding", "Retailer holding", "h_r", (1, 2), _HOLDING),
    _number(RETAILERS, "retailer_order_cost", "Retailer order cost", "O_r", (40, 30), _ORDERING, POSITIVE),
    _number(RETAILERS, "retailer_fixed_cost", "Retailer fixed cost", "R_r", 1000, YEARLY),
    _number(None, "setup_cost", "Setup cost", "S_m", 1000, "money per cycle"),
    _number(None, "order_cost", "Order cost", "O_m", 50, _ORDERING),
    _number(None, "fixed_cost", "Fixed cost", "R_m", 1000, YEARLY),
    SUPPLIERS,
    _number(SUPPLIERS, "material_cost", "Material cost", "c_s", (0.93, 2, 6), PRICE),
    _number(
        SUPPLIERS, "supplier_holding", "Supplier holding", "h_s", (0.01, 0.008, 0.002), _HOLDING, POSITIVE
    ),
    _number(SUPPLIERS, "material_holding", "Material holding", "h_mr", (0.05, 0.02, 0.04), _HOLDING),
    _number(SUPPLIERS, "supplier_order_cost", "Supplier order cost", "O_s", (12, 23, 13), _ORDERING),
    _number(SUPPLIERS, "supplier_fixed_cost", "Supplier fixed cost", "R_s", 1000, YEARLY),
    Number(
        key="usage",
        label="Material usage",
        symbol="δ",
        group="Materials in each product",
        per=(RETAILERS, SUPPLIERS),
        default=((1, 2, 3), (5, 4, 2)),
        allowed=NON_NEGATIVE,
        slider=Span(0, 10),
        unit="units of material per product",
    ),
)

_NO_EXIT = "Fixed costs are paid whatever a firm does, and the model has no break-even constraint."
MANUFACTURER = Role(name="manufacturer", payoff="manufacturer_profit", on_loss=_NO_EXIT)
SUPPLIER = Role(name="supplier", payoff="supplier_profit", per=SUPPLIERS, on_loss=_NO_EXIT)
RETAILER = Role(name="retailer", payoff="retailer_profit", per=RETAILERS, on_loss=_NO_EXIT)
ROLES = (RETAILER, MANUFACTURER, SUPPLIER)


def _output(role: Role, key: str, label: str, symbol: str, unit: str, whole: bool = False) -> Output:
    per = (role.per,) if role.per else ()
    return Output(key=key, label=label, symbol=symbol, unit=unit, per=per, role=role, whole=whole)


OUTPUTS = (
    _output(MANUFACTURER, "cycle_time", "Production cycle", "T", "years"),
    _output(MANUFACTURER, "manufacturer_profit", "Manufacturer's profit", "Z_m", YEARLY),
    _output(SUPPLIER, "material_price", "Material price", "p_s", PRICE),
    _output(SUPPLIER, "supplier_multiplier", "Multiplier", "K", "cycles per order", whole=True),
    _output(SUPPLIER, "supplier_profit", "Supplier's profit", "Z_s", YEARLY),
    # The manufacturer sets it, but each product's line takes its retailer's colour.
    _output(RETAILER, "wholesale_price", "Wholesale price", "p_m", PRICE),
    _output(RETAILER, "retail_price", "Retail price", "p_r", PRICE),
    _output(RETAILER, "demand", "Demand", "D", FLOW),
    _output(RETAILER, "retailer_deliveries", "Deliveries", "k", "per cycle", whole=True),
    _output(RETAILER, "retailer_profit", "Retailer's profit", "Z_r", YEARLY),
)


def validate(settings: Settings) -> None:
    if settings["setup_cost"] + settings["order_cost"] <= 0:
        raise InvalidInput(
            "setup_cost = 0 and order_cost = 0 are not allowed together. One of them must be above 0, "
            "or the manufacturer would shorten its cycle without end."
        )
