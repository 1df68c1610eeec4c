"""The highest point of each of many functions."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Array


class Peak(NamedTuple):
    at: Array
    value: Array


def maximise(
    objective: Callable[[Array], Array],
    low: ArrayLike,
    high: ArrayLike,
    *,
    points: int = 65,
    zooms: int = 8,
    log: bool = False,
) -> Peak:
    """The highest point of each of many functions of one variable, without derivatives.

    ``low`` and ``high`` broadcast to the shape of the problems. ``objective`` gets trial values with one
    more axis, the last, and returns that shape; NaN means "not allowed". A grid of ``points`` finds the
    highest peak, and each zoom narrows the bracket around it eightfold.
    """
    floor, ceiling = (end[..., None] for end in np.broadcast_arrays(np.asarray(low, float), high))
    start, end = (np.log(floor), np.log(ceiling)) if log else (floor, ceiling)
    at, value = floor, np.full(floor.shape, -np.inf)

    def trial(place: Array) -> Array:
        inside: Array = np.minimum(np.maximum(np.exp(place) if log else place, floor), ceiling)
        return inside

    for size in (points, *[17] * zooms):
        parts, width = np.arange(size) / (size - 1), end - start
        heights = np.fmax(objective(trial(start + width * parts)), -np.inf)
        best = heights.argmax(axis=-1, keepdims=True)
        height = heights.max(axis=-1, keepdims=True)
        at = np.where(height > value, trial(start + width * parts[best]), at)
        value = np.maximum(height, value)
        end = start + width * parts[np.minimum(best + 1, size - 1)]
        start = start + width * parts[np.maximum(best - 1, 0)]
    return Peak(at[..., 0], value[..., 0])


def sharpen(objective: Callable[[Array], Array], peak: Peak, low: Array, high: Array) -> Array:
    """A smooth peak's place to more digits than comparing heights can give, by one parabola through it.

    A leader's payoff inherits the error in its followers' responses, so nested searches need those digits.
    At a kink or a bound the parabola's top is lower than the peak, which then stays where it is.
    """
    step = 1e-4 * (high - low)
    middle = np.clip(peak.at, low + step, high - step)
    left, centre, right = np.moveaxis(objective(middle[..., None] + step[..., None] * [-1, 0, 1]), -1, 0)
    bend = 2 * centre - left - right
    top = np.clip(middle + step * (right - left) / (2 * bend), low, high)
    as_high = objective(top[..., None])[..., 0] >= peak.value - 1e-3 * bend
    return np.where((bend > 0) & as_high, top, peak.at)
