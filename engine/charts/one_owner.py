"""The equilibrium beside one owner of the chain: who gets what, what each decides, and the efficiency."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from ..core.charts import NEUTRAL, Axis, Bars, Chart, Label, Line, Mark, Panel, Rule
from ..core.figures import Plot, SweepFigure
from ..core.model import Settings
from ..core.outputs import Player
from ..core.owning import chain_parts, owner_of
from ..core.provenance import Fact
from ..core.solution import OneOwner, Solution
from ..core.text import denoised, plain, show
from ..study.inputs import read_span, read_varied
from .comparison import Compared, compared, shown
from .drawing import Drawing, Scene, group_label, sentences
from .sweeps import draw_sweep

if TYPE_CHECKING:
    import pandas as pd

ONE_OWNER = "one-owner"
_OURS = "This benchmark is ours, not the paper's."
_OWNER_STYLE, _LOST_STYLE = 10, 8
_ROUNDING = 1e-6  # a loss of this share is none
_MOST_FIRMS, _MOST_ROWS, _POINTS = 6, 5, 41


def efficiency_figure(scene: Scene, *, x: str, x_range: Sequence[float] | None) -> SweepFigure:
    """Over the range of the game's own figure along ``x``, if it has one, and else of the slider."""
    owner_of(scene.game.model)
    key = read_varied(scene.settings, x)
    first = (f for f in scene.game.figures if f.id == scene.game.first_figure and f.key == key.name)
    spans = [figure.span for figure in first if isinstance(figure, SweepFigure) and x_range is None]
    span = spans[0] if spans else read_span(key, x_range)
    plots = (Plot("Efficiency", ("efficiency",)),)
    return SweepFigure(id=ONE_OWNER, name="", title="", key=key.name, span=span, plots=plots, points=_POINTS)


def draw_one_owner(scene: Scene, *, x: str, x_range: Sequence[float] | None = None) -> Drawing:
    """The chain's payoff and decisions against one owner's, and efficiency along ``x``, unless empty."""
    settings, owner = scene.settings, owner_of(scene.game.model)
    if not scene.solved:
        scene = replace(scene, settings=settings.with_owner())
    solution = scene.solution
    plan = solution.owner
    assert plan is not None
    along = Chart("", []) if x == "" else draw_sweep(scene, efficiency_figure(scene, x=x, x_range=x_range))
    rows = compared(settings, solution.values, plan.values, _MOST_ROWS)
    panels = [
        _payoffs(settings, solution, plan),
        _decisions(rows),
        *map(_efficiency, along.panels),
    ]
    caption = sentences(plan.reason, *plan.notes, _OURS, owner.scope, along.caption)
    chart = Chart("One owner of the chain", panels, caption, _takeaway(settings, solution, plan))
    if scene.solved:
        return Drawing(chart)
    keys = map(settings.model.output_keys.read, plan.values)
    facts = (Fact(f"One owner: {plain(k.label)}", plan.values[k.name], k.declared.unit, k.name) for k in keys)
    return Drawing(chart, {"decisions": _table(solution, plan)}, facts=tuple(facts))


def percent(efficiency: float) -> str:
    """In whole percents, with decimals only where those would pass a loss off as none."""
    amount = 100 * efficiency
    digits = next((digits for digits in range(3) if round(amount, digits) not in (0, 100)), None)
    if digits is None and _ROUNDING < 1 - efficiency < 0.5:
        return "99.99%"
    text = f"{round(amount, digits or 0) + 0.0:.{digits or 0}f}" if amount > -1e3 else show(amount)
    return f"{text}%".replace("-", "−")


def _takeaway(settings: Settings, solution: Solution, plan: OneOwner) -> str:
    owner = owner_of(settings.model)
    best, chain = plan.values.get(owner.chain_key), solution.values.get(owner.chain_key)
    if best is None:
        return "There is no plan of one owner's to compare with at these settings."
    would = f"one owner's cost would be {show(best)}" if owner.minimises else f"one owner would {_earn(best)}"
    if solution.status != "equilibrium":
        return f"{solution.verdict}, but {would}."
    if plan.efficiency is None or chain is None:
        return f"At these settings {would}, and efficiency is not defined."
    if abs(best - chain) <= _ROUNDING * abs(best):
        return f"Nothing is lost here: {would}, the same as the firms together."
    apart = f"the chain's cost is {show(chain)}" if owner.minimises else f"the firms {_earn(chain)}"
    return f"Deciding apart, {apart}; {would}. Efficiency is {percent(plan.efficiency)}."


def _earn(amount: float) -> str:
    return f"{'lose' if amount < 0 else 'earn'} {show(abs(amount))}"


def _payoffs(settings: Settings, solution: Solution, plan: OneOwner) -> Panel:
    """The firms' parts in one pile, the owner's in another, and between them what is lost."""
    owner = owner_of(settings.model)
    best = plan.values.get(owner.chain_key, math.nan)
    parts = chain_parts(settings, solution) if solution.status == "equilibrium" else {}
    firms = _firms(settings.players, parts)
    amounts = [amount for _, _, amount in firms]
    chain = sum(amounts) if firms else math.nan
    lost = math.nan if plan.efficiency is None else abs(best - chain) * (1 - plan.efficiency > _ROUNDING)
    above, below = sum(a for a in amounts if a > 0), sum(a for a in amounts if a < 0)
    tops = [above, 0 if math.isnan(lost) else max(best, chain), max(0, best)]
    low, high = min(0, below, best), max(tops)
    marks: list[Mark] = [Bars(f"{name}: {show(a)}", [0], [a], style) for name, style, a in firms]
    marks += [
        Bars("", [1], [lost], _LOST_STYLE, base=0 if math.isnan(lost) else min(best, chain)),
        Bars("One owner", [1, 2], [math.nan, best], _OWNER_STYLE),  # the blank sets Plotly's bar width
    ]
    texts = ["net " * (below < 0 < above) + shown(chain), shown(lost), shown(best)]
    texts = [text.replace(" ", "\n") for text in texts]
    air = (0.02 + 0.06 * max(text.count("\n") + 1 for text in texts)) * (high - low or 1)
    marks += [Label(at, top + air, text) for at, (top, text) in enumerate(zip(tops, texts, strict=True))]
    return Panel(
        f"The chain's {'cost' if owner.minimises else 'profit'}",
        Axis("", limits=(-0.5, 2.5), categories=("Equilibrium", "Lost", "One owner")),
        Axis(
            settings.model.output_keys.read(owner.chain_key).declared.unit,
            limits=(low - air * (low < 0), high + 2 * air),
        ),
        marks,
        stacked=True,
    )


def _firms(players: Sequence[Player], parts: Mapping[str, float]) -> list[tuple[str, int, float]]:
    """A name, a style and the summed part for each group of like firms; for each tier if there are many."""
    size = max(map(abs, parts.values()), default=0)
    alike: dict[object, list[Player]] = {}
    tiers: dict[object, list[Player]] = {}
    for player in players:
        if player.id in parts:
            alike.setdefault((player.role, show(denoised(parts[player.id], size))), []).append(player)
            tiers.setdefault(player.role, []).append(player)
    return [
        (
            group_label(group) + " together" * (len(group) > 1),
            group[0].style,
            denoised(sum(parts[player.id] for player in group), size),
        )
        for group in (alike if len(alike) <= _MOST_FIRMS else tiers).values()
    ]


def _efficiency(curve: Panel) -> Panel:
    drawn = any(np.isfinite(mark.y).any() for mark in curve.marks if isinstance(mark, Line))
    axis = Axis("1 is as good as one owner", limits=None if drawn else (0, 1.05))
    return replace(curve, y=axis, marks=[Rule("y", 1.0), *curve.marks])


def _decisions(rows: Sequence[Compared]) -> Panel:
    """Units differ, so each pair of bars has its own scale, and its numbers are written over it."""
    sizes = [max(abs(v) for v in (0, row.apart, row.owned) if not math.isnan(v)) or 1 for row in rows]
    apart = [100 * row.apart / size for row, size in zip(rows, sizes, strict=True)]
    owned = [100 * row.owned / size for row, size in zip(rows, sizes, strict=True)]
    count = max(len(rows), 1)
    low, places = min([0, *apart, *owned]), range(len(rows))
    marks: list[Mark] = [
        Bars("Equilibrium", [at + 0.05 for at in places], apart, NEUTRAL),
        Bars("One owner", [at + 0.25 for at in places], owned, _OWNER_STYLE),
        *(Label((low + 100) / 2, at - 0.05 - 0.055 * count, row.words) for at, row in enumerate(rows)),
    ]
    return Panel(
        "Equilibrium → one owner",
        Axis("% of the larger of the two", limits=(low, 100)),
        Axis("", limits=(-0.65, count - 0.55), categories=("",) * count),
        marks,
        stacked=True,
        horizontal=True,
    )


def _table(solution: Solution, plan: OneOwner) -> "pd.DataFrame":
    import pandas as pd

    rows = [(name, solution.values.get(name, math.nan), value) for name, value in plan.values.items()]
    return pd.DataFrame(rows, columns=["key", "equilibrium", "one owner"])
