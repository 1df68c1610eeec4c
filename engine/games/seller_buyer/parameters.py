"""The game's parameters, players and outputs."""

from ...core.outputs import Output, Role
from ...core.parameters import NON_NEGATIVE, POSITIVE, Allowed, Choice, Number, Parameter, Span

SELLER_LEADS, BUYER_LEADS, COOPERATIVE = "seller-leads", "buyer-leads", "cooperative"
LEADERSHIP = {SELLER_LEADS: "Seller leads", BUYER_LEADS: "Buyer leads", COOPERATIVE: "Cooperative"}
EQUATION_9, AS_TABULATED = "equation-9", "as-tabulated"

PER_UNIT, PER_YEAR, UNITS = "money per unit", "money per year", "units"

PARAMETERS: tuple[Parameter, ...] = (
    Choice(key="regime", label="Who leads", group="Game", default=SELLER_LEADS, options=LEADERSHIP),
    Number(
        key="market_size",
        label="Market size",
        symbol="k",
        group="Market",
        default=3500,
        allowed=NON_NEGATIVE,
        slider=Span(500, 20000),
    ),
    Number(
        key="price_elasticity",
        label="Price elasticity",
        symbol="α",
        group="Market",
        default=1.7,
        allowed=NON_NEGATIVE,
        slider=Span(1.1, 3.5),
    ),
    Number(
        key="marketing_elasticity",
        label="Marketing elasticity",
        symbol="β",
        group="Market",
        default=0.15,
        allowed=NON_NEGATIVE,
        slider=Span(0.01, 0.6),
    ),
    Number(
        key="holding_rate",
        label="Holding rate",
        symbol="i",
        group="Market",
        unit="per year",
        default=0.1,
        allowed=POSITIVE,
        slider=Span(0.01, 0.5),
    ),
    Number(
        key="order_cost",
        label="Order cost",
        symbol="A_b",
        group="Buyer",
        unit="money per order",
        default=40,
        allowed=NON_NEGATIVE,
        slider=Span(1, 200),
    ),
    Number(
        key="setup_cost",
        label="Setup cost",
        symbol="A_S",
        group="Seller",
        unit="money per lot",
        default=140,
        allowed=POSITIVE,
        slider=Span(10, 600),
    ),
    Number(
        key="production_ratio",
        label="Production ratio",
        symbol="u",
        group="Seller",
        unit="times demand",
        default=1.1,
        allowed=Allowed(1),
        slider=Span(1, 3),
    ),
    Number(
        key="unit_cost",
        label="Unit cost",
        symbol="C_S",
        group="Seller",
        unit=PER_UNIT,
        default=1.5,
        allowed=POSITIVE,
        slider=Span(0.2, 5),
    ),
    Number(
        key="markup",
        label="Seller's mark-up",
        symbol="R",
        group="When the buyer leads",
        unit="times break-even",
        default=1.25,
        allowed=Allowed(1),
        slider=Span(1, 2),
        from_paper=False,
    ),
    Choice(
        key="lot_rule",
        label="Seller's lot rule",
        group="When the buyer leads",
        default=EQUATION_9,
        options={EQUATION_9: "Equation 9", AS_TABULATED: "As tabulated"},
    ),
    Number(
        key="agreed_price",
        label="Agreed price",
        symbol="V",
        group="When they cooperate",
        unit=PER_UNIT,
        default=3,
        allowed=NON_NEGATIVE,
        slider=Span(1, 8),
    ),
)

_NO_EXIT = "It would do better not to trade, but the game does not give it that choice."
SELLER = Role(name="seller", payoff="seller_profit", on_loss=_NO_EXIT)
BUYER = Role(name="buyer", payoff="buyer_profit", on_loss=_NO_EXIT)

OUTPUTS = (
    Output(key="retail_price", label="Retail price", symbol="P", unit=PER_UNIT, role=BUYER),
    Output(key="marketing", label="Marketing spend", symbol="M", unit=PER_UNIT, role=BUYER),
    Output(key="wholesale_price", label="Wholesale price", symbol="V", unit=PER_UNIT, role=SELLER),
    Output(key="lot_size", label="Lot size", symbol="Q", unit=UNITS, role=SELLER),
    Output(key="demand", label="Demand", symbol="D", unit="units per year", role=BUYER),
    Output(key="seller_profit", label="Seller's profit", symbol="Π_S", unit=PER_YEAR, role=SELLER),
    Output(key="buyer_profit", label="Buyer's profit", symbol="Π_b", unit=PER_YEAR, role=BUYER),
    Output(key="weight", label="Seller's weight", symbol="λ", unit="share"),
    Output(key="joint_objective", label="Joint objective", symbol="Z", unit=PER_YEAR),
)
