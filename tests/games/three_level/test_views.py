import numpy as np
import pytest
from pytest import approx

from engine.core.solving import solve
from engine.games.three_level.game import GAME
from engine.games.three_level.payoffs import read_point
from engine.games.three_level.teaching import drawings

from .support import settings

FIGURES = {figure.id: figure for figure in GAME.figures}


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
    lengths = np.zeros(changes.get("retailers", 2))
    for bars in chart.panels[0].marks:
        lengths[bars.x.astype(int)] += bars.y
    assert lengths == approx([solution.values.get(f"retail_price_{n + 1}", 0) for n in range(len(lengths))])


def test_the_rounds_say_where_the_algorithm_ends():
    assert "It gets there" in drawn("rounds")[0].caption
    assert "with a capacity full" in drawn("rounds", capacity_1=20000)[0].caption
    assert "other whole numbers" in drawn("rounds", setup_cost=700)[0].caption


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
