"""The check's search for better prices. The suppliers reply to every price list that it tries."""

import numpy as np

from ...numerics.arrays import Array, Mask
from .payoffs import Terms, gaps
from .solver.replies import cost_at

_NUDGE = 0.004  # as a part of a supplier's margin or gap, whichever is smaller
_GRID = 41  # prices for each of two suppliers
_LINE = 12  # prices for each supplier while the others' stay put
_SCATTER = 400  # further price lists, for more than two suppliers
_RIVALS = 3  # how many of the best lists are refined, beside the candidate's own
_CLOUD = 40  # lists tried around each of them in a round
_RADII = (0.04, 0.015, 0.005, 0.001)  # of those rounds, as parts of the range of prices


def lowest_cost_nearby(terms: Terms, prices: Array, frequencies: Array, cost: Array) -> Array:
    """The lowest cost after moving one price a little, to its floor, to a competing margin, or out."""
    gap = gaps(prices, frequencies / terms.holding_cost)
    margin = np.maximum(prices - terms.unit_cost, np.sqrt(terms.effort))
    nudge = _NUDGE * np.minimum(margin, gap.max(axis=0))
    moves = [prices - nudge, prices + nudge, terms.floor, terms.unit_cost + margin, prices + gap]
    moved = np.maximum(moves, terms.floor)
    # A supplier just like the one before it, and treated alike, would only repeat its trials.
    traits = np.vstack([terms.traits, [prices]])
    distinct = np.diff(traits, axis=1, prepend=np.nan).any(axis=0)
    move, supplier, case = np.nonzero(distinct & (moved != prices))
    trials = prices.take(case, axis=1)
    trials[supplier, np.arange(case.size)] = moved[move, supplier, case]
    lowest = cost.copy()
    np.minimum.at(lowest, case, cost_at(terms.take(case), trials))
    return lowest


def lowest_cost_anywhere(terms: Terms, prices: Array, frequencies: Array, cost: Array) -> Array:
    """For one case: the lowest cost over a wide search of all prices that could beat ``cost``.

    A unit costs at least the mean of the level v and the lowest floor price. That bounds v, and any price
    above v has the same effect as any other.
    """
    floor, random = terms.floor, np.random.default_rng(0)
    width = np.maximum(2 * cost / terms.demand - floor.min() - floor, 0)
    trials = _wide_trials(prices, floor, width, random)
    costs = cost_at(terms, trials)
    best = costs.argsort()[:_RIVALS]
    centres, lowest = np.hstack([prices, trials[:, best]]), np.append(cost, costs[best])
    for radius in _RADII:
        steps = random.normal(size=(*centres.shape, _CLOUD)) * _some(random, (*centres.shape, _CLOUD))
        cloud = np.maximum(centres[..., None] + radius * width[..., None] * steps, floor[..., None])
        costs = cost_at(terms, cloud.reshape(len(prices), -1)).reshape(-1, _CLOUD)
        found = cloud[:, np.arange(len(costs)), costs.argmin(axis=1)]
        centres = np.where(costs.min(axis=1) < lowest, found, centres)
        lowest = np.minimum(lowest, costs.min(axis=1))
    return lowest_cost_nearby(terms, prices, frequencies, lowest.min(keepdims=True))


def _wide_trials(prices: Array, floor: Array, width: Array, random: np.random.Generator) -> Array:
    """Price lists in columns. They lie closer together near the floors, where cost changes fastest."""
    count = len(prices)
    if count <= 2:
        grid: Array = floor + width * (np.indices([_GRID] * count).reshape(count, -1) / (_GRID - 1)) ** 2
        return grid
    line = (floor + width * np.linspace(0, 1, _LINE) ** 2)[:, None, :]
    lines = np.where(np.eye(count, dtype=bool)[..., None], line, prices[..., None]).reshape(count, -1)
    pairs = random.permutation(np.transpose(np.triu_indices(count, 1)))[:_SCATTER].T
    exchanges = np.repeat(prices - floor, pairs.shape[1], axis=1)
    exchanges[pairs, np.arange(pairs.shape[1])] = (prices - floor)[pairs[::-1], 0]
    scattered = floor + width * np.maximum(random.uniform(-0.3, 1, (count, _SCATTER)), 0) ** 2
    return np.hstack([lines, floor + exchanges, np.where(_some(random, scattered.shape), scattered, prices)])


def _some(random: np.random.Generator, shape: tuple[int, ...]) -> Mask:
    """Which suppliers each trial moves: at least one, and up to all of them."""
    draws = random.random(shape)
    moved: Mask = draws <= np.maximum(draws.min(axis=0), random.random(shape[1:]))
    return moved
