import numpy as np
import pytest

from engine.core.takeaways import Takeaway, Trend, course, tell


@pytest.mark.parametrize(
    ("values", "verb"),
    [
        ([1, 2, 2, np.nan, 3], "rises"),
        ([3, 1, 2], "falls and then rises"),
        ([100, -0.1, 0], "falls overall"),
        ([5, 3, 4, 1], "falls overall"),
        ([1, 1 + 1e-9, 1], "stays the same"),
        ([1, 2, 0, 1], "ends where it began"),
        ([np.nan, 1], None),
    ],
)
def test_a_curves_course(values, verb):
    assert course(np.array(values)) == verb


def test_the_sentence_tells_only_what_is_drawn():
    takeaway = Takeaway("As costs rise", (Trend("p", "the price"), Trend("d", "demand"), Trend("x", "x")))
    curves = {"p": np.array([1.0, 2]), "d": np.array([2.0, 1])}
    assert tell(takeaway, curves) == "As costs rise, the price rises and demand falls."
    assert tell(takeaway, {}) == ""
