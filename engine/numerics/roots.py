"""A root of each of many functions."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Array, Mask

_STEPS = 100  # a double root, the slowest case, halves its distance at each step


def bisect(holds: Callable[[Array], Mask], low: ArrayLike, high: ArrayLike, *, steps: int = 60) -> Array:
    """The last value at which ``holds`` is true, going from ``low`` (true) towards ``high`` (false)."""
    inside, outside = np.broadcast_arrays(np.asarray(low, float), np.asarray(high, float))
    for _ in range(steps):
        middle = (inside + outside) / 2
        true = holds(middle)
        inside, outside = np.where(true, middle, inside), np.where(true, outside, middle)
    return inside


def bracketed_newton(
    function: Callable[[Array], tuple[Array, Array]], start: Array, low: Array, high: Array, *, within: float
) -> Array:
    """Where each function rises through zero, between ``low`` and ``high``, which are positive.

    ``function`` gives its value and its slope. A value ``within`` this of zero is a root. A step that would
    leave the bracket halves it instead, and so does every sixth, since Newton's method can cycle at kinks.
    """
    at = start
    for step in range(1, _STEPS):
        value, slope = function(at)
        moving = (np.abs(value) > within) & (high - low > 1e-15 * high)
        if not moving.any():
            break
        below = value < 0
        low, high = np.where(below, at, low), np.where(below, high, at)
        newton = at - value / slope
        useful = (low <= newton) & (newton <= high) & (step % 6 > 0)
        at = np.where(moving, np.where(useful, newton, np.sqrt(low * high)), at)
    return at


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
