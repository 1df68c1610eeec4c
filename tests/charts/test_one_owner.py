"""The chart of one owner: its numbers, its words, its frames and its files."""

import math
from dataclasses import replace

import pytest

import engine
from engine.charts.comparison import compared
from engine.charts.drawing import Marker, Scene
from engine.charts.frames import draw_frames
from engine.charts.one_owner import percent
from engine.charts.recipes import Recipe, chart_names, draw
from engine.core.charts import Bars, Label
from engine.core.model import Settings
from engine.games import GAME_IDS, find_game

NO_CURVE = Recipe("one-owner", {"x": ""})


def scene_of(game, **values):
    return Scene(find_game(game), Settings.read(find_game(game).model, values))


def words(panel):
    return [mark.text for mark in panel.marks if isinstance(mark, Label)]


@pytest.mark.parametrize("game", GAME_IDS)
def test_the_firms_and_the_loss_add_up_to_the_owners_payoff(game):
    scene, plan = scene_of(game), engine.one_owner(game)
    chart, owner = draw(scene, Recipe("one-owner")).chart, scene.game.model.owner
    *firms, lost, best = (mark.y[-1] for mark in chart.panels[0].marks if isinstance(mark, Bars))
    assert best == pytest.approx(plan.values[owner.chain_key])
    assert sum(firms) + (-lost if owner.minimises else lost) == pytest.approx(best)
    marker = next(mark for mark in chart.panels[2].marks if isinstance(mark, Marker))
    assert marker.y == pytest.approx([plan.efficiency])
    assert chart.takeaway.endswith(f"Efficiency is {plan.efficiency:.0%}.")
    assert "benchmark is ours" in chart.caption and owner.scope in chart.caption


@pytest.mark.parametrize(
    ("game", "values", "said"),
    [
        ("seller_buyer", {}, "Deciding apart, the firms earn 286.7; one owner would earn 475.8."),
        ("delivery", {"holding_cost": 10}, "Nothing is lost here: one owner's cost would be 1.850"),
        (
            "make_to_order",
            {"price_elasticity": 1.5},
            "No equilibrium, but one owner would earn 214.2 million.",
        ),
        ("make_to_order", {"price_elasticity": 0.9}, "There is no plan of one owner's"),
        ("seller_buyer", {"regime": "cooperative", "agreed_price": 1.4}, "one owner would earn 475.8"),
    ],
)
def test_the_takeaway_and_the_caption_follow_the_answer(game, values, said):
    chart, plan = draw(scene_of(game, **values), NO_CURVE).chart, engine.one_owner(game, **values)
    assert said in chart.takeaway
    assert all(note in chart.caption for note in (plan.reason, *plan.notes))
    assert (words(chart.panels[0])[1] == "none") == (plan.efficiency is None)


def test_prices_come_first_and_like_members_share_a_row():
    assert words(draw(scene_of("seller_buyer"), NO_CURVE).chart.panels[1])[0] == "Retail price: 19.17 → 5.895"
    assert "Frequency, each: 0.7906 → 1.118" in words(draw(scene_of("delivery"), NO_CURVE).chart.panels[1])


def test_rows_that_do_not_fit_give_way_to_a_mean():
    settings = scene_of("delivery", suppliers=6).settings
    apart = {f"frequency_{n}": float(n) for n in range(1, 7)}
    assert len(compared(settings, apart, {}, 6)) == 6
    (row,) = compared(settings, apart, {}, 5)
    assert (row.label, row.apart, math.isnan(row.owned)) == ("Frequency, mean", 3.5, True)


def test_a_row_that_differs_outlasts_those_that_do_not():
    assert words(draw(scene_of("competing_sellers"), NO_CURVE).chart.panels[1])[-1].startswith("Lot size")


@pytest.mark.parametrize(
    ("efficiency", "text"),
    [(0.9598, "96%"), (0.9957, "99.6%"), (0.99999, "99.99%"), (1, "100%"), (0.002, "0.2%"), (-0.25, "−25%")],
)
def test_a_loss_is_never_rounded_to_none(efficiency, text):
    assert percent(efficiency) == text


@pytest.mark.parametrize("recipe", [Recipe("one-owner"), NO_CURVE], ids=["curve", "none"])
@pytest.mark.parametrize(("key", "stop"), [("delivery_cost_2", 0.3), ("holding_cost", 2), ("suppliers", 5)])
def test_a_frame_says_what_the_page_will(recipe, key, stop):
    (frame,) = draw_frames(scene_of("delivery"), recipe, key, [stop])
    chart = draw(scene_of("delivery", **{key: stop}), recipe).chart
    assert frame.chart.takeaway == chart.takeaway
    assert list(map(words, frame.chart.panels)) == list(map(words, chart.panels))


def test_a_game_without_an_owner_has_no_such_chart():
    game = find_game("delivery")
    game = replace(game, model=replace(game.model, owner=None))
    assert "one-owner" not in chart_names(game)
    with pytest.raises(engine.InvalidInput, match="no owner"):
        draw(Scene(game, Settings.read(game.model)), Recipe("one-owner"))


def test_it_exports_with_the_owners_decisions(tmp_path):
    report = engine.figure("seller_buyer", "one-owner")
    for ending in ("svg", "html", "xlsx", "csv"):
        report.save(tmp_path / f"chart.{ending}")
    assert "19.17 → 5.895" in (tmp_path / "chart.svg").read_text(encoding="utf-8")
    assert report.table.set_index("key").loc["demand", "one owner"] == pytest.approx(155.49, rel=1e-4)
