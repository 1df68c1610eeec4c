"""The drawn figures' headlines are claims, and the lessons are short."""

import re

import numpy as np
import pytest
from pytest import approx

from engine.core import solving
from engine.core.text import name_members
from engine.games.delivery.game import GAME
from engine.games.delivery.teaching.drawings import all_alike, stock_over_time, terms

from ..sampling import random_settings
from .cases import at, each, solve


def numbers(text):
    return [float(number.replace(",", "")) for number in re.findall(r"\d[\d,]*(?:\.\d+)?", text)]


@pytest.mark.parametrize("seed", range(12))
def test_the_takeaways_hold_at_random_settings(seed):
    settings = random_settings(GAME.model, np.random.default_rng(seed), most_members=3)
    settings = settings.change({"method": "exact"})
    (solution,) = solving.solve_all([settings])
    prices, lots, shares = (each(solution, key) for key in ("price", "lot_size", "share"))
    purchases = settings["demand"] * prices @ shares
    *sizes, percent = numbers(stock_over_time(settings, solution).takeaway)
    assert (sizes[0], sizes[-1]) == approx((lots[lots > 0].min(), lots.max()), rel=1e-3)
    assert percent == approx(100 * (1 - purchases / solution.values["total_cost"]), abs=0.5)

    said = terms(settings, solution).takeaway
    ends = re.findall(r"(?:offered|from|to) ([\d.]+)", said)
    assert (float(ends[0]), float(ends[-1])) == approx((prices.min(), prices.max()), rel=1e-3)
    if len(ends) == 2:
        dearest = np.flatnonzero(prices > prices.max() - 1e-7) + 1
        assert said.endswith(f"for {name_members('supplier', dearest)}.")


def test_like_suppliers_share_a_line_and_a_name():
    settings, solution = at(suppliers=10), solve(suppliers=10)
    chart, names = terms(settings, solution), ["Suppliers 1–5", "Suppliers 6–10"]
    assert chart.takeaway == "Prices run from 0.3000 for suppliers 1–5 to 0.4530 for suppliers 6–10."
    bars, *legend = chart.panels[0].marks
    assert bars.y == approx(each(solution, "price"))
    assert [entry.name for entry in legend] == names
    assert [line.name for line in stock_over_time(settings, solution).panels[0].marks[:-1]] == names
    assert (all_alike(solve()), all_alike(solution)) == (True, False)


@pytest.mark.parametrize("lesson", GAME.lessons, ids=lambda lesson: lesson.id)
def test_a_lessons_answer_is_short_and_its_marks_move(lesson):
    before, after = solve(**lesson.settings), solve(**{**lesson.settings, **lesson.change})
    assert len(lesson.answer(before, after)[1].split()) <= 60
    assert lesson.marks
    assert all(before.values[key] != approx(after.values[key]) for key in lesson.marks)
