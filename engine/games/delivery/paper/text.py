"""The Paper view: the model, the findings, and a run of the paper's own method."""

from collections.abc import Mapping

import pandas as pd

from ....core.charts import Axis, Chart, Line, Mark, Panel, Points
from ....core.model import Settings
from ....core.outputs import member_keys
from ....core.paper import Evidence, Experiment, Paper
from ....core.solution import NoAnswer
from ....core.solving import solve
from ....core.text import show
from ..model import MODEL
from ..parameters import MANUFACTURER, SUPPLIER
from ..solver.smoothed import SUPPLIER_LIMIT, Stage, follow_path, judge
from .findings import FINDINGS, PRINTED

_MODEL = r"""
A manufacturer needs $D$ units a period, buys them from $n$ suppliers, and pays $h$ a period for each unit
in stock. The game has three steps.

**1. Prices.** The manufacturer offers each supplier a price that covers its unit cost and a guaranteed
margin:

$$
p_i \ge c_i + k_i + q_i
$$

**2. Frequencies.** The suppliers choose at the same time how often to deliver, $l_i \le r_i \le u_i$. Each
delivery costs $K_i$, so supplier $i$ earns

$$
\Phi_i = (p_i - c_i - k_i)\,\lambda_i D - r_i K_i
$$

**3. Shares.** The manufacturer splits its demand into shares $\lambda_i \ge 0$ that add up to 1. In this step
and the first, it minimises purchases plus holding cost:

$$
C = D \sum_i \left( p_i \lambda_i + \frac{h \lambda_i^2}{2 r_i} \right)
$$

The best split makes a last unit cost the same, $v$, from everyone who sells:

$$
\lambda_i = \frac{r_i}{h} \max(v - p_i,\, 0)
$$

Frequent deliveries mean small lots, $Q_i = \lambda_i D / r_i$, and so win a larger share. A higher price
makes that share worth competing for.
"""

_OURS = """
The game is the paper's, unchanged. Where the suppliers have several equilibria, the one best for the
manufacturer counts, as in the paper's problem (12). These are ours:

- **The exact method**, which compares the ways of treating each supplier instead of following one of them
  to a local optimum. Up to three suppliers it tries every combination; with more, it searches among them.
- **Ties.** A supplier whose price does not matter gets the lowest such price, and of identical suppliers the
  lower-numbered get the lower prices.
- **The smoothed method's details.** The paper used MATLAB's `fmincon`. We use SciPy's SLSQP, with our own
  starting point and values of μ.
"""


def _smoothed_run(settings: Settings) -> Evidence:
    if settings.count("suppliers") > SUPPLIER_LIMIT:
        return Evidence(
            f"The smoothed method is limited to {SUPPLIER_LIMIT} suppliers. Choose fewer to run it."
        )
    exact = solve(settings.change({"method": "exact"}))
    if exact.status != "equilibrium":
        return Evidence(f"There is no exact answer to compare with. {exact.reason}")
    path = follow_path(settings)
    ending = judge(settings, path, exact.values["total_cost"])
    verdict = (
        ending.reason
        if isinstance(ending, NoAnswer)
        else f"Here it reaches the exact answer, a cost of {show(ending.values['total_cost'])}."
    )
    text = (
        r"The paper replaces each either–or condition, $a \ge 0,\ b \ge 0,\ ab = 0$, by the smooth equation "
        r"$a + b = \sqrt{a^2 + b^2 + 2\mu^2}$, and hands the game to a local optimiser. We lower μ step "
        f"by step, each time starting from the last answer.\n\n**{verdict}**"
    )
    if not path:
        return Evidence(text)
    return Evidence(text, _path_table(path, exact.values), _path_chart(path, exact.values))


def _path_table(path: list[Stage], exact: Mapping[str, float]) -> pd.DataFrame:
    count = len(path[0].prices)
    keys = ["total_cost", *member_keys("price", (count,)), *member_keys("frequency", (count,))]
    rows = [
        [
            f"{stage.smoothing:g}",
            *map(show, [stage.cost, *stage.prices, *stage.frequencies]),
            f"{stage.violation:.0e}",
        ]
        for stage in path
    ]
    rows.append(["Exact", *(show(exact[key]) for key in keys), ""])
    symbols = [MODEL.output_keys.read(key).symbol for key in keys]
    return pd.DataFrame(rows, columns=["μ", *symbols, "Error in the equations"])


def _path_chart(path: list[Stage], exact: Mapping[str, float]) -> Chart:
    steps = range(len(path))
    axis = Axis("Smoothing μ", categories=(*(f"{stage.smoothing:g}" for stage in path), "Exact"))

    def marks(name: str, values: list[float], key: str, style: int) -> list[Mark]:
        return [
            Line(name, steps, values, style, markers=True),
            Points("", [len(path)], [exact[key]], style, True),
        ]

    cost = marks("Manufacturer", [stage.cost for stage in path], "total_cost", MODEL.style(MANUFACTURER))
    prices: list[Mark] = []
    for number in range(1, len(path[0].prices) + 1):
        values = [stage.prices[number - 1] for stage in path]
        prices += marks(f"Supplier {number}", values, f"price_{number}", MODEL.style(SUPPLIER, number))
    panels = [
        Panel("Manufacturer's cost", axis, Axis("Total cost C (money per period)"), cost),
        Panel("Prices", axis, Axis("Price p (money per unit)"), prices),
    ]
    return Chart("The smoothed method as μ falls", panels, "Hollow markers show the exact answer.")


PAPER = Paper(
    citation="A thesis on pricing and delivery strategies in a supply chain, supervised by Masao Fukushima. "
    "Our copy gives no title, author or year.",
    verdict="Both printed tables reproduce to four decimals, and their prices are the manufacturer's best.",
    model=_MODEL,
    ours=_OURS,
    printed=PRINTED,
    findings=FINDINGS,
    experiments=(Experiment("The paper's own method, at your settings", _smoothed_run),),
)
