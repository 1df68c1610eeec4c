import pytest

import engine
from engine import InvalidInput
from engine.study.elasticities import elasticities
from engine.study.runner import SERIAL

from ..toy import toy


def table(**values):
    return elasticities(toy(**values), "output", 0.1, SERIAL).set_index("parameter")


def test_elasticities_are_the_exponents_and_the_largest_comes_first():
    rows = table()
    assert rows["elasticity"].to_dict() == pytest.approx({"a": 2, "b": 1, "idle": 0, "slip": 0})
    assert rows.loc["a", ["low", "high"]].tolist() == pytest.approx([1.62, 2.42])
    assert (rows.index[0], rows["note"]["idle"]) == ("a", "No effect.")


@pytest.mark.parametrize(("a", "words"), [(3, "at this point"), (2.9, "within the swing"), (3.9, "one side")])
def test_a_note_warns_of_a_kink_or_a_gap(a, words):
    assert words in table(a=a)["note"]["a"]


def test_no_equilibrium_has_no_elasticities():
    with pytest.raises(InvalidInput, match="a is above 4"):
        table(a=5)


def test_a_tornados_two_bars_share_a_row():
    report = engine.tornado("delivery", "total_cost")
    (panel,) = report._source[2].chart.panels
    lower, higher = panel.marks[:2]
    assert panel.overlaid
    assert list(lower.x) == list(higher.x) == list(range(len(panel.y.categories)))
    assert higher.y + higher.base == pytest.approx(report.table["high"][: len(higher.y)])
