"""The default solver on other orders of moves, against closed forms."""

from dataclasses import replace

import numpy as np
import pytest

from engine.charts.drawing import Scene
from engine.charts.recipes import Recipe, draw
from engine.core.model import Settings
from engine.core.owning import one_owner
from engine.core.parameters import POSITIVE, Number
from engine.core.small.firms import Firm, Variable
from engine.core.small.game import small_game
from engine.core.solution import Candidate
from engine.core.solving import solve


def firm(name, profit, *keys):
    return Firm(name, profit, tuple(Variable(k, k, k, "", lambda v: (0, v["size"])) for k in keys))


def seller(key, *everyone):
    return firm(f"firm_{key}", lambda v: v[key] * (v["size"] - sum(v[k] for k in everyone)), key)


def game(*stages):
    size = Number(key="size", label="Size", default=12, allowed=POSITIVE)
    return small_game("test", title="", summary="", text="", parameters=[size], stages=stages)


COURNOT = game((seller("x", *"xy"), seller("y", *"xy")))


@pytest.mark.parametrize(
    ("declared", "expected"),
    [
        (COURNOT, {"x": 4, "y": 4}),
        (game((seller("x", *"xyz"),), (seller("y", *"xyz"), seller("z", *"xyz"))), {"x": 6, "y": 2, "z": 2}),
        (game((firm("one", lambda v: -((v["x"] - v["y"]) ** 2) - (v["y"] - 5) ** 2 + 9, *"xy"),)), {"x": 5}),
        (game((firm("kinked", lambda v: np.minimum(3 * v["x"], 20 - v["x"]), "x"),)), {"x": 5}),
        (game((firm("bounded", lambda v: v["x"], "x"),)), {"x": 12}),
    ],
)
def test_closed_forms(declared, expected):
    values = solve(Settings.read(declared.model)).values
    assert {key: values[key] for key in expected} == pytest.approx(expected, rel=1e-5)


def test_firms_in_one_stage_share_a_step():
    (step,) = COURNOT.steps
    assert (step.who, step.does) == ("The firm x and firm y", "choose the x and the y at the same time.")


def test_a_chase_is_none_found():
    seeker = firm("seeker", lambda v: -((v["x"] - v["y"]) ** 2), "x")
    hider = firm("hider", lambda v: (v["x"] - v["y"]) ** 2, "y")
    assert solve(Settings.read(game((seeker, hider)).model)).verdict == "No equilibrium found"


def test_the_check_refuses_a_wrong_answer():
    wrong = [Candidate({"x": 3, "y": 3, "firm_x_profit": 18, "firm_y_profit": 18})]
    solution = solve(Settings.read(replace(COURNOT.model, solver=lambda batch: wrong)))
    assert (solution.status, solution.gains["firm_x"]) == ("unsolved", pytest.approx(2.25))


def test_a_game_with_one_parameter_has_a_default_study():
    assert draw(Scene(COURNOT, Settings.read(COURNOT.model)), Recipe("tornado")).chart.panels


def test_one_owner_of_two_rivals_is_a_monopolist():
    owner = one_owner(Settings.read(COURNOT.model))
    assert owner.values["x"] + owner.values["y"] == pytest.approx(6)
    assert (owner.values["chain_profit"], owner.efficiency) == pytest.approx((36, 8 / 9))
    assert "best found" in owner.notes[0]


def test_a_price_that_cancels_is_left_out_though_it_bounds_another():
    price = Variable("p", "p", "p", "", lambda v: (v["w"], v["size"]))
    maker = firm("maker", lambda v: v["w"] * (v["size"] - v["p"]), "w")
    shop = Firm("shop", lambda v: (v["p"] - v["w"]) * (v["size"] - v["p"]), (price,))
    owner = one_owner(Settings.read(game((maker,), (shop,)).model))
    assert owner.values == pytest.approx({"p": 6, "chain_profit": 36})
    assert owner.efficiency == pytest.approx(0.75)


@pytest.mark.parametrize(("x", "y", "profit"), [(2, 2, 32), (3, 3, 40), (7, -1, 36)])
def test_the_owners_check_refuses_a_poor_plan_a_wrong_profit_and_a_broken_bound(x, y, profit):
    wrong = [Candidate({"x": x, "y": y, "chain_profit": profit}, detail={})]
    model = replace(COURNOT.model, owner=replace(COURNOT.model.owner, solver=lambda batch: wrong))
    owner = one_owner(Settings.read(model))
    assert not owner.values
    assert "check" in owner.reason
