"""What must hold in any game, tried on each."""

import json
import math
import pickle
import re
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import engine
from engine.charts.drawing import Scene
from engine.charts.recipes import Recipe, draw
from engine.core.charts import Line
from engine.core.figures import SweepFigure
from engine.core.model import Settings
from engine.core.parameters import Choice, Count, Number
from engine.core.solving import solve_all
from engine.games import GAME_IDS, all_games, find_game
from engine.render.plotly.figures import panel_figure
from engine.study.replies import playground

from .sampling import random_settings

PARAMETERS = [
    pytest.param(game.id, parameter, id=f"{game.id}-{parameter.key}")
    for game in all_games()
    for parameter in game.model.parameters
]


def assert_sound(solution):
    if solution.status == "equilibrium":
        assert solution.values
        assert solution.gains
        assert all(map(math.isfinite, [*solution.values.values(), *solution.gains.values()]))
    else:
        assert solution.status in ("no-trade", "no-equilibrium", "unsolved")
        assert solution.reason
        assert not solution.values


@pytest.mark.parametrize(("game", "parameter"), PARAMETERS)
def test_any_value_gives_an_answer_a_reason_or_an_error_that_names_its_key(game, parameter):
    for name in {parameter.key, parameter.key + "_1" * len(parameter.per)}:
        for value in (0, -1, 1e-9, 1e9):
            try:
                assert_sound(engine.solve(game, **{name: value}))
            except engine.InvalidInput as error:
                assert parameter.key in str(error)
        for value in (math.nan, math.inf, -math.inf, "hello", ""):
            with pytest.raises(engine.InvalidInput, match=name):
                engine.solve(game, **{name: value})


@pytest.mark.parametrize(("game", "parameter"), PARAMETERS)
def test_zero_is_used_or_refused_and_never_taken_for_missing(game, parameter):
    try:
        read = Settings.read(find_game(game).model, {parameter.key: 0})
    except engine.InvalidInput as error:
        assert parameter.key in str(error)
    else:
        assert isinstance(parameter, Number)
        assert not read[parameter.key].any()


@pytest.mark.parametrize("game", GAME_IDS)
@settings(max_examples=15)
@given(rng=st.integers(0, 2**32).map(np.random.default_rng))
def test_at_random_settings_nobody_gains_by_moving_one_percent(game, rng):
    declared = find_game(game)
    point = random_settings(declared.model, rng, most_members=3)
    (solution,) = solve_all([point], full_check=True)
    assume(solution.status != "invalid")  # some conflicts between values show only once they are solved
    assert_sound(solution)
    if solution.status != "equilibrium":
        return
    ground = playground(declared, point)
    scale = max(abs(solution.values.get(player.payoff, 0)) for player in point.players)
    for decision in ground.play.decisions:
        step = 1 if decision.whole else 0.01 * decision.value
        moves = np.clip(decision.value + np.array([0, -step, step]), decision.span.low, decision.span.high)
        staying, *moved = (
            ground.sign(decision.player) * ground.payoffs({decision.key: moves})[decision.player]
        )
        assert not np.any(np.subtract(moved, staying) > 2e-6 * scale), (decision.key, point.given)


@pytest.mark.parametrize("game", GAME_IDS)
def test_a_batch_with_the_quick_check_agrees_with_single_solves(game):
    rng = np.random.default_rng(5)
    points = [random_settings(find_game(game).model, rng, most_members=2) for _ in range(10)]
    for together, point in zip(solve_all(pickle.loads(pickle.dumps(points))), points, strict=True):
        (alone,) = solve_all([point], full_check=True)
        assert together.status == alone.status
        assert together.values == pytest.approx(alone.values, rel=1e-5, abs=1e-9)


@pytest.mark.parametrize("game", [game.id for game in all_games() if game.model.owner])
def test_at_random_settings_one_owner_does_no_worse_and_a_batch_agrees_with_single_solves(game):
    model, rng = find_game(game).model, np.random.default_rng(13)
    points = [random_settings(model, rng, most_members=2).with_owner() for _ in range(12)]
    owner, compared = model.owner, 0
    for together, point in zip(solve_all(pickle.loads(pickle.dumps(points))), points, strict=True):
        if together.status == "invalid":
            continue
        alone = engine.one_owner(game, **point.given)
        assert "check" not in alone.reason, point.given
        assert bool(alone.values) != bool(alone.reason)
        assert together.owner.values == pytest.approx(alone.values, rel=1e-5, abs=1e-9)
        assert ("efficiency" in together.values) == (alone.efficiency is not None)
        if alone.efficiency is not None:
            ratio = together.values[owner.chain_key] / together.values[owner.owner_key]
            assert (1 / ratio if owner.minimises else ratio) == pytest.approx(alone.efficiency, rel=1e-5)
            assert together.values["efficiency"] == pytest.approx(alone.efficiency, rel=1e-5)
            assert alone.efficiency <= 1
            compared += 1
    assert compared


@pytest.mark.parametrize("game", GAME_IDS)
def test_the_smallest_chain_and_each_preset_draw_their_charts(game):
    declared = find_game(game)
    smallest = {count.key: 1 for count in declared.model.parameters if isinstance(count, Count)}
    everything = [figure.id for figure in declared.figures]
    cases = [({}, everything), (smallest, everything)]
    cases += [(values, [declared.first_figure]) for values in declared.presets.values()]
    for values, names in cases:
        scene = Scene(declared, Settings.read(declared.model, values))
        for name in names:
            chart = draw(scene, Recipe(name)).chart
            assert chart.panels or (values and chart.caption), name
            json.dumps([panel_figure(panel) for panel in chart.panels], allow_nan=False)


@pytest.mark.parametrize("game", GAME_IDS)
def test_everything_is_explained(game):
    declared = find_game(game)
    assert declared.question.endswith("?")
    assert declared.steps
    for item in (*declared.model.parameters, *declared.model.outputs, *declared.model.owner_outputs):
        assert item.meaning.endswith("."), item.key
    assert all(figure.takeaway for figure in declared.figures if isinstance(figure, SweepFigure))


def reading(heights):
    """What a reader would say of a curve, found from its peak and its trough instead of its steps."""
    y = heights[np.isfinite(heights)]
    if len(y) < 2:
        return set()
    slack = 1e-6 * np.abs(y).max()

    def climbs(part):
        return bool(np.all(np.maximum.accumulate(part) - part <= 3 * slack))

    top, bottom, rise = y.argmax(), y.argmin(), y[-1] - y[0]
    true = {
        "stays the same": np.ptp(y) <= 3 * slack,
        "rises": climbs(y) and rise > 0,
        "falls": climbs(-y) and rise < 0,
        "rises and then falls": y[top] > max(y[0], y[-1]) and climbs(y[: top + 1]) and climbs(-y[top:]),
        "falls and then rises": y[bottom] < min(y[0], y[-1])
        and climbs(-y[: bottom + 1])
        and climbs(y[bottom:]),
        "rises overall": rise > 0,
        "falls overall": rise < 0,
        "ends where it began": abs(rise) <= slack,
    }
    return {verb for verb, holds in true.items() if holds}


def drawn_line(chart, figure, point, name):
    """The line on screen for an output, found by its panel's title and its member's or variant's name."""
    output = point.model.output_keys.read(name)
    plot = next(p for p in figure.plots if {name, output.declared.key} & set(p.outputs))
    lines = [m for p in chart.panels if p.title == plot.title for m in p.marks if isinstance(m, Line)]
    if figure.variants:
        lines = [line for line in lines if chart.takeaway.startswith(f"{line.name}: ")]
    role = output.declared.role
    names = {output.label, role and " ".join([role.name.capitalize(), *map(str, output.indices[:1])])}
    owned = [line for line in lines if names & {member.name for member in line.stands_for}]
    return next(iter(owned or lines), None)


@pytest.mark.parametrize("game", GAME_IDS)
def test_at_random_settings_each_takeaway_agrees_with_the_curves_drawn(game):
    declared, rng, told = find_game(game), np.random.default_rng(12), 0
    for figure in (figure for figure in declared.figures if isinstance(figure, SweepFigure)):
        coarse = replace(declared, figures=(replace(figure, points=7),))
        for _ in range(2):
            point = random_settings(declared.model, rng, most_members=2)
            chart = draw(Scene(coarse, point), Recipe(figure.id)).chart
            rest = chart.takeaway.partition(figure.takeaway.lead[1:])[2]
            for trend in figure.takeaway.trends:
                verb = r"(stays the same|ends where it began|(rises|falls)( overall| and then \w+)?)"
                if said := re.search(f"{re.escape(trend.subject)} {verb}", rest):
                    line = drawn_line(chart, figure, point, trend.output)
                    assert said[1] in reading(line.y), (figure.id, chart.takeaway, point.given)
                    rest, told = rest[said.end() :], told + 1
            assert rest in ("", "."), chart.takeaway
    assert told


@pytest.mark.parametrize("game", GAME_IDS)
def test_no_key_is_taken_by_a_link_option_or_a_keyword(game):
    taken = {"view", "figure", "tab", "study", "part", "lesson", "step", "present", "sliders", "pins", "name"}
    taken |= {"slide", "panel", "printed"}
    taken |= {"jobs", "executor", "progress", "outputs", "points", "swing", "samples", "seed", "sheet"}
    parameters = find_game(game).model.parameters
    assert not taken & {parameter.key for parameter in parameters}
    assert all(p.default in p.options for p in parameters if isinstance(p, Choice))


@pytest.mark.parametrize("game", GAME_IDS)
def test_a_note_names_a_loss_exactly_where_there_is_one(game):
    rng = np.random.default_rng(11)
    points = [random_settings(find_game(game).model, rng, most_members=2) for _ in range(30)]
    for point, solution in zip(points, solve_all(points), strict=True):
        losers = [p for p in point.players if not p.minimises and solution.values.get(p.payoff, 0) < -1e-6]
        assert bool(losers) == any(re.search("loses? money:", note) for note in solution.notes), point.given
