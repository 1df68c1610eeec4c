"""The game's parameters, players and outputs."""

from ...core.outputs import Output, Role
from ...core.parameters import NON_NEGATIVE, POSITIVE, Allowed, Choice, Number, Parameter, Span

SELLER_LEADS, BUYER_LEADS, COOPERATIVE = "seller-leads", "buyer-leads", "cooperative"
LEADERSHIP = {SELLER_LEADS: "Seller leads", BUYER_LEADS: "Buyer leads", COOPERATIVE: "Cooperative"}
EQUATION_9, AS_TABULATED = "equation-9", "as-tabulated"

PER_UNIT, PER_YEAR, UNITS = "money per unit", "money per year", "units"
NO_CONTRACT = {"revenue_share": 0.0, "marketing_share": 0.0}


class _Share(Allowed):
    """From none up to, but not including, the whole."""

    def __contains__(self, value: float) -> bool:
        return self.low <= value < self.high

    def __str__(self) -> str:
        return f"a number of at least {self.low:g} and below {self.high:g}"


PARAMETERS: tuple[Parameter, ...] = (
    Choice(
        key="regime",
        label="Who leads",
        meaning="which firm moves first, or whether the two decide together.",
        group="Game",
        default=SELLER_LEADS,
        options=LEADERSHIP,
    ),
    Number(
        key="market_size",
        label="Market size",
        symbol="k",
        meaning="scales sales at every price, so twice the market buys twice as much.",
        group="Market",
        default=3500,
        allowed=NON_NEGATIVE,
        slider=Span(500, 20000),
    ),
    Number(
        key="price_elasticity",
        label="Price elasticity",
        symbol="α",
        meaning="a 1% higher price loses about α% of sales.",
        group="Market",
        default=1.7,
        allowed=NON_NEGATIVE,
        slider=Span(1.1, 3.5),
    ),
    Number(
        key="marketing_elasticity",
        label="Marketing elasticity",
        symbol="β",
        meaning="1% more marketing on each unit wins about β% more sales.",
        group="Market",
        default=0.15,
        allowed=NON_NEGATIVE,
        slider=Span(0.01, 0.6),
    ),
    Number(
        key="holding_rate",
        label="Holding rate",
        symbol="i",
        meaning="the cost of keeping stock for a year, as a share of what it cost its owner.",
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
        meaning="what the buyer pays to place one order, whatever its size.",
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
        meaning="what the seller pays to start making one lot, whatever its size.",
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
        meaning="how many times faster the seller can produce than customers buy.",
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
        meaning="what it costs the seller to make one unit.",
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
        meaning="a seller that follows charges this many times the price at which it breaks even.",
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
        meaning="how a seller that follows sizes its lots, by the paper's equation or by the rule that "
        "fits its tables.",
        group="When the buyer leads",
        default=EQUATION_9,
        options={EQUATION_9: "Equation 9", AS_TABULATED: "As tabulated"},
    ),
    Number(
        key="agreed_price",
        label="Agreed price",
        symbol="V",
        meaning="the wholesale price that cooperating firms settle before they choose the rest.",
        group="When they cooperate",
        unit=PER_UNIT,
        default=3,
        allowed=NON_NEGATIVE,
        slider=Span(1, 8),
    ),
    Number(
        key="revenue_share",
        label="Revenue share",
        symbol="φ",
        meaning="the part of the buyer's revenue that a contract gives to a seller that leads.",
        group="Contract, when the seller leads",
        unit="share",
        default=0,
        allowed=_Share(0, 1),
        slider=Span(0, 0.95),
        from_paper=False,
    ),
    Number(
        key="marketing_share",
        label="Marketing share",
        symbol="ψ",
        meaning="the part of the buyer's marketing that a seller that leads pays under a contract.",
        group="Contract, when the seller leads",
        unit="share",
        default=0,
        allowed=_Share(0, 1),
        slider=Span(0, 0.95),
        from_paper=False,
    ),
)

_NO_EXIT = "It would do better not to trade, but the game does not give it that choice."
SELLER = Role(name="seller", payoff="seller_profit", on_loss=_NO_EXIT)
BUYER = Role(name="buyer", payoff="buyer_profit", on_loss=_NO_EXIT)

OUTPUTS = (
    Output(
        key="retail_price",
        label="Retail price",
        symbol="P",
        meaning="what a customer pays the buyer for one unit.",
        unit=PER_UNIT,
        role=BUYER,
    ),
    Output(
        key="marketing",
        label="Marketing spend",
        symbol="M",
        meaning="what the buyer spends on marketing for each unit that it sells.",
        unit=PER_UNIT,
        role=BUYER,
    ),
    Output(
        key="wholesale_price",
        label="Wholesale price",
        symbol="V",
        meaning="what the buyer pays the seller for one unit.",
        unit=PER_UNIT,
        role=SELLER,
    ),
    Output(
        key="lot_size",
        label="Lot size",
        symbol="Q",
        meaning="how many units are made and delivered at a time.",
        unit=UNITS,
        role=SELLER,
    ),
    Output(
        key="demand",
        label="Demand",
        symbol="D",
        meaning="how many units customers buy in a year.",
        unit="units per year",
        role=BUYER,
    ),
    Output(
        key="seller_profit",
        label="Seller's profit",
        symbol="Π_S",
        meaning="what the seller keeps in a year after production, setups and stock.",
        unit=PER_YEAR,
        role=SELLER,
    ),
    Output(
        key="buyer_profit",
        label="Buyer's profit",
        symbol="Π_b",
        meaning="what the buyer keeps in a year after purchases, marketing, orders and stock.",
        unit=PER_YEAR,
        role=BUYER,
    ),
    Output(
        key="weight",
        label="Seller's weight",
        symbol="λ",
        meaning="how much the seller's profit counts in a cooperative deal; the buyer's counts for the rest.",
        unit="share",
    ),
    Output(
        key="joint_objective",
        label="Joint objective",
        symbol="Z",
        meaning="the average of the partners' profits, in which the seller's has the seller's weight.",
        unit=PER_YEAR,
    ),
)
