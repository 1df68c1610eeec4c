"""The parameters, players and outputs of the three-level chain."""

from ...core.errors import InvalidInput
from ...core.model import Settings
from ...core.outputs import Output, Role
from ...core.parameters import NON_NEGATIVE, POSITIVE, Allowed, Count, Number, Span

PRICE, YEARLY, FLOW = "money per unit", "money per year", "units per year"
_HOLDING, _ORDERING = "money per unit per year", "money per order"

SUPPLIERS = Count(
    key="suppliers", label="Suppliers", symbol="V", group="Suppliers",
    meaning="how many firms sell to the manufacturer, each with a material of its own.",
    member="supplier", default=3, page_limit=8, limit=100,
)  # fmt: skip
RETAILERS = Count(
    key="retailers", label="Retailers", symbol="L", group="Retailers",
    meaning="how many firms buy from the manufacturer, each with its own product and customers.",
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
    *,
    meaning: str,
) -> Number:
    """A number for each member of ``group``, or with no group the manufacturer's."""
    heading, per = (group.group, (group,)) if group else ("Manufacturer", ())
    return Number(
        key=key, label=label, symbol=symbol, group=heading, per=per,
        default=default, unit=unit, allowed=allowed, meaning=meaning,
    )  # fmt: skip


PARAMETERS = (
    RETAILERS,
    _number(
        RETAILERS,
        "market_size",
        "Market size",
        "A",
        (200000, 250000),
        FLOW,
        meaning="how many units this retailer's customers would take in a year if the product were free.",
    ),
    _number(
        RETAILERS,
        "price_sensitivity",
        "Price sensitivity",
        "e",
        (1600, 1400),
        "units per year per unit of price",
        POSITIVE,
        meaning="the yearly sales that this retailer loses when its price goes up by 1.",
    ),
    _number(
        RETAILERS,
        "production_cost",
        "Production cost",
        "c_m",
        (15, 25),
        PRICE,
        meaning="what the manufacturer pays to make one unit of this product, apart from materials.",
    ),
    _number(
        RETAILERS,
        "capacity",
        "Capacity",
        "P",
        (500000, 300000),
        FLOW,
        POSITIVE,
        meaning="the most of this product that the manufacturer can make in a year.",
    ),
    _number(
        RETAILERS,
        "product_holding",
        "Product holding",
        "h_mp",
        (0.5, 1),
        _HOLDING,
        meaning="what the manufacturer pays to keep one finished unit in stock for a year.",
    ),
    _number(
        RETAILERS,
        "retailer_holding",
        "Retailer holding",
        "h_r",
        (1, 2),
        _HOLDING,
        meaning="what this retailer pays to keep one unit in stock for a year.",
    ),
    _number(
        RETAILERS,
        "retailer_order_cost",
        "Retailer order cost",
        "O_r",
        (40, 30),
        _ORDERING,
        POSITIVE,
        meaning="what this retailer pays for each delivery, whatever its size.",
    ),
    _number(
        RETAILERS,
        "retailer_fixed_cost",
        "Retailer fixed cost",
        "R_r",
        1000,
        YEARLY,
        meaning="what this retailer pays each year, even if it sells nothing.",
    ),
    _number(
        None,
        "setup_cost",
        "Setup cost",
        "S_m",
        1000,
        "money per cycle",
        meaning="what the manufacturer pays to start each production run.",
    ),
    _number(
        None,
        "order_cost",
        "Order cost",
        "O_m",
        50,
        _ORDERING,
        meaning="what the manufacturer pays to order the materials for each production run.",
    ),
    _number(
        None,
        "fixed_cost",
        "Fixed cost",
        "R_m",
        1000,
        YEARLY,
        meaning="what the manufacturer pays each year, whatever it makes.",
    ),
    SUPPLIERS,
    _number(
        SUPPLIERS,
        "material_cost",
        "Material cost",
        "c_s",
        (0.93, 2, 6),
        PRICE,
        meaning="what this supplier pays for one unit of its material.",
    ),
    _number(
        SUPPLIERS,
        "supplier_holding",
        "Supplier holding",
        "h_s",
        (0.01, 0.008, 0.002),
        _HOLDING,
        POSITIVE,
        meaning="what this supplier pays to keep one unit in stock for a year.",
    ),
    _number(
        SUPPLIERS,
        "material_holding",
        "Material holding",
        "h_mr",
        (0.05, 0.02, 0.04),
        _HOLDING,
        meaning="what the manufacturer pays to keep one unit of this material in stock for a year.",
    ),
    _number(
        SUPPLIERS,
        "supplier_order_cost",
        "Supplier order cost",
        "O_s",
        (12, 23, 13),
        _ORDERING,
        meaning="what this supplier pays each time that it restocks, whatever the amount.",
    ),
    _number(
        SUPPLIERS,
        "supplier_fixed_cost",
        "Supplier fixed cost",
        "R_s",
        1000,
        YEARLY,
        meaning="what this supplier pays each year, even if it sells nothing.",
    ),
    Number(
        key="usage",
        label="Material usage",
        symbol="δ",
        meaning="how many units of this material go into one unit of this product.",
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


def _output(
    role: Role, key: str, label: str, symbol: str, unit: str, whole: bool = False, *, meaning: str
) -> Output:
    per = (role.per,) if role.per else ()
    return Output(
        key=key, label=label, symbol=symbol, unit=unit, per=per, role=role, whole=whole, meaning=meaning
    )


OUTPUTS = (
    _output(
        MANUFACTURER,
        "cycle_time",
        "Production cycle",
        "T",
        "years",
        meaning="the time from the start of one production run to the start of the next.",
    ),
    _output(
        MANUFACTURER,
        "manufacturer_profit",
        "Manufacturer's profit",
        "Z_m",
        YEARLY,
        meaning="its margins for a year, less stock, setups, orders and its fixed cost.",
    ),
    _output(
        SUPPLIER,
        "material_price",
        "Material price",
        "p_s",
        PRICE,
        meaning="what the manufacturer pays this supplier for one unit.",
    ),
    _output(
        SUPPLIER,
        "supplier_multiplier",
        "Multiplier",
        "K",
        "cycles per order",
        whole=True,
        meaning="how many production cycles each of this supplier's orders lasts.",
    ),
    _output(
        SUPPLIER,
        "supplier_profit",
        "Supplier's profit",
        "Z_s",
        YEARLY,
        meaning="its margin on a year's sales, less stock, orders and its fixed cost.",
    ),
    # The manufacturer sets it, but each product's line takes its retailer's colour.
    _output(
        RETAILER,
        "wholesale_price",
        "Wholesale price",
        "p_m",
        PRICE,
        meaning="what this retailer pays the manufacturer for one unit.",
    ),
    _output(
        RETAILER,
        "retail_price",
        "Retail price",
        "p_r",
        PRICE,
        meaning="what a customer pays this retailer for one unit.",
    ),
    _output(RETAILER, "demand", "Demand", "D", FLOW, meaning="how many units this retailer sells in a year."),
    _output(
        RETAILER,
        "retailer_deliveries",
        "Deliveries",
        "k",
        "per cycle",
        whole=True,
        meaning="how many deliveries this retailer gets in each production cycle.",
    ),
    _output(
        RETAILER,
        "retailer_profit",
        "Retailer's profit",
        "Z_r",
        YEARLY,
        meaning="its margin on a year's sales, less stock, deliveries and its fixed cost.",
    ),
)


def validate(settings: Settings) -> None:
    if settings["setup_cost"] + settings["order_cost"] <= 0:
        raise InvalidInput(
            "setup_cost = 0 and order_cost = 0 are not allowed together. One of them must be above 0, "
            "or the manufacturer would shorten its cycle without end."
        )
