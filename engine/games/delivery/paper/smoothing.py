"""A run of the paper's own method, beside the exact answer."""

from collections.abc import Mapping
from typing import TYPE_CHECKING

from ....core.charts import Axis, Chart, Line, Mark, Panel, Points
from ....core.model import Settings
from ....core.outputs import member_keys
from ....core.paper import Evidence
from ....core.solution import NoAnswer
from ....core.solving import solve
from ....core.text import show
from ..model import MODEL
from ..parameters import MANUFACTURER, SUPPLIER
from ..solver.smoothed import SUPPLIER_LIMIT, Stage, follow_path, judge

if TYPE_CHECKING:
    import pandas as pd


def smoothed_run(settings: Settings) -> Evidence:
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


def _path_table(path: list[Stage], exact: Mapping[str, float]) -> "pd.DataFrame":
    import pandas as pd

    count = len(path[0].prices)
    keys = ["total_cost", *member_keys("price", (count,)), *member_keys("frequency", (count,))]
    rows = []
    for stage in path:
        numbers = map(show, [stage.cost, *stage.prices, *stage.frequencies])
        rows.append([f"{stage.smoothing:g}", *numbers, f"{stage.violation:.0e}"])
    rows.append(["Exact", *(show(exact[key]) for key in keys), ""])
    symbols = [MODEL.output_keys.read(key).symbol for key in keys]
    return pd.DataFrame(rows, columns=["μ", *symbols, "Error in the equations"])


def _path_chart(path: list[Stage], exact: Mapping[str, float]) -> Chart:
    axis = Axis("Smoothing μ", categories=(*(f"{stage.smoothing:g}" for stage in path), "Exact"))

    def marks(name: str, values: list[float], key: str, style: int) -> list[Mark]:
        end = Points("", [len(path)], [exact[key]], style, True)
        return [Line(name, range(len(path)), values, style, markers=True), end]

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
