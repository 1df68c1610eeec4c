"""A tornado: how far one output moves when each parameter does."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from ..core.charts import Axis, Bars, Chart, Mark, Panel, Rule
from ..core.errors import InvalidInput, quoted
from ..core.keys import Key
from ..core.numbers import read_number
from ..core.outputs import Output
from ..core.text import denoised, show, uncapitalised, with_unit
from ..numerics.arrays import Array, Mask
from ..study.inputs import read_output
from ..study.runner import solve_cached
from .drawing import PAIR_STYLES, Drawing, Scene, parameter_labels, sentences

if TYPE_CHECKING:
    import pandas as pd

_TORNADO_BARS = 12


def draw_tornado(scene: Scene, *, output: str, swing: float = 0.1) -> Drawing:
    from ..study.elasticities import elasticities  # pandas takes a while to load

    shown = read_output(scene.settings, output)
    part = read_number("swing", swing)
    if not 0 < part < 1:
        raise InvalidInput(f"swing = {quoted(swing)} is not allowed. It must be above 0 and below 1 (100%).")
    table = elasticities(scene.settings, shown.name, part, scene.runner)
    centre = solve_cached(scene.settings.for_outputs([shown.name])).values[shown.name]
    still = (table[["low", "high"]].sub(centre).abs() <= 1e-7 * abs(centre)).all(axis="columns")
    moving = table if still.all() else table[~still]
    top = moving.head(_TORNADO_BARS)
    lower, higher = (top[end].to_numpy(float) - centre for end in ("low", "high"))

    def bars(word: str, moves: Array, style: int, rows: Mask) -> Bars:
        name = f"Parameter {100 * part:g}% {word}"
        about = {"output": shown.name, "parameter": top["parameter"].to_numpy()[rows]}
        return Bars(name, np.flatnonzero(rows).astype(float), moves[rows], style, centre, about=about)

    # Where both moves go the same way, the shorter bar is drawn last, or the other would hide it.
    covered = (lower * higher > 0) & (np.abs(lower) < np.abs(higher))
    marks: list[Mark] = [
        bars("lower", lower, PAIR_STYLES[0], ~covered),
        bars("higher", higher, PAIR_STYLES[1], np.ones(len(top), bool)),
        *([bars("lower", lower, PAIR_STYLES[0], covered)] if covered.any() else []),
    ]
    x_axis = Axis(with_unit(shown.label, shown.declared.unit))
    y_axis = Axis("", categories=parameter_labels(scene, top["parameter"]))
    smaller = len(moving) > len(top) and not still.all()
    caption = sentences(
        f"Each parameter moves alone. The bars start from the current value, {show(centre)}.",
        f"The table lists {len(table) - len(top)} more, with {'smaller effects' if smaller else 'no effect'}."
        if len(table) > len(top)
        else "",
        "A missing bar has no value to show." if top[["low", "high"]].isna().any(axis=None) else "",
    )
    panel = Panel("", x_axis, y_axis, [*marks, Rule("x", centre)], horizontal=True, overlaid=True)
    chart = Chart(f"What moves {uncapitalised(shown.label)}", [panel], caption)
    takeaway = _strongest(top, y_axis.categories, shown, centre, part)
    return Drawing(replace(chart, takeaway=takeaway), {"elasticities": table})


def _strongest(
    top: "pd.DataFrame", labels: Sequence[str], shown: Key[Output], centre: float, part: float
) -> str:
    """The longest bar, in words."""
    moves = top[["high", "low"]].to_numpy(float) - centre
    if np.isnan(moves).all():
        return ""
    row, side = divmod(int(np.nanargmax(np.abs(moves))), 2)
    move, output = denoised(moves[row, side], 100 * centre), uncapitalised(shown.label)
    if not move:
        return (
            "" if np.isnan(moves).any() else f"No change of {100 * part:g}% in one parameter moves {output}."
        )
    return (
        f"Nothing moves {output} more than {uncapitalised(labels[row])}: {100 * part:g}% "
        f"{'less' if side else 'more'} {'raises' if move > 0 else 'lowers'} it by {show(abs(move))}."
    )
