"""A small model, and charts that hold every kind of mark."""

import numpy as np

from engine.core.charts import (
    NEUTRAL,
    Arrow,
    Axis,
    Band,
    Bars,
    Chart,
    Label,
    Line,
    Panel,
    Points,
    Rule,
    Surface,
)
from engine.core.model import Model, Settings
from engine.core.parameters import POSITIVE, Choice, Count, Number

SUPPLIERS = Count(
    key="suppliers", label="Suppliers", group="Chain", member="supplier", default=2, page_limit=10, limit=100
)
MODEL = Model(
    id="toy",
    parameters=(
        SUPPLIERS,
        Choice(
            key="rule", label="Rule", group="Chain", default="fair", options={"fair": "Fair", "keen": "Keen"}
        ),
        Number(key="demand", label="Demand", symbol="D", group="Chain", default=1.0, allowed=POSITIVE),
        Number(
            key="cost",
            label="Cost",
            symbol="K",
            group="Supplier",
            default=(0.1, 0.2),
            allowed=POSITIVE,
            per=(SUPPLIERS,),
        ),
    ),
    outputs=(),
    roles=(),
    solver=list,
    check=list,
)
SETTINGS = Settings.read(MODEL, {"cost_2": 0.3})
HOSTILE = r"=$5 $\frac{ </script><img src=x onerror=ran=1> & ${plotly}"
X = np.linspace(0.1, 1, 46)
K = Axis("Delivery cost K₂ ($ per delivery)")


def chart_of(*marks, x=K, y=None, **options):
    return Chart("Title", [Panel("", x, y or Axis("Price ($)"), marks, **options)])


def lines():
    broken = np.where((X > 0.8) & (np.arange(46) != 41), np.nan, 1 - X / 2)
    prices = [
        Line("Supplier 1", X, np.sqrt(X), 1),
        Line("Supplier 2", X, broken, 2),
        Points("Printed", X[::9], np.sqrt(X[::9]), 1, hollow=True),
        Points("", [0.3, 0.31], [0.85, 0.845], 2, labels=("Now", "Before")),
        Rule("x", 0.73, "Supplier 2 is priced out"),
        Rule("x", 0.75, "The floor binds"),
        Band(0.8, 1, "No equilibrium"),
    ]
    profits = [
        Line("Manufacturer", X, 2e6 * X**2, 0, filled=True),
        Line("Pinned", X, 1e6 * X, 0, "dash", faint=True),
        Rule("y", 1.5e6, "Budget A_{b}"),
    ]
    steps = [
        Line("Supplier 1", X, np.floor(4 * X), 1, steps=True),
        Line("λ_{s1}", X[::5], 3 - X[::5], 3, "dash", markers=True),
    ]
    panels = [
        Panel("Prices", K, Axis("Price p ($ per unit)"), prices),
        Panel("Profit Π_{b}", K, Axis("Profit ($ per year)"), profits),
        Panel("Multipliers", Axis(K.label, log=True), Axis("Deliveries", whole=True), steps),
        Panel("Large numbers", K, Axis("Cost ($)", log=True), [Line("Total", X, 10 ** (6 + 5 * X), NEUTRAL)]),
    ]
    caption = "A dearer supplier is paid more, until the manufacturer does better without it. " * 2
    return Chart("Prices and profits against α and A_{b}", panels, caption)


def bars():
    players = Axis("", categories=("Manufacturer", "Supplier 1", "Supplier 2"))
    drivers = Axis(
        "", categories=("Price elasticity α", "Ordering cost A_{b}", "Holding cost of the second supplier")
    )
    at = [0, 1, 2]
    grouped = [
        Bars("Leads", at, [3, 2, -1], 0),
        Bars("Follows", at, [2, 1, 1], 1, interval=([1.5, 0.8, 0.5], [2.4, 1.3, 1.2])),
    ]
    tornado = [
        Bars("Lower", at, [-30, 12, -4], 2, base=100),
        Bars("Higher", at, [25, -10, 5], 3, base=100),
        Rule("x", 100, "Now"),
    ]
    panels = [
        Panel("Side by side", players, Axis("Profit ($)"), grouped),
        Panel(
            "Stacked",
            players,
            Axis("Profit ($)"),
            [Bars("Leads", at, [3, 2, -1], 0), Bars("", at, [1, 1, 2], (4, 5, 6))],
            stacked=True,
        ),
        Panel("Tornado", Axis("Profit ($)"), drivers, tornado, stacked=True, horizontal=True),
    ]
    return Chart("Who gets what", panels)


def surfaces():
    z = (X - 0.5) ** 2 + (X[:, None] - 0.4) ** 2
    over = [Line("Best reply", X, 0.2 + X / 2, 2), Points("Equilibrium", [0.5], [0.4], 0, labels=("Best",))]
    price = Axis("Price p₁ ($)")
    panels = [
        Panel("Contours", K, price, [Surface("Cost ($)", X, X, z, (0.01, 0.03, 0.1, 0.2, 0.4)), *over]),
        Panel(
            "Map",
            K,
            price,
            [Surface("Profit ($)", X, X, np.where(z > 0.4, np.nan, z * 1e6)), Label(0.5, 0.4, "Both supply")],
        ),
    ]
    return Chart("Cost over two prices", panels)


def diagram():
    marks = [Label(0.5, 1.5, "Manufacturer\nCost 5.3000\nDemand 1,000", 0)]
    for tier, y, style in (("Supplier", 2.5, 1), ("Retailer", 0.5, 5)):
        for n, x in enumerate((0.125, 0.375, 0.625, 0.875)):
            marks.append(
                Label(
                    x, y, f"{tier} {n + 1}\nPrice p_{{s}} 0.7943\nProfit 1,234,567\nShare 0.2500", style + n
                )
            )
            marks.append(Arrow((x, y), (0.5, 1.5)) if y > 1 else Arrow((0.5, 1.5), (x, y)))
    x, y = (Axis("", limits=(0, top), hidden=True) for top in (1, 3))
    return Chart("The chain", [Panel("", x, y, marks)])


def crowd():
    curves = [Line(f"Supplier {n + 1}", X, X * (1 + n / 10), n) for n in range(30)]
    rules = [Rule("x", 1 - 0.8 * 0.85**n, f"Supplier {n + 1} leaves") for n in range(20)]
    return chart_of(*curves, *rules)


def hostile(text=HOSTILE):
    marks = [
        Line(text, X, X, 0),
        Points(text, [0.2], [0.6], 1, labels=(text,)),
        Rule("y", 0.9, text),
        Band(0.8, 1, text),
        Label(0.5, 0.2, text, 2),
    ]
    return Chart(text, [Panel(text, Axis(text), Axis(text), marks)], text)


GALLERY = {draw.__name__: draw for draw in (lines, bars, surfaces, diagram, crowd)}
