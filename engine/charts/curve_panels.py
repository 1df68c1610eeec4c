"""Solved curves as panels: a style for each line, markers, printed values, gaps and changes of regime."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ..core.charts import NEUTRAL, Axis, Band, Chart, Dash, Line, Mark, Panel, Points, Rule
from ..core.errors import InvalidInput
from ..core.game import Game
from ..core.keys import Key
from ..core.model import Settings
from ..core.outputs import Output
from ..core.parameters import Count, Parameter, Span
from ..core.text import listed
from ..study.curves import Change, Curve
from ..study.printed import publications
from ..study.runner import attempt
from .drawing import Scene, parameter_axis, sentences

_LABELLED_CHANGES = 6  # more than this would hide the curves
_LABEL_ROOM = 0.1  # between the labels of two gaps, as a part of the axis
_SKEW = 30  # the ratio of the highest value to the median, above which an axis is logarithmic
_DASHES: tuple[Dash, ...] = ("solid", "dash", "dot", "dashdot")


@dataclass(frozen=True)
class Track:
    """One variant of the settings, followed along the axis."""

    name: str
    settings: Settings
    curve: Curve


@dataclass(frozen=True)
class _Series:
    track: Track
    output: Key[Output]
    name: str
    style: int
    dash: Dash | None


def curve_chart(
    scene: Scene,
    key: Key[Parameter],
    span: Span,
    plots: Mapping[str, Sequence[Key[Output]]],
    tracks: Sequence[Track],
) -> Chart:
    value = scene.settings.value(key.name)
    current = value if isinstance(value, int | float) and span.low <= value <= span.high else None
    # A frame keeps its marks the same as its neighbours', so that a browser can move them in place.
    absent = math.nan if scene.solved else None
    printed = {
        track.name: {} if track.curve.rough else _printed_values(scene.game, track.settings, key, span)
        for track in tracks
    }
    marked = {track.name: {} if current is None else _current_values(scene, track) for track in tracks}
    panels: list[Panel] = []
    for title, outputs in plots.items():
        marks = list(_regime_marks(tracks, labelled=not panels))
        series = _series(scene.settings, outputs, tracks)
        lines = [_line(one, key) for one in series]
        marks += lines
        for one in series:
            if pairs := printed[one.track.name].get(one.output.name):
                xs, ys = zip(*pairs, strict=True)
                marks += [Points("", xs, ys, one.style, hollow=True), _PRINTED]
            if current is not None and (y := marked[one.track.name].get(one.output.name, absent)) is not None:
                marks += [Points("", [current], [y], one.style), _CURRENT]
        whole = all(output.declared.whole for output in outputs)
        y_axis = Axis(outputs[0].declared.unit, log=_spans_decades(series, lines), whole=whole)
        panels.append(Panel(title, parameter_axis(key, span), y_axis, _keys_last(marks)))
    unmarked = (
        f"Members differ in {key.label}, so the current setting is not on these curves."
        if value is None
        else ""
    )
    return Chart("", panels, sentences(unmarked, *_explanations(tracks, key)))


# Marks with no points, which only add their entries to the legend.
_CURRENT = Points("Current setting", [], [], NEUTRAL)
_PRINTED = Points("Printed in the paper", [], [], NEUTRAL, hollow=True)


def _keys_last(marks: Sequence[Mark]) -> list[Mark]:
    keys = [key for key in (_CURRENT, _PRINTED) if any(mark is key for mark in marks)]
    return [*(mark for mark in marks if mark is not _CURRENT and mark is not _PRINTED), *keys]


def _current_values(scene: Scene, track: Track) -> Mapping[str, float]:
    """The scene's own point is the headline's. Another variant's is one more point of its sweep."""
    if scene.solved:
        return scene.solved.solutions[track.settings].values
    if track.settings != scene.settings:
        (solution,) = scene.runner.solve([track.settings], 1)
        return solution.values
    try:
        return scene.solution.values
    except InvalidInput:
        return {}


def _series(settings: Settings, outputs: Sequence[Key[Output]], tracks: Sequence[Track]) -> list[_Series]:
    """Names and styles: by variant if there are several, else by player where that tells the lines apart."""
    if len(tracks) > 1:
        return [
            _Series(track, output, track.name, index, _DASHES[index % len(_DASHES)])
            for index, track in enumerate(tracks)
            for output in outputs
        ]
    styles = [settings.model.output_style(output) for output in outputs]
    if max(Counter(styles).values()) > len(_DASHES):
        return [_Series(tracks[0], output, output.label, index, None) for index, output in enumerate(outputs)]
    series = []
    for index, (output, style) in enumerate(zip(outputs, styles, strict=True)):
        role = output.declared.role
        if styles.count(style) > 1:
            series.append(
                _Series(tracks[0], output, output.label, style, _DASHES[styles[:index].count(style)])
            )
        elif role is None:
            series.append(_Series(tracks[0], output, output.label if len(outputs) > 1 else "", NEUTRAL, None))
        else:
            number = f" {output.indices[0]}" if role.per else ""
            series.append(_Series(tracks[0], output, role.name.capitalize() + number, style, None))
    return series


def _line(series: _Series, key: Key[Parameter]) -> Line:
    curve, name = series.track.curve, series.output.name
    counted, stepped = isinstance(key.declared, Count), series.output.declared.whole
    x, y = (curve.x, curve.results[name]) if stepped else curve.line(name)
    return Line(series.name, x, y, series.style, series.dash, steps=stepped and not counted, markers=counted)


def _spans_decades(series: Sequence[_Series], lines: Sequence[Line]) -> bool:
    """Whether the lines are so skewed that a linear axis would flatten most of them."""
    drawn = np.concatenate([line.y for line in lines])
    least, most = np.fmin.reduce(drawn), np.fmax.reduce(drawn)
    if not 0 < _SKEW * least < most:
        return False
    even = np.concatenate([s.track.curve.results[s.output.name][s.track.curve.on_grid] for s in series])
    even = even[np.isfinite(even)]
    return bool(even.size and most > _SKEW * np.median(even))


def _printed_values(
    game: Game, settings: Settings, key: Key[Parameter], span: Span
) -> dict[str, list[tuple[float, float]]]:
    """By output, the published values that belong on this curve."""
    # The curve's end is the same wherever its own slider is. A count's has other members.
    end = attempt(settings, {key.name: span.high})
    return _printed_along(
        game,
        end if isinstance(end, Settings) and not isinstance(key.declared, Count) else settings,
        key,
        span,
    )


@lru_cache(maxsize=64)
def _printed_along(
    game: Game, settings: Settings, key: Key[Parameter], span: Span
) -> dict[str, list[tuple[float, float]]]:
    found: dict[str, list[tuple[float, float]]] = {}
    for publication in publications(game):
        if settings.structure not in (publication.settings.structure, publication.reading.structure):
            continue
        x = publication.settings.value(key.name)
        if not isinstance(x, int | float) or not span.low <= x <= span.high:
            continue
        if attempt(settings, {key.name: x}) in (publication.settings, publication.reading):
            for printed in publication.values:
                found.setdefault(printed.output, []).append((x, float(printed.text)))
    return found


def _regime_marks(tracks: Sequence[Track], *, labelled: bool) -> Iterator[Mark]:
    yield from _bands(tracks, labelled=labelled)
    changes = _inner_changes(tracks[0].curve) if len(tracks) == 1 else []
    if len(changes) <= _LABELLED_CHANGES:
        yield from (
            Rule("x", one.at, "ABCDEF"[index] if labelled else "") for index, one in enumerate(changes)
        )


def _bands(tracks: Sequence[Track], *, labelled: bool) -> Iterator[Band]:
    """Each gap once, however many variants share it. Crowded labels are left to the caption."""
    owners: dict[tuple[float, float, str], list[str]] = {}
    for track in tracks:
        for gap in track.curve.gaps:
            owners.setdefault((gap.start, gap.end, gap.label), []).append(track.name)
    room = _LABEL_ROOM * np.ptp(tracks[0].curve.x)
    taken: list[float] = []
    for start, end, label in sorted(owners, key=lambda gap: gap[0] - gap[1]):
        names, middle = owners[start, end, label], (start + end) / 2
        if labelled and all(abs(middle - other) > room for other in taken):
            taken.append(middle)
            yield Band(start, end, label if len(names) == len(tracks) else f"{listed(names)}: {label}")
        else:
            yield Band(start, end, "")


def _inner_changes(curve: Curve) -> list[Change]:
    """The changes between two equilibria; the others are the edges of gaps."""
    if curve.rough:
        return []
    edges = {edge for gap in curve.gaps for edge in (gap.start, gap.end)}
    return [change for change in curve.changes if change.at not in edges]


def _roughly(change: Change) -> str:
    """Its place, to no more digits than the points around it can tell."""
    known = math.log10(abs(change.at) / (change.after - change.before)) if change.at else 0
    digits = min(3, max(2, math.ceil(known)))
    return f"{float(f'{change.at:.{digits}g}'):,.12g}"


def _explanations(tracks: Sequence[Track], key: Key[Parameter]) -> Iterator[str]:
    changes = _inner_changes(tracks[0].curve) if len(tracks) == 1 else []
    name = key.symbol or key.label
    if len(changes) > _LABELLED_CHANGES:
        yield f"The regime changes {len(changes)} times along this axis."
    else:
        for letter, change in zip("ABCDEF", changes, strict=False):
            place = (
                f"from {name} = {math.ceil(change.at)}"
                if isinstance(key.declared, Count)
                else f"{name} ≈ {_roughly(change)}"
            )
            yield f"{letter} ({place}): {change.label}."
    reasons: dict[str, tuple[list[str], str]] = {}
    for track in tracks:
        for gap in track.curve.gaps:
            names, _ = reasons.setdefault(gap.label, ([], gap.reason))
            names += [track.name] if track.name and track.name not in names else []
    for label, (names, reason) in reasons.items():
        yield f"Shaded, {label}{f' ({listed(names)})' if names else ''}: {reason}"
