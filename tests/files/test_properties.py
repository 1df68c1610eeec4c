"""Round trips, and that no bytes at all can cause anything but a result or InvalidInput."""

import json

import pandas as pd
from hypothesis import given, settings
from hypothesis import strategies as st

from engine.core.errors import InvalidInput
from engine.core.model import Settings, read_values
from engine.files.scenarios import read_scenario, write_scenario
from engine.files.tables import read_table
from engine.files.writing import to_csv, to_xlsx

from .shop import SHOP, find_model, workbook

seeded = settings(derandomize=True, deadline=None, max_examples=60)

POSITIVE = st.floats(1e-30, 1e30)
VALUES = st.fixed_dictionaries(
    {"demand": POSITIVE},
    optional={
        "suppliers": st.integers(2, 50),
        "rule": st.sampled_from(["even", "by-size"]),
        "trend": st.just(0.0) | POSITIVE.map(lambda value: -value),
        "delivery_cost_2": POSITIVE,
        "part_price_1_2": POSITIVE,
    },
)
NAMES = st.text("aZ7é東 ,;\t\n\"'=+-@#|", min_size=1).filter(lambda name: name == name.strip())
PIECES = st.sampled_from(
    [
        *",,;;\t\n\n\r\"'%()#.01-=\0é",
        "demand",
        "K₂",
        "rule",
        "even",
        "status",
        "invalid",
        "1,500",
        "sep=",
        "1e999",
    ]
)
TEXTS = st.lists(PIECES, max_size=30).map("".join)
FILES = st.binary() | st.builds(
    lambda head, text, encoding: (head + text).encode(encoding, "replace"),
    st.sampled_from(["", "D,K\n", "name;D;i (%)\n"]),
    TEXTS,
    st.sampled_from(["utf-8", "utf-16", "utf-16-le", "cp1252"]),
)
JSON = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | TEXTS,
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(PIECES, inner, max_size=2),
    max_leaves=4,
)
DOCUMENTS = st.fixed_dictionaries(
    {"version": st.just(1) | JSON, "game": st.just("shop") | JSON, "settings": JSON}, optional={"name": JSON}
)
WORKBOOK = workbook(["name", "D"], ["a", 2], ["b", "=1+1"])


def check_table(data):
    try:
        table = read_table(data, SHOP)
    except InvalidInput as error:
        assert str(error)
        return
    assert len(table.rows) == len(table.cells) > 0
    assert table.cells.columns.is_unique
    assert all(isinstance(row, InvalidInput) or read_values(SHOP, row) == row for row in table.rows)


@seeded
@given(VALUES, st.text())
def test_a_scenario_survives_saving(values, name):
    saved = Settings.read(SHOP, values)
    scenario = read_scenario(write_scenario(saved, name), find_model)
    assert (Settings.read(SHOP, scenario.settings), scenario.name) == (saved, name)


@seeded
@given(st.lists(st.tuples(NAMES, VALUES), min_size=1, max_size=4), st.booleans())
def test_a_table_survives_saving(rows, as_csv):
    frame = pd.DataFrame([{"name": name, **values} for name, values in rows])
    table = read_table(to_csv(frame) if as_csv else to_xlsx({"Scenarios": frame}), SHOP)
    assert list(zip(table.cells["name"], table.rows, strict=True)) == rows


@settings(seeded, max_examples=200)
@given(FILES)
def test_any_bytes_as_a_table(data):
    check_table(data)


@seeded
@given(st.integers(0, len(WORKBOOK)), st.binary(min_size=1, max_size=3))
def test_any_damage_to_a_workbook(start, patch):
    check_table(WORKBOOK[:start] + patch + WORKBOOK[start + len(patch) :])


@settings(seeded, max_examples=200)
@given(st.binary() | DOCUMENTS.map(lambda document: json.dumps(document).encode()))
def test_any_bytes_as_a_scenario(data):
    try:
        scenario = read_scenario(data, find_model)
    except InvalidInput as error:
        assert str(error)
    else:
        assert Settings.read(SHOP, scenario.settings).given == scenario.settings
