"""What we find on recomputing the printed example."""

import numpy as np
import pandas as pd

from ....core.charts import Axis, Chart, Line, Panel, Rule
from ....core.model import Settings
from ....core.paper import Evidence, Finding
from ....core.solving import solve
from ....core.text import listed, plain, show
from ..model import MODEL
from ..parameters import AS_PRINTED, MANUFACTURER, PER_UNIT, RETAILER
from ..payoffs import Decisions
from .printed import PRINTED

_TABLE = {printed.output: float(printed.text) for printed in PRINTED}
_UNLABELLED = (1, 0, 10, 10)  # in the appendix
_DECISIONS = Decisions.read(Settings.read(MODEL, AS_PRINTED), _TABLE)
_PARAMS = _DECISIONS.params


def _no_best_price() -> Evidence:
    price, wholesale, quote = _TABLE["retail_price_1_1"], _TABLE["wholesale_price_1"], _DECISIONS.lead_time
    y, gamma = _PARAMS.price_elasticity[0, 0, 0], _PARAMS.lead_time_elasticity[0, 0, 0]
    cost = wholesale + _PARAMS.net_penalty(quote).item()
    prices = np.linspace(wholesale, 10 * price, 100)
    profit = _PARAMS.retailer_profit(prices[:, None, None], np.array(wholesale), quote)[:, 0, 0]
    marks = (Line("Retailer 1", prices, profit, MODEL.style(RETAILER)), Rule("x", price, "Printed p"))
    panel = Panel("", Axis(f"Retail price p ({PER_UNIT})"), Axis("Profit (money)"), marks)
    return Evidence(
        f"With $y = {y:g}$, demand falls too slowly to stop a price rise from paying. At the printed $w$ and "
        f"$L$, equation 13 gives $p = {y * cost / (y - 1):.1f}$. Reading the other elasticity as "
        f"$y = {gamma:g}$ gives $p = {gamma * cost / (gamma - 1):.1f}$. The printed $p = 2w$ is "
        f"equation 15, and equation 13 agrees with it only at $y \\approx {price / (price - cost):.3g}$.",
        chart=Chart("A retailer's profit at the appendix's values", [panel]),
    )


def _demand() -> Evidence:
    demand, output = _DECISIONS.demand[0, 0, 0], _TABLE["output_1"]
    return Evidence(
        f"At the printed $p = {_TABLE['retail_price_1_1']:g}$ and $L = {_TABLE['lead_time_1']:g}$, each "
        f"retailer sells {demand:.2f} units. The printed output is {show(output)}, "
        f"about {show(round(output / _DECISIONS.output.item(), -3))} times their sum."
    )


def _no_best_quote() -> Evidence:
    printed, markup = _TABLE["lead_time_1"], _TABLE["wholesale_price_1"] - _PARAMS.unit_cost.item()
    quotes = np.geomspace(printed / 1e4, printed, 100)
    trials = quotes[:, None, None]
    margin = markup - _PARAMS.late_penalty * _PARAMS.lateness(trials)
    profit = (margin * _PARAMS.demand(_DECISIONS.retail_price, trials)).sum(axis=(1, 2))
    marks = (Line("Manufacturer", quotes, profit, MODEL.style(MANUFACTURER)), Rule("x", printed, "Printed L"))
    panel = Panel("", Axis("Lead time L (time units)", log=True), Axis("Profit before C_{P} (money)"), marks)
    rate = _PARAMS.production_rate.item()
    return Evidence(
        "With nothing to bound $L$ from below, demand and profit grow without limit as $L$ falls to zero, "
        "since the penalty on a unit never takes more than "
        f"{_PARAMS.late_penalty.item() / rate:g} of a margin of "
        f"{markup:g}. Before its fixed cost, the manufacturer earns "
        f"{profit[-1]:.2f} at the printed $L = {printed:g}$ and {profit[0]:.2f} at $L = {quotes[0]:g}$. "
        f"The printed quote is {printed * rate:g} mean production times.",
        chart=Chart("The manufacturer's profit at the appendix's values", [panel]),
    )


def _orders() -> Evidence:
    usage, slope = _PARAMS.material_usage, _PARAMS.material_slope
    formula = (_PARAMS.component_price - _PARAMS.supplier_holding * (1 - usage)) / (2 * slope * usage)
    needed = (_PARAMS.usage * _TABLE["output_1"]).ravel()
    orders = _DECISIONS.order.ravel()
    columns = {"Equation 14": formula.ravel().round(2), "Printed": orders, "Needed": needed}
    return Evidence(
        f"Equation 14 gives {listed(f'{q:.2f}' for q in formula.flat)}. The table prints orders of "
        f"{listed(map(show, orders))}, while its output uses {listed(map(show, needed))} components.",
        pd.DataFrame({"Supplier": np.arange(1, len(needed) + 1), **columns}),
    )


def _unit_cost() -> Evidence:
    output = _TABLE["output_1"]
    pairs = zip(_PARAMS.usage.flat, _PARAMS.component_price.flat, strict=True)
    terms = " + ".join(rf"{k:g} \times {price:g}" for k, price in pairs)
    fixed = _PARAMS.fixed_cost.item()
    return Evidence(
        f"The appendix's unit cost follows from its other values and the printed output: $C_m = {terms} + "
        f"{fixed:g}/{output:g} = {_PARAMS.unit_cost.item() + fixed / output:.1f}$. "
        f"In our copy of the appendix, the values {listed(map(str, _UNLABELLED))} have no label, so we "
        "do not use them."
    )


def _our_values() -> Evidence:
    ours = solve(Settings.read(MODEL, {"periods": 1})).values
    labels = (plain(MODEL.output_keys.read(row.output).label).replace("_", " ") for row in PRINTED)
    rows = [(label, row.text, show(ours[row.output])) for label, row in zip(labels, PRINTED, strict=True)]
    table = pd.DataFrame(rows, columns=["Result", "Printed", "Our game, one period"])
    return Evidence(
        "This sets the repaired game, at our values, beside Table 1. It is no reproduction: we chose "
        f"$\\beta$ and $y$ to bring the retail price ({show(ours['retail_price_1_1'])}) and output "
        f"({show(ours['output_1'])}) near the printed ones. The wholesale price differs because its rule "
        "counts the components, the quote because it is the manufacturer's best, and the orders because they "
        "cover the output. The paper does not say over how many periods it adds up its profits.",
        table,
    )


FINDINGS = (
    Finding("The retailers have no best price", _no_best_price),
    Finding("The demand curve does not give the printed output", _demand),
    Finding("The manufacturer has no best lead time", _no_best_quote),
    Finding("The printed orders follow neither the formula nor the output", _orders),
    Finding("The unit cost does check", _unit_cost),
    Finding("Our values come near two printed figures, by design", _our_values),
)
