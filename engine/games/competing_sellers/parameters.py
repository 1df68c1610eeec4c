"""The game's parameters, players and outputs."""

from ...core.model import Settings, require_ordered
from ...core.outputs import Output, Role
from ...core.parameters import NON_NEGATIVE, POSITIVE, Choice, Count, Number, Parameter, Span

PRICE = "money per unit"
QUANTITY = "units per year"
PROFIT = "money per year"

SELLERS = Count(
    key="sellers", label="Number of sellers", symbol="n", group="Sellers",
    member="seller", default=10, page_limit=30, limit=200,
)  # fmt: skip
BIDDING = Choice(
    key="bidding",
    label="Kind of bidding",
    group="Market",
    default="quantities",
    options={"quantities": "Quantity offers", "markups": "Mark-up bids"},
)

PARAMETERS: tuple[Parameter, ...] = (
    BIDDING,
    Number(
        key="market_size", label="Market size", symbol="k", group="Market",
        default=35000, allowed=POSITIVE, slider=Span(1000, 100000), from_paper=False,
    ),
    Number(
        key="price_elasticity", label="Price elasticity", symbol="α", group="Market",
        default=1.7, allowed=POSITIVE, slider=Span(1.1, 3.5),
    ),
    Number(
        key="marketing_elasticity", label="Marketing elasticity", symbol="β", group="Market",
        default=0.15, allowed=NON_NEGATIVE, slider=Span(0.01, 0.65),
    ),
    SELLERS,
    Number(
        key="setup_cost", label="Set-up cost", symbol="A_s", group="Sellers", per=(SELLERS,),
        default=40, allowed=NON_NEGATIVE, slider=Span(1, 200), unit="money per lot",
    ),
    Number(
        key="unit_cost", label="Unit cost", symbol="C_s", group="Sellers", per=(SELLERS,),
        default=1.5, allowed=NON_NEGATIVE, slider=Span(0.2, 5), unit=PRICE,
    ),
    Number(
        key="min_offer", label="Minimum offer", symbol="Dmin", group="Sellers", per=(SELLERS,),
        default=25, allowed=NON_NEGATIVE, slider=Span(0, 200), unit=QUANTITY,
    ),
    Number(
        key="max_offer", label="Maximum offer", symbol="Dmax", group="Sellers", per=(SELLERS,),
        default=100, allowed=NON_NEGATIVE, slider=Span(10, 500), unit=QUANTITY,
    ),
    Number(
        key="holding_rate", label="Holding rate", symbol="i", group="Buyer",
        default=0.1, allowed=POSITIVE, slider=Span(0.01, 0.5), unit="per year",
    ),
    Number(
        key="order_cost", label="Order cost", symbol="A_b", group="Buyer",
        default=40, allowed=POSITIVE, slider=Span(1, 200), unit="money per order",
    ),
)  # fmt: skip

SELLER = Role(name="seller", payoff="profit", per=SELLERS)
BUYER = Role(
    name="buyer",
    payoff="buyer_profit",
    on_loss="Its margin does not pay for holding the stock, and this model does not let it refuse to trade.",
)

OUTPUTS = (
    Output(key="wholesale_price", label="Wholesale price", symbol="V", unit=PRICE),
    Output(key="retail_price", label="Retail price", symbol="P", unit=PRICE, role=BUYER),
    Output(key="marketing", label="Marketing spend", symbol="M", unit=PRICE, role=BUYER),
    Output(key="demand", label="Demand", symbol="D", unit=QUANTITY, role=BUYER),
    Output(key="buyer_profit", label="Buyer's profit", unit=PROFIT, role=BUYER),
    Output(key="active_sellers", label="Sellers in", unit="sellers", whole=True),
    Output(key="offer", label="Quantity sold", symbol="d", unit=QUANTITY, per=(SELLERS,), role=SELLER),
    Output(key="lot_size", label="Lot size", symbol="Q", unit="units", per=(SELLERS,), role=SELLER),
    Output(key="markup", label="Mark-up earned", unit="times break-even", per=(SELLERS,), role=SELLER),
    Output(key="profit", label="Profit", unit=PROFIT, per=(SELLERS,), role=SELLER),
    Output(
        key="bid_markup", label="Mark-up bid", symbol="μ", unit="times unit cost", per=(SELLERS,), role=SELLER
    ),
)


def validate(settings: Settings) -> None:
    require_ordered(settings, "min_offer", "max_offer")
