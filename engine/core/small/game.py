"""A whole game from its parameters, its firms and their order of moves."""

import itertools
from collections.abc import Sequence
from functools import partial

from ..figures import Plot, SweepFigure
from ..game import Game, Step
from ..keys import Key
from ..model import Model, Settings
from ..outputs import Output, Role
from ..paper import Paper
from ..parameters import Number
from ..play import Chain, Link, Node
from ..solution import Solution
from ..takeaways import Takeaway, Trend
from ..text import listed, show, uncapitalised
from ..values import slider_span
from .firms import Stage, Variable
from .one_owner import default_owner
from .rules import Rules


def small_game(
    game_id: str,
    *,
    title: str,
    summary: str,
    text: str,
    parameters: Sequence[Number],
    stages: Sequence[Stage],
    question: str = "",
) -> Game:
    """``stages`` are in the order of moves, which is also how the chain is drawn. ``text`` is Markdown.

    The result has an owner, a step for each stage, and a figure with its takeaway for each parameter.
    ``dataclasses.replace`` changes any part of it.
    """
    rules = Rules(tuple(stages))
    roles = {firm: Role(name=firm.name, payoff=f"{firm.name}_profit") for firm in rules.firms}
    decisions = [
        Output(key=v.key, label=v.label, symbol=v.symbol, meaning=v.meaning, unit=v.unit, role=role)
        for firm, role in roles.items()
        for v in firm.decisions
    ]
    profits = [
        Output(
            key=role.payoff,
            label=f"{role.name.capitalize()}'s profit",
            meaning=f"what the {_spoken(role.name)} earns after its costs.",
            unit="money",
            role=role,
        )
        for role in roles.values()
    ]
    model = Model(
        id=game_id,
        parameters=tuple(parameters),
        outputs=(*decisions, *profits),
        roles=tuple(roles.values()),
        solver=rules.solve,
        check=rules.check,
        owner=default_owner(rules),
    )
    plots = [Plot(Key(output).label, (output.key,)) for output in decisions]
    plots.append(Plot("Profits", tuple(output.key for output in profits)))
    trends = tuple(Trend(v.key, _the(v.label)) for v in rules.variables[:3])
    figures = tuple(
        SweepFigure(
            id=parameter.key.replace("_", "-"),
            name=parameter.label,
            title=f"Decisions and profits against {uncapitalised(Key(parameter).label)}",
            key=parameter.key,
            span=slider_span(Key(parameter)),
            plots=tuple(plots),
            takeaway=Takeaway(f"As {_the(parameter.label)} grows", trends),
        )
        for parameter in parameters
    )
    return Game(
        model=model,
        title=title,
        summary=summary,
        question=question,
        steps=tuple(_step(stage, number) for number, stage in enumerate(stages)),
        headline=tuple(output.key for output in model.outputs)[:6],
        figures=figures,
        first_figure=figures[0].id,
        paper=Paper(model=text),
        play=rules.play,
        chain=partial(_chain, rules),
    )


def _spoken(name: str) -> str:
    return name.replace("_", " ")


def _the(label: str) -> str:
    return f"the {uncapitalised(label)}"


def _step(stage: Stage, earlier_stages: int) -> Step:
    who = "The " + listed(_spoken(firm.name) for firm in stage)
    what = listed(_the(variable.label) for firm in stage for variable in firm.decisions)
    does = f"chooses {what}" if len(stage) == 1 else f"choose {what} at the same time"
    return Step(who, f"{does}, knowing what was chosen before." if earlier_stages else f"{does}.")


def _chain(rules: Rules, settings: Settings, solution: Solution) -> Chain:
    def fact(variable: Variable) -> str:
        return f"{uncapitalised(variable.label)} {show(solution.values[variable.key])}"

    tiers = [
        tuple(Node(firm.name, tuple(fact(v) for v in firm.decisions[:2])) for firm in stage)
        for stage in rules.stages
    ]
    tiers.append((Node("Customers"),))
    links = (Link(a.player, b.player) for up, down in itertools.pairwise(tiers) for a in up for b in down)
    return Chain(tuple(tiers), tuple(links))
