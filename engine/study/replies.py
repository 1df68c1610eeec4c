"""Best replies and payoff landscapes, found by searching a game's declared payoffs."""

import itertools
import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from ..core.errors import InvalidInput, quoted
from ..core.game import Game
from ..core.model import Settings
from ..core.outputs import Player
from ..core.parameters import Span
from ..core.play import Decision, Play
from ..core.solution import Solution
from ..numerics.arrays import Array
from ..numerics.maxima import maximise
from .runner import solve_cached

_CURVE_POINTS, _SIDE = 41, 49


@dataclass(frozen=True, eq=False)
class Playground:
    """The game as played around one equilibrium."""

    play: Play
    players: Mapping[str, Player]
    verdict: str  # what the point at its centre is called

    def decision(self, key: object) -> Decision:
        for decision in self.play.decisions:
            if decision.key == key:
                return decision
        keys = ", ".join(decision.key for decision in self.play.decisions[:12])
        raise InvalidInput(f"{quoted(key)} is not a decision at these settings. Try one of {keys}.")

    def payoffs(self, moves: Mapping[str, Array]) -> dict[str, Array]:
        """Each player's payoff output under moves that broadcast to any one shape."""
        arrays = np.broadcast_arrays(*moves.values())
        with np.errstate(all="ignore"):
            flat = self.play.payoffs({key: array.ravel() for key, array in zip(moves, arrays, strict=True)})
        return {player: np.reshape(values, arrays[0].shape) for player, values in flat.items()}

    def sign(self, player: str) -> int:
        """What turns a player's payoff output into something to maximise."""
        return -1 if self.players[player].minimises else 1

    def reply_pair(self) -> tuple[Decision, Decision] | None:
        """The first two decisions of different players who move at once; failing that, any two."""
        pairs = itertools.combinations(self.play.decisions[:100], 2)
        return min(pairs, key=lambda p: (p[0].player == p[1].player, p[0].leads != p[1].leads), default=None)

    def landscape_pair(self) -> tuple[Decision, Decision] | None:
        """A leader's first two decisions; or failing that, any one player's."""
        decisions = sorted(self.play.decisions, key=lambda decision: not decision.leads)
        return next(
            ((a, b) for a in decisions for b in decisions if a is not b and a.player == b.player), None
        )


@lru_cache(maxsize=16)
def playground(game: Game, settings: Settings) -> Playground:
    return playground_around(game, settings, solve_cached(settings))


def playground_around(game: Game, settings: Settings, solution: Solution) -> Playground:
    if solution.status != "equilibrium":
        raise InvalidInput(f"{solution.verdict}, so there is nothing to play around. {solution.reason}")
    with np.errstate(all="ignore"):
        play = game.play(settings, solution)
    return Playground(play, {player.id: player for player in settings.players}, solution.verdict)


def choices(decision: Decision, points: int) -> Array:
    """Values across a decision's span, its equilibrium value among them."""
    values = decision.span.spread(points)
    return np.union1d(values.round() if decision.whole else values, [decision.value])


@lru_cache(maxsize=16)
def deviations(ground: Playground, decision: Decision) -> tuple[Array, dict[str, Array]]:
    """Everybody's payoff along one decision."""
    values = choices(decision, 121)
    return values, ground.payoffs({decision.key: values})


@lru_cache(maxsize=16)
def best_replies(ground: Playground, own: Decision, other: Decision) -> tuple[Array, Array]:
    """Values across the span of ``other``, and the best ``own`` against each."""
    given = choices(other, _CURVE_POINTS)
    return given, _replies(ground, own, other, given)


def _replies(ground: Playground, own: Decision, other: Decision, given: Array, widenings: int = 4) -> Array:
    """NaN where no move is allowed, or the payoff still rises at the end of the widest search.

    A span is only what is worth drawing, so the search follows a rising payoff past its ends.
    """
    if own.leads and not other.leads:  # a leader has committed before the follower moves
        return np.full(given.shape, own.value)

    def payoff(trials: Array) -> Array:
        payoffs = ground.payoffs({own.key: trials, other.key: given[:, None]})[own.player]
        return np.fmax(ground.sign(own.player) * payoffs, -np.inf)

    low, high, log = own.span.low, own.span.high, own.span.log
    if own.whole:
        trials = np.arange(math.floor(low), math.ceil(high) + 1.0) if high - low < 400 else choices(own, 400)
        heights = payoff(trials[None, :])
        at, best = trials[heights.argmax(axis=1)], heights.max(axis=1)
    else:
        at, best = maximise(payoff, np.full(given.shape, low), high, points=33, zooms=3, log=log)
    step = 1 if own.whole else 1e-3 * (high - low)
    beyond = [0.99 * low, 1.01 * high] if log and not own.whole else [low - step, high + step]
    staying, *outside = payoff(np.array([[own.value, *beyond]])).T
    # Where staying put is as good, the player stays: it has no reason to move.
    at, best = np.where(staying >= best, own.value, at), np.fmax(best, staying)
    at[~np.isfinite(best)] = np.nan
    rising = np.fmax(*outside) > best + 1e-9 * np.abs(np.nan_to_num(best, neginf=0))
    if rising.any():
        wider = Span(low / 4, high * 4, log) if log else Span(2 * low - high, 2 * high - low)
        further = replace(own, span=wider)
        at[rising] = _replies(ground, further, other, given[rising], widenings - 1) if widenings else np.nan
    return at


@lru_cache(maxsize=64)
def _reply(ground: Playground, own: Decision, other: Decision, seen: float) -> float:
    return float(_replies(ground, own, other, np.array([seen]))[0])


def rounds_of_replies(
    ground: Playground, first: Decision, second: Decision, start: tuple[float, float], moves: int
) -> list[tuple[float, float]]:
    """The points visited as the two take turns."""
    path = [start]
    for move in range(moves):
        x, y = path[-1]
        reply = _reply(ground, second, first, x) if move % 2 else _reply(ground, first, second, y)
        if np.isnan(reply):
            break
        path.append((x, reply) if move % 2 else (reply, y))
    return path


@dataclass(frozen=True)
class Landscape:
    x: Array
    y: Array
    payoff: Array  # [row, column]
    rival_peaks: list[tuple[float, float, float]]  # x, y and payoff of other local optima, the best first


def landscape(ground: Playground, first: Decision, second: Decision) -> Landscape:
    """The payoff of ``first``'s owner over two decisions."""
    from scipy import ndimage

    # A rim of one step around the window tells an optimum on a bound from a slope that the window cuts off.
    x, y = (_with_rim(choices(decision, _SIDE), decision) for decision in (first, second))
    payoff = ground.payoffs({first.key: x[None, :], second.key: y[:, None]})[first.player]
    height = np.fmax(ground.sign(first.player) * payoff, -np.inf)
    highest_near = ndimage.maximum_filter(height, 7, mode="nearest")
    x, y = x[1:-1], y[1:-1]
    payoff, height, highest_near = (grid[1:-1, 1:-1] for grid in (payoff, height, highest_near))

    def dips_between(a: NDArray[np.intp], b: NDArray[np.intp]) -> bool:
        """Whether no route from peak a to the higher peak b stays as high as a. Slanting ridges on a grid
        look like rows of peaks, so the level is eased by a's drop to its best neighbour."""
        row, column = a
        around = np.sort(height[max(row - 1, 0) : row + 2, max(column - 1, 0) : column + 2], axis=None)
        plateaus, _ = ndimage.label(height >= around[-2], np.ones((3, 3)))
        return bool(plateaus[row, column] != plateaus[tuple(b)])

    tops = np.argwhere((height == highest_near) & np.isfinite(height))
    peaks = [np.array([np.searchsorted(y, second.value), np.searchsorted(x, first.value)])]
    for top in sorted(tops, key=lambda top: -height[tuple(top)])[:12]:
        apart = all(np.abs(top - peak).max() > 6 and dips_between(top, peak) for peak in peaks)
        if apart and height[tuple(top)] > np.median(height[np.isfinite(height)]):
            peaks.append(top)
    return Landscape(x, y, payoff, [(x[column], y[row], payoff[row, column]) for row, column in peaks[1:3]])


def _with_rim(values: Array, decision: Decision) -> Array:
    if decision.span.log and not decision.whole:
        below, above = np.exp(np.pad(np.log(values), 1, "reflect", reflect_type="odd")[[0, -1]])
        return np.concatenate([[below], values, [above]])
    return np.pad(values, 1, "reflect", reflect_type="odd")
