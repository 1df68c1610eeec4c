"""The plan by period, the choice of a quote, lateness, and the rounds of best responses."""

from collections.abc import Iterable

import numpy as np

from ....core.charts import NEUTRAL, Axis, Bars, Chart, Line, Mark, Panel, Points, Rule
from ....core.model import Settings
from ....core.outputs import Role
from ....core.rounds import Rounds
from ....core.solution import Solution
from ....core.text import listed, name_members, show
from ....numerics.arrays import Array
from ..model import MODEL
from ..parameters import MANUFACTURER, PER_UNIT, RETAILER, SUPPLIER
from ..payoffs import Decisions, total
from .play import shown_period

_MAKER = MODEL.style(MANUFACTURER)
_LEAD_TIME = "Lead time L (time units)"


def by_period(settings: Settings, solution: Solution) -> Chart:
    decisions = Decisions.read(settings, solution.values)
    params, periods = decisions.params, np.arange(1.0, settings.count("periods") + 1)
    demand, output = decisions.demand[0], decisions.output[0]
    order, stock = decisions.order[0], decisions.stock[0]
    markers = len(periods) <= 24
    retailers, suppliers = _alike(decisions.retail_price[0], demand), _alike(order, stock)

    def lines(role: Role, groups: list[list[int]], rows: Array) -> list[Mark]:
        return [
            Line(
                _name(role, group), periods, rows[group[0] - 1], MODEL.style(role, group[0]), markers=markers
            )
            for group in groups
        ]

    def panel(title: str, label: str, marks: list[Mark], highest: float, stacked: bool = False) -> Panel:
        across = Axis("Period", limits=(0.5, len(periods) + 0.5), whole=True)
        return Panel(title, across, Axis(label, limits=(0, 1.1 * highest or 1)), marks, stacked)

    prices = [
        *lines(RETAILER, retailers, decisions.retail_price[0]),
        Line("Manufacturer", periods, decisions.wholesale_price[0, 0], _MAKER, markers=markers),
        Line(
            "Cost of components", periods, params.unit_cost[0, 0], NEUTRAL, "dash", markers=len(periods) < 2
        ),
    ]
    sales: list[Mark] = [
        Bars(
            _name(RETAILER, group),
            periods,
            len(group) * demand[group[0] - 1],
            MODEL.style(RETAILER, group[0]),
        )
        for group in retailers
    ]
    used = params.usage[0] * output
    usage = [Line("Components used", periods, row, NEUTRAL, "dot") for row in used]
    panels = [
        panel("Prices", f"Price ({PER_UNIT})", prices, decisions.retail_price.max()),
        panel("Output", "Output Q (units)", sales, output.max(), stacked=True),
        panel(
            "Orders",
            "Order q (units)",
            [*usage, *lines(SUPPLIER, suppliers, order)],
            max(used.max(), order.max()),
        ),
        panel("Stock", "Stock I (units)", lines(SUPPLIER, suppliers, stock), stock.max()),
    ]
    return Chart("", panels, takeaway=_evenness(order, used))


def _alike(*results: Array) -> list[list[int]]:
    """The numbers of the members, grouped where their rows agree in all these results."""
    groups: dict[bytes, list[int]] = {}
    for number, row in enumerate(np.hstack(results), 1):
        groups.setdefault(row.tobytes(), []).append(number)
    return list(groups.values())


def _name(role: Role, group: list[int]) -> str:
    return name_members(role.name.capitalize(), group)


def _evenness(order: Array, used: Array) -> str:
    """Compares the ranges of orders and of use. Whole orders can differ from use by a unit at each end."""
    if order.shape[1] == 1:
        return "With one period, no supplier can build ahead."
    wider = np.ptp(order, axis=1) - np.ptp(used, axis=1)
    kinds = {"swing less": wider < -2, "swing more": wider > 2, "swing just as much": np.abs(wider) <= 2}
    clauses = [
        f"{words} for {name_members('supplier', (np.flatnonzero(holds) + 1).tolist())}"
        for words, holds in kinds.items()
        if holds.any()
    ]
    return f"Compared with the components used, orders {listed(clauses)}."


def profit_by_quote(settings: Settings, solution: Solution) -> Chart:
    decisions, period = Decisions.read(settings, solution.values), shown_period(settings)
    params, now = decisions.params.during([period]), slice(period, period + 1)
    quote, wholesale = decisions.lead_time[0, 0, period], decisions.wholesale_price[..., now]
    shortest, longest = params.min_lead_time.item(), params.max_lead_time.item()

    def curve(name: str, lead_times: Array, style: int) -> Line:
        trials = lead_times[:, None, None]
        with np.errstate(all="ignore"):
            sold = total(params.demand(decisions.retail_price[..., now], trials))
            order = params.deliveries(decisions.order[..., now], sold - decisions.output[..., now])
            profit = params.manufacturer_profit(wholesale, trials, sold, order, decisions.stock[..., now])
        finite = np.where(np.isfinite(profit), profit, np.nan).ravel()
        return Line(name, lead_times, finite, style, "dot" if style == NEUTRAL else None)

    marks: list[Mark] = [
        curve("Allowed quotes", np.union1d(np.geomspace(shortest, longest, 200), [quote]), _MAKER),
        curve("Too often late to be allowed", np.geomspace(shortest / 2, shortest, 30), NEUTRAL),
        Rule("x", shortest),
        Points("Best quote", [quote], [decisions.profits[0][0, 0, period]], _MAKER),
    ]
    across = Axis(_LEAD_TIME, log=longest > 50 * shortest)
    panel = Panel(f"Period {period + 1}", across, Axis("Manufacturer's profit (money)"), marks)
    if shortest < quote < longest:
        best = f"a wait of {show(quote)}, though it may promise as little as {show(shortest)}"
    else:
        best = f"the {'shortest' if quote <= shortest else 'longest'} wait allowed, {show(quote)}"
    return Chart("", [panel], takeaway=f"The manufacturer earns most by quoting {best}.")


def lateness(settings: Settings, solution: Solution) -> Chart:
    period = shown_period(settings) + 1
    rate, quote = float(settings["production_rate"]), solution.values[f"lead_time_{period}"]
    end = max(1.25 * quote, quote + 3 / rate)
    on_time = np.union1d(np.linspace(0, min(quote, 10 / rate), 100), [quote])
    late = np.linspace(quote, end, 100)
    marks: list[Mark] = [
        Line("On time", on_time, rate * np.exp(-rate * on_time), NEUTRAL),
        Line("Late", late, rate * np.exp(-rate * late), _MAKER, filled=True),
        Rule("x", quote, f"Quoted wait {show(quote)}"),
    ]
    axes = Axis("Production time (time units)", limits=(0, end)), Axis("Share of orders (per time unit)")
    share = np.exp(-rate * quote)
    percent = f"{share:.1%}" if share >= 0.001 else "under 0.1%"
    takeaway = f"With a quoted wait of {show(quote)}, {percent} of orders are late."
    caption = f"Over all orders, the mean lateness is {show(solution.values[f'lateness_{period}'])}."
    return Chart("", [Panel(f"Period {period}", *axes, marks)], caption, takeaway)


def rounds(settings: Settings, solution: Solution) -> Chart:
    if not isinstance(solution.detail, Rounds):
        return Chart("", [], solution.reason)
    moves = solution.detail.decisions
    steps, retailer = np.arange(float(len(moves.lead_time))), int(settings["price_elasticity"].argmax()) + 1

    def panel(title: str, label: str, paths: Iterable[tuple[str, Array, int, str]]) -> Panel:
        marks: list[Mark] = []
        low, high = np.inf, 0.0
        for name, path, style, key in paths:
            marks.append(Line(name, steps, path, style, "solid", markers=True))
            end = solution.values.get(f"{key}_{moves.period}", path[-1])
            low, high = min(low, path.min(), end), max(high, path.max(), end)
            if solution.values:
                marks.append(Line("Equilibrium", [0, steps[-1]], [end, end], NEUTRAL, "dash"))
        log = bool(0 < 100 * low < high)
        up = Axis(label, log=log, limits=None if log else (0, 1.15 * high or 1))
        return Panel(f"{title} in period {moves.period}", Axis("Round", whole=True), up, marks)

    style = MODEL.style(RETAILER, retailer)
    prices = [
        ("Lowest retail price", moves.lowest_price, style, f"retail_price_{retailer}"),
        ("Manufacturer", moves.wholesale_price, _MAKER, "wholesale_price"),
    ]
    quotes = [("Manufacturer", moves.lead_time, _MAKER, "lead_time")]
    panels = [panel("Prices", f"Price ({PER_UNIT})", prices), panel("Quoted wait", _LEAD_TIME, quotes)]
    first, last = moves.lowest_price[[0, -1]]
    if not solution.values:
        takeaway = (
            f"In {len(steps) - 1} rounds the lowest retail price goes from {show(first)} to {show(last)}."
        )
    elif solution.detail.ending == "rest":
        end = solution.values[f"retail_price_{retailer}_{moves.period}"]
        takeaway = f"The lowest retail price starts at {show(first)}, and the replies lead to {show(end)}."
    else:
        takeaway = "These replies do not reach the equilibrium, which is dashed."
    return Chart("", panels, solution.reason, takeaway)
