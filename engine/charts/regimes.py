"""Gaps and changes of regime along a curve: their marks, and what the caption says of them."""

import math
from collections.abc import Iterator, Mapping

import numpy as np

from ..core.charts import Band, Mark, Rule
from ..core.keys import Key
from ..core.parameters import Count, Parameter
from ..core.text import listed, show, uncapitalised
from ..study.curves import Change, Curve

_TOLD_CHANGES = 6  # more than this would hide the curves
_LABEL_ROOM = 0.1  # between the labels of two gaps, as a part of the axis


def regime_marks(curves: Mapping[str, Curve], *, labelled: bool) -> Iterator[Mark]:
    """For curves by variant."""
    yield from _bands(curves, labelled=labelled)
    if len(changes := _inner_changes(curves)) <= _TOLD_CHANGES:
        yield from (Rule("x", change.at) for change in changes)


def regime_sentences(curves: Mapping[str, Curve], key: Key[Parameter]) -> Iterator[str]:
    changes = _inner_changes(curves)
    if len(changes) > _TOLD_CHANGES:
        yield f"The kind of equilibrium changes {len(changes)} times along this axis."
    elif changes:
        lines = "The upright line marks a change" if len(changes) == 1 else "Upright lines mark changes"
        yield f"{lines} along {uncapitalised(key.label)}."
        for change in changes:
            place = math.ceil(change.at) if isinstance(key.declared, Count) else f"about {_roughly(change)}"
            yield f"From {place}, {change.words}."
    reasons: dict[str, tuple[list[str], str]] = {}
    for name, curve in curves.items():
        for gap in curve.gaps:
            names, _ = reasons.setdefault(gap.label, ([], gap.reason))
            names += [name] if name and name not in names else []
    for label, (names, reason) in reasons.items():
        yield f"Shaded, {label}{f' ({listed(names)})' if names else ''}: {reason}"


def _bands(curves: Mapping[str, Curve], *, labelled: bool) -> Iterator[Band]:
    """Each gap once, however many variants share it. Crowded labels are left to the caption."""
    owners: dict[tuple[float, float, str], list[str]] = {}
    for name, curve in curves.items():
        for gap in curve.gaps:
            owners.setdefault((gap.start, gap.end, gap.label), []).append(name)
    room = _LABEL_ROOM * np.ptp(next(iter(curves.values())).x)
    taken: list[float] = []
    for start, end, label in sorted(owners, key=lambda gap: gap[0] - gap[1]):
        names, middle = owners[start, end, label], (start + end) / 2
        if labelled and all(abs(middle - other) > room for other in taken):
            taken.append(middle)
            yield Band(start, end, label if len(names) == len(curves) else f"{listed(names)}: {label}")
        else:
            yield Band(start, end, "")


def _inner_changes(curves: Mapping[str, Curve]) -> list[Change]:
    """A lone curve's changes between two equilibria; the others are the edges of gaps."""
    curve, *others = curves.values()
    if others or curve.rough:
        return []
    edges = {edge for gap in curve.gaps for edge in (gap.start, gap.end)}
    return [change for change in curve.changes if change.at not in edges]


def _roughly(change: Change) -> str:
    """Its place, to no more digits than the points around it can tell."""
    known = math.log10(abs(change.at) / (change.after - change.before)) if change.at else 0
    rounded = float(f"{change.at:.{min(3, max(2, math.ceil(known)))}g}")
    return f"{rounded:,g}" if 1e-4 <= rounded < 1e6 else show(rounded)
