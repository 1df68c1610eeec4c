import pytest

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
