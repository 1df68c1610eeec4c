"""Pictures of one setting."""

from itertools import groupby

import numpy as np

from ....core.charts import NEUTRAL, Axis, Bars, Chart, Line, Mark, Panel, Points, Rule
from ....core.model import Settings
from ....core.outputs import gather
from ....core.solution import Solution
from ....core.text import denoised, show
from ....numerics.arrays import Array
from ..model import MODEL
from ..parameters import BUYER, PRICE, PROFIT, QUANTITY
from ..payoffs import Buyer, Parameters, Sellers, clear
from ..solver.auction import rank_of
from ..solver.search import Search
from .groups import count_sellers, group_sellers

_SIDE_BY_SIDE = 12  # the most equilibria that are drawn
_PRICE_AXIS = Axis(f"Price ({PRICE})")
_BUYER_STYLE = MODEL.style(BUYER)


def _extent(values: Array) -> str:
    """``2.5``, or ``2.5 to 4``."""
    return " to ".join(dict.fromkeys(map(show, (values.min(), values.max()))))


def draw_offers(settings: Settings, solution: Solution) -> Chart:
    count, sellers = settings.count("sellers"), Sellers.read(settings)
    offers, profits = (gather(solution.values, key, count) for key in ("offer", "profit"))
    groups = group_sellers(np.array([offers, profits]))
    numbers, styles = np.arange(1.0, count + 1), tuple(group.style for group in groups)
    ticks = (numbers[:, None] + np.array([-0.46, 0.46, 0.5])).ravel()

    def bound(values: Array) -> Array:
        return np.outer(values, [1, 1, np.nan]).ravel()

    quantities: list[Mark] = [
        Bars("", numbers, offers, styles),
        *(
            Points(group.name, [], [], group.style)
            for group in dict.fromkeys(groups)
            if offers[group.members[0]]
        ),
        Line("Maximum offer", ticks, bound(sellers.max_offer), NEUTRAL, "solid"),
        Line("Minimum offer", ticks, bound(sellers.min_offer), NEUTRAL, "dot"),
    ]
    axis = Axis("Seller", whole=True, limits=(0.4, count + 0.6))
    panels = [
        Panel("Quantity sold", axis, Axis(f"Quantity ({QUANTITY})"), quantities),
        Panel("Profit", axis, Axis(f"Profit ({PROFIT})"), [Bars("", numbers, profits, styles)]),
    ]
    inside = offers > 0
    full = np.count_nonzero(inside & (offers == sellers.max_offer))
    takeaway = (
        f"With {inside.sum()} of {count_sellers(count)} in and {full or 'none'} at capacity, "
        f"a seller who is in earns {_extent(profits[inside])} a year."
    )
    return Chart("", panels, takeaway=takeaway)


@np.errstate(all="ignore")
def draw_supply(settings: Settings, solution: Solution) -> Chart:
    """Those who sell, cheapest first, and after them what the others could add."""
    count, buyer, sellers = settings.count("sellers"), Buyer.read(settings), Sellers.read(settings)
    offers, price = gather(solution.values, "offer", count), solution.values["wholesale_price"]
    widths = np.where(offers > 0, offers, sellers.max_offer)
    if settings.choice("bidding") == "markups":
        asked = gather(solution.values, "bid_markup", count) * sellers.unit_cost
        ask, caption = "winning bid", "Each step is a bid, as wide as the quantity that it wins."
    else:
        asked = sellers.break_even(buyer.lot_size(widths, np.asarray(price)))
        ask, caption = "break-even price", "Each step is a break-even price, as wide as the quantity sold."
    order = np.lexsort((rank_of(asked), offers == 0))
    order = order[np.isfinite(asked[order]) & (widths[order] > 0)]
    edges = np.append(0, np.cumsum(widths[order]))
    sold, winners = solution.values["demand"], int(np.count_nonzero(offers))
    end = min(max(edges[-1], 1.25 * sold), 2 * sold)

    totals = np.sort(np.append(np.linspace(end / 100, end, 120), sold))
    parts = np.clip(totals[:, None] - edges[:-1], 0, np.append(widths[order][:-1], np.inf))
    demand = buyer.clearing_price(totals, np.sqrt(parts).sum(axis=-1))
    groups, start = group_sellers(np.array([offers, asked])), 0
    marks: list[Mark] = []
    for group, run in groupby(groups[j] for j in order[:winners].tolist()):
        stop, height = start + len(list(run)), asked[group.members[0]]
        marks.append(Line(group.name, edges[[start, stop]], [height] * 2, group.style, "solid", filled=True))
        start = stop
    shown = winners + int(np.count_nonzero(edges[winners:-1] < end))
    if shown > winners:
        heights = asked[np.append(order[winners:shown], order[shown - 1])]
        corners = np.minimum(edges[winners : shown + 1], end)
        marks.append(Line("Not sold", corners, heights, NEUTRAL, "dash", steps=True))
        caption += " Sellers that sell nothing follow in grey, at their maximum offers."
        if asked[order[winners:shown]].min() < price:
            caption += " A grey step can lie below the price, since selling that much more would lower it."
    top = max(1.8 * price, 1.1 * min(asked[order[:shown]].max(), 3 * price))
    marks += [
        Line("Buyer's demand", totals, np.where(demand <= top, demand, np.nan), _BUYER_STYLE, "solid"),
        Rule("y", price, f"Wholesale price {show(price)}"),
        Points("", [sold], [price], _BUYER_STYLE),
    ]
    x, y = Axis(f"Total quantity D ({QUANTITY})", limits=(0, end)), Axis(_PRICE_AXIS.label, limits=(0, top))
    gap = denoised(price - asked[offers > 0].max(), price)
    takeaway = (
        f"The buyer takes {show(sold)} units at {show(price)} each, "
        f"{f'{show(gap)} above' if gap else 'which is'} the highest {ask}."
    )
    return Chart("", [Panel("Supply and demand", x, y, marks)], caption, takeaway)


def draw_equilibria(settings: Settings, solution: Solution) -> Chart:
    search: Search = solution.detail
    found = clear(Parameters.read(settings), np.array([each for each in search.equilibria if each.any()]))
    total, trade = len(found.offers), found[:_SIDE_BY_SIDE]
    places, inside = np.arange(len(trade.offers), dtype=float), np.count_nonzero(trade.offers, axis=-1)
    names = tuple(f"No. {place}: {count} in" for place, count in enumerate(inside, 1))
    axis = Axis("Equilibrium, and sellers in", categories=names)
    groups = dict.fromkeys(group_sellers(np.vstack([trade.offers, trade.profits])))
    present = [group for group in groups if trade.offers[:, group.members].any()]

    def piled(values: Array) -> list[Mark]:
        return [Bars(g.name, places, values[:, g.members].sum(axis=-1), g.style) for g in present]

    panels = [
        Panel("Quantities sold", axis, Axis(f"Quantity ({QUANTITY})"), piled(trade.offers), stacked=True),
        Panel("Wholesale price V", axis, _PRICE_AXIS, [Bars("", places, trade.price[:, 0], NEUTRAL)]),
        Panel("Sellers' profits", axis, Axis(f"Profit ({PROFIT})"), piled(trade.profits), stacked=True),
    ]
    if settings.choice("bidding") == "markups":
        caption = "With mark-up bids, only the equilibrium at which the replies end is sought."
    elif total == 1:
        caption = "A market with room for only some sellers often has several."
    else:
        caption = (
            "The first sells the most, and is the one reported. Like sellers changing places count once."
        )
        caption += f" The first {_SIDE_BY_SIDE} are drawn." * (total > _SIDE_BY_SIDE)
    number = "One equilibrium with trade was" if total == 1 else f"{total} equilibria with trade were"
    return Chart("", panels, caption, f"{number} found, at a wholesale price of {_extent(found.price)}.")
