"""The model as solved, our repairs, and the findings against the printed example."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

from ....core.charts import Axis, Chart, Line, Panel, Rule
from ....core.model import Batch, Settings
from ....core.paper import Evidence, Finding, Paper, read_printed
from ....core.solving import solve
from ....core.text import listed, plain, show
from ..model import MODEL
from ..parameters import AS_PRINTED, MANUFACTURER, PER_UNIT, RETAILER
from ..position import Position

# Table 1 belongs to the appendix's values. Our defaults are other values, and reproduce nothing.
PRINTED = tuple(
    replace(printed, settings=AS_PRINTED)
    for printed in read_printed(Path(__file__).with_name("published.csv"))
)
_TABLE = {printed.output: float(printed.text) for printed in PRINTED}
_UNLABELLED = (1, 0, 10, 10)  # in the appendix

_MODEL = r"""
Suppliers, a manufacturer and retailers choose at the same time, for $T$ periods. ▲ marks our repairs.

**Customers** buy from retailer $r$ at a price $p$ and a quoted lead time $L$, with a season factor $a_t$ ▲:

$$
D = a_t\,\beta_r\,p^{-y_r}L^{-\gamma_r}
$$

Output is $Q_t = \sum_r D$. Production time is exponential at rate $\theta$, so mean lateness is

$$
\tau = e^{-\theta L}/\theta
$$

**A retailer** is paid $\lambda_r$ for lateness, and pays its customers $\lambda_c$. It earns

$$
\sum_t \big(p - w + (\lambda_r - \lambda_c)\tau\big)D
$$

Its best price is the paper's equation 13, or $w$ if that is higher:

$$
p = \frac{y\,\big(w + (\lambda_c - \lambda_r)\tau\big)}{y - 1}
$$

**The manufacturer** earns

$$
\begin{aligned}\sum_t \Big[&(w - \lambda_r\tau)Q - C_P\\
&- \sum_n (F_n q_n + Hm_n I_n)\Big]\end{aligned}
$$

It takes retail prices and stocks as given, so a product costs it $c = \sum_n k_n F_n$. It raises $w$ until
its margin equals the smallest retail margin ▲, and quotes the best $L$ that keeps a service level $s$ ▲:

$$
w = \frac{\min_r p + c}{2}
$$

$$
-\frac{\ln(1 - s)}{\theta} \le L \le L_{\max}
$$

**A supplier** makes whole quantities $q_t$, buys material at $C(q) = c_0 + hq$ ▲, and earns

$$
\sum_t \big[(F - vC(q_t))\,q_t - H I_t\big]
$$

$$
I_t = I_{t-1} + q_t - kQ_t \ge 0
$$

In all it makes just the whole units that are needed ▲, and among equal plans it takes the latest.

**The method** is the paper's Gauss–Seidel iteration: the players reply in turn, from $w = c$ and the shortest
$L$. There can be several equilibria or none; the answer is where these replies settle.

If they do not settle, we list every $L$ that is the manufacturer's best quote once prices have come to rest
at that $L$, and report the shortest ▲. If that list is empty, there is no equilibrium.
"""

_OURS = r"""
**The paper's:** the players, the demand curve, exponential production times, the form of each profit, the
retailers' price rule and the Gauss–Seidel method. With the paper's own values that game has no equilibrium,
as the preset "As printed" shows.

**Our repairs:**

1. **A shortest quote.** At least a share $s$ of orders must be on time. The paper states only $L \ge 0$,
   and profit has no limit as $L$ falls. The longest quote is ours too, set at the printed $L$.
2. **Equal margins.** $w = (\min p + c)/2$. The paper's $w = p/2$ is the same idea with the components left
   out of the manufacturer's margin. It remains as the half-price rule.
3. **Payment on delivery.** The manufacturer must accept each delivery, and pays that period's price for it.
   In the paper it pays for what it uses while the supplier is paid for what it makes.
4. **A loss is a note.** The paper's constraint $w \ge C_m$ is dropped, and a player who loses money is named.
5. **One stock for each component.** The paper gives it two different balances. Here it never runs short,
   and in total the supplier makes only the whole units needed.
6. **Orders may be zero.** The paper asks for at least one unit in every period.
7. **A material price $c_0 + hq$.** The paper's equation 8 has a price that rises with the order, and its
   assumption 5 one that falls. The sign of $h$ gives either.
8. **A search beyond the replies.** Where the Gauss–Seidel replies do not settle, we list the equilibria
   directly and report the one with the shortest quote.

**Our values:** $\beta$, $y$, $s$, the season factors, $c_0$, $h$ and $H$, over six periods.

**Why the numbers differ:** the printed results do not follow from the printed equations and values, so no
solver can return them. We chose our values to put the first period's price and output near the printed ones.
That closeness is our doing, and confirms nothing.
"""


def _printed_position() -> Position:
    """Table 1's decisions at the appendix's values."""
    return Position.read(Batch([Settings.read(MODEL, AS_PRINTED)]), [_TABLE])


def _no_best_price() -> Evidence:
    at = _printed_position()
    economy, price, wholesale = at.economy, _TABLE["retail_price_1_1"], _TABLE["wholesale_price_1"]
    y, gamma = economy.price_elasticity[0, 0, 0], economy.lead_time_elasticity[0, 0, 0]
    cost = (
        wholesale
        + ((economy.customer_penalty - economy.late_penalty) * economy.lateness(at.lead_time)).item()
    )
    prices = np.linspace(wholesale, 10 * price, 100)
    profit = economy.retailer_profit(prices[:, None, None], at.wholesale_price, at.lead_time)[:, 0, 0]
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
    at = _printed_position()
    return Evidence(
        f"At the printed $p = {_TABLE['retail_price_1_1']:g}$ and $L = {_TABLE['lead_time_1']:g}$, each "
        f"retailer sells {at.demand[0, 0, 0]:.2f} units. The printed output is {show(_TABLE['output_1'])}, "
        f"about {show(round(_TABLE['output_1'] / at.output.item(), -3))} times their sum."
    )


def _no_best_quote() -> Evidence:
    at = _printed_position()
    economy, printed = at.economy, _TABLE["lead_time_1"]
    quotes = np.geomspace(printed / 1e4, printed, 100)
    trials = quotes[:, None, None]
    margin = at.wholesale_price - economy.unit_cost - economy.late_penalty * economy.lateness(trials)
    profit = (margin * economy.demand(at.retail_price, trials)).sum(axis=(1, 2))
    marks = (Line("Manufacturer", quotes, profit, MODEL.style(MANUFACTURER)), Rule("x", printed, "Printed L"))
    panel = Panel("", Axis("Lead time L (time units)", log=True), Axis("Profit before C_{P} (money)"), marks)
    rate = economy.production_rate.item()
    return Evidence(
        "With nothing to bound $L$ from below, demand and profit grow without limit as $L$ falls to zero, "
        "since the penalty on a unit never takes more than "
        f"{economy.late_penalty.item() / rate:g} of a margin of "
        f"{(at.wholesale_price - economy.unit_cost).item():g}. Before its fixed cost, the manufacturer earns "
        f"{profit[-1]:.2f} at the printed $L = {printed:g}$ and {profit[0]:.2f} at $L = {quotes[0]:g}$. "
        f"The printed quote is {printed * rate:g} mean production times.",
        chart=Chart("The manufacturer's profit at the appendix's values", [panel]),
    )


def _orders() -> Evidence:
    at = _printed_position()
    economy, v = at.economy, at.economy.material_usage
    formula = (economy.component_price - economy.supplier_holding * (1 - v)) / (
        2 * economy.material_slope * v
    )
    needed = (economy.usage * _TABLE["output_1"]).ravel()
    columns = {"Equation 14": formula.ravel().round(2), "Printed": at.order.ravel(), "Needed": needed}
    return Evidence(
        f"Equation 14 gives {listed(f'{q:.2f}' for q in formula.flat)}. The table prints orders of "
        f"{listed(map(show, at.order.flat))}, while its output uses {listed(map(show, needed))} components.",
        pd.DataFrame({"Supplier": np.arange(1, len(needed) + 1), **columns}),
    )


def _unit_cost() -> Evidence:
    economy, output = _printed_position().economy, _TABLE["output_1"]
    pairs = zip(economy.usage.flat, economy.component_price.flat, strict=True)
    terms = " + ".join(rf"{k:g} \times {price:g}" for k, price in pairs)
    fixed = economy.fixed_cost.item()
    return Evidence(
        f"The appendix's unit cost follows from its other values and the printed output: $C_m = {terms} + "
        f"{fixed:g}/{output:g} = {economy.unit_cost.item() + fixed / output:.1f}$. "
        f"In our copy of the appendix, the values {listed(map(str, _UNLABELLED))} have no label, so we "
        "do not use them."
    )


def _our_values() -> Evidence:
    settings = Settings.read(MODEL, {"periods": 1})
    ours = solve(settings).values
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


PAPER = Paper(
    citation="M.-B. Fakhrzad and E. Mohagheghian, “A Game Theory Approach to Multi-Period Planning of "
    "Pricing, Ordering, and Inventory Decisions for a Make-to-Order Manufacturing Supply Chain”, "
    "International Journal of Industrial Engineering & Production Research 30(1), 105–115, 2019. "
    "DOI 10.22068/ijiepr.30.1.105.",
    verdict="At the paper's own values the game has no equilibrium, so Table 1 cannot be reproduced; "
    "this page solves a repaired game, with some values of our own.",
    model=_MODEL.strip(),
    ours=_OURS.strip(),
    printed=PRINTED,
    findings=(
        Finding("The retailers have no best price", _no_best_price),
        Finding("The demand curve does not give the printed output", _demand),
        Finding("The manufacturer has no best lead time", _no_best_quote),
        Finding("The printed orders follow neither the formula nor the output", _orders),
        Finding("The unit cost does check", _unit_cost),
        Finding("Our values come near two printed figures, by design", _our_values),
    ),
)
