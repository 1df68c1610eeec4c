"""Each drawn figure's headline, against its own marks at random settings."""

import re

import numpy as np
import pytest

from engine.core.solving import solve_all
from engine.core.text import show
from engine.games.make_to_order.game import GAME

from .helpers import CYCLE, DISCOUNT, HEAVY_PENALTIES, UNEQUAL, UNREACHED, settings, solved

FIGURES = {figure.id: figure for figure in GAME.figures}


@pytest.fixture(scope="module")
def cases():
    rng = np.random.default_rng(12)
    points = [settings(**changes) for changes in ({}, DISCOUNT, UNEQUAL, UNREACHED, {"usage_2": 0})]
    for _ in range(40):
        penalty = rng.uniform(0, 300)
        points.append(
            settings(
                late_penalty=penalty,
                customer_penalty=penalty * rng.uniform(1, 1.5),
                production_rate=rng.uniform(0.5, 8),
                service_level=rng.uniform(0.3, 0.99),
                price_elasticity=rng.uniform(2.6, 3.2),
                lead_time_elasticity=rng.choice([0, rng.uniform(0, 1)]),
                material_slope_1=rng.choice([-1e-4, 0, 0.002]),
                supplier_holding=rng.uniform(0.05, 1),
            )
        )
    pairs = zip(points, solve_all(points), strict=True)
    return [(point, solution) for point, solution in pairs if solution.values]


def charts(figure_id, cases):
    return [FIGURES[figure_id].draw(*case) for case in cases]


def test_the_best_quote_is_where_the_curve_peaks(cases):
    seen = set()
    for chart, (_, solution) in zip(charts("quote", cases), cases, strict=True):
        curve = chart.panels[0].marks[0]
        peak = int(np.argmax(curve.y))
        kind = {0: "the shortest", len(curve.y) - 1: "the longest"}.get(peak, "a wait of")
        if np.ptp(curve.y[peak:]) < 1e-9 * abs(curve.y[peak]):  # level to the end, as lateness dies out
            kind = "the longest"
        else:
            assert show(curve.x[peak]) in chart.takeaway
        assert kind in chart.takeaway
        assert not (kind == "a wait of" and FIGURES["quote"].dull(solution))
        seen.add(kind)
    assert len(seen) == 3
    assert FIGURES["quote"].dull(solved())
    assert not FIGURES["quote"].dull(solved(**GAME.presets[FIGURES["quote"].livelier]))


def test_the_late_share_is_what_the_curve_leaves_after_the_quote(cases):
    for chart in charts("lateness", cases):
        on_time = chart.panels[0].marks[0]
        late = 100 * on_time.y[-1] / on_time.y[0]  # an exponential's tail is in proportion to its density
        under, said = re.search(r"(under )?([\d.]+)%", chart.takeaway).groups()
        assert late < 0.1 if under else float(said) == pytest.approx(late, abs=0.051)


def test_orders_swing_as_said(cases):
    seen = set()
    for chart in charts("periods", cases):
        used_1, used_2, *orders = chart.panels[2].marks
        for number, (used, order) in enumerate(zip((used_1, used_2), orders, strict=True), 1):
            said = re.search(
                rf"swing (less|more|just as much) for suppliers? (1 and )?{number}", chart.takeaway
            )[1]
            wider = np.ptp(order.y) - np.ptp(used.y)
            assert {"less": wider < 0, "more": wider > 0, "just as much": abs(wider) <= 2}[said]
            seen.add(said)
    assert len(seen) == 3


def test_the_replies_lead_where_they_are_said_to(cases):
    for chart in charts("rounds", cases):
        path, equilibrium = chart.panels[0].marks[:2]
        if "do not reach" in chart.takeaway:
            assert path.y[-1] != pytest.approx(equilibrium.y[0], rel=1e-6)
        else:
            assert f"starts at {show(path.y[0])}," in chart.takeaway
            assert f"lead to {show(equilibrium.y[0])}." in chart.takeaway
            assert path.y[-1] == pytest.approx(equilibrium.y[0], rel=0.05)
    cycle = FIGURES["rounds"].draw(settings(**CYCLE), solved(**CYCLE))
    assert cycle.takeaway.endswith(f"to {show(cycle.panels[0].marks[0].y[-1])}.")


def test_like_members_share_a_line_and_a_bar():
    changes = {**HEAVY_PENALTIES, "retailers": 4, "market_size_4": 1e8}
    solution = solved(**changes)
    prices, output, *_ = FIGURES["periods"].draw(settings(**changes), solution).panels
    assert [bars.name for bars in output.marks] == ["Retailers 1–3", "Retailer 4"]
    assert [line.name for line in prices.marks[:2]] == ["Retailers 1–3", "Retailer 4"]
    assert sum(bars.y[0] for bars in output.marks) == pytest.approx(solution.values["output_1"])
