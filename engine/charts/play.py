"""Pictures of why a point is an equilibrium: one player's payoff, best replies, and a payoff landscape."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ..core.charts import NEUTRAL, Axis, Bars, Chart, Line, Mark, Panel, Points, Rule, Surface
from ..core.errors import InvalidInput, quoted
from ..core.extents import Extent, padded
from ..core.numbers import read_number
from ..core.outputs import Player
from ..core.parameters import LARGEST, read_whole
from ..core.play import Decision
from ..core.text import denoised, show, uncapitalised, with_unit
from ..numerics.arrays import Array
from ..study.replies import (
    Playground,
    best_replies,
    deviations,
    landscape,
    playground,
    playground_around,
    rounds_of_replies,
)
from .drawing import Drawing, Scene, capitalised, group_label, in_sentence, sentences

MOVE_LIMIT = 20
AT_REST = "equilibrium"  # as a move's value: the player stays where it is
_BARS = 12
_MARGIN = 0.05
_HIGHLIGHT = 2  # a style that stands out on a surface


def draw_deviation(scene: Scene, *, decision: str | None = None, value: float | str | None = None) -> Drawing:
    """One player leaves the equilibrium: its payoff along the way, and what that does to everybody.

    Without a ``value`` it makes its opening move.
    """
    ground = _playground(scene)
    moved = _decision(ground, decision)
    player = ground.players[moved.player]
    if value is None:
        value = opening_move(ground, moved)
    at = moved.value if isinstance(value, str) and value == AT_REST else _read_move(moved, value)
    values, curves = deviations(ground, moved)
    pair = ground.payoffs({moved.key: np.array([moved.value, at])})
    size = max(abs(before) for before, _ in pair.values())
    gains = {
        name: denoised(ground.sign(name) * (after - before), size) for name, (before, after) in pair.items()
    }

    marks: list[Mark] = [
        Line(player.label, values, curves[player.id], player.style, "solid", markers=moved.whole),
        Rule("x", moved.value),
        Points(ground.verdict, [moved.value], pair[player.id][:1], NEUTRAL, hollow=True),
        Points("Your move", [at], pair[player.id][1:], player.style),
    ]
    payoff = _payoff_axis(scene, player)
    own = Panel(f"{player.label}'s {_payoff_word(player)}", _axis(moved), payoff, marks)

    reach = {name: np.nan_to_num(np.abs(curves[name] - pair[name][0])).max() for name in gains}
    alike: dict[object, list[Player]] = {}
    for other in ground.players.values():  # by the whole curve, so that the rows hold still under the slider
        curve = np.append(curves[other.id], pair[other.id]).astype(np.float32).tobytes()
        alike.setdefault(other.id if other is player else (other.role, curve), []).append(other)
    groups = {group[0].id: group for group in alike.values()}
    kept = sorted(groups, key=lambda name: (name != player.id, -reach[name]))[:_BARS]
    shown = [other for other in ground.players.values() if other.id in kept]
    bars = Bars("", range(len(shown)), [gains[p.id] for p in shown], tuple(p.style for p in shown))
    labels = (group_label(groups[p.id]) + ", each" * (len(groups[p.id]) > 1) for p in shown)
    names = Axis("", categories=tuple(labels))
    possible = [ground.sign(p.id) * np.append(curves[p.id], pair[p.id]) for p in shown]
    limits = _room_for(np.concatenate([payoffs - payoffs[-2] for payoffs in possible]))
    change = Axis(with_unit("Gain from the move", _payoff_unit(scene, player)), limits=limits)
    others = Panel("Who gains, who loses", change, names, [bars, Rule("x", 0)], horizontal=True)

    caption = ground.play.note or ("The followers reply." if moved.leads else "")
    verdict = _verdict(player, moved, at, gains[player.id])
    return Drawing(Chart(f"Play {in_sentence(player.label)}", [own, others], caption, verdict))


def opening_move(ground: Playground, decision: Decision) -> float:
    """An allowed move that changes the player's payoff, if there is one, about a quarter of the way off."""
    span = decision.span
    spread = span.spread(17)
    moves = np.array([round(x) if decision.whole else float(f"{x:.3g}") for x in spread], float)
    *payoffs, best = ground.payoffs({decision.key: np.append(moves, decision.value)})[decision.player]
    telling = ~np.isclose(payoffs, best, rtol=1e-6, atol=0) & np.isfinite(payoffs)
    places = np.flatnonzero(telling & (moves >= span.low) & (moves <= span.high))
    if not places.size:
        return decision.value
    here = np.abs(spread - decision.value).argmin()
    return float(moves[min(places[::-1], key=lambda place: abs(abs(place - here) - 4))])


def draw_replies(
    scene: Scene,
    *,
    first: str | None = None,
    second: str | None = None,
    start: Sequence[float] | None = None,
    moves: int = 0,
) -> Drawing:
    """Two best-reply curves, and the rounds of replies from ``start``."""
    ground = _playground(scene)
    across, up = _pair(ground, first, second, ground.reply_pair())
    marks: list[Mark] = []
    meet = True
    for own, other in ((across, up), (up, across)):
        given, replies = best_replies(ground, own, other)
        miss = abs(replies[np.searchsorted(given, other.value)] - own.value)
        meet &= bool(miss <= 1e-3 * (own.span.high - own.span.low))
        x, y = (replies, given) if own is across else (given, replies)
        player = ground.players[own.player]
        verb = "commits to" if own.leads and not other.leads else "best"
        name = f"{player.label}: {verb} {uncapitalised(own.label)}"
        marks.append(
            Line(name, x, y, player.style, "solid" if own is across else "dash", markers=other.whole)
        )
    ends = _read_start(across, up, start)
    path = np.array(rounds_of_replies(ground, across, up, ends, read_whole("moves", moves, 0, MOVE_LIMIT)))
    marks += [
        Line("Replies in turn", path[:, 0], path[:, 1], NEUTRAL, markers=True),
        Points("Start", path[:1, 0], path[:1, 1], NEUTRAL, hollow=True),
        Points("", [across.value], [up.value], NEUTRAL, labels=(ground.verdict,)),
    ]
    caption = sentences(
        "A leader commits first, to its best point on the follower's curve."
        if across.leads != up.leads
        else "Where the curves cross, each choice is the best against the other.",
        f"After reply {len(path) - 1}: {show(path[-1, 0])} and {show(path[-1, 1])}." if len(path) > 1 else "",
        ground.play.note,
    )
    panel = Panel("", _axis(across, True), _axis(up, True), marks)
    return Drawing(Chart("Best replies", [panel], caption, _meeting(ground, across, up) if meet else ""))


def _meeting(ground: Playground, across: Decision, up: Decision) -> str:
    first, second = sorted((across, up), key=lambda decision: not decision.leads)
    one, other = (f"{uncapitalised(d.label)} = {show(d.value)}" for d in (first, second))
    if first.leads == second.leads:
        return f"The best replies meet at {one} and {other}."
    leader, follower = (in_sentence(ground.players[d.player].label) for d in (first, second))
    return capitalised(f"{leader} commits to {one}, and {follower} replies with {other}.")


def draw_landscape(scene: Scene, *, first: str | None = None, second: str | None = None) -> Drawing:
    """A contour map of one player's payoff over two decisions."""
    ground = _playground(scene)
    across, up = _pair(ground, first, second, ground.landscape_pair() or ground.reply_pair())
    player = ground.players[across.player]
    land = landscape(ground, across, up)
    # Levels crowd towards the best payoff, where rival optima differ by little.
    parts = np.linspace(0, 0.97, 15) ** 2.5
    levels = np.unique(np.nanquantile(land.payoff, parts if player.minimises else 1 - parts))
    best = float(ground.payoffs({across.key: np.array([across.value])})[player.id][0])
    name = _payoff_axis(scene, player).label
    marks: list[Mark] = [
        Surface(name, land.x, land.y, land.payoff, tuple(levels.tolist()), cost=player.minimises),
        Points(f"{ground.verdict}: {show(best)}", [across.value], [up.value], _HIGHLIGHT),
    ]
    if across.player == up.player:
        marks += [
            Points(f"Local optimum: about {show(payoff)}", [x], [y], _HIGHLIGHT + 1)
            for x, y, payoff in land.rival_peaks
        ]
    caption = sentences(
        f"Brighter is better for {in_sentence(player.label)}.",
        "Contours are closer together near the best value.",
        ground.play.note
        or ("The followers reply at every point." if across.leads else "The other decisions stay put."),
    )
    panel = Panel("", _axis(across), _axis(up), marks)
    return Drawing(Chart(f"{player.label}'s {_payoff_word(player)}", [panel], caption))


def default_start(across: Decision, up: Decision) -> tuple[float, float]:
    """A point well away from the equilibrium."""
    x, y = float(across.span.spread(11)[1]), float(up.span.spread(11)[-2])
    return (round(x) if across.whole else x, round(y) if up.whole else y)


def moved_options(scene: Scene, options: Mapping[str, Any], slider: str, stop: float) -> dict[str, Any]:
    """The option that changes when the slider ``value``, ``start.0`` or ``start.1`` is at ``stop``."""
    ground = _playground(scene)
    if slider == "value":
        # A slider shows five digits, and its stop at the equilibrium stands for the exact value.
        at_rest = stop == float(f"{_decision(ground, options['decision']).value:.5g}")
        return {"value": AT_REST if at_rest else stop}
    pair = _pair(ground, options["first"], options["second"], ground.reply_pair())
    x, y = _read_start(*pair, options["start"])
    return {"start": (stop, y) if slider == "start.0" else (x, stop)}


def unmoved_options(scene: Scene, name: str, options: Mapping[str, Any]) -> Mapping[str, Any]:
    """Without a move or a start that is at its usual place, so that it follows the equilibrium."""
    option = {"play": "value", "replies": "start"}.get(name)
    if option is None or options[option] is None or scene.solution.status != "equilibrium":
        return options
    ground = _playground(scene)
    if name == "play":
        moved = _decision(ground, options["decision"])
        usual = {opening_move(ground, moved): None, moved.value: AT_REST}
        value = options["value"]
        return {**options, "value": usual.get(value, value)} if isinstance(value, int | float) else options
    pair = _pair(ground, options["first"], options["second"], ground.reply_pair())
    unmoved = _read_start(*pair, options["start"]) == default_start(*pair)
    return {**options, "start": None} if unmoved else options


def _decision(ground: Playground, key: str | None) -> Decision:
    return ground.play.decisions[0] if key is None else ground.decision(key)


def _read_start(across: Decision, up: Decision, start: object) -> tuple[float, float]:
    if start is None:
        return default_start(across, up)
    if not isinstance(start, list | tuple | np.ndarray) or len(start) != 2:
        raise InvalidInput(f"start = {quoted(start)} must be two numbers.")
    return _read_move(across, start[0]), _read_move(up, start[1])


def _playground(scene: Scene) -> Playground:
    if scene.solved:
        return playground_around(scene.game, scene.settings, scene.solution)
    return playground(scene.game, scene.settings)


def _pair(
    ground: Playground, first: str | None, second: str | None, default: tuple[Decision, Decision] | None
) -> tuple[Decision, Decision]:
    if default is None:
        raise InvalidInput("This chart needs two decisions, and these settings leave only one.")
    across, up = (
        usual if key is None else ground.decision(key)
        for key, usual in zip((first, second), default, strict=True)
    )
    if across == up:
        raise InvalidInput(f"This chart needs two different decisions, but both are {across.key}.")
    return across, up


def _read_move(decision: Decision, value: object) -> float:
    number = read_number(decision.key, value)
    if not abs(number) <= LARGEST:
        raise InvalidInput(f"{decision.key} = {quoted(value)} is not a usable number.")
    return round(number) if decision.whole else number


def _room_for(gains: Array) -> Extent:
    """An axis that holds every move along the slider, so that the bars grow on a fixed scale."""
    finite = np.append(gains[np.isfinite(gains)], 0)
    return padded((finite.min(), finite.max()), _MARGIN)


def _verdict(player: Player, decision: Decision, at: float, gain: float) -> str:
    if np.isnan(gain):
        return f"{decision.label} = {show(at)} is not allowed here."
    if at == decision.value:
        return capitalised(f"{in_sentence(player.label)} is at its best choice, {show(at)}.")
    effect = (
        "neither gains nor loses" if gain == 0 else f"{'gains' if gain > 0 else 'loses'} {show(abs(gain))}"
    )
    return f"By moving from {show(decision.value)} to {show(at)}, {in_sentence(player.label)} {effect}."


def _axis(decision: Decision, bounded: bool = False) -> Axis:
    span, limits = decision.span, None
    if bounded and not decision.whole:  # with a margin, since a best reply often lies on a bound
        step = (span.high / span.low) ** _MARGIN if span.log else (span.high - span.low) * _MARGIN
        limits = (span.low / step, span.high * step) if span.log else (span.low - step, span.high + step)
    return Axis(with_unit(decision.label, decision.unit), span.log, limits, whole=decision.whole)


def _payoff_unit(scene: Scene, player: Player) -> str:
    return scene.settings.model.output_keys.read(player.payoff).declared.unit


def _payoff_word(player: Player) -> str:
    return "cost" if player.minimises else "profit"


def _payoff_axis(scene: Scene, player: Player) -> Axis:
    return Axis(with_unit(_payoff_word(player).capitalize(), _payoff_unit(scene, player)))
