"""The first root of a function whose curvature has a known upper bound."""

from collections.abc import Callable

import numpy as np

from ...core.numerics import Array

_STEPS = 100  # a double root, the slowest case, halves its distance at each step


def first_root(
    function: Callable[[Array], tuple[Array, Array]],
    start: Array,
    limit: Array | float,
    curvature: float = 0.0,
) -> Array:
    """The lowest root from ``start`` to ``limit`` of each of many functions; NaN where there is none.

    ``function`` gives its value, which is not positive at ``start``, and its slope. Its second derivative is
    at most ``curvature``, so it stays under a parabola, and a step to that parabola's root cannot pass its
    own. For a concave function this is Newton's method.
    """
    at = start
    for _ in range(_STEPS):
        value, slope = function(at)
        step = np.where(value >= 0, 0, -2 * value / (slope + np.sqrt(slope**2 - 2 * curvature * value)))
        at = np.where(at + step <= limit, at + step, np.nan)
        moving = np.isfinite(at) & (step > 1e-14 * (1 + np.abs(at)))
        if not moving.any():
            break
    return np.where(moving, np.nan, at)
