"""The plan by period, the choice of a quote, lateness, and the rounds of best responses."""

from collections.abc import Iterable

import numpy as np

from ....core.charts import NEUTRAL, Axis, Bars, Chart, Line, Mark, Panel, Points, Rule
from ....core.model import Settings
from ....core.outputs import Role
from ....core.rounds import Rounds
from ....core.solution import Solution
from ....core.text import show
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

    def lines(role: Role, rows: Array) -> list[Mark]:
        return [
            Line(f"{role.name.capitalize()} {n}", periods, row, MODEL.style(role, n), markers=markers)
            for n, row in enumerate(rows, 1)
        ]

    def panel(title: str, label: str, marks: list[Mark], highest: float, stacked: bool = False) -> Panel:
        across = Axis("Period", limits=(0.5, len(periods) + 0.5), whole=True)
        return Panel(title, across, Axis(label, limits=(0, 1.1 * highest or 1)), marks, stacked)

    prices = [
        *lines(RETAILER, decisions.retail_price[0]),
        Line("Manufacturer", periods, decisions.wholesale_price[0, 0], _MAKER, markers=markers),
        Line("Component cost c", periods, params.unit_cost[0, 0], NEUTRAL, "dash", markers=len(periods) < 2),
    ]
    sales: list[Mark] = [
        Bars(f"Retailer {r}", periods, row, MODEL.style(RETAILER, r)) for r, row in enumerate(demand, 1)
    ]
    used = params.usage[0] * output
    usage = [Line("Components used", periods, row, NEUTRAL, "dot") for row in used]
    panels = [
        panel("Prices", PER_UNIT, prices, decisions.retail_price.max()),
        panel("Output", "Output Q (units)", sales, output.max(), stacked=True),
        panel("Orders", "Order q (units)", [*usage, *lines(SUPPLIER, order)], max(used.max(), order.max())),
        panel("Stock", "Stock I (units)", lines(SUPPLIER, stock), stock.max()),
    ]
    return Chart("", panels)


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
        curve("Allowed", np.union1d(np.geomspace(shortest, longest, 200), [quote]), _MAKER),
        curve("Below the service level", np.geomspace(shortest / 2, shortest, 30), NEUTRAL),
        Rule("x", shortest),
        Points("Quote", [quote], [decisions.profits[0][0, 0, period]], _MAKER),
    ]
    across = Axis(_LEAD_TIME, log=longest > 50 * shortest)
    panel = Panel(f"Period {period + 1}", across, Axis("Manufacturer's profit (money)"), marks)
    return Chart("", [panel], f"The quote is {show(quote)}; the shortest allowed is {show(shortest)}.")


def lateness(settings: Settings, solution: Solution) -> Chart:
    period = shown_period(settings) + 1
    rate, quote = float(settings["production_rate"]), solution.values[f"lead_time_{period}"]
    end = max(1.25 * quote, quote + 3 / rate)
    on_time = np.union1d(np.linspace(0, min(quote, 10 / rate), 100), [quote])
    late = np.linspace(quote, end, 100)
    marks: list[Mark] = [
        Line("On time", on_time, rate * np.exp(-rate * on_time), NEUTRAL),
        Line("Late", late, rate * np.exp(-rate * late), _MAKER, filled=True),
        Rule("x", quote, f"Quote L = {show(quote)}"),
    ]
    axes = Axis("Production time (time units)", limits=(0, end)), Axis("Density (per time unit)")
    caption = (
        f"{np.exp(-rate * quote):.1%} of orders are late, and the mean lateness τ over all orders is "
        f"{show(solution.values[f'lateness_{period}'])}."
    )
    return Chart("", [Panel(f"Period {period}", *axes, marks)], caption)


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
    missed = "These replies do not reach the equilibrium, which is dashed."
    panels = [panel("Prices", f"Price ({PER_UNIT})", prices), panel("Quote", _LEAD_TIME, quotes)]
    return Chart("", panels, solution.reason or ("" if solution.detail.ending == "rest" else missed))
