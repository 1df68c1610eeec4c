"""A figure's headline, told from its curves so that it stays true when the sliders move."""

import itertools
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ..numerics.arrays import Array
from .text import listed

NOISE = 1e-6  # a step this small a part of a curve's height is no change
SEEN = 0.01  # a turn is told only if it covers more than this part of the curve's range


@dataclass(frozen=True)
class Trend:
    output: str  # a flat key, which the figure plots
    subject: str  # singular: "its price"


@dataclass(frozen=True)
class Takeaway:
    lead: str  # what happens from left to right: "As stock gets dearer to hold"
    trends: tuple[Trend, ...]


def course(values: Array) -> str | None:
    """What a curve does from left to right, as a verb; None if it has fewer than two points."""
    drawn = values[np.isfinite(values)]
    if len(drawn) < 2:
        return None
    steps, noise = np.diff(drawn), NOISE * np.abs(drawn).max()
    legs = ["rises" if up else "falls" for up, _ in itertools.groupby(steps[np.abs(steps) > noise] > 0)]
    turn = drawn.max() if legs[:1] == ["rises"] else drawn.min()
    if len(legs) == 1 or (len(legs) == 2 and np.abs(turn - drawn[[0, -1]]).min() > SEEN * np.ptp(drawn)):
        return " and then ".join(legs)
    if abs(drawn[-1] - drawn[0]) <= noise:
        return "ends where it began" if legs else "stays the same"
    return ("rises" if drawn[-1] > drawn[0] else "falls") + " overall" * bool(legs)


def tell(takeaway: Takeaway, curves: Mapping[str, Array]) -> str:
    """The sentence for these curves, by output; empty if none of them is drawn."""
    courses = ((trend, course(curves[trend.output])) for trend in takeaway.trends if trend.output in curves)
    clauses = [f"{trend.subject} {verb}" for trend, verb in courses if verb]
    joined = (
        "; ".join(clauses) if any(" and " in clause for clause in clauses) else clauses and listed(clauses)
    )
    return f"{takeaway.lead}, {joined}." if clauses else ""
