import pytest

import engine
from engine.core.layers import Layers, read_record, write_record
from engine.games import find_game

DELIVERY, THREE_LEVEL = (find_game(game).model for game in ("delivery", "three_level"))


def costs(scenario, keywords, row):
    def named(values):
        return {key.replace("K", "delivery_cost"): value for key, value in values.items()}

    given = Layers(DELIVERY, named(scenario), named(keywords)).under(named(row))
    return Layers(DELIVERY, given).settings()["delivery_cost"].tolist()


@pytest.mark.parametrize(
    ("scenario", "keywords", "row", "expected"),
    [
        ({"K_2": 3}, {"K": 1}, {}, [1, 1]),
        ({"K_2": 3}, {}, {"K": 5}, [5, 5]),
        ({"K": 3}, {"K_1": 1}, {"K_2": 5}, [1, 5]),
        ({}, {"K_2": 3, "K": 1}, {}, [1, 3]),
        ({"K_1": 2}, {"K_2": 3}, {"K": 5}, [5, 3]),
        ({}, {"K_2": 3}, {"K": 5, "K_2": 7}, [5, 7]),
        ({}, {"K_1": 2, "K_2": 3}, {"K": 5}, [5, 5]),
        ({}, {"K_1": 2, "K_2": 3}, {"K": 5, "suppliers": 3}, [2, 3, 5]),
        ({}, {"K_1": 2}, {"K": 5, "suppliers": 1}, [5]),
    ],
)
def test_a_later_layer_wins_unless_a_keyword_holds_some_members_still(scenario, keywords, row, expected):
    assert costs(scenario, keywords, row) == expected


def test_members_of_two_groups_are_held_only_while_one_is_left_to_vary():
    first = {f"usage_1_{n}": 9.0 for n in (1, 2, 3)}
    assert Layers(THREE_LEVEL, {}, first).under({"usage": 2.0}) == {"usage": 2, **first}
    assert Layers(THREE_LEVEL, {}, first).under({"usage_1": 2.0}) == {"usage_1": 2}


def test_a_record_leaves_out_the_columns_and_the_defaults_and_reads_back():
    given = {"demand": 1.0, "holding_cost": 1.125, "delivery_cost": 5.0, "delivery_cost_2": 0.1}
    text = write_record(DELIVERY, given, ["delivery_cost"])
    assert text == "game=delivery; holding_cost=1.125; delivery_cost_2=0.1"
    assert read_record(DELIVERY, text) == {"holding_cost": 1.125, "delivery_cost_2": 0.1}


@pytest.mark.parametrize(
    ("text", "words"),
    [("game=three_level", "not of delivery"), ("demand", "KEY=VALUE"), ("demand=-1", "above 0")],
)
def test_a_faulty_record_is_refused(text, words):
    with pytest.raises(engine.InvalidInput, match=words):
        read_record(DELIVERY, text)
