"""The findings, lessons, presets, figures and moves by hand."""

import numpy as np
import pytest

from engine.core.charts import Line, Points
from engine.core.solving import solve
from engine.games.make_to_order.game import GAME

from .helpers import CYCLE, DISCOUNT, HEAVY_PENALTIES, UNEQUAL, UNREACHED, settings, solved


def drawn(figure_id, **changes):
    figure = next(figure for figure in GAME.figures if figure.id == figure_id)
    return figure.draw(settings(**changes), solved(**changes))


def test_the_findings_numbers():
    expected = [
        ("p = -9.4", "p = -25.1", r"y \approx 2$"),
        ("0.10 units", "4,800"),
        ("4.15 at the printed", "149.14", "30 mean production times"),
        ("0.69 and 0.21", "4 and 20", "2,400 and 1,200"),
        ("= 17.2$", "1, 0, 10 and 10 have no label"),
        ("74.24", "4,868", "no reproduction"),
    ]
    for finding, parts in zip(GAME.paper.findings, expected, strict=True):
        text = finding.evidence().text
        assert [part for part in parts if part not in text] == []


def test_the_printed_values_belong_to_the_appendix_where_there_is_no_equilibrium():
    assert len(GAME.paper.printed) == 11
    assert all(printed.settings == GAME.presets["As printed"] for printed in GAME.paper.printed)
    statuses = {name: solved(**preset).status for name, preset in GAME.presets.items()}
    assert statuses == dict.fromkeys(GAME.presets, "equilibrium") | {"As printed": "no-equilibrium"}
    assert "every price rise" in solved(**GAME.presets["As printed"]).reason


def test_the_lessons_answers():
    expected = [
        ("It rises", "874,700 to 1.095 million"),
        ("By more", "4.33 times"),
        ("more uneven", "from 0 to 6,573"),
        ("It falls", "from 74.24 to 28.06, and the owner sells 12.6 times"),
    ]
    for lesson, (guess, number) in zip(GAME.lessons, expected, strict=True):
        start = settings(**lesson.settings)
        right, text = lesson.answer(solve(start), solve(start.change(lesson.change)))
        assert guess in lesson.guesses[right]
        assert number in text
        assert len(text.split()) <= 60


@pytest.mark.parametrize("changes", [{}, HEAVY_PENALTIES, DISCOUNT, UNEQUAL, {"season_1": 0}, {"periods": 1}])
def test_each_decision_is_its_owners_best(changes):
    point, solution = settings(**changes), solved(**changes)
    play = GAME.play(point, solution)
    profits = {player.id: solution.values[player.payoff] for player in point.players}
    for decision in play.decisions:
        assert decision.value == solution.values[decision.key]
        trials = np.linspace(decision.span.low, decision.span.high, 201)
        payoffs = play.payoffs(
            {decision.key: np.r_[decision.value, trials.round() if decision.whole else trials]}
        )
        assert {player: values[0] for player, values in payoffs.items()} == pytest.approx(profits)
        own = payoffs[decision.player]
        assert np.nanmin(own) < own[0] == pytest.approx(np.nanmax(own), rel=1e-12)


def test_a_rule_binds_only_the_player_who_moves():
    play = GAME.play(settings(), solved())
    both = play.payoffs({"retail_price_1_1": np.array([60, 40.0]), "wholesale_price_1": np.array([45, 28.0])})
    assert np.isnan(both["manufacturer"]).tolist() == [True, False]
    assert np.isfinite(both["retailer_1"]).all()
    alone = play.payoffs({"retail_price_1_1": np.array([60, 40.0])})
    assert np.isfinite(alone["manufacturer"]).all()
    assert np.isnan(alone["retailer_1"]).tolist() == [False, True]
    assert np.isnan(play.payoffs({"order_1_4": np.array([0, 9000.0])})["supplier_1"]).all()


def test_making_units_early_costs_the_manufacturer_their_holding():
    payoffs = GAME.play(settings(), solved()).payoffs({"order_1_4": np.array([2679, 2779.0])})
    assert np.diff(payoffs["manufacturer"]) == pytest.approx([-5 * 100])
    assert np.diff(payoffs["retailer_1"]) == pytest.approx([0])


def test_the_marked_quote_tops_its_curve():
    marks = drawn("quote", **HEAVY_PENALTIES).panels[0].marks
    allowed, quote = marks[0], next(mark for mark in marks if isinstance(mark, Points))
    assert allowed.x[np.argmax(allowed.y)] == quote.x[0]
    assert max(allowed.y) == pytest.approx(quote.y[0])


def test_the_late_tail_is_what_the_service_level_leaves():
    assert drawn("lateness").takeaway == "With a quoted wait of 0.7675, 10.0% of orders are late."


def test_the_rounds_are_drawn_without_an_equilibrium_where_there_are_any():
    for changes in (CYCLE, {"price_elasticity": 1.5}, {"wholesale_rule": "half-price"}):
        lines = [mark for panel in drawn("rounds", **changes).panels for mark in panel.marks]
        assert [isinstance(line, Line) and len(line.x) > 10 for line in lines] == [True] * 3
    empty = drawn("rounds", **GAME.presets["As printed"])
    assert not empty.panels
    assert "every price rise" in empty.caption


def test_the_rounds_say_when_they_miss_the_equilibrium():
    assert "do not reach" in drawn("rounds", **UNREACHED).takeaway
    assert drawn("rounds").caption == ""


def test_display_formulas_are_fenced_on_lines_of_their_own():
    fences = [line for line in GAME.paper.model.splitlines() if "$$" in line]
    assert set(fences) == {"$$"}
    assert len(fences) % 2 == 0


def test_the_chain_has_every_player_and_short_facts():
    point = settings(**UNEQUAL)
    chain = GAME.chain(point, solve(point))
    nodes = [node for tier in chain.tiers for node in tier]
    assert {node.player for node in nodes} == {"Customers", *(player.id for player in point.players)}
    assert max(len(fact) for part in (*nodes, *chain.links) for fact in part.facts) <= 18
