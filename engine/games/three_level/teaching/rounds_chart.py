"""The rounds of the paper's nested algorithm, or the cycle of replies where no equilibrium was found."""

from collections.abc import Sequence

import numpy as np

from ....core.charts import Axis, Bars, Chart, Line, Mark, Panel, Points
from ....core.model import Settings
from ....core.outputs import Role
from ....core.solution import Solution
from ....numerics.arrays import Array, Mask
from ..model import MODEL
from ..parameters import FLOW, PRICE, RETAILER, SUPPLIER, YEARLY
from ..payoffs import Firms, Plan, prices, read_point, supplying
from ..solver.rounds import Rounds
from ..solver.wording import Move

_MOST_LINES = 8
_LAPS = 3
_SAME = 1e-3  # the part of each demand within which two points count as one


def draw_rounds(settings: Settings, solution: Solution) -> Chart:
    if solution.status != "equilibrium":
        if solution.detail is None:
            return Chart("", [], solution.reason)
        return Chart("", _cycle_panels(solution.detail.moves), solution.reason)
    firms, plan = read_point(settings, solution.values)
    rounds: Rounds = solution.detail.rounds
    caption = (
        "In each round of the paper's nested algorithm the retailers reply, then the manufacturer and the "
        f"suppliers settle. Hollow markers are the equilibrium. {_ending(firms, plan, rounds)}"
    )
    return Chart("", round_panels(firms, plan, rounds), caption)


def round_panels(firms: Firms, equilibrium: Plan, rounds: Rounds) -> list[Panel]:
    count = len(rounds.plans.cycle)
    axis = Axis("Round", whole=True)

    def panel(title: str, label: str, role: Role, paths: Array, ends: Array, active: Mask) -> Panel:
        marks: list[Mark] = []
        for firm in np.flatnonzero(active)[:_MOST_LINES].tolist():
            name, style = f"{role.name.capitalize()} {firm + 1}", MODEL.style(role, firm + 1)
            marks.append(Line(name, range(count), paths[:, firm], style, markers=True))
            marks.append(Points("", [count - 1], [ends[firm]], style, hollow=True))
        return Panel(title, axis, Axis(label), marks)

    paths, ends, sold = prices(firms, rounds.plans), prices(firms, equilibrium), equilibrium.sold
    price = f"Price ({PRICE})"
    panels = [
        panel("Retail prices", price, RETAILER, paths[2], ends[2], sold),
        panel("Wholesale prices", price, RETAILER, paths[1], ends[1], sold),
        panel("Material prices", price, SUPPLIER, paths[0], ends[0], supplying(firms, sold)),
        panel("Demand", f"Demand ({FLOW})", RETAILER, rounds.plans.demand, equilibrium.demand, sold),
    ]
    return [panel for panel in panels if panel.marks]


def _ending(firms: Firms, plan: Plan, rounds: Rounds) -> str:
    count, end = len(rounds.plans.cycle) - 1, rounds.plans.take(-1)
    if not rounds.settled:
        return f"It has not settled after {count} rounds."
    pairs = zip((end.demand, *prices(firms, end)), (plan.demand, *prices(firms, plan)), strict=True)
    same = all(np.allclose(one, other, rtol=_SAME, atol=0) for one, other in pairs)
    if same and (end.deliveries == plan.deliveries).all() and (end.multiplier == plan.multiplier).all():
        return f"It gets there in {count} rounds."
    if (plan.demand >= firms.capacity).any():
        return "It stops elsewhere: with a capacity full, where it ends can depend on who moves first."
    if same:
        return "It stops close by, at other whole numbers."
    return "It stops elsewhere."


def _cycle_panels(moves: Sequence[Move]) -> list[Panel]:
    laps = [*moves] * _LAPS
    steps, axis = range(len(laps) + 1), Axis("Move", whole=True)
    lines, styles = [], {}
    for first in moves:
        firm = first.role, first.number
        if firm not in styles:
            styles[firm] = MODEL.style(SUPPLIER if first.role == SUPPLIER.name else RETAILER, first.number)
            numbers = [first.before]
            for move in laps:
                numbers.append(move.after if (move.role, move.number) == firm else numbers[-1])
            name = f"{first.role.capitalize()} {first.number}, {first.symbol}"
            lines.append(Line(name, steps, numbers, styles[firm], steps=True, markers=True))
    gains = Bars("", steps[1:], [move.gain for move in laps], tuple(styles[m.role, m.number] for m in laps))
    return [
        Panel("The whole numbers go round", axis, Axis("Whole number", whole=True), lines),
        Panel("What each move gains", axis, Axis(f"Gain ({YEARLY})"), [gains]),
    ]
