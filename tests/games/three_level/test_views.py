import re

import numpy as np
import pytest
from pytest import approx

from engine.core.outputs import gather
from engine.core.solution import Tally
from engine.core.solving import solve
from engine.core.text import show
from engine.games.three_level.game import GAME
from engine.games.three_level.payoffs import read_point
from engine.games.three_level.teaching import drawings

from .support import random_settings, settings

FIGURES = {figure.id: figure for figure in GAME.figures}


def ends(text):
    numbers = [float(number) for number in re.findall(r"\d+\.?\d*", text.replace(",", ""))]
    return [numbers[0], numbers[-1]]


def drawn(figure, **changes):
    point = settings(**changes)
    solution = solve(point)
    return FIGURES[figure].draw(point, solution), solution


@pytest.mark.parametrize("changes", [{}, {"capacity_1": 30000, "supplier_order_cost_3": 40}])
def test_each_inventory_path_averages_to_the_stock_in_its_payoff(changes):
    point = settings(**changes)
    params, decisions = read_point(point, solve(point).values)
    cycle, demand, k = decisions.cycle[0], decisions.demand, decisions.deliveries

    def average(path):
        times, levels = path
        assert levels.min() >= 0
        return np.diff(times) @ (levels[1:] + levels[:-1]) / 2 / (6 * cycle)

    for n in range(2):
        busy = demand[n] / params.capacity[n]
        assert average(drawings.retailer_stock(params, decisions, n, 6)) == approx(
            cycle * demand[n] / (2 * k[n])
        )
        assert average(drawings.product_stock(params, decisions, n, 6)) == approx(
            cycle * demand[n] * (1 + 1 / k[n] - busy) / 2
        )
    for n, usage in enumerate(params.usage.T):
        assert average(drawings.material_stock(params, decisions, n, 6)) == approx(
            cycle * usage @ (demand**2 / params.capacity) / 2
        )
        assert average(drawings.supplier_stock(params, decisions, n, 6)) == approx(
            (decisions.multiplier[n] - 1) * cycle * usage @ demand / 2
        )


@pytest.mark.parametrize("changes", [{}, {"price_sensitivity_1": 4500}, {"suppliers": 8, "retailers": 8}])
def test_the_pieces_of_a_price_add_up_to_it(changes):
    chart, solution = drawn("prices", **changes)
    lengths = np.zeros(2)  # the products after the first two repeat them
    for bars in chart.panels[0].marks:
        lengths[bars.x.astype(int)] += bars.y
    assert lengths == approx([solution.values.get(f"retail_price_{n + 1}", 0) for n in range(len(lengths))])


def test_the_rounds_say_where_the_algorithm_ends():
    assert "reach the equilibrium" in drawn("rounds")[0].takeaway
    assert "with a capacity full" in drawn("rounds", capacity_1=20000)[0].takeaway
    assert "time their orders differently" in drawn("rounds", setup_cost=700)[0].takeaway


def test_like_members_share_a_label():
    def names(figure, panel=0):
        return [
            getattr(mark, "name", "")
            for mark in drawn(figure, retailers=4, suppliers=4)[0].panels[panel].marks
        ]

    assert {"Suppliers 1 and 4", "Retailers 2 and 4"} <= set(names("prices"))
    assert "Retailers 1 and 3" in names("rounds")
    assert "Products 1 and 3" in names("1")
    assert "Retailers 1 and 3, each" in drawn("profits", retailers=4)[0].panels[0].y.categories


def test_only_the_counts_in_a_regime_are_tallies():
    withdrawn, *counts, loss = solve(settings(price_sensitivity_1=4500)).regime
    assert not isinstance(withdrawn, Tally)
    assert not isinstance(loss, Tally)
    assert {type(fact) for fact in counts} == {Tally}
    assert "retailers 2, 4, 6, 8 and 10 get " in "; ".join(solve(settings(retailers=10)).regime)


def test_takeaways_agree_with_the_outputs_at_random_settings():
    rng = np.random.default_rng(12)
    points = [settings(retailers=4), settings(fixed_cost=1e7), *(random_settings(rng) for _ in range(30))]
    solved = [(point, solution) for point in points if (solution := solve(point)).values]
    assert len(solved) > 15
    for point, solution in solved:
        told = {name: FIGURES[name].draw(point, solution).takeaway for name in ("prices", "profits", "1")}
        values, count = solution.values, point.count("retailers")
        cost = point["production_cost"] + point["usage"] @ point["material_cost"]
        shares = 100 * (1 - cost / gather(values, "retail_price", count))
        assert ends(told["prices"]) == approx([np.nanmin(shares), np.nanmax(shares)], abs=0.5)

        days, deliveries = told["1"].split(" days")
        assert ends(days)[0] == approx(365 * values["cycle_time"], rel=1e-3)
        counts = gather(values, "retailer_deliveries", count)
        assert ends(deliveries) == [np.nanmin(counts), np.nanmax(counts)]

        profits = {player: values[player.payoff] for player in point.players}
        top, total = max(profits, key=profits.get), sum(profits.values())
        assert top.role in told["profits"].lower()
        assert show(profits[top]) in told["profits"]
        assert top.role == "manufacturer" or top.label[-1] in told["profits"].split(" earn")[0]
        assert told["profits"].endswith(f"{'earns' if total > 0 else 'loses'} {show(abs(total))} a year.")


def test_the_rounds_takeaway_agrees_with_its_lines_at_random_settings():
    rng, claims = np.random.default_rng(13), 0
    for point in (random_settings(rng) for _ in range(12)):
        chart = FIGURES["rounds"].draw(point, solve(point))
        if "reach the equilibrium" in chart.takeaway:
            claims += 1
            for panel in chart.panels:
                for line, equilibrium in zip(panel.marks[::2], panel.marks[1::2], strict=True):
                    assert line.y[-1] == approx(equilibrium.y[0], rel=1e-3)
                    assert ends(chart.takeaway)[0] == line.x[-1]
    assert claims > 3


def test_the_profits_name_no_winner_when_all_lose():
    chart, _ = drawn("profits", fixed_cost=1e7, supplier_fixed_cost=1e7, retailer_fixed_cost=1e7)
    assert chart.takeaway.startswith("No firm makes a profit; the whole chain loses")


def test_a_cycle_is_drawn_and_no_trade_is_explained():
    chart, _ = drawn("rounds", supplier_order_cost_3=35.8)
    assert list(chart.panels[0].marks[0].y) == [2, 3, 2, 3, 2, 3, 2]
    chart, solution = drawn("rounds", market_size=0)
    assert (chart.panels, chart.caption) == ([], solution.reason)


def test_presets_show_what_they_are_named_for():
    solutions = {name: solve(settings(**changes)) for name, changes in GAME.presets.items()}
    assert "product 1 withdrawn" in solutions["Product 1 withdrawn"].regime
    assert solutions["Full capacity"].regime[0] == "product 2 at capacity"
    assert "2 equilibria" in solutions["Two equilibria"].notes[0]
    assert solutions["No equilibrium found"].verdict == "No equilibrium found"
    assert "bars that move" in solutions["A barred move would pay"].notes[0]


@pytest.mark.parametrize(
    "changes", [{}, {"capacity_1": 20000}, {"price_sensitivity_1": 4500, "usage_2_1": 0}]
)
def test_each_decision_is_its_owners_best_in_play(changes):
    point = settings(**changes)
    solution = solve(point)
    play = GAME.play(point, solution)
    for decision in play.decisions:
        low, high = decision.span.low, decision.span.high
        trials = np.arange(low, high + 1) if decision.whole else np.linspace(low, high, 401)
        payoffs = play.payoffs({decision.key: np.append(trials, decision.value)})
        assert {player.payoff: payoffs[player.id][-1] for player in point.players} == approx(
            {player.payoff: solution.values[player.payoff] for player in point.players}
        )
        assert np.nanmax(payoffs[decision.player]) <= payoffs[decision.player][-1] + 1e-6


def test_play_refuses_moves_that_take_demand_out_of_bounds():
    point = settings(capacity_1=20000)
    play = GAME.play(point, solve(point))
    margin = play.decisions[0]
    payoffs = play.payoffs({margin.key: margin.value + np.array([-0.01, 0.01, 13])})
    assert np.isnan(payoffs["supplier_2"]).tolist() == [True, False, True]


def test_the_chain_has_no_flow_to_a_withdrawn_product_or_from_an_idle_supplier():
    point = settings(price_sensitivity_1=4500, usage_2_1=0)
    chain = GAME.chain(point, solve(point))
    assert [len(tier) for tier in chain.tiers] == [3, 1, 2, 1]
    assert {link.source for link in chain.links} == {"supplier_2", "supplier_3", "manufacturer", "retailer_2"}
