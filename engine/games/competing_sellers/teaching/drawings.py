"""Pictures of one setting."""

from collections.abc import Iterator

import numpy as np

from ....core.charts import NEUTRAL, Axis, Band, Bars, Chart, Line, Mark, Panel, Points, Rule
from ....core.model import Settings
from ....core.outputs import gather
from ....core.rounds import Rounds
from ....core.solution import Solution
from ....core.text import show
from ....numerics.arrays import Array
from ..model import MODEL
from ..parameters import BUYER, PRICE, PROFIT, QUANTITY, SELLER
from ..payoffs import Buyer, Parameters, Sellers, clear
from ..solver.auction import rank_of, run_auction
from ..solver.entry import describe_cycle, name_sellers
from ..solver.quantities import rounds_of_offers
from ..solver.search import Search

_NAMED = 10  # with more sellers than this, a legend would crowd out the chart
_ROUNDS = 150  # the most that are drawn
_SIDE_BY_SIDE = 12  # the most equilibria that are drawn
_PRICE_AXIS = Axis(f"Price ({PRICE})")
_BUYER_STYLE = MODEL.style(BUYER)


def _style(index: int) -> int:
    return MODEL.style(SELLER, index + 1)


def _name(index: int, count: int) -> str:
    return f"Seller {index + 1}" if count <= _NAMED else ""


def draw_offers(settings: Settings, solution: Solution) -> Chart:
    count, sellers = settings.count("sellers"), Sellers.read(settings)
    numbers, styles = np.arange(1.0, count + 1), tuple(map(_style, range(count)))
    offers, profits = (gather(solution.values, key, count) for key in ("offer", "profit"))
    ticks = (numbers[:, None] + np.array([-0.46, 0.46, 0.5])).ravel()

    def bound(values: Array) -> Array:
        return np.outer(values, [1, 1, np.nan]).ravel()

    quantities: list[Mark] = [
        Bars("", numbers, offers, styles),
        Line("Maximum offer", ticks, bound(sellers.max_offer), NEUTRAL, "solid"),
        Line("Minimum offer", ticks, bound(sellers.min_offer), NEUTRAL, "dot"),
    ]
    axis = Axis("Seller", whole=True, limits=(0.4, count + 0.6))
    panels = [
        Panel("Quantity sold", axis, Axis(f"Quantity ({QUANTITY})"), quantities),
        Panel("Profit", axis, Axis(f"Profit ({PROFIT})"), [Bars("", numbers, profits, styles)]),
    ]
    return Chart("", panels)


@np.errstate(all="ignore")
def draw_supply(settings: Settings, solution: Solution) -> Chart:
    """Those who sell, cheapest first, and after them what the others could add."""
    count, buyer, sellers = settings.count("sellers"), Buyer.read(settings), Sellers.read(settings)
    offers, price = gather(solution.values, "offer", count), solution.values["wholesale_price"]
    widths = np.where(offers > 0, offers, sellers.max_offer)
    if settings.choice("bidding") == "markups":
        asked = gather(solution.values, "bid_markup", count) * sellers.unit_cost
        caption = "Each step is a seller's bid, as wide as its award."
    else:
        asked = sellers.break_even(buyer.lot_size(widths, np.asarray(price)))
        caption = "Each step is a seller's break-even price at V, as wide as its offer."
    order = np.lexsort((rank_of(asked), offers == 0))
    order = order[np.isfinite(asked[order]) & (widths[order] > 0)]
    edges = np.append(0, np.cumsum(widths[order]))
    sold, winners = solution.values["demand"], int(np.count_nonzero(offers))
    end = min(max(edges[-1], 1.25 * sold), 2 * sold)

    totals = np.sort(np.append(np.linspace(end / 100, end, 120), sold))
    parts = np.clip(totals[:, None] - edges[:-1], 0, np.append(widths[order][:-1], np.inf))
    demand = buyer.clearing_price(totals, np.sqrt(parts).sum(axis=-1))
    marks: list[Mark] = [
        Line(_name(j, winners), edges[place : place + 2], [asked[j]] * 2, _style(j), "solid", filled=True)
        for place, j in enumerate(order[:winners].tolist())
    ]
    shown = winners + int(np.count_nonzero(edges[winners:-1] < end))
    if shown > winners:
        heights = asked[np.append(order[winners:shown], order[shown - 1])]
        corners = np.minimum(edges[winners : shown + 1], end)
        marks.append(Line("Not sold", corners, heights, NEUTRAL, "dash", steps=True))
        caption += " Sellers that sell nothing follow in grey, at their maximum offers."
        if asked[order[winners:shown]].min() < price:
            caption += " A grey step can lie below V, because selling that much more would lower V."
    top = max(1.8 * price, 1.1 * min(asked[order[:shown]].max(), 3 * price))
    marks += [
        Line("Buyer's demand", totals, np.where(demand <= top, demand, np.nan), _BUYER_STYLE, "solid"),
        Rule("y", price, f"V = {show(price)}"),
        Points("", [sold], [price], _BUYER_STYLE),
    ]
    x, y = Axis(f"Total quantity D ({QUANTITY})", limits=(0, end)), Axis(_PRICE_AXIS.label, limits=(0, top))
    return Chart("", [Panel("Supply and demand", x, y, marks)], caption)


def draw_rounds(settings: Settings, solution: Solution) -> Chart:
    search: Search | None = solution.detail
    if search is None:
        return Chart("", [], solution.reason)
    runs = search.runs or rounds_of_offers(Parameters.read(settings))
    panels = [panel for run in runs for panel in _round_panels(settings, run)]
    order = "in order of number" if settings.choice("bidding") == "markups" else "cheapest first"
    return Chart("", panels, " ".join([f"They go {order}.", *map(_how_it_ends, runs)]))


def _round_panels(settings: Settings, run: Rounds[Array]) -> Iterator[Panel]:
    params, count = Parameters.read(settings), settings.count("sellers")
    decisions = run.decisions[-_ROUNDS:]
    numbers = np.arange(len(run.decisions), dtype=float)[-_ROUNDS:]
    if settings.choice("bidding") == "markups":
        title, axis = "Mark-ups", Axis("Mark-up bid μ (times unit cost)")
        offers = run_auction(params.repeated(len(decisions)), decisions)
    else:
        title, axis, offers = "Offers", Axis(f"Offer d ({QUANTITY})"), decisions
    prices = clear(params, offers).price[:, 0]
    cycle = [Band(max(numbers[0], numbers[-1] - run.cycle), numbers[-1], "cycle")] if run.cycle else []
    dotted, rounds = len(numbers) <= 25, Axis("Round", whole=True)
    lines = [Line(_name(j, count), numbers, decisions[:, j], _style(j), markers=dotted) for j in range(count)]
    yield Panel(f"{title} from {run.label}", rounds, axis, [*cycle, *lines])
    if np.isfinite(prices).any():
        line = Line("", numbers, prices, NEUTRAL, markers=dotted)
        yield Panel(f"V from {run.label}", rounds, _PRICE_AXIS, [*cycle, line])


def _how_it_ends(run: Rounds[Array]) -> str:
    if run.ending == "cycle":
        return f"From {run.label} the replies {describe_cycle(run)}."
    by_offer = run.label.endswith("in")
    inside = f", with {name_sellers(run.limit > 0)} in" if by_offer and run.limit is not None else ""
    if run.ending == "rest":
        return f"From {run.label} the replies come to rest{inside}."
    if inside:
        return f"From {run.label} the replies close in on an equilibrium{inside}."
    return f"From {run.label} the replies are still moving after {len(run.decisions) - 1} rounds."


def draw_equilibria(settings: Settings, solution: Solution) -> Chart:
    search: Search = solution.detail
    offers = np.array([each for each in search.equilibria if each.any()][:_SIDE_BY_SIDE])
    trade = clear(Parameters.read(settings), offers)
    places, present = np.arange(len(offers), dtype=float), np.flatnonzero(offers.any(axis=0)).tolist()
    names = tuple(f"{place} ({inside})" for place, inside in enumerate(np.count_nonzero(offers, axis=-1), 1))
    axis = Axis("Equilibrium (sellers in)", categories=names)

    def piled(values: Array) -> list[Mark]:
        return [Bars(_name(j, len(present)), places, values[:, j], _style(j)) for j in present]

    panels = [
        Panel("Quantities sold", axis, Axis(f"Quantity ({QUANTITY})"), piled(offers), stacked=True),
        Panel("Wholesale price V", axis, _PRICE_AXIS, [Bars("", places, trade.price[:, 0], NEUTRAL)]),
        Panel("Sellers' profits", axis, Axis(f"Profit ({PROFIT})"), piled(trade.profits), stacked=True),
    ]
    if settings.choice("bidding") == "markups":
        caption = "Mark-up bidding reports only the equilibrium at which the replies end."
    elif len(search.equilibria) == 1:
        caption = "Only one was found here. A market with room for only some sellers often has several."
    else:
        caption = (
            f"Of the {len(search.equilibria)} found, the first has the largest total and is the one "
            "reported. Identical sellers changing places are not counted again."
        )
        caption += f" The first {_SIDE_BY_SIDE} are drawn." * (len(search.equilibria) > _SIDE_BY_SIDE)
    return Chart("", panels, caption)
