"""Moving the players by hand in one period."""

from collections.abc import Mapping

import numpy as np

from ....core.model import Settings
from ....core.parameters import Span
from ....core.play import Decision, Play
from ....core.solution import Solution
from ....core.text import typeset
from ....numerics.arrays import Array
from ..model import MODEL
from ..parameters import PER_UNIT
from ..payoffs import Decisions

_SLACK = 1 + 1e-9
_Place = tuple[str, int, int]  # a field of ``Decisions``, then the member and the period, counted from 0


def shown_period(settings: Settings) -> int:
    """The first period with sales, counted from 0."""
    return int(np.argmax(settings["season"] > 0))


def play(settings: Settings, solution: Solution) -> Play:
    decisions, period = Decisions.read(settings, solution.values), shown_period(settings)
    first_price, *other_prices = _retail_prices(decisions, period)
    orders = (_order(decisions, supplier) for supplier in range(settings.count("suppliers")))
    moves = (first_price, *_manufacturer(decisions, period), *other_prices, *filter(None, orders))
    players = [player.id for player in settings.players]

    def payoffs(trials: Mapping[str, Array]) -> dict[str, Array]:
        return dict(zip(players, _payoffs(decisions, trials).T, strict=True))

    note = (
        f"Prices and the quote are those of period {period + 1}; profits are for all periods. "
        "When sales change, deliveries follow and stocks stay as they are. The wholesale rule caps the "
        "manufacturer's price. A supplier that makes more in one period makes that much less in the next."
    )
    return Play(moves, payoffs, note)


def _retail_prices(decisions: Decisions, period: int) -> list[Decision]:
    wholesale = float(decisions.wholesale_price[0, 0, period])
    return [
        Decision(
            key=f"retail_price_{number}_{period + 1}",
            player=f"retailer_{number}",
            label=f"Retail price {typeset('p', [number])}",
            unit=PER_UNIT,
            value=price,
            span=Span(wholesale, 2 * price),
        )
        for number, price in enumerate(decisions.retail_price[0, :, period].tolist(), 1)
    ]


def _manufacturer(decisions: Decisions, period: int) -> list[Decision]:
    params, cell = decisions.params, (0, 0, period)
    wholesale, quote = float(decisions.wholesale_price[cell]), float(decisions.lead_time[cell])
    cost, shortest = float(params.unit_cost[cell]), params.min_lead_time.item()
    longest = min(params.max_lead_time.item(), 2 * quote + 3 / params.production_rate.item())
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


def _order(decisions: Decisions, supplier: int) -> Decision | None:
    """The order with the most room to move both ways, or None if the need leaves no choice."""
    order = decisions.order[0, supplier]
    down, up = np.minimum(order, order.cumsum() - decisions.need[0, supplier])[:-1].clip(0), order[1:]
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


def _place(name: str) -> _Place:
    key = MODEL.output_keys.read(name)
    *_, member, period = (1, *key.indices)
    return key.declared.key, member - 1, period - 1


def _payoffs(decisions: Decisions, moves: Mapping[str, Array]) -> Array:
    """By trial and player. Only the periods that the moves touch are worked out again."""
    places = [_place(key) for key in moves]
    last = decisions.order.shape[-1] - 1
    periods = sorted({min(period + t, last) for *_, period in places for t in (0, 1)})
    trials = max(map(len, moves.values()), default=1)
    chosen = {
        kind: getattr(decisions, kind)[..., periods].repeat(trials, axis=0)
        for kind in ("retail_price", "wholesale_price", "lead_time", "order")
    }
    extra = np.zeros_like(chosen["order"])  # the units made a period earlier than planned
    for (kind, member, period), value in zip(places, moves.values(), strict=True):
        cell = (slice(None), member, periods.index(period))
        if kind == "order":
            extra[cell] = value - chosen["order"][cell]
        else:
            chosen[kind][cell] = value
    chosen["order"] += np.diff(extra, prepend=0)

    params, stock = decisions.params.during(periods), decisions.stock[..., periods] + extra
    trial, wholesale, quote = Decisions(params, **chosen), chosen["wholesale_price"], chosen["lead_time"]
    with np.errstate(all="ignore"):
        order = params.deliveries(trial.order, trial.output - decisions.output[..., periods])
        touched = (
            params.manufacturer_profit(wholesale, quote, trial.output, order, stock),
            params.retailer_profit(trial.retail_price, wholesale, quote),
            params.supplier_profit(order, stock),
        )
        others = np.delete(np.hstack(decisions.profits), periods, axis=-1)
        profit: Array = others.sum(axis=-1) + np.hstack(touched).sum(axis=-1)
    spare = np.maximum(decisions.order.cumsum(axis=-1) - decisions.need, 0)[..., periods] + extra
    _forbid(profit, trial, spare, places)
    return profit


def _forbid(profit: Array, trial: Decisions, spare: Array, places: list[_Place]) -> None:
    """Blanks the profit of a player whose own move breaks a rule. Nobody breaks one by standing still."""
    params, price, quote = trial.params, trial.retail_price, trial.lead_time
    rules = {  # the column of the first player with such a decision, and where the decision is allowed
        "wholesale_price": (0, trial.wholesale_price <= params.wholesale_limit(price) * _SLACK),
        "lead_time": (0, (quote * _SLACK >= params.min_lead_time) & (quote <= params.max_lead_time)),
        "retail_price": (1, price >= trial.wholesale_price),
        "order": (1 + price.shape[1], (trial.order >= 0) & (spare >= 0)),
    }
    for kind, member, _ in places:
        first, allowed = rules[kind]
        profit[~allowed[:, member].all(axis=-1), first + member] = np.nan
