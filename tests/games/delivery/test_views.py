import numpy as np
import pytest
from pytest import approx

from engine.games.delivery.game import GAME
from engine.study.replies import landscape, playground

from .cases import at, each, solve


@pytest.mark.parametrize(
    ("delivery_cost", "rival"),
    [(0.72, (0.6264, 0.3, 1.3496)), (0.73, (0.49, 1.13, 1.3521)), (0.75, (0.49, 1.14, 1.3635))],
)
def test_the_landscape_shows_both_optima_near_the_jump(delivery_cost, rival):
    ground = playground(GAME, at(delivery_cost_2=delivery_cost))
    first, second = ground.landscape_pair()
    land = landscape(ground, first, second)
    assert (first.key, second.key) == ("price_1", "price_2")
    assert land.payoff.min() == approx(solve(delivery_cost_2=delivery_cost).values["total_cost"])
    found = land.rival_peaks[0]
    assert found[:2] == approx(rival[:2], abs=0.02)
    assert found[2] == approx(rival[2], abs=3e-4)


def test_a_slope_cut_off_by_the_landscapes_edge_is_no_optimum():
    ground = playground(GAME, at(delivery_cost_2=0.8))
    (rival,) = landscape(ground, *ground.landscape_pair()).rival_peaks
    assert rival[:2] == approx((0.49, 1.18), abs=0.02)


@pytest.mark.parametrize("changes", [{}, {"suppliers": 1}, {"unit_cost_2": 2}, {"suppliers": 10}], ids=str)
def test_each_decision_is_its_players_best_over_its_whole_span(changes):
    ground, values = playground(GAME, at(**changes)), solve(**changes).values
    for decision in ground.play.decisions:
        moves = np.append(decision.value, decision.span.spread(9))
        staying, *moved = ground.payoffs({decision.key: moves})[decision.player]
        assert staying == approx(values[ground.players[decision.player].payoff])
        assert (ground.sign(decision.player) * (np.array(moved) - staying) < 1e-9).all()


@pytest.mark.parametrize(("key", "value"), [("price_1", 0.299), ("frequency_1", 0.09), ("frequency_2", 2.01)])
def test_a_move_past_a_bound_has_no_payoff(key, value):
    assert np.isnan(list(playground(GAME, at()).payoffs({key: np.array([value])}).values())).all()


@pytest.mark.parametrize("changes", [{}, {"K_2": 0.3, "D": 3}, {"unit_cost_2": 2}], ids=str)
def test_each_lot_arrives_as_the_last_runs_out(changes):
    point, solution = at(**changes), solve(**changes)
    *lines, average = GAME.figures[0].draw(point, solution).panels[0].marks
    lots = each(solution, "lot_size")
    assert [max(line.y) for line in lines] == approx(list(dict.fromkeys(lots[lots > 0].round(9))))
    teeth = sorted(
        tooth for line in lines for tooth in zip(line.x[1::3], line.x[2::3], line.y[1::3], strict=True)
    )
    starts, ends, heights = np.transpose(teeth)
    assert starts[1:] == approx(ends[:-1])
    assert heights / (ends - starts) == approx(point.value("demand"))
    purchases = point["demand"] * each(solution, "price") @ each(solution, "share")
    assert point["holding_cost"] * average.at == approx(solution.values["total_cost"] - purchases)


@pytest.mark.parametrize(
    ("lesson", "right"),
    list(
        zip(
            GAME.lessons,
            ["Raises it", "It collapses", "Different prices, and all of them sell", "Less"],
            strict=True,
        )
    ),
    ids=[lesson.id for lesson in GAME.lessons],
)
def test_each_lesson_finds_its_answer(lesson, right):
    guess, _ = lesson.answer(solve(**lesson.settings), solve(**{**lesson.settings, **lesson.change}))
    assert lesson.guesses[guess] == right


def test_the_chain_carries_each_suppliers_part_of_demand():
    chain = GAME.chain(at(demand=4), solve(demand=4))
    assert [(link.source, link.facts[-1]) for link in chain.links] == [
        ("supplier_1", "2 units"),
        ("supplier_2", "2 units"),
        ("manufacturer", "demand 4"),
    ]
