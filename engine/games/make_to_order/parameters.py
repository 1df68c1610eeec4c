"""The make-to-order game's parameters, players and outputs."""

from ...core.errors import InvalidInput
from ...core.model import Settings
from ...core.outputs import Output, Role
from ...core.parameters import ANY, NON_NEGATIVE, POSITIVE, Allowed, Choice, Count, Number, Span
from ...core.text import exact, show
from ...core.values import Value
from .payoffs import shortest_lead_time

PER_UNIT = "money per unit"
PENALTY = "money per unit and time late"
HOLDING = "money per unit and period"

PERIODS = Count(
    key="periods", label="Periods", symbol="T", group="Periods",
    member="period", default=6, page_limit=24, limit=365,
    meaning="how many periods the firms plan for.",
)  # fmt: skip
RETAILERS = Count(
    key="retailers", label="Retailers", symbol="R", group="Retailers",
    member="retailer", default=2, page_limit=6, limit=50,
    meaning="how many retailers sell the product, each in a market of its own.",
)  # fmt: skip
SUPPLIERS = Count(
    key="suppliers", label="Suppliers", symbol="N", group="Suppliers",
    member="supplier", default=2, page_limit=6, limit=50,
    meaning="how many suppliers there are, each making a different component.",
)  # fmt: skip

PARAMETERS = (
    Number(
        key="production_rate", label="Production rate", symbol="θ", group="Manufacturer",
        default=3, allowed=POSITIVE, slider=Span(0.2, 10), unit="per time unit",
        meaning="how fast the manufacturer works; an order takes 1/θ time units on average.",
    ),
    Number(
        key="service_level", label="Service level", symbol="s", group="Manufacturer",
        default=0.9, allowed=Allowed(0, 1, strict=True), slider=Span(0.05, 0.99), from_paper=False,
        meaning="the least share of orders that must be ready within the quoted lead time.",
    ),
    Number(
        key="max_lead_time", label="Longest lead time", group="Manufacturer",
        default=10, allowed=POSITIVE, unit="time units", from_paper=False,
        meaning="the longest wait that the manufacturer may quote.",
    ),
    Choice(
        key="wholesale_rule", label="Wholesale rule", group="Manufacturer", default="equal-margin",
        options={"equal-margin": "Equal margins", "half-price": "Half the retail price"},
        meaning="how far the manufacturer may raise its price, given the lowest retail price.",
    ),
    RETAILERS,
    Number(
        key="market_size", label="Market size", symbol="β", group="Retailers", per=(RETAILERS,),
        default=1.6e8, allowed=POSITIVE, slider=Span(1e6, 1e10, log=True), from_paper=False,
        meaning="scales a retailer's demand; twice the size sells twice as much at any price.",
    ),
    Number(
        key="price_elasticity", label="Price elasticity", symbol="y", group="Retailers", per=(RETAILERS,),
        default=2.6, allowed=NON_NEGATIVE, slider=Span(0.1, 6), from_paper=False,
        meaning="a 1% higher price loses about y% of sales.",
    ),
    Number(
        key="lead_time_elasticity", label="Lead-time elasticity", symbol="γ", group="Retailers",
        per=(RETAILERS,), default=0.4, allowed=NON_NEGATIVE, slider=Span(0, 1.5),
        meaning="a 1% longer quoted wait loses about γ% of sales.",
    ),
    PERIODS,
    Number(
        key="season", label="Season factor", group="Periods", per=(PERIODS,),
        default=(1, 0.8, 0.9, 1.1, 1.5, 1.2), allowed=NON_NEGATIVE, slider=Span(0, 3), from_paper=False,
        meaning="multiplies a period's demand; 1.5 is half as much again as usual.",
    ),
    Number(
        key="late_penalty", label="Late penalty", symbol="λ_r", group="Periods", per=(PERIODS,),
        default=6, allowed=NON_NEGATIVE, slider=Span(0, 800), unit=PENALTY,
        meaning="what the manufacturer pays a retailer for each unit that is one time unit late.",
    ),
    Number(
        key="customer_penalty", label="Customer penalty", symbol="λ_c", group="Periods", per=(PERIODS,),
        default=8, allowed=NON_NEGATIVE, slider=Span(0, 800), unit=PENALTY,
        meaning="what a retailer pays its customers for each unit that is one time unit late.",
    ),
    Number(
        key="fixed_cost", label="Fixed cost", symbol="C_P", group="Periods", per=(PERIODS,),
        default=1000, allowed=NON_NEGATIVE, unit="money per period",
        meaning="what the manufacturer pays in a period, however much it makes.",
    ),
    SUPPLIERS,
    Number(
        key="component_price", label="Component price", symbol="F", group="Suppliers",
        per=(SUPPLIERS, PERIODS), default=(27.7, 12.6), allowed=NON_NEGATIVE, unit=PER_UNIT,
        meaning="what the manufacturer pays a supplier for one component.",
    ),
    Number(
        key="usage", label="Component usage", symbol="k", group="Suppliers", per=(SUPPLIERS,),
        default=(0.5, 0.25), allowed=NON_NEGATIVE, unit="per product",
        meaning="how many of a supplier's components go into one product.",
    ),
    Number(
        key="material_usage", label="Material usage", symbol="v", group="Suppliers", per=(SUPPLIERS,),
        default=1, allowed=NON_NEGATIVE, unit="per component",
        meaning="how much raw material goes into one component.",
    ),
    Number(
        key="material_price", label="Material price", symbol="c_0", group="Suppliers", per=(SUPPLIERS,),
        default=(10, 5), allowed=NON_NEGATIVE, unit=PER_UNIT, from_paper=False,
        meaning="what a unit of raw material costs a supplier in a very small order.",
    ),
    Number(
        key="material_slope", label="Material price slope", symbol="h", group="Suppliers", per=(SUPPLIERS,),
        default=0.002, allowed=ANY, slider=Span(-0.0003, 0.01), unit="money per unit²", from_paper=False,
        meaning="how much each extra unit ordered adds to material's price; below 0 is a discount.",
    ),
    Number(
        key="supplier_holding", label="Supplier holding", symbol="H", group="Suppliers", per=(SUPPLIERS,),
        default=0.5, allowed=NON_NEGATIVE, unit=HOLDING, from_paper=False,
        meaning="what a supplier pays for each component left in stock at a period's end.",
    ),
    Number(
        key="manufacturer_holding", label="Manufacturer holding", symbol="Hm", group="Suppliers",
        per=(SUPPLIERS,), default=(5, 10), allowed=NON_NEGATIVE, unit=HOLDING,
        meaning="what the manufacturer pays for each component left in stock at a period's end.",
    ),
    Number(
        key="opening_stock", label="Opening stock", symbol="I_0", group="Suppliers", per=(SUPPLIERS,),
        default=0, allowed=NON_NEGATIVE, slider=Span(0, 10_000), unit="units",
        meaning="the components already in stock before the first period.",
    ),
)  # fmt: skip

MANUFACTURER = Role(
    name="manufacturer", payoff="manufacturer_profit", on_loss="The game gives it no way to stay out."
)
RETAILER = Role(name="retailer", payoff="retailer_profit", per=RETAILERS)
SUPPLIER = Role(
    name="supplier", payoff="supplier_profit", per=SUPPLIERS, on_loss="A supplier must cover the whole need."
)
ROLES = (MANUFACTURER, RETAILER, SUPPLIER)

OUTPUTS = (
    Output(
        key="manufacturer_profit", label="Manufacturer's profit", unit="money", role=MANUFACTURER,
        meaning="its sales less components, penalties, stock and fixed costs, over all periods.",
    ),
    Output(
        key="retailer_profit", label="Retail profit", unit="money", per=(RETAILERS,), role=RETAILER,
        meaning="a retailer's margin on its sales, after penalties, over all periods.",
    ),
    Output(
        key="supplier_profit", label="Supply profit", unit="money", per=(SUPPLIERS,), role=SUPPLIER,
        meaning="a supplier's sales less material and stock costs, over all periods.",
    ),
    Output(
        key="wholesale_price", label="Wholesale price", symbol="w", unit=PER_UNIT,
        per=(PERIODS,), role=MANUFACTURER,
        meaning="what retailers pay the manufacturer for one product.",
    ),
    Output(
        key="lead_time", label="Lead time", symbol="L", unit="time units", per=(PERIODS,), role=MANUFACTURER,
        meaning="the wait that the manufacturer quotes to customers.",
    ),
    Output(
        key="lateness", label="Mean lateness", symbol="τ", unit="time units",
        per=(PERIODS,), role=MANUFACTURER,
        meaning="the average delay beyond the quote, counting orders on time as 0.",
    ),
    Output(
        key="output", label="Output", symbol="Q", unit="units", per=(PERIODS,), role=MANUFACTURER,
        meaning="how many products the manufacturer makes and sells in a period.",
    ),
    Output(
        key="retail_price", label="Retail price", symbol="p", unit=PER_UNIT,
        per=(RETAILERS, PERIODS), role=RETAILER,
        meaning="what customers pay a retailer for one product.",
    ),
    Output(
        key="demand", label="Demand", symbol="D", unit="units", per=(RETAILERS, PERIODS), role=RETAILER,
        meaning="how many products a retailer sells in a period.",
    ),
    Output(
        key="order", label="Order", symbol="q", unit="units",
        per=(SUPPLIERS, PERIODS), role=SUPPLIER, whole=True,
        meaning="how many components a supplier makes and delivers in a period.",
    ),
    Output(
        key="stock", label="Stock", symbol="I", unit="units", per=(SUPPLIERS, PERIODS), role=SUPPLIER,
        meaning="the components made but not yet used at a period's end.",
    ),
)  # fmt: skip

# The appendix, where it differs from the defaults. It has one period, and equation 8 takes C = h·q.
AS_PRINTED: dict[str, Value] = {
    "periods": 1,
    "wholesale_rule": "half-price",
    "market_size": 0.6,
    "price_elasticity": 0.2,
    "material_price": 0,
    "material_slope_1": 20,
    "material_slope_2": 30,
}


def validate(settings: Settings) -> None:
    """Refuses an empty range of lead times, and material whose price is never positive."""
    rate, level, longest = settings["production_rate"], settings["service_level"], settings["max_lead_time"]
    shortest = float(shortest_lead_time(rate, level))
    if shortest > longest:
        raise InvalidInput(
            f"The service level (service_level = {exact(float(level))}) at this production rate "
            f"(production_rate = {exact(float(rate))}) needs a lead time of at least {show(shortest)}, which "
            f"is above the longest lead time (max_lead_time = {exact(float(longest))}). "
            "Lower the service level, or raise one of the other two."
        )
    materials = zip(settings["material_price"].tolist(), settings["material_slope"].tolist(), strict=True)
    free = [price == 0 and slope <= 0 for price, slope in materials]
    if any(free):
        n = free.index(True) + 1
        raise InvalidInput(
            f"A material price of 0 (material_price_{n}) needs a material price slope (material_slope_{n}) "
            "above 0, because material cannot be free."
        )
