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
    meaning="how many firms could supply the buyer; some may stay out.",
)  # fmt: skip
BIDDING = Choice(
    key="bidding",
    label="Kind of bidding",
    group="Market",
    default="quantities",
    options={"quantities": "Quantity offers", "markups": "Mark-up bids"},
    meaning="sellers either say how much they will sell, or bid a price in an auction.",
)

PARAMETERS: tuple[Parameter, ...] = (
    BIDDING,
    Number(
        key="market_size", label="Market size", symbol="k", group="Market",
        default=35000, allowed=POSITIVE, slider=Span(1000, 100000), from_paper=False,
        meaning="twice the size means twice the sales at the same price and marketing.",
    ),
    Number(
        key="price_elasticity", label="Price elasticity", symbol="α", group="Market",
        default=1.7, allowed=POSITIVE, slider=Span(1.1, 3.5),
        meaning="a 1% higher retail price loses about α% of sales.",
    ),
    Number(
        key="marketing_elasticity", label="Marketing elasticity", symbol="β", group="Market",
        default=0.15, allowed=NON_NEGATIVE, slider=Span(0.01, 0.65),
        meaning="1% more marketing on each unit wins about β% more sales.",
    ),
    SELLERS,
    Number(
        key="setup_cost", label="Set-up cost", symbol="A_s", group="Sellers", per=(SELLERS,),
        default=40, allowed=NON_NEGATIVE, slider=Span(1, 200), unit="money per lot",
        meaning="what a seller pays to start each lot, whatever its size.",
    ),
    Number(
        key="unit_cost", label="Unit cost", symbol="C_s", group="Sellers", per=(SELLERS,),
        default=1.5, allowed=NON_NEGATIVE, slider=Span(0.2, 5), unit=PRICE,
        meaning="what it costs a seller to make one unit.",
    ),
    Number(
        key="min_offer", label="Minimum offer", symbol="D_min", group="Sellers", per=(SELLERS,),
        default=25, allowed=NON_NEGATIVE, slider=Span(0, 200), unit=QUANTITY,
        meaning="the least that a seller may sell, unless it sells nothing.",
    ),
    Number(
        key="max_offer", label="Maximum offer", symbol="D_max", group="Sellers", per=(SELLERS,),
        default=100, allowed=NON_NEGATIVE, slider=Span(10, 500), unit=QUANTITY,
        meaning="a seller's capacity, the most that it can sell in a year.",
    ),
    Number(
        key="holding_rate", label="Holding rate", symbol="i", group="Buyer",
        default=0.1, allowed=POSITIVE, slider=Span(0.01, 0.5), unit="per year",
        meaning="the buyer's yearly cost of keeping stock, as a part of what it paid for it.",
    ),
    Number(
        key="order_cost", label="Order cost", symbol="A_b", group="Buyer",
        default=40, allowed=POSITIVE, slider=Span(1, 200), unit="money per order",
        meaning="what the buyer pays to place each order, whatever its size.",
    ),
)  # fmt: skip

SELLER = Role(name="seller", payoff="profit", per=SELLERS)
BUYER = Role(
    name="buyer",
    payoff="buyer_profit",
    on_loss="Its margin does not pay for holding the stock, and this model does not let it refuse to trade.",
)

OUTPUTS = (
    Output(
        key="wholesale_price", label="Wholesale price", symbol="V", unit=PRICE,
        meaning="what the buyer pays for a unit; the paper leaves it open, so we let it clear the market.",
    ),
    Output(
        key="retail_price", label="Retail price", symbol="P", unit=PRICE, role=BUYER,
        meaning="what customers pay the buyer for a unit.",
    ),
    Output(
        key="marketing", label="Marketing spend", symbol="M", unit=PRICE, role=BUYER,
        meaning="what the buyer spends on promoting each unit.",
    ),
    Output(
        key="demand", label="Demand", symbol="D", unit=QUANTITY, role=BUYER,
        meaning="how many units customers buy, which is what all the sellers sell together.",
    ),
    Output(
        key="buyer_profit", label="Buyer's profit", unit=PROFIT, role=BUYER,
        meaning="its sales, less the cost of goods, marketing, ordering and stock.",
    ),
    Output(
        key="active_sellers", label="Sellers in", unit="sellers", whole=True,
        meaning="how many sellers sell anything.",
    ),
    Output(
        key="offer", label="Quantity sold", symbol="d", unit=QUANTITY, per=(SELLERS,), role=SELLER,
        meaning="how many units the buyer takes from a seller in a year.",
    ),
    Output(
        key="lot_size", label="Lot size", symbol="Q", unit="units", per=(SELLERS,), role=SELLER,
        meaning="how many units the buyer orders from a seller at a time.",
    ),
    Output(
        key="markup", label="Mark-up earned", unit="times break-even", per=(SELLERS,), role=SELLER,
        meaning="the wholesale price over the price at which a seller would earn nothing.",
    ),
    Output(
        key="profit", label="Profit", unit=PROFIT, per=(SELLERS,), role=SELLER,
        meaning="a seller's sales, less the cost of its goods and set-ups.",
    ),
    Output(
        key="bid_markup", label="Mark-up bid", symbol="μ", unit="times unit cost", per=(SELLERS,),
        role=SELLER, meaning="the price that a seller asks in the auction, over its unit cost.",
    ),
)  # fmt: skip


def validate(settings: Settings) -> None:
    require_ordered(settings, "min_offer", "max_offer")
