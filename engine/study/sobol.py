"""Sobol indices with seeded intervals, for any function of independent uniform inputs."""

from dataclasses import dataclass

import numpy as np
from scipy.stats import qmc, sobol_indices

from ..numerics.arrays import Array

_RESAMPLES, _AT_ONCE = 400, 20


@dataclass(frozen=True)
class Indices:
    """Each array is [estimate, lower end, upper end] × input. The intervals are 95%."""

    first_order: Array
    total: Array


def design(inputs: int, samples: int, seed: int) -> Array:
    """Saltelli's points in the unit cube, as [block, sample, input].

    Blocks 0 and 1 are the independent samples A and B; block 2 + i is A with input i taken from B.
    """
    both = qmc.Sobol(2 * inputs, rng=np.random.default_rng(seed)).random(samples)
    first, second = both[:, :inputs], both[:, inputs:]
    return np.array([first, second, *np.where(np.eye(inputs, dtype=bool)[:, None], second, first)])


def estimate(values: Array, seed: int) -> Indices:
    """The indices from a function's values at the design's points, as [block, sample].

    SciPy's own bootstrap takes no seed and gives NaN for an input with no effect, so the samples are
    redrawn here and each redraw goes to SciPy as one more output.
    """
    samples = values.shape[1]
    picks = np.random.default_rng(seed).integers(samples, size=(_RESAMPLES, samples))
    picks[0] = np.arange(samples)
    draws = []
    for part in np.split(picks, _RESAMPLES // _AT_ONCE):
        blocks = values[:, part]
        result = sobol_indices(func={"f_A": blocks[0], "f_B": blocks[1], "f_AB": blocks[2:]}, n=samples)
        draws.append(np.reshape([result.first_order, result.total_order], (2, _AT_ONCE, -1)))
    first_order, total = (
        np.array([drawn[0], *np.quantile(drawn, [0.025, 0.975], axis=0)])
        for drawn in np.concatenate(draws, axis=1)
    )
    return Indices(first_order, total)
