"""Goal seek, against values that are known without it."""

import pytest

import engine
from engine.cli import main


def test_supplier_2_breaks_even_where_its_delivery_cost_is_1():
    table = engine.goal_seek("delivery", "profit_2", 0, "K_2", 0.5, 1.47, guaranteed_margin=1).table
    assert table["how"].tolist() == ["crosses"]
    assert table["delivery_cost_2"][0] == pytest.approx(1, abs=1e-7)


def test_the_owners_cost_follows_the_closed_form():
    """One owner's cost is cD + √(2KhD), with c = K = 0.2 and h = 1 here."""
    given = {"unit_cost": 0.2, "delivery_cost": 0.2, "holding_cost": 1}
    table = engine.goal_seek("delivery", "one_owner_cost", 0.2 * 2.5 + 1, "demand", high=4, **given).table
    assert table["demand"].tolist() == pytest.approx([2.5], rel=1e-7)


@pytest.mark.parametrize(("key", "answer"), [("demand", 2.5), ("holding_cost", 0.8), ("delivery_cost", 0.45)])
def test_the_equilibriums_cost_follows_the_closed_form(key, answer):
    """With two equal suppliers the manufacturer's cost is (c + k)D + 2√(hKD)."""
    given = {"unit_cost": 0.2, "delivery_cost": 0.2, "holding_cost": 1, "demand": 1}
    c, k, h, d = (given | {key: answer}).values()
    report = engine.goal_seek("delivery", "total_cost", c * d + 2 * (h * k * d) ** 0.5, key, 0.13, 3, **given)
    assert report.table[key].tolist() == pytest.approx([answer], rel=1e-6)


def test_a_jump_is_not_a_crossing():
    (found,) = engine.goal_seek("delivery", "price_2", 0.7, "K_2", 0.5, 1).table.to_dict("records")
    assert found["how"] == "jumps"
    assert found["value"] == pytest.approx(0.3)
    assert found["jumps from"] > 1
    assert found["delivery_cost_2"] == pytest.approx(0.726, abs=1e-3)


def test_a_stretch_on_the_target_is_one_row():
    floor = engine.solve("delivery", K_2=0.9).values["price_2"]
    (row,) = engine.goal_seek("delivery", "price_2", floor, "K_2", 0.5, 1).table.to_dict("records")
    assert (row["how"], round(row["delivery_cost_2"], 3), row["stays until"]) == ("stays", 0.726, 1)


def test_a_count_is_searched_in_whole_numbers():
    three, four = (engine.solve("delivery", suppliers=n).values["total_cost"] for n in (3, 4))
    for target, answer in ((three, [3, "crosses"]), ((three + four) / 2, [4, "jumps"])):
        table = engine.goal_seek("delivery", "total_cost", target, "suppliers", 2, 5, points=2).table
        assert table[["suppliers", "how"]].to_numpy().tolist() == [answer]


def test_no_answer_and_a_gap_are_said_plainly(tmp_path):
    report = engine.goal_seek("seller_buyer", "retail_price", -1, "alpha", 1.05, 2, points=11)
    assert report.table.empty
    assert report.notes[0].startswith("No value of")
    assert report.notes[1].startswith("The output has no value from 1.050 to 1.150.")
    report.save(tmp_path / "none.csv")


@pytest.mark.parametrize("target", ["much", float("nan")])
def test_a_target_must_be_a_number(target):
    with pytest.raises(engine.InvalidInput, match="target"):
        engine.goal_seek("delivery", "total_cost", target, "demand")


def test_the_command_prints_the_answers(capsys):
    assert main(["goal-seek", "delivery", "total_cost", "1", "demand"]) == 0
    at, how = capsys.readouterr().out.splitlines()[1].split(",")[:2]
    assert how == "crosses"
    assert engine.solve("delivery", demand=at).values["total_cost"] == pytest.approx(1)
