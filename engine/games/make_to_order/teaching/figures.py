"""Five sweeps, the plan by period, the choice of a quote, lateness, and the rounds of replies."""

from collections.abc import Iterable

import numpy as np

from ....core.charts import NEUTRAL, Axis, Bars, Chart, Line, Mark, Panel, Points, Rule
from ....core.figures import DrawnFigure, Figure, Plot, SweepFigure
from ....core.model import Batch, Settings
from ....core.outputs import Role
from ....core.parameters import Span
from ....core.solution import Solution
from ....core.text import show
from ....numerics.arrays import Array
from ..model import MODEL
from ..parameters import MANUFACTURER, PER_UNIT, RETAILER, SUPPLIER
from ..payoffs import total
from ..position import Position
from ..solver.rounds import Rounds
from .play import shown_period

_MAKER = MODEL.style(MANUFACTURER)
_PRICE = f"Price ({PER_UNIT})"
_LEAD_TIME = "Lead time L (time units)"


def _by_period(settings: Settings, solution: Solution) -> Chart:
    at = Position.read(Batch([settings]), [solution.values])
    periods = np.arange(1.0, settings.count("periods") + 1)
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
        *lines(RETAILER, at.retail_price[0]),
        Line("Manufacturer", periods, at.wholesale_price[0, 0], _MAKER, markers=markers),
        Line(
            "Component cost c", periods, at.economy.unit_cost[0, 0], NEUTRAL, "dash", markers=len(periods) < 2
        ),
    ]
    sales: list[Mark] = [
        Bars(f"Retailer {r}", periods, row, MODEL.style(RETAILER, r)) for r, row in enumerate(at.demand[0], 1)
    ]
    used = (at.economy.usage * at.output)[0]
    orders = [Line("Components used", periods, row, NEUTRAL, "dot") for row in used]
    panels = [
        panel("Prices", PER_UNIT, prices, at.retail_price.max()),
        panel("Output", "Output Q (units)", sales, at.output.max(), stacked=True),
        panel(
            "Orders",
            "Order q (units)",
            [*orders, *lines(SUPPLIER, at.order[0])],
            max(used.max(), at.order.max()),
        ),
        panel("Stock", "Stock I (units)", lines(SUPPLIER, at.stock[0]), at.stock.max()),
    ]
    return Chart("", panels)


def _quote(settings: Settings, solution: Solution) -> Chart:
    at, period = Position.read(Batch([settings]), [solution.values]), shown_period(settings)
    economy, now = at.economy.during([period]), slice(period, period + 1)
    quote, shortest, longest = (
        at.lead_time[0, 0, period],
        economy.min_lead_time.item(),
        economy.max_lead_time.item(),
    )

    def curve(name: str, lead_times: Array, style: int) -> Line:
        trials = lead_times[:, None, None]
        with np.errstate(all="ignore"):
            sold = total(economy.demand(at.retail_price[..., now], trials))
            order = economy.deliveries(at.order[..., now], sold - at.output[..., now])
            profit = economy.manufacturer_profit(
                at.wholesale_price[..., now], trials, sold, order, at.stock[..., now]
            ).ravel()
        finite = np.where(np.isfinite(profit), profit, np.nan)
        return Line(name, lead_times, finite, style, "dot" if style == NEUTRAL else None)

    marks: list[Mark] = [
        curve("Allowed", np.union1d(np.geomspace(shortest, longest, 200), [quote]), _MAKER),
        curve("Below the service level", np.geomspace(shortest / 2, shortest, 30), NEUTRAL),
        Rule("x", shortest),
        Points("Quote", [quote], [at.profits[0][0, 0, period]], _MAKER),
    ]
    across = Axis(_LEAD_TIME, log=longest > 50 * shortest)
    panel = Panel(f"Period {period + 1}", across, Axis("Manufacturer's profit (money)"), marks)
    return Chart("", [panel], f"The quote is {show(quote)}; the shortest allowed is {show(shortest)}.")


def _lateness(settings: Settings, solution: Solution) -> Chart:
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


def _rounds(settings: Settings, solution: Solution) -> Chart:
    rounds = solution.detail
    if not isinstance(rounds, Rounds):
        return Chart("", [], solution.reason)
    steps, retailer = np.arange(float(len(rounds.lead_time))), int(settings["price_elasticity"].argmax()) + 1

    def panel(title: str, label: str, paths: Iterable[tuple[str, Array, int, str]]) -> Panel:
        marks: list[Mark] = []
        low, high = np.inf, 0.0
        for name, path, style, key in paths:
            marks.append(Line(name, steps, path, style, "solid", markers=True))
            end = solution.values.get(f"{key}_{rounds.period}", path[-1])
            low, high = min(low, path.min(), end), max(high, path.max(), end)
            if solution.values:
                marks.append(Line("Equilibrium", [0, steps[-1]], [end, end], NEUTRAL, "dash"))
        log = bool(0 < 100 * low < high)
        up = Axis(label, log=log, limits=None if log else (0, 1.15 * high or 1))
        return Panel(f"{title} in period {rounds.period}", Axis("Round", whole=True), up, marks)

    prices = [
        (
            "Lowest retail price",
            rounds.lowest_price,
            MODEL.style(RETAILER, retailer),
            f"retail_price_{retailer}",
        ),
        ("Manufacturer", rounds.wholesale_price, _MAKER, "wholesale_price"),
    ]
    quotes = [("Manufacturer", rounds.lead_time, _MAKER, "lead_time")]
    missed = "" if rounds.settled else "These replies do not reach the equilibrium, which is dashed."
    panels = [panel("Prices", _PRICE, prices), panel("Quote", _LEAD_TIME, quotes)]
    return Chart("", panels, solution.reason or missed)


def _sweep(key: str, name: str, title: str, span: Span, caption: str, points: int = 61) -> SweepFigure:
    plots = (
        Plot("Prices in period 1", ("retail_price_1_1", "wholesale_price_1")),
        Plot("Quote in period 1", ("lead_time_1",)),
        Plot("Output in period 1", ("output_1",)),
        Plot("Profits over the horizon", ("manufacturer_profit", "retailer_profit", "supplier_profit")),
    )
    return SweepFigure(
        id=key.replace("_", "-"), name=name, title=title, caption=caption,
        key=key, span=span, plots=plots, points=points,
    )  # fmt: skip


FIGURES: tuple[Figure, ...] = (
    _sweep(
        "late_penalty", "Penalty", "The equilibrium against the late penalty", Span(0, 300),
        "The manufacturer pays retailers λ_{r} for lateness, which to them is a rebate on each unit. "
        "A high penalty can make it quote a longer lead time instead.",
        points=41,
    ),
    _sweep(
        "price_elasticity", "Elasticity", "The equilibrium against the price elasticity",
        Span(2.2, 4.6),
        "Each mark-up feeds the other, so prices climb steeply as y falls towards 2, "
        "unless a large late penalty holds them down.",
    ),
    _sweep(
        "lead_time_elasticity", "Impatience", "The equilibrium against the lead-time elasticity",
        Span(0, 1.5),
        "The higher γ, the more sales a longer quote costs. "
        "At given prices, a higher γ raises sales if the quote is below one time unit.",
    ),
    _sweep(
        "production_rate", "Speed", "The equilibrium against the production rate",
        Span(0.4, 10),
        "Faster production allows a shorter quote at the same service level.",
    ),
    _sweep(
        "service_level", "Service", "The equilibrium against the service level", Span(0.05, 0.99),
        "The service level s is the least share of orders that must be on time. It sets the shortest quote.",
    ),
    DrawnFigure(
        id="periods", name="Periods", title="Prices, output, orders and stock by period",
        caption="A rising material price (h > 0) favours even orders; a discount (h < 0) favours batches.",
        key="material_slope", draw=_by_period,
    ),
    DrawnFigure(
        id="quote", name="Quote", title="The manufacturer's profit against its quoted lead time",
        caption="Prices and stocks are held still. "
        "A shorter quote sells more if γ > 0, but is missed more often.",
        key="late_penalty", draw=_quote,
    ),
    DrawnFigure(
        id="lateness", name="Lateness", title="Production time and the late tail",
        caption="Production time is exponential. Orders in the shaded tail miss the quote.",
        key="service_level", draw=_lateness,
    ),
    DrawnFigure(
        id="rounds", name="Rounds", title="The Gauss–Seidel rounds of replies",
        caption="From w = c and the shortest quote, retailers and manufacturer reply in turn.",
        key="price_elasticity", draw=_rounds, needs_equilibrium=False,
    ),
)  # fmt: skip
