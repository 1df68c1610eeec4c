import pickle
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

from engine.charts.drawing import Scene
from engine.charts.recipes import Recipe, draw
from engine.core.model import Settings
from engine.core.owning import one_owner
from engine.core.solving import solve, solve_all
from engine.examples import linear_demand
from engine.examples.linear_demand import GAME
from engine.study.replies import playground

ROOT = Path(__file__).parents[2]

_USE_IT = """
import engine
from engine.games import GAME_IDS
from tests.pages.apps import chart, open_page, page_html
from pages.ui.game_page import VIEWS
from pages.ui.views.equilibrium import TABS

game = "linear_demand"
assert game in GAME_IDS and round(engine.solve(game, c=20).values["retail_price"], 5) == 42.5
assert list(engine.sweep(game, "c", [10, 30])["wholesale_price"].round(5)) == [30, 40]
assert len(engine.regime_map(game, "retail_price", "a", "b", points=5).table) >= 25
assert len(engine.tornado(game, "retail_price").table) == 3
assert len(engine.uncertainty(game, {"c": (5, 15), "a": (90, 110)}, samples=16).table)
for ending in ("pdf", "html", "xlsx"):
    engine.figure(game, "unit-cost").save(f"chart.{ending}")
assert "✓ Equilibrium" in page_html(open_page(game))
for view in VIEWS:
    open_page(game, {"view": view})
for tab in TABS:
    assert chart(open_page(game, {"view": "equilibrium", "tab": tab}))["panels"]
"""


def test_the_textbook_answer():
    solution = solve(Settings.read(GAME.model))
    expected = {"wholesale_price": 30, "retail_price": 40, "manufacturer_profit": 400, "retailer_profit": 200}
    assert solution.values == pytest.approx(expected, rel=1e-7)
    assert "manufacturer cannot gain by another first move" in solution.checked


def test_one_owner_adds_one_margin():
    owner = one_owner(Settings.read(GAME.model))
    assert owner.values == pytest.approx({"retail_price": 30, "chain_profit": 800})
    assert (owner.efficiency, owner.notes) == (pytest.approx(0.75), ())
    changes = [{"c": 0}, {"a": 300, "b": 7}, {"c": 60}]
    points = [Settings.read(GAME.model, change).with_owner() for change in changes]
    solutions = solve_all(pickle.loads(pickle.dumps(points)))
    assert [one.values.get("efficiency") for one in solutions] == pytest.approx([0.75, 0.75, None])


def test_the_closed_form_at_random_settings():
    draws = np.random.default_rng(0).uniform([0, 50, 0.5], [40, 400, 8], (40, 3))
    points = [Settings.read(GAME.model, dict(zip("cab", draw, strict=True))) for draw in draws]
    for (c, a, b), solution in zip(draws, solve_all(pickle.loads(pickle.dumps(points))), strict=True):
        room = max(a / b - c, 0)
        prices = [solution.values["wholesale_price"], solution.values["retail_price"]]
        assert prices == pytest.approx([c + room / 2, c + 3 * room / 4], rel=1e-6)


def test_the_retailer_replies_to_a_move_by_hand_and_the_manufacturer_does_not():
    ground = playground(GAME, Settings.read(GAME.model))
    led = ground.payoffs({"wholesale_price": np.array([20.0, 5.0])})
    assert led["manufacturer"] == pytest.approx([300, np.nan], nan_ok=True)
    assert ground.payoffs({"retail_price": np.array([45.0])})["retailer"] == pytest.approx([150])


def test_its_words_follow_from_the_declaration():
    assert [f"{step.who} {step.does}" for step in GAME.steps] == [
        "The manufacturer chooses the wholesale price.",
        "The retailer chooses the retail price, knowing what was chosen before.",
    ]
    assert all(item.meaning for item in (*GAME.model.parameters, *GAME.model.outputs))
    chart = draw(Scene(GAME, Settings.read(GAME.model)), Recipe("unit-cost")).chart
    assert chart.takeaway == "As the unit cost grows, the wholesale price rises and the retail price rises."


def test_it_is_short():
    assert len(Path(linear_demand.__file__).read_text(encoding="utf-8").splitlines()) <= 60


def test_a_copy_among_the_games_works_with_no_other_edit(tmp_path):
    for folder in ("engine", "pages", "tests/pages", ".streamlit"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    shutil.copy(ROOT / "app.py", tmp_path)
    shutil.copy(linear_demand.__file__, tmp_path / "engine/games")
    page = (ROOT / "pages/delivery.py").read_text().replace("delivery", "linear_demand")
    (tmp_path / "pages/linear_demand.py").write_text(page)
    subprocess.run([sys.executable, "-c", _USE_IT], cwd=tmp_path, check=True)
    assert (tmp_path / "chart.pdf").read_bytes().startswith(b"%PDF")
