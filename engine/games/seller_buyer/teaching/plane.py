"""The profit plane: the Pareto frontier, the three outcomes, and the room for a bargain."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from ....core.charts import NEUTRAL, Axis, Band, Chart, Line, Mark, Panel, Points, Rule
from ....core.model import Settings
from ....core.parameters import LARGEST, SMALLEST, Span
from ....core.solution import Solution
from ....core.solving import solve_all
from ....core.text import show
from ....numerics.arrays import Array
from ..model import MODEL
from ..parameters import (
    BUYER,
    BUYER_LEADS,
    COOPERATIVE,
    LEADERSHIP,
    NO_CONTRACT,
    PER_UNIT,
    PER_YEAR,
    SELLER,
    SELLER_LEADS,
)
from ..payoffs import Contract, Decisions, Parameters
from ..solver.cooperation import stationary_terms
from ..solver.frontier import bargain, best_for_buyer, best_for_seller

TITLE = "What cooperation is worth"

_LEADERS = {SELLER_LEADS: SELLER, BUYER_LEADS: BUYER}
_AGREED_STYLE, _BARGAIN_STYLE = len(MODEL.roles), len(MODEL.roles) + 1  # the first that no player has
_PREFERRED = "Both prefer"


@dataclass(frozen=True)
class Room:
    """The frontier's terms that both prefer to ``fallback``, and the bargaining point among them."""

    fallback: Decisions
    stretch: Decisions
    bargain: Decisions

    @classmethod
    def above(cls, params: Parameters, fallback: Decisions) -> "Room":
        most = params.seller_profit(best_for_seller(params, params.buyer_profit(fallback), near=fallback))
        stretch = best_for_buyer(params, np.linspace(params.seller_profit(fallback), most, 17), near=fallback)
        return cls(fallback, stretch, bargain(params, fallback))

    @property
    def prices(self) -> Span:
        return Span(float(self.stretch.wholesale_price.min()), float(self.stretch.wholesale_price.max()))


def draw_plane(settings: Settings, solution: Solution) -> Chart:
    if Contract.read(settings) is not None:
        plain = settings.change(NO_CONTRACT)
        chart = draw_plane(plain, solve_all([plain])[0])
        return replace(chart, caption=f"The revenue and marketing shares are left out here. {chart.caption}")
    leadership = settings.choice("regime")
    leading = SELLER_LEADS if leadership == COOPERATIVE else leadership
    others = {name: settings.change({"regime": name}) for name in LEADERSHIP if name != leadership}
    solutions = {leadership: solution} | {name: solve_all([point])[0] for name, point in others.items()}
    outcomes = {name: Decisions.read(solutions[name].values) for name in LEADERSHIP if solutions[name].values}
    if not outcomes:
        return Chart(TITLE, [], f"None of the three games has an outcome to draw. {solution.reason}")
    params = Parameters.read(settings)
    with np.errstate(all="ignore"):  # the searches try terms that overflow, and discard them
        room = Room.above(params, outcomes[leading]) if leading in outcomes else None
        panels = [_plane(params, outcomes, room)]
    if room is None:
        missing = f"When the {_LEADERS[leading].name} leads there is no outcome to bargain from."
        takeaway, sentences = missing, [solutions[leading].reason]
    else:
        panels.append(_by_price(settings, params, room))
        takeaway, sentences = _takeaway(room, leading), _describe(params, room, leading)
    if COOPERATIVE not in outcomes:
        sentences.append(
            f"No cooperative deal was found at an agreed price of {float(settings['agreed_price']):g}."
        )
    return Chart(TITLE, panels, " ".join(sentences), takeaway)


def _profits(params: Parameters, decisions: Decisions) -> tuple[Array, Array]:
    return np.atleast_1d(params.seller_profit(decisions)), np.atleast_1d(params.buyer_profit(decisions))


def _bargain_mark(x: Array, y: Array) -> Points:
    """Hollow, so that an agreed price close to the bargain hides neither."""
    return Points("Nash bargain", x, y, _BARGAIN_STYLE, hollow=True)


def _frontier(params: Parameters, outcomes: Mapping[str, Decisions]) -> Decisions:
    """The frontier from one axis to the other, and further if an outcome lies beyond them."""
    seller, buyer = np.hstack([_profits(params, decisions) for decisions in outcomes.values()])
    near = [*outcomes.values()][-1]
    most = params.seller_profit(best_for_seller(params, buyer.min(initial=0), near))
    return best_for_buyer(params, np.linspace(seller.min(initial=0), max(most, seller.max()), 41), near)


def _plane(params: Parameters, outcomes: Mapping[str, Decisions], room: Room | None) -> Panel:
    frontier = _profits(params, _frontier(params, outcomes))
    marks: list[Mark] = [Line("Pareto frontier", *frontier, NEUTRAL, dash="dash")]
    if room is not None:
        seller, buyer = _profits(params, room.stretch)
        corner = [seller[0], seller[0], seller[-1]], [buyer[0], buyer[-1], buyer[-1]]
        marks += [
            Line("", *corner, NEUTRAL, dash="dot"),
            Line(_PREFERRED, seller, buyer, _BARGAIN_STYLE, dash="solid"),
            _bargain_mark(*_profits(params, room.bargain)),
        ]
    for name, decisions in outcomes.items():
        style = MODEL.style(_LEADERS[name]) if name in _LEADERS else _AGREED_STYLE
        marks.append(Points(LEADERSHIP[name], *_profits(params, decisions), style))
    x, y = Axis(f"Seller's profit Π_{{S}} ({PER_YEAR})"), Axis(f"Buyer's profit Π_{{b}} ({PER_YEAR})")
    return Panel("What each can earn", x, y, marks)


def _by_price(settings: Settings, params: Parameters, room: Room) -> Panel:
    """Each partner's profit against the agreed price, beside what it earns under the leader."""
    preferred, agreed = room.prices, float(settings["agreed_price"])
    margin = max(preferred.high - preferred.low, preferred.high / 10) / 2
    prices = Span(max(preferred.low - margin, 0), preferred.high + margin).holding(agreed).spread(41)
    prices = prices[(prices == 0) | ((prices >= SMALLEST) & (prices <= LARGEST))]  # those that can be set
    cooperating = settings.change({"regime": COOPERATIVE})
    solutions = solve_all([cooperating.change({"agreed_price": price}) for price in prices])
    marks: list[Mark] = [Band(preferred.low, preferred.high, _PREFERRED), Rule("x", agreed, "Agreed price")]
    for role, fallback in zip(MODEL.roles, _profits(params, room.fallback), strict=True):
        name, style = role.name.capitalize(), MODEL.style(role)
        profits = [solution.values.get(role.payoff, np.nan) for solution in solutions]
        marks.append(Line(f"{name}, with a deal", prices, profits, style))
        marks.append(Line(f"{name}, without", prices[[0, -1]], fallback.repeat(2), style, dash="dot"))
    price = room.bargain.wholesale_price.repeat(2)
    marks.append(_bargain_mark(price, np.hstack(_profits(params, room.bargain))))
    return Panel(
        "Profits by agreed price", Axis(f"Agreed price V ({PER_UNIT})"), Axis(f"Profit ({PER_YEAR})"), marks
    )


def _takeaway(room: Room, leading: str) -> str:
    low, high = show(room.prices.low), show(room.prices.high)
    prices = f"close to {low}" if low == high else f"from {low} to {high}"
    return f"A deal can beat the {_LEADERS[leading].name}'s lead for both firms, at agreed prices {prices}."


def _describe(params: Parameters, room: Room, leading: str) -> list[str]:
    def split(decisions: Decisions) -> str:
        seller, buyer = (show(profit.item()) for profit in _profits(params, decisions))
        return f"seller {seller}, buyer {buyer}"

    sentences = [
        f"Without a deal the {_LEADERS[leading].name} leads ({split(room.fallback)}).",
        f"The bargain is a price of {show(float(room.bargain.wholesale_price))} ({split(room.bargain)}).",
    ]
    if np.sum(_profits(params, room.bargain)) <= 0:
        sentences.append(
            "Those two profits add up to a loss, so the pair would do better still not to trade."
        )
    elif _has_larger_root(params, room.bargain):
        sentences.append("At that price the cooperative game tries another solution, with a larger demand.")
    return sentences


def _has_larger_root(params: Parameters, decisions: Decisions) -> bool:
    with np.errstate(all="ignore"):
        first = stationary_terms(params, decisions.wholesale_price)
        return bool(params.demand(first) > 1.001 * params.demand(decisions))
