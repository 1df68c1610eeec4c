"""What recomputing the paper shows. Every number in the text is computed when it is asked for."""

from collections.abc import Callable, Mapping
from functools import cache
from typing import TYPE_CHECKING

import numpy as np

from ....core.charts import Axis, Chart, Line, Panel
from ....core.model import Settings
from ....core.outputs import gather
from ....core.paper import Evidence, Finding
from ....core.parameters import Span
from ....core.solving import solve, solve_all
from ....core.text import denoised, show
from ....numerics.arrays import Array
from ....numerics.maxima import maximise
from ..model import MODEL
from ..payoffs import Parameters
from ..solver.best_responses import cost_at
from .printed import PRINTED

if TYPE_CHECKING:
    import pandas as pd

_WORDS = {1: "rises", 0: "is level", -1: "falls"}
_BOTH_RISE = {"price_1": 1, "total_cost": 1, "profit_1": 1}
_UNEQUAL = {"price_1": -1, "price_2": 1, "frequency_2": -1, "share_1": 1, "share_2": -1}
_UNEQUAL |= {"total_cost": 1, "profit_1": 1, "profit_2": -1}
# Section 5's six cases: the key that grows, its range, and the way that each output is said to move.
_CASES = (
    ("holding_cost", Span(0.5, 3.5), {**_BOTH_RISE, "frequency_1": 1}),
    ("demand", Span(0.5, 2), {**_BOTH_RISE, "price_1": -1, "frequency_1": 1}),
    ("unit_cost", Span(0.01, 0.3), {**_BOTH_RISE, "frequency_1": 0, "profit_1": 0}),
    ("delivery_cost", Span(0.01, 0.3), {**_BOTH_RISE, "frequency_1": -1}),
    ("unit_cost_2", Span(0.2, 0.5), {**_UNEQUAL, "frequency_1": 1}),
    ("delivery_cost_2", Span(0.1, 0.4), {**_UNEQUAL, "frequency_1": -1}),
)


def _values(**changes: float) -> Mapping[str, float]:
    return solve(Settings.read(MODEL, changes)).values


def _sweep(key: str, values: Array) -> "pd.DataFrame":
    import pandas as pd

    base = Settings.read(MODEL)
    return pd.DataFrame([point.values for point in solve_all([base.change({key: x}) for x in values])])


def _locate(key: str, span: Span, score: "Callable[[pd.DataFrame], pd.Series[float]]") -> float:
    """The value of ``key`` at which a sweep's score first reaches its highest, by ever finer sweeps."""
    for _ in range(3):
        values = span.spread(33)
        best = int(score(_sweep(key, values)).argmax())
        span = Span(values[max(best - 1, 0)], values[min(best + 1, len(values) - 1)])
    return float(values[best])


@cache
def locate_jump() -> float:
    """The K₂ at which supplier 2's price falls furthest, everything else being as in the paper."""
    return _locate("delivery_cost_2", Span(0.4, 1), lambda table: -table["price_2"].diff())


def cost_on_equal_terms(settings: Settings) -> float:
    """The manufacturer's lowest cost if it has to offer every supplier the same price."""
    params = Parameters.read(settings)
    floor = params.floor.max()

    def saving(prices: Array) -> Array:
        return -cost_at(params, np.broadcast_to(prices, (len(params.floor), prices.size)))

    return -float(maximise(saving, floor, floor + 4 * np.sqrt(params.effort.max()), zooms=4).value)


def _tables() -> Evidence:
    cases = [tuple(entry.settings.items()) for entry in PRINTED]
    solutions = {case: solve(Settings.read(MODEL, dict(case))) for case in set(cases)}
    pairs = zip(cases, PRINTED, strict=True)
    errors = [abs(solutions[case].values[entry.output] - float(entry.text)) for case, entry in pairs]
    gain = max(max(solution.gains.values()) for solution in solutions.values())
    return Evidence(
        f"Of the {len(errors)} entries in Tables 1 and 2, {sum(error < 5e-5 for error in errors)} agree with "
        f"ours to all four decimals; the largest difference is {max(errors):.6f}.\n\n"
        "The paper claims only a *stationary* equilibrium, found by a local method. More is true. A "
        "supplier's share grows ever more slowly as it delivers more often, so its profit is concave and "
        "a stationary point is its best reply. A search over all frequencies and all prices at the printed "
        f"settings finds no player a gain above {show(gain) if denoised(gain, 1) else 'rounding error'}."
    )


def _directions() -> Evidence:
    import pandas as pd

    rows, claims = [], 0
    for number, (key, span, stated) in enumerate(_CASES, 1):
        values = span.spread(round((span.high - span.low) / span.high * 300) + 1)
        table, symbol = _sweep(key, values), MODEL.parameter_keys.read(key).symbol
        claims += len(stated)
        for output, direction in stated.items():
            moves = np.sign(np.diff(table[output]).round(8))
            if (against := np.flatnonzero(moves != direction)).size:
                found = " or ".join(_WORDS[int(move)] for move in np.unique(moves[against]))
                where = f"{symbol} from {values[against[0]]:.3f} to {values[against[-1] + 1]:.3f}"
                label = MODEL.output_keys.read(output).label
                rows.append((f"Case {number}", label, _WORDS[direction], found, where))
    params = Parameters.read(Settings.read(MODEL))
    highest, floor = params.max_frequency[0, 0], params.floor[0, 0]
    (key, span, _), *unequal = _CASES[3:]
    slower = _locate(key, span, lambda table: table["frequency_1"].lt(highest).astype(float))
    dearer = _locate(key, span, lambda table: table["price_1"].gt(floor).astype(float))
    peaks = [_locate(key, span, lambda table: table["frequency_1"]) for key, span, _ in unequal]
    return Evidence(
        f"Section 5 says which way prices, frequencies, shares, cost and profits move in its six cases. Of "
        f"{claims} such statements, {claims - len(rows)} hold over the whole range, and the others over most "
        "of it.\n\n"
        f"- In Case 4 the suppliers are at their highest frequency up to K = {slower:.4f}, and at the floor "
        f"price too up to K = {dearer:.4f}.\n"
        f"- In Case 5 supplier 1's frequency peaks at c₂+k₂ = {peaks[0]:.2f}, and in Case 6 at "
        f"K₂ = {peaks[1]:.2f}. Both peaks fall between printed points, so the tables cannot show them.",
        pd.DataFrame(rows, columns=["Case", "Output", "In the paper it", "Here it", "Where"]),
    )


def _cost_profile(delivery_cost: float, prices: Array) -> Array:
    """The lowest cost at each of supplier 2's prices, supplier 1's being chosen to suit."""
    params = Parameters.read(Settings.read(MODEL, {"delivery_cost_2": delivery_cost}))

    def saving(first: Array) -> Array:
        lists = np.array(np.broadcast_arrays(first, prices[:, None]))
        return -cost_at(params, lists.reshape(2, -1)).reshape(first.shape)

    return -maximise(saving, np.full_like(prices, params.floor[0, 0]), 1, points=17, zooms=3).value


def _jump() -> Evidence:
    jump, before, after = locate_jump(), _values(delivery_cost_2=0.7), _values(delivery_cost_2=0.75)
    prices = np.linspace(after["price_2"], 1.5, 61)
    profiles = {cost: _cost_profile(cost, prices) for cost in (0.6, jump, 0.9)}
    lines = [
        Line(f"Delivery cost K₂ = {cost:.2f}", prices, y, style)
        for style, (cost, y) in enumerate(profiles.items(), 3)
    ]
    axes = Axis("Price p₂ (money per unit)"), Axis("Total cost C (money per period)")
    rival = _cost_profile(0.75, np.linspace(0.9, 1.3, 41)).min()
    return Evidence(
        f"Table 2 stops at K₂ = 0.4, and its trend goes on as far as K₂ = {jump:.3f}. There the best prices "
        f"jump: supplier 2 gets {show(before['price_2'])} at K₂ = 0.70, but its floor price of "
        f"{show(after['price_2'])} at 0.75. Paying both suppliers to compete remains a local optimum, which "
        f"a local method can follow without warning. At K₂ = 0.75 it costs {rival:.4f}, against "
        f"{after['total_cost']:.4f}.",
        chart=Chart(
            "Two rival optima",
            [Panel("Lowest cost at each price for supplier 2", *axes, lines)],
            "One valley lies at the floor price, the other where supplier 2 is paid to compete.",
        ),
    )


def _lower_price() -> Evidence:
    import pandas as pd

    points = pd.concat([_sweep(key, span.spread(31)[1:]) for key, span, _ in _CASES[4:]])
    cheaper = np.sign(points["price_2"] - points["price_1"])
    leads = [cheaper * (points[f"{key}_1"] - points[f"{key}_2"]) > 0 for key in ("frequency", "share")]
    cases = {cost: _values(delivery_cost_2=cost) for cost in (0.4, 0.7, 0.75)}
    keys = [f"{key}_{number}" for key in ("price", "frequency", "share") for number in (1, 2)]
    after = {key: show(cases[0.75][key]) for key in keys}
    return Evidence(
        "The paper concludes that the supplier with the lower price delivers more often and gets the larger "
        f"share. Across its Cases 5 and 6 that holds at {(leads[0] & leads[1]).sum()} of the {len(points)} "
        f"points that we tried. It reverses beyond the jump at K₂ = {locate_jump():.3f}. At K₂ = 0.75 "
        f"supplier 2 has the lower price, {after['price_2']} against {after['price_1']}, yet it delivers "
        f"less often, {after['frequency_2']} against {after['frequency_1']}, and its share is only "
        f"{after['share_2']}. Its price is low because the manufacturer no longer pays it to compete.",
        pd.DataFrame(
            [[f"{cost:.2f}", *(show(values[key]) for key in keys)] for cost, values in cases.items()],
            columns=["K₂", *(MODEL.output_keys.read(key).symbol for key in keys)],
        ),
    )


def _unequal_terms() -> Evidence:
    import pandas as pd

    rows = []
    for count in (2, 5, 8, 10, 12):
        values = _values(suppliers=count)
        equal = cost_on_equal_terms(Settings.read(MODEL, {"suppliers": count}))
        prices = gather(values, "price", count)
        floored = int((prices < prices.max() - 1e-6).sum())
        rows.append((count, floored, show(prices.max()), show(values["total_cost"]), show(equal)))
    _, floored, price, best, same = next(row for row in rows if row[0] == 10)
    return Evidence(
        "The paper observes that identical suppliers get identical terms, and in its cases they do. That is "
        f"no general rule. Of ten, the manufacturer leaves {floored} at the floor price and pays the others "
        f"{price} to compete, at a cost of {best}. The best single price for all costs {same}.",
        pd.DataFrame(
            rows, columns=["Suppliers", "Left at the floor", "Others' price", "Cost", "Cost at one price"]
        ),
    )


def _losses() -> Evidence:
    floored, threat = _values(delivery_cost_2=0.75), _values(unit_cost_2=2)
    alone = _values(suppliers=1)
    return Evidence(
        "The floor price covers the cost of goods but need not cover deliveries, and no supplier may walk "
        f"away. At K₂ = 0.75 supplier 2's profit is {show(floored['profit_2'])}. With c₂+k₂ = 2 it gets a "
        f"share of {show(threat['share_2'])} and a profit of {show(threat['profit_2'])}, yet it is far from "
        f"useless. Its price of {threat['price_2']:.4f} is just too high to win a share, so supplier 1 "
        f"dare not deliver less often. That threat keeps the manufacturer's cost at "
        f"{threat['total_cost']:.4f}; with supplier 1 alone it would be {show(alone['total_cost'])}."
    )


FINDINGS = (
    Finding("The tables are right, and are true equilibria", _tables),
    Finding("What rises and what falls", _directions),
    Finding("Beyond the paper's range, the best prices jump", _jump),
    Finding("Identical suppliers need not get identical terms", _unequal_terms),
    Finding("A supplier can lose money, or serve only as a threat", _losses),
    Finding("The lower price need not win the larger share", _lower_price),
)
