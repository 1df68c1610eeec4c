"""The drawn figures' headlines are claims, and the lessons are short."""

import re

import numpy as np
import pytest
from pytest import approx

from engine.core import solving
from engine.core.figures import DrawnFigure
from engine.core.solution import Tally
from engine.games.competing_sellers.game import GAME

from .cases import BIDDINGS, CYCLING, DUOPOLY, at, contested, each, rounds, solve

DRAWN = {figure.id: figure for figure in GAME.figures if isinstance(figure, DrawnFigure)}


def numbers(text):
    found = re.findall(r"\d[\d,]*(?:\.\d+)?", text.replace("none", "0").replace("One", "1"))
    return [float(number.replace(",", "")) for number in found]


def view(figure, **given):
    return DRAWN[figure].draw(at(**given), solve(**given))


@pytest.mark.parametrize("bidding", BIDDINGS)
def test_the_takeaways_hold_at_random_settings(bidding):
    points = [contested(seed, 4, bidding=bidding) for seed in range(16)]
    pairs = [pair for pair in zip(points, solving.solve_all(points), strict=True) if pair[1].values]
    assert len(pairs) > 8
    for settings, solution in pairs:
        said = {name: figure.draw(settings, solution).takeaway for name, figure in DRAWN.items()}
        offers, price = each(solution, "offer"), solution.values["wholesale_price"]
        profits = each(solution, "profit")[offers > 0]

        inside, count, full, *earned = numbers(said["offers"])
        assert (inside, count, full) == (len(profits), 4, np.isclose(offers, settings["max_offer"]).sum())
        assert (earned[0], earned[-1]) == approx((profits.min(), profits.max()), rel=1e-3)

        bids = each(solution, "bid_markup") * settings["unit_cost"]
        asked = bids if bidding == "markups" else price / each(solution, "markup")
        expected = [offers.sum(), price, price - asked[offers > 0].max()]
        assert [*numbers(said["supply"]), 0][:3] == approx(expected, rel=1e-3, abs=1e-8)

        found, *prices = numbers(said["equilibria"])
        assert found == sum(one.any() for one in solution.detail.equilibria)
        assert prices[0] * 0.999 < price < prices[-1] * 1.001

        runs = rounds(settings)
        assert ("never settle" in said["rounds"]) == any(run.cycle for run in runs)
        if "settle with" in said["rounds"]:
            ends = [offers] if bidding == "markups" else [run.decisions[-1] for run in runs]
            assert set(numbers(said["rounds"])) == {np.count_nonzero(end) for end in ends}


def test_a_cycle_is_the_headline_of_its_rounds():
    assert view("rounds", **CYCLING).takeaway.endswith("never settle: they repeat every 2 rounds.")


def test_the_rounds_say_when_they_end_at_another_equilibrium():
    chart = view("rounds", market_size=3500)
    assert chart.takeaway == "From either start, the replies settle with 3 sellers in."
    assert chart.caption.endswith("is another one, with 4 sellers in.")
    assert "another" not in view("rounds").caption


def test_like_sellers_share_a_step_and_a_bar():
    step = view("supply").panels[0].marks[0]
    assert (step.name, *step.x) == ("Sellers 1–10", 0, 1000)
    bars = view("equilibria", market_size=3500).panels[0].marks
    assert [bar.name for bar in bars] == ["Sellers 1–3", "Seller 4"]
    assert sum(bar.y for bar in bars) == approx([4 * 28.54, 3 * 36.45], abs=0.03)


@pytest.mark.parametrize("figure", DRAWN.values(), ids=DRAWN)
def test_a_figure_is_dull_at_the_defaults_and_not_at_its_livelier_preset(figure):
    assert figure.dull(solve())
    assert not figure.dull(solve(**GAME.presets[figure.livelier]))


def test_the_price_setting_bid_is_a_tally():
    full, bid = solve(bidding="markups", **DUOPOLY).regime
    assert (full, bid) == ("seller 2 is at capacity", "seller 1 sets the price, 29% above cost")
    assert isinstance(bid, Tally)


@pytest.mark.parametrize("lesson", GAME.lessons, ids=lambda lesson: lesson.id)
def test_a_lessons_answer_is_short_and_its_marks_move(lesson):
    before, after = solve(**lesson.settings), solve(**{**lesson.settings, **lesson.change})
    assert len(lesson.answer(before, after)[1].split()) <= 60
    assert lesson.marks
    assert all(before.values[key] != approx(after.values[key]) for key in lesson.marks)
