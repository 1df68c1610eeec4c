import numpy as np
import pandas as pd
import pytest

from engine import InvalidInput
from engine.study import sobol
from engine.study.distributions import read_uncertain
from engine.study.runner import SERIAL
from engine.study.uncertainty import EXISTENCE, propagate

from ..toy import toy


def study(a=(1, 2), samples=256, seed=0):
    inputs, _ = read_uncertain(toy(), {"a": a, "b": (1, 3), "idle": (1, 2)})
    return propagate(toy(), inputs, ["output"], samples, seed, SERIAL)


def test_the_ishigami_function_has_its_known_indices():
    x, y, z = np.moveaxis((2 * sobol.design(3, 16_384, seed=1) - 1) * np.pi, -1, 0)
    indices = sobol.estimate(np.sin(x) + 7 * np.sin(y) ** 2 + 0.1 * z**4 * np.sin(x), seed=1)
    first, second, joint = (1 + 0.1 * np.pi**4 / 5) ** 2 / 2, 49 / 8, 0.01 * np.pi**8 * 8 / 225
    variance = first + second + joint
    for (found, low, high), parts in (
        (indices.first_order, [first, second, 0]),
        (indices.total, [first + joint, second, joint]),
    ):
        known = np.divide(parts, variance)
        assert found == pytest.approx(known, abs=0.01)
        assert ((low <= known) & (known <= high) & (high - low < 0.15)).all()


def test_the_distribution_has_the_known_mean():
    assert study().summary["mean"][0] == pytest.approx(7 / 3 * 2, rel=0.002)


def test_a_parameter_with_no_effect_is_shown_so_with_its_interval():
    idle = study().indices.set_index("parameter").loc["idle"]
    assert idle[["first_order", "total", "total_low", "total_high", "note"]].tolist() == [0] * 4 + [
        "No effect."
    ]


def test_a_seed_gives_the_same_study_again():
    pd.testing.assert_frame_equal(study(seed=3).indices, study(seed=3).indices)
    assert not study(seed=3).indices.equals(study(seed=4).indices)


def test_samples_without_an_equilibrium_are_counted_and_spoil_nothing():
    found = study(a=(1, 5))
    assert "320 of 1,280 points (25.0%) gave no values: 320 “no equilibrium”" in found.notes[0]
    assert np.isfinite(found.indices.select_dtypes("number")).all(axis=None)
    existence = found.indices[found.indices["output"] == EXISTENCE]
    assert existence["total"].tolist() == pytest.approx([1, 0, 0], abs=0.1)


def test_a_study_with_no_equilibrium_at_all_says_so():
    assert "(100.0%) gave no values" in study(a=(5, 6), samples=8).notes[0]


def test_samples_must_be_a_power_of_two():
    with pytest.raises(InvalidInput, match="such as 128"):
        study(samples=100)
