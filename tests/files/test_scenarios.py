import json
from dataclasses import replace

import pytest

from engine.core.errors import InvalidInput
from engine.core.model import Settings
from engine.core.parameters import Number
from engine.files.limits import FILE_LIMIT
from engine.files.scenarios import Scenario, read_scenario, write_scenario

from .shop import SHOP, find_model


def scenario(settings='{"demand": 2}', head='"version": 1, "game": "shop"'):
    return f'{{{head}, "settings": {settings}}}'


def test_a_file_has_every_value_and_one_key_for_equal_members():
    data = write_scenario(Settings.read(SHOP, {"K₂": 0.3, "F_2_1": 9}), "Größe")
    assert "Größe" in data.decode()
    assert json.loads(data)["settings"] == {
        "suppliers": 2, "periods": 2, "rule": "even", "demand": 1, "elasticity": 1.7, "holding_rate": 0.1,
        "market_size": 3500, "trend": 0, "delivery_cost_1": 0.1, "delivery_cost_2": 0.3, "floor": 0.1,
        "ceiling": 2, "part_price_1": 27.7, "part_price_2_1": 9, "part_price_2_2": 12.6,
    }  # fmt: skip


def test_a_file_means_the_same_when_the_defaults_change():
    moved = [replace(p, default=0.77) if isinstance(p, Number) else p for p in SHOP.parameters]
    later = replace(SHOP, parameters=tuple(moved))
    saved = Settings.read(SHOP, {"suppliers": 3})
    assert Settings.read(later, read_scenario(write_scenario(saved), lambda _: later).settings) == saved


def test_values_of_members_that_no_longer_exist_are_not_saved():
    settings = Settings.read(SHOP, {"suppliers": 3, "K_3": 0.5}).change({"suppliers": 2})
    assert Settings.read(SHOP, read_scenario(write_scenario(settings), find_model).settings) == settings


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
def test_a_typed_file_in_any_ordinary_encoding(encoding):
    text = scenario('{"alpha": "1,5",\r\n"i": 0}', '"version": 1, "game": "Shop", "name": "Müller", "by": 1')
    expected = Scenario("shop", {"elasticity": 1.5, "holding_rate": 0}, "Müller")
    assert read_scenario(text.encode(encoding), find_model) == expected


FAULTS = {
    "is empty": " ",
    "not valid JSON at line 2": scenario('{"demand":\n2,}'),
    "not a scenario": "[1]",
    'its "format"': scenario(head='"format": "other"'),
    "version 2 of the format": scenario(head='"version": 2'),
    'needs "version"': scenario(head='"version": true, "game": "shop"'),
    'name its "game"': scenario(head='"version": 1'),
    "no game 'chess'": scenario(head='"version": 1, "game": "chess"'),
    'needs "settings"': scenario("[]"),
    '"name" must be text': scenario(head='"version": 1, "game": "shop", "name": []'),
    "belongs inside": scenario(head='"version": 1, "game": "shop", "trend": 1'),
    "'demand' appears twice": scenario('{"demand": 2, "demand": 3}'),
    "demand is given twice": scenario('{"demand": 2, "D": 3}'),
    "Did you mean demand": scenario('{"demnd": 2}'),
    "'K' must have one value": scenario('{"K": [1, 2]}'),
    "'D' must have one value": scenario('{"D": null}'),
    "demand = nan": scenario('{"demand": NaN}'),
    "demand = True": scenario('{"demand": true}'),
    "demand = 999": scenario('{"demand": ' + "9" * 5000 + "}"),
    "names supplier 3": scenario('{"K_3": 1}'),
    "is above ceiling": scenario('{"floor": 3}'),
    "nested too deeply": "[" * 100_000,
    "100,000 keys": scenario("{" + '"a":"",' * 100_000 + '"a":""}'),
    "limit of 20 MB": " " * (FILE_LIMIT + 1),
}


@pytest.mark.parametrize("message", FAULTS)
def test_a_fault_is_named(message):
    with pytest.raises(InvalidInput, match=message):
        read_scenario(FAULTS[message].encode(), find_model)
