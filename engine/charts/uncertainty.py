"""An uncertainty study: the outputs' distributions, and what drives them or takes one past a threshold."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

import numpy as np

from ..core.charts import Axis, Bars, Chart, Line, Mark, Panel, Rule
from ..core.keys import Key
from ..core.numbers import read_finite
from ..core.outputs import Output
from ..core.parameters import Span, read_whole
from ..core.text import as_typed, exact, listed, show, uncapitalised
from ..study.inputs import EVERY, read_outputs
from .drawing import PAIR_STYLES, Drawing, Scene, parameter_axis, parameter_labels, sentences

if TYPE_CHECKING:
    import pandas as pd

    from ..study.uncertainty import Uncertainty

_CHARTED_OUTPUTS, _CHARTED_CONDITIONS, _CHARTED_INDICES = 3, 3, 8


def draw_uncertainty(
    scene: Scene,
    *,
    ranges: Mapping[str, object] | str,
    outputs: Sequence[str],
    samples: int = 256,
    seed: int = 0,
    threshold: float | None = None,
) -> Drawing:
    from ..study.chances import chances, conditions, telling  # pandas and SciPy load slowly
    from ..study.distributions import read_uncertain
    from ..study.uncertainty import SAMPLE_LIMIT, propagate

    inputs, stated = read_uncertain(scene.settings, ranges)
    shown = read_outputs(scene.settings, outputs)
    level = None if threshold is None else read_finite("threshold", threshold)
    samples, seed = read_whole("samples", samples, 8, SAMPLE_LIMIT), read_whole("seed", seed, 0, 2**32 - 1)
    study = propagate(scene.settings, inputs, [key.name for key in shown], samples, seed, scene.runner)
    tables = {"indices": study.indices, "summary": study.summary, "samples": study.samples}
    drawable = [key for key in shown if study.samples[key.name].notna().any()][:_CHARTED_OUTPUTS]
    if level is None:
        panels = [_distribution(scene, study, key) for key in drawable]
        panels += [_indices(scene, study, key) for key in drawable]
        takeaway = _spread(scene, study, drawable[0]) if drawable else ""
        legend = sentences(
            "Error bars are 95% intervals.",
            "The table has every parameter's indices." if len(inputs) > _CHARTED_INDICES else "",
        )
        warnings = study.warnings
    else:
        key = shown[0]
        odds = chances(study.samples, key.name, level)
        given = conditions(study.samples, [one.names[0] for one in inputs], key.name, level)
        tables = {"chances": odds, "conditions": given, **tables}
        leading = telling(given)[:_CHARTED_CONDITIONS]
        panels = [_distribution(scene, study, key, level)] if key in drawable else []
        panels += [_condition(scene, rows, key, level) for rows in leading]
        takeaway = _chance(scene, odds, leading, key, level) if panels else ""
        legend = "Chances are among the allowed draws, with 95% intervals."
        blank = odds.loc[odds["outcome"] == "no value", "draws"].sum()
        warnings = (f"Allowed draws without a value ({blank:,}) do not count as above." * bool(blank),)
    on_ranges = [note for one in inputs for note in one.notes]
    caption = sentences(
        _sampled(scene, stated, seed),
        legend if panels else "",
        study.outside,
        *warnings,
        *on_ranges,
    )
    chart = Chart("Uncertainty and what causes it", panels, caption, takeaway)
    return Drawing(chart, tables, (*study.notes, *on_ranges), {"ranges": stated})


def _sampled(scene: Scene, stated: Mapping[str, object], seed: int) -> str:
    def told(name: str, form: object) -> str:
        every = "every other parameter" if len(stated) > 1 else "every parameter"
        label = f"{every} that is not 0 or a count," if name == EVERY else parameter_labels(scene, [name])[0]
        ends = f"from {exact(form[0])} to {exact(form[1])}" if isinstance(form, tuple) else str(form)
        ends = ends.replace("normal ±", "normal, with a standard deviation of ")
        return f"{uncapitalised(label)} {ends}"

    even = all(isinstance(form, tuple) or str(form).startswith("±") for form in stated.values())
    each = listed(told(name, form) for name, form in stated.items())
    return f"Sampled{' uniformly,' if even else ''} with seed {seed}: {each}."


def _distribution(scene: Scene, study: "Uncertainty", key: Key[Output], level: float | None = None) -> Panel:
    values = study.samples[key.name].dropna().to_numpy(float)
    air = max(1e-3 * np.abs(values).max(), 1e-12) if np.ptp(values) <= 1e-6 * np.abs(values).max() else 0
    counts, edges = np.histogram(values, 24, (values.min() - air, values.max() + air))
    heights = np.concatenate([[0], np.repeat(100 * counts / len(values), 2), [0]])
    style = scene.settings.model.output_style(key)
    marks: list[Mark] = [
        Line("", np.repeat(edges, 2), heights, style, "solid", filled=True, about={"output": key.name})
    ]
    if level is None:
        marks += [Rule("x", float(np.quantile(values, q)), f"{q:.0%}") for q in (0.05, 0.95)]
    else:
        marks.append(
            Line(
                f"Threshold, {as_typed(level)}", (level, level), (0, heights.max()), 3 + (style == 3), "dash"
            )
        )
    return Panel(key.label, Axis(key.declared.unit), Axis("share of samples (%)"), marks)


def _ranked(study: "Uncertainty", key: Key[Output]) -> "pd.DataFrame":
    return study.indices[study.indices["output"] == key.name].sort_values("total", ascending=False)


def _indices(scene: Scene, study: "Uncertainty", key: Key[Output]) -> Panel:
    rows = _ranked(study, key).head(_CHARTED_INDICES)
    positions = np.arange(len(rows), dtype=float)
    about = {"output": key.name, "parameter": rows["parameter"].to_numpy()}
    marks = []
    kinds = {"On its own": "first_order", "With interactions": "total"}
    for (name, column), style in zip(kinds.items(), PAIR_STYLES, strict=True):
        estimate, low, high = (rows[column + end].to_numpy(float) for end in ("", "_low", "_high"))
        marks.append(Bars(name, positions, estimate, style, interval=(low, high), about=about))
    labels = tuple(
        f"{label} (no effect)" if total == 0 else label
        for label, total in zip(parameter_labels(scene, rows["parameter"]), rows["total_high"], strict=True)
    )
    axes = Axis("Sobol index (share of variance)", limits=(0, 1)), Axis("", categories=labels)
    return Panel(f"What drives {uncapitalised(key.label)}", *axes, marks, horizontal=True)


def _spread(scene: Scene, study: "Uncertainty", key: Key[Output]) -> str:
    """It names a leading parameter only if its index lies clear of the next one's."""
    values, rows = study.samples[key.name], _ranked(study, key)
    low, high = (show(float(values.quantile(q))) for q in (0.05, 0.95))
    where = f"about {low}" if low == high else f"from {low} to {high}"
    draws = "draws" if values.notna().all() else "draws that give a value"
    clear = len(rows) > 1 and rows["total_low"].iloc[0] > rows["total_high"].iloc[1:].max()
    leader = (
        f"; {uncapitalised(parameter_labels(scene, rows['parameter'])[0])} drives it most" if clear else ""
    )
    return f"In 90% of the {draws}, {uncapitalised(key.label)} is {where}{leader}."


def _condition(scene: Scene, rows: "pd.DataFrame", output: Key[Output], level: float) -> Panel:
    key = scene.settings.model.parameter_keys.read(rows["parameter"].iloc[0])
    x, chance, low, high = (rows[name].to_numpy(float) for name in ("median", "chance", "low", "high"))
    about, style = {"output": output.name, "parameter": key.name}, PAIR_STYLES[0]
    marks = [
        Line(
            f"Chance of being above {as_typed(level)}",
            x,
            100 * chance,
            style,
            "solid",
            markers=True,
            about=about,
        ),
        *(Line("95% interval", x, 100 * end, style, "dot", faint=True, about=about) for end in (low, high)),
    ]
    x_axis = parameter_axis(key, Span(x[0], x[-1]))
    return Panel(f"By {uncapitalised(key.label)}", x_axis, Axis("chance (%)"), marks)


def _chance(
    scene: Scene, odds: "pd.DataFrame", telling: Sequence["pd.DataFrame"], key: Key[Output], level: float
) -> str:
    chance, low, high = (_per_cent(odds[name].iloc[0]) for name in ("chance", "low", "high"))
    said = (
        f"The chance that {uncapitalised(key.label)} is above {as_typed(level)} is {chance} ({low} to {high})"
    )
    if not telling:
        return f"{said}."
    best = telling[0][telling[0]["chance"] == telling[0]["chance"].max()]
    best = best if np.ptp(best.index) < len(best) else best.head(1)  # neighbours make one stretch
    where = " to ".join(dict.fromkeys(map(show, (best["from"].min(), best["to"].max()))))
    label = uncapitalised(parameter_labels(scene, best["parameter"])[0])
    return f"{said}, and {_per_cent(best['chance'].iloc[0])} where {label} is {where}."


def _per_cent(share: float) -> str:
    """Never rounded to 0% or 100%."""
    places = next(n for n in range(6) if share in (0, 1) or min(share, 1 - share) * 10 ** (n + 2) >= 1)
    return f"{100 * share:.{places}f}%"
