"""A goal seek: an output along one parameter, with the places where it reaches a target."""

from collections.abc import Sequence
from dataclasses import replace

from ..core.charts import NEUTRAL, Line, Mark, Points
from ..core.numbers import read_finite
from ..core.text import listed, show, uncapitalised
from ..core.values import slider_span
from ..study.goals import Answer, Search, seek
from ..study.inputs import at_largest, read_output, read_span, read_varied
from .drawing import Drawing, Scene, sentences
from .sweeps import kept_curves, plan_sensitivity

_TOLD, _ANSWER_STYLE = 3, 10


def draw_goal(
    scene: Scene,
    *,
    output: str,
    x: str,
    target: float = 0.0,
    x_range: Sequence[float | None] | None = None,
    points: int = 101,
) -> Drawing:
    import pandas as pd

    key, goal = read_varied(scene.settings, x), read_finite("target", target)
    if isinstance(x_range, tuple | list) and len(x_range) == 2:
        slider, (low, high) = slider_span(key), x_range
        x_range = (slider.low if low is None else low, slider.high if high is None else high)
    span = read_span(key, x_range)
    shown = read_output(at_largest(scene.settings, key, span), output)
    ends = (span.low, span.high)
    sweep = plan_sensitivity(scene, x=key.name, outputs=[shown.name], x_range=ends, points=points)
    (curve,), _ = kept_curves([sweep.routes[""]], scene.runner)
    search = seek(sweep.routes[""], curve, goal, scene.runner)

    along, searched = uncapitalised(key.label), f"from {show(span.low)} to {show(span.high)}"
    if search.answers:
        told = _first([_in_words(answer, goal) for answer in search.answers])
        takeaway = f"Along {along}, {uncapitalised(shown.label)} {told}."
    else:
        takeaway = (
            f"No value of {along} {searched} was found at which {uncapitalised(shown.label)} "
            f"reaches {show(goal)}."
        )
    chart, blanks = sweep.chart(scene, {"": curve}), _blanks(search)
    marks: list[Mark] = [Line("Target", ends, (goal, goal), NEUTRAL, dash="dash")]
    taken = {mark.style for panel in chart.panels for mark in panel.marks if isinstance(mark, Line)}
    style = 4 if _ANSWER_STYLE in taken else _ANSWER_STYLE
    for name, jumps in (("Reaches the target", False), ("Jumps across it", True)):
        if at := [answer.at for answer in search.answers if (answer.how == "jumps") == jumps]:
            labels = tuple(map(show, at)) if len(search.answers) <= _TOLD else ()
            marks.append(Points(name, at, [goal] * len(at), style, hollow=jumps, labels=labels))
    chart = replace(
        chart,
        title=f"Goal seek along {along}",
        panels=[replace(panel, marks=[*panel.marks, *marks]) for panel in chart.panels],
        takeaway=takeaway,
        caption=sentences(chart.caption, blanks),
    )
    table = pd.DataFrame(search.answers, columns=[key.name, "how", "value", "jumps from", "stays until"])
    return Drawing(chart, {"answers": table}, tuple(filter(None, [takeaway, blanks])), {"x_range": ends})


def _in_words(answer: Answer, goal: float) -> str:
    if answer.how == "stays":
        return f"stays at {show(goal)} from {show(answer.at)} to {show(answer.until)}"
    return f"{'jumps across' if answer.how == 'jumps' else 'reaches'} {show(goal)} at {show(answer.at)}"


def _blanks(search: Search) -> str:
    if not search.blanks:
        return ""
    ends = dict.fromkeys((show(start), show(end)) for start, end in search.blanks)
    where = _first([f"at {start}" if start == end else f"from {start} to {end}" for start, end in ends])
    passed = "It is above the target on one side of such a gap, and below it on the other."
    return sentences(f"The output has no value {where}.", passed if search.passed_in_blank else "")


def _first(places: Sequence[str]) -> str:
    return listed(
        [*places[:_TOLD], f"in {len(places) - _TOLD} more places"] if places[_TOLD + 1 :] else places
    )
