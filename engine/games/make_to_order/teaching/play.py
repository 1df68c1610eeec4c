"""Moving the players by hand in one period, and the chain's diagram."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ....core.model import Batch, Settings
from ....core.parameters import Span
from ....core.play import Chain, Decision, Link, Node, Play
from ....core.solution import Solution
from ....core.text import show, typeset
from ....numerics.arrays import Array
from ..model import MODEL
from ..parameters import PER_UNIT
from ..position import Position

_SLACK = 1 + 1e-9


@dataclass(frozen=True)
class _Place:
    """Where a decision sits in a ``Position``, counted from 0."""

    kind: str
    member: int
    period: int

    @classmethod
    def of(cls, name: str) -> "_Place":
        key = MODEL.output_keys.read(name)
        *_, member, period = (1, *key.indices)
        return cls(key.declared.key, member - 1, period - 1)


def shown_period(settings: Settings) -> int:
    """The first period with sales, counted from 0."""
    return int(np.argmax(settings["season"] > 0))


def play(settings: Settings, solution: Solution) -> Play:
    at, period = Position.read(Batch([settings]), [solution.values]), shown_period(settings)
    first_price, *other_prices = _retail_prices(at, period)
    orders = (_order(at, supplier) for supplier in range(settings.count("suppliers")))
    decisions = (first_price, *_manufacturer(at, period), *other_prices, *filter(None, orders))
    players = [player.id for player in settings.players]

    def payoffs(moves: Mapping[str, Array]) -> dict[str, Array]:
        return dict(zip(players, _payoffs(at, moves).T, strict=True))

    note = (
        f"Prices and the quote are those of period {period + 1}; profits are for the whole horizon. "
        "When sales change, deliveries follow and stocks stay as they are. The manufacturer may not raise w "
        "past the wholesale rule. A supplier that makes more in one period makes that much less in the next."
    )
    return Play(decisions, payoffs, note)


def _retail_prices(at: Position, period: int) -> list[Decision]:
    wholesale = float(at.wholesale_price[0, 0, period])
    return [
        Decision(
            key=f"retail_price_{number}_{period + 1}",
            player=f"retailer_{number}",
            label=f"Retail price {typeset('p', [number])}",
            unit=PER_UNIT,
            value=price,
            span=Span(wholesale, 2 * price),
        )
        for number, price in enumerate(at.retail_price[0, :, period].tolist(), 1)
    ]


def _manufacturer(at: Position, period: int) -> list[Decision]:
    wholesale, quote = float(at.wholesale_price[0, 0, period]), float(at.lead_time[0, 0, period])
    cost, shortest = float(at.economy.unit_cost[0, 0, period]), at.economy.min_lead_time.item()
    longest = min(at.economy.max_lead_time.item(), 2 * quote + 3 / at.economy.production_rate.item())
    choices = (
        ("wholesale_price", "Wholesale price w", PER_UNIT, wholesale, Span(cost, 1.5 * wholesale)),
        ("lead_time", "Lead time L", "time units", quote, Span(shortest, longest)),
    )
    return [
        Decision(
            key=f"{key}_{period + 1}", player="manufacturer", label=label, unit=unit, value=now, span=span
        )
        for key, label, unit, now, span in choices
        if span.low < span.high
    ]


def _order(at: Position, supplier: int) -> Decision | None:
    """The order with the most room to move both ways, or None if the need leaves no choice."""
    order = at.order[0, supplier]
    down, up = np.minimum(order, order.cumsum() - at.need[0, supplier])[:-1].clip(0), order[1:]
    if not (down + up).any():
        return None
    period = max(range(len(up)), key=lambda t: (min(down[t], up[t]), down[t] + up[t]))
    reach = max(2 * min(down[period], up[period]), 10) if down[period] and up[period] else np.inf
    return Decision(
        key=f"order_{supplier + 1}_{period + 1}",
        player=f"supplier_{supplier + 1}",
        label=f"Order {typeset('q', [supplier + 1])} in period {period + 1}",
        unit="units",
        value=float(order[period]),
        span=Span(float(order[period] - down[period]), float(order[period] + min(up[period], reach))),
        whole=True,
    )


def _payoffs(at: Position, moves: Mapping[str, Array]) -> Array:
    """By trial and player. Only the periods that the moves touch are worked out again."""
    places = [_Place.of(key) for key in moves]
    periods = sorted({min(place.period + t, at.order.shape[-1] - 1) for place in places for t in (0, 1)})
    trials = max(map(len, moves.values()), default=1)
    chosen = {
        kind: getattr(at, kind)[..., periods].repeat(trials, axis=0)
        for kind in ("retail_price", "wholesale_price", "lead_time", "order")
    }
    extra = np.zeros_like(chosen["order"])  # the units made a period earlier than planned
    for place, value in zip(places, moves.values(), strict=True):
        cell = (slice(None), place.member, periods.index(place.period))
        if place.kind == "order":
            extra[cell] = value - chosen["order"][cell]
        else:
            chosen[place.kind][cell] = value
    chosen["order"] += np.diff(extra, prepend=0)

    trial, stock = Position(at.economy.during(periods), **chosen), at.stock[..., periods] + extra
    with np.errstate(all="ignore"):
        economy, wholesale, quote = trial.economy, trial.wholesale_price, trial.lead_time
        order = economy.deliveries(trial.order, trial.output - at.output[..., periods])
        touched = (
            economy.manufacturer_profit(wholesale, quote, trial.output, order, stock),
            economy.retailer_profit(trial.retail_price, wholesale, quote),
            economy.supplier_profit(order, stock),
        )
        others = np.delete(np.hstack(at.profits), periods, axis=-1)
        profit: Array = others.sum(axis=-1) + np.hstack(touched).sum(axis=-1)
    spare = np.maximum(at.order.cumsum(axis=-1) - at.need, 0)[..., periods] + extra
    _forbid(profit, trial, spare, places)
    return profit


def _forbid(profit: Array, trial: Position, spare: Array, places: list[_Place]) -> None:
    """Blanks the profit of a player whose own move breaks a rule. Nobody breaks one by standing still."""
    economy, price, quote = trial.economy, trial.retail_price, trial.lead_time
    rules = {  # the column of the first player with such a decision, and where the decision is allowed
        "wholesale_price": (0, trial.wholesale_price <= economy.wholesale_limit(price) * _SLACK),
        "lead_time": (0, (quote * _SLACK >= economy.min_lead_time) & (quote <= economy.max_lead_time)),
        "retail_price": (1, price >= trial.wholesale_price),
        "order": (1 + price.shape[1], (trial.order >= 0) & (spare >= 0)),
    }
    for place in places:
        first, allowed = rules[place.kind]
        profit[~allowed[:, place.member].all(axis=-1), first + place.member] = np.nan


def chain(settings: Settings, solution: Solution) -> Chain:
    """Prices are those of the first period with sales; flows are totals for the horizon."""
    at, period = Position.read(Batch([settings]), [solution.values]), shown_period(settings)
    suppliers = [Node(f"supplier_{n + 1}") for n in range(settings.count("suppliers"))]
    retailers = [Node(f"retailer_{r + 1}") for r in range(settings.count("retailers"))]
    when = f"in period {period + 1}"
    maker = Node("manufacturer", (f"L = {show(at.lead_time[0, 0, period])}", when))
    customers = Node("Customers")

    def link(source: Node, target: Node, symbol: str, prices: Array, flow: Array) -> Link:
        facts = (f"{symbol} = {show(prices[period])}", f"{show(flow.sum())} in all")
        return Link(source.player, target.player, facts)

    links = [
        link(node, maker, typeset("F", [n + 1]), settings["component_price"][n], at.order[0, n])
        for n, node in enumerate(suppliers)
    ]
    for r, node in enumerate(retailers):
        links.append(link(maker, node, "w", at.wholesale_price[0, 0], at.demand[0, r]))
        links.append(link(node, customers, typeset("p", [r + 1]), at.retail_price[0, r], at.demand[0, r]))
    return Chain((tuple(suppliers), (maker,), tuple(retailers), (customers,)), tuple(links))
