import pickle

import pytest

from engine import InvalidInput
from engine.core.model import Settings
from engine.games import find_game, find_model

DELIVERY = find_game("delivery").model


def read(**values):
    return Settings.read(DELIVERY, values)


@pytest.mark.parametrize(
    ("game", "name", "key"),
    [
        *(("delivery", name, "delivery_cost_2") for name in ("K_2", "K₂", "K2", "Delivery cost, supplier 2")),
        ("delivery", "c₂+k₂", "unit_cost_2"),
        ("delivery", " DEMAND ", "demand"),
        *(("seller_buyer", name, "price_elasticity") for name in ("α", "alpha", "Price elasticity α")),
        ("seller_buyer", "A_b", "order_cost"),
        ("three_level", "usage_3_2", "usage_3_2"),
    ],
)
def test_keys_labels_and_symbols_name_the_same_parameter(game, name, key):
    assert find_game(game).model.parameter_keys.read(name).name == key


def test_the_more_specific_key_wins_whatever_the_order():
    first, second = read(delivery_cost=0.2, delivery_cost_2=0.3), read(delivery_cost_2=0.3, delivery_cost=0.2)
    assert first == second
    assert hash(first) == hash(second)
    assert first["delivery_cost"].tolist() == [0.2, 0.3]


def test_members_beyond_the_default_list_repeat_it():
    sizes = Settings.read(find_game("three_level").model, {"retailers": 5})["price_sensitivity"].tolist()
    assert sizes[0] != sizes[1]
    assert sizes == [*sizes[:2], *sizes[:2], sizes[0]]


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"delivry_cost_2": 1}, ["'delivry_cost_2'", "Did you mean delivery_cost_2?"]),
        ({"demand": "hello"}, ["demand", "'hello'", "above 0"]),
        ({"demand": None}, ["demand"]),
        ({"demand": True}, ["demand"]),
        ({"demand": 10**400}, ["demand"]),
        ({"unit_cost_1": -1}, ["unit_cost_1 = -1", "at least 0"]),
        ({"suppliers": 2.5}, ["suppliers = 2.5", "whole number"]),
        ({"suppliers": 1e9}, ["suppliers", "from 1 to 50"]),
        ({"delivery_cost_3": 1}, ["supplier 3", "suppliers = 2"]),
        ({"delivery_cost_0": 1}, ["'delivery_cost_0'"]),
        ({"min_frequency_2": 3}, ["min_frequency_2 = 3", "max_frequency_2 = 2"]),
        ({"K_2": 0.2, "delivery_cost_2": 0.3}, ["given twice"]),
        ({"method": "best"}, ["'best'", "exact, smoothed"]),
    ],
)
def test_an_error_names_the_key_the_value_and_what_is_allowed(values, words):
    with pytest.raises(InvalidInput) as error:
        read(**values)
    assert all(word in str(error.value) for word in words), error.value


def test_a_removed_member_keeps_its_values_for_when_it_returns():
    fewer = read(suppliers=3, delivery_cost_3=0.5).change({"suppliers": 2})
    assert fewer.in_use == {"suppliers": 2}
    assert fewer.change({"suppliers": 4})["delivery_cost"].tolist() == [0.1, 0.1, 0.5, 0.1]


def test_changing_all_members_replaces_their_own_values():
    assert read(delivery_cost_2=0.3).change({"K": 0.2}).departures == {"delivery_cost": 0.2}


def test_settings_can_travel_to_another_process():
    settings = read(delivery_cost_2=0.3)
    assert pickle.loads(pickle.dumps(settings)) == settings


@pytest.mark.parametrize("name", ["component_price", "component_price_2", "component_price_2_3", "periods"])
def test_a_run_of_changes_is_what_reading_each_afresh_gives(name):
    model = find_model("make_to_order")
    base = Settings.read(model, {"component_price_2_3": 9, "component_price_1": 20})
    *good, bad = base.along(name, [4.0, 5.0, -1.0])
    assert isinstance(bad, InvalidInput)
    for point, value in zip(good, (4, 5), strict=True):
        assert point.given == base.change({name: value}).given
        assert point == base.change({name: value}) == Settings.resolve(model, point.given)


def test_members_words_say_which_number_is_which():
    read = find_model("make_to_order").parameter_keys.read
    assert read("Component price (period 3, supplier 2)").name == "component_price_2_3"
    assert read("Component price (supplier 2)").name == "component_price_2"
    with pytest.raises(InvalidInput, match="Name the supplier too"):
        read("Component price (period 2)")
