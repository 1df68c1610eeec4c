from dataclasses import dataclass

import numpy as np
import pytest

from engine.numerics.arrays import Record, chunks


@dataclass(frozen=True)
class Costs(Record):
    unit: np.ndarray


@dataclass(frozen=True)
class Shops(Record):
    prices: np.ndarray
    costs: Costs
    taxed: bool


@dataclass(frozen=True)
class Columns(Record):
    case_axis = -1
    prices: np.ndarray
    demand: np.ndarray


def shops():
    return Shops(np.array([[1, 2], [3, 4], [5, 6]]), Costs(np.array([7, 8, 9])), True)


def columns():
    return Columns(np.array([[1, 2, 3], [4, 5, 6]]), np.array([7, 8, 9]))


def test_indexing_reaches_nested_records_and_leaves_flags():
    part = shops()[1:]
    assert (part.prices.tolist(), part.costs.unit.tolist(), part.taxed) == ([[3, 4], [5, 6]], [8, 9], True)


def test_a_single_case_can_still_gain_an_axis():
    case = shops()[0][..., None]
    assert (case.prices.tolist(), case.costs.unit.tolist()) == ([[1], [2]], [7])


@pytest.mark.parametrize("select", [Columns.__getitem__, Columns.take])
def test_cases_can_lie_along_the_last_axis(select):
    part = select(columns(), [2, 0])
    assert (part.prices.tolist(), part.demand.tolist()) == ([[3, 1], [6, 4]], [9, 7])


def test_take_lays_cases_out_row_by_row():
    assert columns().take([2, 0]).prices.flags.c_contiguous


def test_join_keeps_the_order_on_either_axis():
    assert shops()[2:].join(shops()[:1], shops()[1:2]).costs.unit.tolist() == [9, 7, 8]
    assert columns()[2:].join(columns()[:1]).prices.tolist() == [[3, 1], [6, 4]]


def test_map_pairs_each_array_with_its_twin():
    change = shops()[1:].map(np.subtract, shops()[:-1])
    assert (change.prices.tolist(), change.costs.unit.tolist()) == ([[2, 2], [2, 2]], [1, 1])


def test_put_overwrites_only_the_named_cases():
    record = columns()
    record.put([0], columns()[[2]])
    assert (record.prices.tolist(), record.demand.tolist()) == ([[3, 2, 3], [6, 5, 6]], [9, 8, 9])


def test_put_reaches_nested_records_and_leaves_flags():
    record = shops()
    record.put([0], shops()[[2]])
    assert (record.prices[0].tolist(), record.costs.unit.tolist(), record.taxed) == ([5, 6], [9, 8, 9], True)


@pytest.mark.parametrize(
    ("count", "size", "expected"),
    [(5, 2, [[0, 1], [2, 3], [4]]), (2, 9, [[0, 1]]), (2, 0, [[0], [1]]), (0, 3, [])],
)
def test_chunks_cover_each_case_once(count, size, expected):
    assert [list(range(count))[rows] for rows in chunks(count, size)] == expected
