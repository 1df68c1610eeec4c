import numpy as np
import pytest

from engine.numerics.maxima import maximise
from engine.numerics.roots import bisect


def test_maximise_finds_the_higher_of_two_peaks_in_each_problem():
    tilt = np.array([[-0.5], [0.5]])
    peak = maximise(lambda x: np.where(np.abs(x) < 0.2, np.nan, tilt * x - (np.abs(x) - 1) ** 2), [-3, -3], 3)
    assert peak.at == pytest.approx([-1.25, 1.25], abs=1e-6)


def test_bisect_runs_in_either_direction():
    assert bisect(lambda x: x**2 < 2, [0, 0], [5, -5]) == pytest.approx([2**0.5, -(2**0.5)])
