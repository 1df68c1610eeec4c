"""The game around an equilibrium, to be moved by hand."""

from collections.abc import Iterator, Mapping
from functools import partial

import numpy as np

from ....core.demand import RetailTerms
from ....core.model import Settings
from ....core.outputs import gather, member_keys
from ....core.parameters import Span
from ....core.play import Decision, Play
from ....core.solution import Solution
from ....core.text import typeset
from ....numerics.arrays import Array
from ..parameters import PRICE, QUANTITY
from ..payoffs import Parameters, Sellers, add_up, buyer_profit, clear, retail_terms
from ..solver.auction import OUT, markup_of, run_auction

_BUYER_NOTE = "When the buyer moves, the wholesale price, the lots and the sellers' shares are held still."
_NOTES = {
    "quantities": "A seller offers nothing, or a quantity within its bounds; the prices follow.",
    "markups": "The auction is run again for each bid. A seller that stays out has no bid to move.",
}


def play(settings: Settings, solution: Solution) -> Play:
    bidding, values = settings.choice("bidding"), solution.values
    price, marketing = values["retail_price"], values["marketing"]
    buyers = (
        Decision(
            key="retail_price", player="buyer", label="Retail price P", unit=PRICE,
            value=price, span=Span(price / 2, 2 * price),
        ),
        Decision(
            key="marketing", player="buyer", label="Marketing spend M", unit=PRICE,
            value=marketing, span=Span(marketing / 5, 3 * marketing or price / 5),
        ),
    )  # fmt: skip
    sellers = (_bids if bidding == "markups" else _offers)(settings, values)
    # Those who sell come first, because their replies are the ones worth drawing.
    ordered = sorted(sellers, key=lambda decision: not values[decision.player.replace("seller", "offer")])
    return Play((*ordered, *buyers), partial(_payoffs, settings, values), f"{_NOTES[bidding]} {_BUYER_NOTE}")


def _offers(settings: Settings, values: Mapping[str, float]) -> Iterator[Decision]:
    sellers = Sellers.read(settings)
    offers = gather(values, "offer", settings.count("sellers"))
    reach = np.maximum(2.5 * np.where(offers > 0, offers, offers.max()), 1.5 * sellers.min_offer)
    for number, (offer, end) in enumerate(zip(offers, np.minimum(reach, sellers.max_offer), strict=True), 1):
        if end:
            yield Decision(
                key=f"offer_{number}", player=f"seller_{number}", label=f"Offer {typeset('d', [number])}",
                unit=QUANTITY, value=float(offer), span=Span(0, float(end)), leads=True,
            )  # fmt: skip


def _bids(settings: Settings, values: Mapping[str, float]) -> Iterator[Decision]:
    """A mark-up μ is moved as the whole percentage 100·(μ − 1)."""
    for number, cost in enumerate(settings["unit_cost"].tolist(), 1):
        if markup := values.get(f"bid_markup_{number}"):
            at_price = values["wholesale_price"] / cost if cost else 1
            end = min(OUT - 1, round(150 * max(markup, at_price) - 100))
            yield Decision(
                key=f"bid_markup_{number}", player=f"seller_{number}", label=f"Mark-up of seller {number}",
                unit="% over unit cost", value=round(100 * markup - 100), span=Span(0, end),
                whole=True, leads=True,
            )  # fmt: skip


@np.errstate(all="ignore")
def _payoffs(settings: Settings, values: Mapping[str, float], moves: Mapping[str, Array]) -> dict[str, Array]:
    params, count = Parameters.read(settings), settings.count("sellers")
    size = len(next(iter(moves.values())))

    def moved(key: str, standing: Array) -> Array:
        columns = zip(member_keys(key, (count,)), standing, strict=True)
        return np.column_stack([moves.get(name, np.full(size, value)) for name, value in columns])

    if settings.choice("bidding") == "markups":
        steps = np.rint(moved("bid_markup", 100 * gather(values, "bid_markup", count) - 100))
        allowed = ~((steps < 0) | (steps >= OUT)).any(axis=-1)
        offers = run_auction(params.repeated(size), markup_of(steps))
    else:
        offers = moved("offer", gather(values, "offer", count))
        allowed = params.sellers.allows(offers).all(axis=-1)
    trade = clear(params, offers)
    terms, profits = retail_terms(params.buyer, trade), trade.profits
    if "retail_price" in moves or "marketing" in moves:
        price = moves.get("retail_price", terms.price[:, 0])
        marketing = moves.get("marketing", terms.marketing[:, 0])
        allowed &= (price > 0) & (marketing >= 0)
        terms = RetailTerms(price[:, None], marketing[:, None])
        profits = profits * params.buyer.market.demand(*terms) / add_up(offers)
    table = np.where(add_up(offers) > 0, np.hstack([profits, buyer_profit(params.buyer, trade, terms)]), 0)
    table[~allowed] = np.nan
    return dict(zip((*member_keys("seller", (count,)), "buyer"), table.T, strict=True))
