"""A whole game from its parameters, its firms and their order of moves."""

import itertools
from collections.abc import Sequence
from functools import partial

from ..figures import Plot, SweepFigure
from ..game import Game
from ..keys import Key
from ..model import Model, Settings
from ..outputs import Output, Role
from ..paper import Paper
from ..parameters import Number
from ..play import Chain, Link, Node
from ..solution import Solution
from ..text import show, uncapitalised
from ..values import slider_span
from .firms import Stage
from .rules import Rules


def small_game(
    game_id: str,
    *,
    title: str,
    summary: str,
    text: str,
    parameters: Sequence[Number],
    stages: Sequence[Stage],
) -> Game:
    """``stages`` are in the order of moves, which is also how the chain is drawn. ``text`` is Markdown.

    The result has a figure for each parameter. ``dataclasses.replace`` changes any part of it.
    """
    rules = Rules(tuple(stages))
    roles = {firm: Role(name=firm.name, payoff=f"{firm.name}_profit") for firm in rules.firms}
    decisions = [
        Output(key=v.key, label=v.label, symbol=v.symbol, unit=v.unit, role=role)
        for firm, role in roles.items()
        for v in firm.decisions
    ]
    profits = [
        Output(key=role.payoff, label=f"{role.name.capitalize()}'s profit", unit="money", role=role)
        for role in roles.values()
    ]
    model = Model(
        id=game_id,
        parameters=tuple(parameters),
        outputs=(*decisions, *profits),
        roles=tuple(roles.values()),
        solver=rules.solve,
        check=rules.check,
    )
    plots = [Plot(Key(output).label, (output.key,)) for output in decisions]
    plots.append(Plot("Profits", tuple(output.key for output in profits)))
    figures = tuple(
        SweepFigure(
            id=parameter.key.replace("_", "-"),
            name=parameter.label,
            title=f"Decisions and profits against {uncapitalised(Key(parameter).label)}",
            key=parameter.key,
            span=slider_span(Key(parameter)),
            plots=tuple(plots),
        )
        for parameter in parameters
    )
    return Game(
        model=model,
        title=title,
        summary=summary,
        headline=tuple(output.key for output in model.outputs)[:6],
        figures=figures,
        first_figure=figures[0].id,
        paper=Paper(model=text),
        play=rules.play,
        chain=partial(_chain, rules),
    )


def _chain(rules: Rules, settings: Settings, solution: Solution) -> Chain:
    def fact(key: str) -> str:
        return f"{settings.model.output_keys.read(key).symbol} = {show(solution.values[key])}"

    tiers = [
        tuple(Node(firm.name, tuple(fact(v.key) for v in firm.decisions[:2])) for firm in stage)
        for stage in rules.stages
    ]
    tiers.append((Node("Customers"),))
    links = (Link(a.player, b.player) for up, down in itertools.pairwise(tiers) for a in up for b in down)
    return Chain(tuple(tiers), tuple(links))
