"""Solved curves as panels: a style for each line, its marker, its printed values, and the takeaway."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from ..core.charts import NEUTRAL, Axis, Chart, Dash, Line, Mark, Panel, Points
from ..core.errors import InvalidInput
from ..core.game import Game
from ..core.keys import Key
from ..core.model import Settings
from ..core.outputs import Output
from ..core.parameters import Count, Parameter, Span
from ..core.solution import Solution
from ..core.takeaways import Takeaway, course, tell
from ..core.text import denoised, name_members, uncapitalised
from ..numerics.arrays import Array
from ..study.curves import Curve
from ..study.printed import publications
from ..study.results import Outcome
from ..study.runner import attempt, solve_cached
from .drawing import Marker, PrintedPoints, Scene, parameter_axis, sentences
from .regimes import regime_marks, regime_sentences

_NEAR = 0.03  # a printed value is on its curve if it misses by less than this part of the panel's height
_SKEW = 30  # the ratio of the highest value to the median, above which an axis is logarithmic
_NONE = Solution("invalid")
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

    def about(self, outcomes: Sequence[Outcome]) -> dict[str, object]:
        """The table's columns, for points with these outcomes. A way to play comes first in a regime."""
        way = f"{self.track.name}: " if self.track.name else ""
        return {"output": self.output.name, "regime": [way + outcome.name for outcome in outcomes]}


def curve_chart(
    scene: Scene,
    key: Key[Parameter],
    span: Span,
    plots: Mapping[str, Sequence[Key[Output]]],
    tracks: Sequence[Track],
    takeaway: Takeaway | None = None,
) -> Chart:
    value = scene.settings.value(key.name)
    current = value if isinstance(value, int | float) and span.low <= value <= span.high else None
    # A frame keeps its marks the same as its neighbours', so that a browser can move them in place.
    absent = math.nan if scene.solved else None
    printed = {
        track.name: {} if track.curve.rough else _printed_values(scene.game, track.settings, key, span)
        for track in tracks
    }
    marked = {track.name: _NONE if current is None else _current_solution(scene, track) for track in tracks}
    curves = {track.name: track.curve for track in tracks}
    own = next((track for track in tracks if track.settings == scene.settings), None)
    plotted = [output for outputs in plots.values() for output in outputs]
    sizes = _sizes(plotted, tracks, marked[tracks[0].name].values)
    alike = _alike(plotted, tracks[0].curve, sizes) if len(tracks) == 1 else {}
    panels: list[Panel] = []
    told: dict[Key[Output], Array] = {}
    for title, outputs in plots.items():
        marks = list(regime_marks(curves, labelled=not panels))
        series = _series(scene.settings, outputs, tracks)
        groups: dict[object, list[_Series]] = {}
        for one in series:
            groups.setdefault((one.track.name, alike.get(one.output, one.output)), []).append(one)
        lines = [_shared_line(group, key, sizes[group[0].output.declared.unit]) for group in groups.values()]
        marks += lines
        for group, line in zip(groups.values(), lines, strict=True):
            first, solution = group[0], marked[group[0].track.name]
            if first.track is (own or tracks[0]):
                told |= {one.output: np.asarray(line.y) for one in group}
            for one in group:
                if pairs := printed[one.track.name].get(one.output.name):
                    marks += [_printed_points(pairs, one, line, lines), _PRINTED]
            if current is not None and (y := solution.values.get(first.output.name, absent)) is not None:
                outcome = [Outcome.of(solution)]
                each = tuple(
                    Points(
                        "",
                        [current],
                        [solution.values.get(s.output.name, y)],
                        s.style,
                        about=s.about(outcome),
                    )
                    for s in group
                )
                y = denoised(y, sizes[first.output.declared.unit])
                marker = Marker("", [current], [y], line.style, stands_for=each, about=each[0].about)
                marks += [marker if first.track is own else replace(marker, own=False), _CURRENT]
        whole = all(output.declared.whole for output in outputs)
        y_axis = Axis(outputs[0].declared.unit, log=_spans_decades(series, lines), whole=whole)
        panels.append(Panel(title, parameter_axis(key, span), y_axis, _keys_last(marks)))
    unmarked = (
        f"Members differ in {uncapitalised(key.label)}, so the current setting is not on these curves."
        if value is None
        else ""
    )
    said = _tell(takeaway, told, (own or tracks[0]).name) if takeaway else ""
    return Chart("", panels, sentences(unmarked, *regime_sentences(curves, key)), said)


# Marks with no points, which only add their entries to the legend.
_CURRENT = Marker("Current setting", [], [], NEUTRAL)
_PRINTED = PrintedPoints("Printed in the paper", [], [], NEUTRAL, hollow=True)


def _tell(takeaway: Takeaway, drawn: Mapping[Key[Output], Array], variant: str) -> str:
    """An output without member numbers is told only where all its members' curves take one course."""
    curves = {output.name: y for output, y in drawn.items()}
    for trend in takeaway.trends:
        members = [y for output, y in drawn.items() if output.indices and output.declared.key == trend.output]
        if len(set(map(course, members))) == 1:
            curves[trend.output] = members[0]
    said = tell(takeaway, curves)
    return f"{variant}: {uncapitalised(said)}" if said and variant else said


def _sizes(
    outputs: Sequence[Key[Output]], tracks: Sequence[Track], current: Mapping[str, float]
) -> dict[str, float]:
    """The largest value in each unit, beside which rounding noise is told from a small result.

    The current payoffs count too, since a lone curve may be all noise.
    """
    sizes: dict[str, float] = {}
    for player in tracks[0].settings.players:
        unit = tracks[0].settings.model.output_keys.read(player.payoff).declared.unit
        sizes[unit] = max(sizes.get(unit, 0), abs(current.get(player.payoff, 0)))
    for track in tracks:
        results = track.curve.results
        largest = np.fmax.reduce(np.abs(results.values[track.curve.on_grid]), initial=0).tolist()
        for output in outputs:
            unit = output.declared.unit
            sizes[unit] = max(sizes.get(unit, 0), largest[results.names.index(output.name)])
    return sizes


def _alike(
    outputs: Sequence[Key[Output]], curve: Curve, sizes: Mapping[str, float]
) -> dict[Key[Output], Key[Output]]:
    """For a member's output, that of the first member whose curves are the same in every panel."""
    members: dict[tuple[str, int], list[Key[Output]]] = {}
    for output in outputs:
        if len(output.indices) == 1:
            members.setdefault((output.declared.per[0].key, output.indices[0]), []).append(output)
    firsts: dict[tuple[str, ...], list[tuple[list[Key[Output]], Array]]] = {}
    found: dict[Key[Output], Key[Output]] = {}
    for own in members.values():
        values = np.array([curve.results[key.name] / (sizes[key.declared.unit] or 1) for key in own])
        peers = firsts.setdefault(tuple(key.declared.key for key in own), [])
        twin = next((keys for keys, other in peers if np.allclose(values, other, 1e-5, 1e-9, True)), None)
        if twin is None:
            peers.append((own, values))
        else:
            found |= dict(zip(own, twin, strict=True))
    return found


def _shared_line(group: Sequence[_Series], key: Key[Parameter], size: float) -> Line:
    """One line, free of rounding noise, for members with the same result."""
    each = tuple(_line(one, key) for one in group)
    name, output = each[0].name, group[0].output
    if len(group) > 1:
        members = name_members(output.declared.per[0].member, sorted(s.output.indices[0] for s in group))
        name = f"{output.declared.label}, {members}" if name == output.label else members.capitalize()
    y = np.where(np.abs(each[0].y) <= 1e-9 * size, 0.0, each[0].y)
    return replace(each[0], name=name, y=y, stands_for=each)


def _printed_points(
    pairs: Sequence[tuple[float, float]], series: _Series, line: Line, panel: Sequence[Line]
) -> PrintedPoints:
    xs, ys = zip(*pairs, strict=True)
    drawn = np.concatenate([one.y for one in panel])
    height = np.fmax.reduce(drawn) - np.fmin.reduce(drawn)
    misses = np.abs(np.interp(xs, line.x, line.y) - ys)
    near = misses <= np.maximum(_NEAR * height, 5e-3 * np.abs(ys))
    about = {"output": series.output.name, "regime": series.track.name or None}
    return PrintedPoints("", xs, ys, line.style, hollow=True, on_curve=bool(near.all()), about=about)


def _keys_last(marks: Sequence[Mark]) -> list[Mark]:
    keys = [key for key in (_CURRENT, _PRINTED) if any(mark is key for mark in marks)]
    return [*(mark for mark in marks if mark is not _CURRENT and mark is not _PRINTED), *keys]


def _current_solution(scene: Scene, track: Track) -> Solution:
    """The scene's own point is the headline's. Another variant's is one more point of its sweep."""
    if scene.solved:
        return scene.solved.solutions[track.settings]
    if track.settings != scene.settings:
        (solution,) = scene.runner.solve([track.settings], 1)
        return solution
    try:
        return solve_cached(track.settings)
    except InvalidInput:
        return _NONE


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
    # A frame's rough curve goes into no table.
    about = {} if curve.rough else series.about([curve.results.outcomes[i] for i in curve.x.searchsorted(x)])
    steps = stepped and not counted
    return Line(series.name, x, y, series.style, series.dash, steps=steps, markers=counted, about=about)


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
