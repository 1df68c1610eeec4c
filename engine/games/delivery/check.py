"""What each player could gain by leaving a candidate, found by trying other decisions on the payoffs."""

from collections.abc import Sequence

import numpy as np

from ...core.criteria import LEADER, NASH
from ...core.model import Batch
from ...core.outputs import member_keys
from ...core.solution import Candidate, Check
from ...numerics.arrays import Array, Mask, chunks
from ...numerics.maxima import maximise
from .parameters import MANUFACTURER, SUPPLIER
from .payoffs import Decisions, Parameters, allocate, gaps, profits, total_cost
from .solver.best_responses import cost_at

_CHUNK = 20_000  # suppliers² × cases checked at once
# Profit is concave in a supplier's own frequency, so any gain shows at one of these multiples of it.
_STEPS = np.exp(np.outer([-1, 1], [1e-4, 3e-3, 0.03, 0.3, 99]).ravel())
_NUDGE = 0.004  # as a part of a supplier's margin or gap, whichever is smaller
_GRID = 41  # prices for each of two suppliers
_LINE = 12  # prices for each supplier while the others' stay put
_SCATTER = 400  # further price lists, for more than two suppliers
_RIVALS = 3  # how many of the best lists are refined, beside the candidate's own
_CLOUD = 40  # lists tried around each of them in a round
_RADII = (0.04, 0.015, 0.005, 0.001)  # of those rounds, as parts of the range of prices

_SAMPLED = (
    "With more than two suppliers the check cannot try all prices. It tried each price over its whole range, "
    "exchanges between suppliers and a spread of other price lists, and refined the best of them."
)


def check(batch: Batch, candidates: Sequence[Candidate], full: bool) -> list[Check]:
    count, params = batch.count("suppliers"), Parameters.read(batch)
    decisions = Decisions.read([candidate.values for candidate in candidates], count)
    parts = chunks(len(batch), 1 if full else _CHUNK // count**2)
    results = np.hstack([_cost_and_gains(params[rows], decisions[rows], full) for rows in parts])
    players = ("manufacturer", *member_keys("supplier", (count,)))
    notes = (_SAMPLED,) if full and count > 2 else ()
    tried = "on a sample of prices" if full else "changing one price at a time"
    criteria = {
        MANUFACTURER.name: LEADER if full and count <= 2 else LEADER.within(tried),
        SUPPLIER.name: NASH.within("the shares following"),
    }
    return [
        Check(dict(zip(players, gains, strict=True)), cost, notes, criteria)
        for cost, *gains in results.T.tolist()
    ]


def _cost_and_gains(params: Parameters, decisions: Decisions, full: bool) -> Array:
    """Rows for the cost, the manufacturer's gain and each supplier's gain. Breaking a rule gives NaN."""
    prices, frequencies, shares = decisions.prices, decisions.frequencies, decisions.shares
    cost = total_cost(params, decisions)
    reallocated = total_cost(params, allocate(params, prices, frequencies))
    repriced = (_lowest_cost_anywhere if full else _lowest_cost_nearby)(params, prices, frequencies, cost)
    gains = [cost - np.minimum(reallocated, repriced), supplier_gains(params, prices, frequencies, full)]
    within = (params.min_frequency <= frequencies) & (frequencies <= params.max_frequency) & (shares >= 0)
    allowed = (within & (prices >= params.floor)).all(axis=0) & (np.abs(shares.sum(axis=0) - 1) < 1e-9)
    return np.where(allowed, np.vstack([cost, *gains]), np.nan)


def supplier_gains(params: Parameters, prices: Array, frequencies: Array, full: bool = True) -> Array:
    """The most that each supplier could add with another frequency, the shares following."""
    each = params.map(lambda array: array[..., None, :, None])
    offered, held = prices[:, None, :, None], frequencies[:, None, :, None]
    moves = np.eye(len(prices), dtype=bool)[..., None, None]

    def own_profit(trials: Array) -> Array:
        """The profit of the supplier that moves, at each of its trial frequencies."""
        return profits(each, allocate(each, offered, np.where(moves, trials, held)))[moves[..., 0, 0]]

    low, high = params.min_frequency, params.max_frequency
    nearby = np.clip(frequencies[..., None] * np.append(1, _STEPS), low[..., None], high[..., None])
    profit = own_profit(nearby)
    best: Array = profit.max(axis=-1)
    if full:
        best = np.maximum(best, maximise(own_profit, low, high, points=33, log=True).value)
    return best - profit[..., 0]


def _lowest_cost_nearby(params: Parameters, prices: Array, frequencies: Array, cost: Array) -> Array:
    """The lowest cost after moving one price a little, to its floor, to a competing margin, or out."""
    gap = gaps(prices, frequencies / params.holding_cost)
    margin = np.maximum(prices - params.unit_cost, np.sqrt(params.effort))
    nudge = _NUDGE * np.minimum(margin, gap.max(axis=0))
    moves = [prices - nudge, prices + nudge, params.floor, params.unit_cost + margin, prices + gap]
    moved = np.maximum(moves, params.floor)
    # A supplier just like the one before it, and treated alike, would only repeat its trials.
    traits = np.vstack([params.traits, [prices]])
    distinct = np.diff(traits, axis=1, prepend=np.nan).any(axis=0)
    move, supplier, case = np.nonzero(distinct & (moved != prices))
    trials = prices.take(case, axis=1)
    trials[supplier, np.arange(case.size)] = moved[move, supplier, case]
    lowest = cost.copy()
    np.minimum.at(lowest, case, cost_at(params.take(case), trials))
    return lowest


def _lowest_cost_anywhere(params: Parameters, prices: Array, frequencies: Array, cost: Array) -> Array:
    """For one case: the lowest cost over a wide search of all prices that could beat ``cost``.

    A unit costs at least the mean of the level v and the lowest floor price. That bounds v, and any price
    above v has the same effect as any other.
    """
    floor, random = params.floor, np.random.default_rng(0)
    width = np.maximum(2 * cost / params.demand - floor.min() - floor, 0)
    trials = _wide_trials(prices, floor, width, random)
    costs = cost_at(params, trials)
    best = costs.argsort()[:_RIVALS]
    centres, lowest = np.hstack([prices, trials[:, best]]), np.append(cost, costs[best])
    shape = (*centres.shape, _CLOUD)
    for radius in _RADII:
        steps = random.normal(size=shape) * _random_subsets(random, shape)
        cloud = np.maximum(centres[..., None] + radius * width[..., None] * steps, floor[..., None])
        costs = cost_at(params, cloud.reshape(len(prices), -1)).reshape(-1, _CLOUD)
        found = cloud[:, np.arange(len(costs)), costs.argmin(axis=1)]
        centres = np.where(costs.min(axis=1) < lowest, found, centres)
        lowest = np.minimum(lowest, costs.min(axis=1))
    return _lowest_cost_nearby(params, prices, frequencies, lowest.min(keepdims=True))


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
    scattered = np.where(_random_subsets(random, scattered.shape), scattered, prices)
    return np.hstack([lines, floor + exchanges, scattered])


def _random_subsets(random: np.random.Generator, shape: tuple[int, ...]) -> Mask:
    """Which suppliers each trial moves: at least one, and up to all of them."""
    draws = random.random(shape)
    moved: Mask = draws <= np.maximum(draws.min(axis=0), random.random(shape[1:]))
    return moved
