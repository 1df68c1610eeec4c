"""Outputs along a range of one parameter, with the jumps and changes of regime located."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..core.keys import Key
from ..core.model import Settings
from ..core.parameters import Count, Parameter
from ..numerics.arrays import Array, Mask
from .results import Outcome, Results
from .runner import Runner

_PIECES = 8  # each zoom cuts a suspect step into this many
_STANDS_OUT = 4  # a jump is this much steeper than the steps on both sides of it,
_VISIBLE = 1e-3  # and at least this part of the output's range


@dataclass(frozen=True)
class Change:
    """Something that happens between two neighbouring points."""

    before: float
    after: float
    label: str
    jumps: tuple[str, ...]  # the outputs that jump there

    @property
    def at(self) -> float:
        return (self.before + self.after) / 2


@dataclass(frozen=True)
class Gap:
    start: float
    end: float
    label: str
    reason: str


@dataclass(frozen=True)
class Curve:
    x: Array
    results: Results
    jumps: Mask  # [step, output]: the output jumps between x[step] and x[step + 1]
    on_grid: Mask  # the points asked for, as against those that zooming added
    rough: bool = False  # its changes of regime have not been zoomed in on

    def line(self, name: str) -> tuple[Array, Array]:
        """An output's points, with a NaN at each jump so that no line crosses it."""
        after = np.flatnonzero(self.jumps[:, self.results.names.index(name)]) + 1
        return np.insert(self.x, after, self.x[after]), np.insert(self._without_poles(name), after, np.nan)

    def _without_poles(self, name: str) -> Array:
        """Zooming in on the edge of a gap can follow an output towards infinity, and dwarf the rest."""
        values = self.results[name]
        regular = values[self.on_grid]
        beside_gap = np.isnan(np.interp(self.x, self.x[self.on_grid], regular))
        return np.where(beside_gap & (np.abs(values) > 2 * np.fmax.reduce(np.abs(regular))), np.nan, values)

    @property
    def changes(self) -> list[Change]:
        outcomes, names = self.results.outcomes, np.array(self.results.names)
        return [
            Change(
                self.x[i],
                self.x[i + 1],
                _describe(*outcomes[i : i + 2]),
                tuple(names[self.jumps[i]].tolist()),
            )
            for i in np.flatnonzero(_regime_changes(self.results) | self.jumps.any(axis=1)).tolist()
        ]

    @property
    def gaps(self) -> list[Gap]:
        """The stretches with no equilibrium, each reaching halfway to its neighbours."""
        edges = np.concatenate([self.x[:1], (self.x[1:] + self.x[:-1]) / 2, self.x[-1:]])
        outcomes = self.results.outcomes
        starts = [0, *np.flatnonzero(_regime_changes(self.results)) + 1]
        return [
            Gap(edges[start], edges[end], outcomes[start].label, self.results.reasons[(start + end) // 2])
            for start, end in zip(starts, [*starts[1:], len(outcomes)], strict=True)
            if outcomes[start].status != "equilibrium"
        ]


def trace(
    base: Settings, key: Key[Parameter], x: Array, names: Sequence[str], runner: Runner, *, zooms: int
) -> Curve:
    """Solve at each ``x``, then zoom in wherever the regime changes or an output leaps."""

    def solved(values: Array) -> Results:
        return Results.collect(runner.vary(base, [{key.name: value} for value in values.tolist()]), names)

    grid, results = x, solved(x)
    if isinstance(key.declared, Count):
        return Curve(x, results, np.zeros((len(x) - 1, len(names)), bool), np.ones(len(x), bool))
    budget = max(len(x), 40) * (1 if zooms == 1 else 4)  # new points for each zoom
    for _ in range(zooms):
        steps = np.flatnonzero(_regime_changes(results) | _leaps(x, results.values).any(axis=1))
        pieces = int(np.clip(budget // max(len(steps), 1), 2, _PIECES))
        extra = np.setdiff1d(np.linspace(x[steps], x[steps + 1], pieces + 1)[1:-1], x)
        if not extra.size:
            break
        x = np.concatenate([x, extra])
        results = results.joined(solved(extra), x.argsort())
        x.sort()
    # Within one regime, a leap may be only a steep stretch: it takes a closer look from both sides to tell.
    known = np.pad(np.isfinite(results.values), ((1, 1), (0, 0)))
    confirmed = _regime_changes(results)[:, None] | (known[:-3] & known[3:] & (zooms > 0))
    return Curve(x, results, _leaps(x, results.values) & confirmed, np.isin(x, grid), rough=not zooms)


def _regime_changes(results: Results) -> Mask:
    outcomes = results.outcomes
    return np.array([outcomes[i] != outcomes[i + 1] for i in range(len(outcomes) - 1)], bool)


def _leaps(x: Array, values: Array) -> Mask:
    """The steps that are far steeper than their neighbours. Zooming in clears those that are merely steep."""
    rise = np.abs(np.diff(values, axis=0))
    slope = rise / np.diff(x)[:, None]
    edged = np.pad(slope, ((1, 1), (0, 0)), constant_values=np.nan)
    top, bottom = np.fmax.reduce(values), np.fmin.reduce(values)
    visible = rise > np.maximum(_VISIBLE * (top - bottom), 1e-5 * np.maximum(np.abs(top), np.abs(bottom)))
    leaps: Mask = visible & (slope > _STANDS_OUT * np.fmax(edged[:-2], edged[2:]))
    return leaps


def _describe(before: Outcome, after: Outcome) -> str:
    """What holds to the right of a change that did not hold to its left."""
    if before == after:
        return "jump"
    if after.status != "equilibrium":
        return after.label
    if before.status != "equilibrium":
        return "equilibrium"
    gained = [fact for fact in after.facts if fact not in before.facts]
    lost = [fact for fact in before.facts if fact not in after.facts]
    return "; ".join(gained) or f"“{'; '.join(lost)}” ends"
