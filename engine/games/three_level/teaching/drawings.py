"""The drawings of one point: its prices, its profits, stock over time (Figure 1), and the rounds.

Each path of stock averages what its owner's payoff charges for.
"""

from collections.abc import Sequence

import numpy as np

from ....core.charts import NEUTRAL, Axis, Bars, Chart, Dash, Line, Mark, Panel, Points, Rule
from ....core.model import Settings
from ....core.outputs import Player, Role
from ....core.rounds import Rounds
from ....core.solution import Solution
from ....core.text import name_members
from ....numerics.arrays import Array, Mask
from ..model import MODEL
from ..parameters import FLOW, MANUFACTURER, PRICE, RETAILER, SUPPLIER, YEARLY
from ..payoffs import Decisions, Parameters, prices, read_point, supplying
from ..solver.wording import Move

Path = tuple[Array, Array]  # times and levels

_MOST_COLOURS = 4  # a larger tier is drawn as one
_MOST_STOCKS = 3
_MOST_CYCLES = 6
_MOST_DELIVERIES = 300
_MOST_LINES = 8
_LAPS = 3
_SAME = 1e-3  # the part of each demand within which two points count as one


def _tier_bars(role: Role, margins: Array) -> list[Bars]:
    """``margins[firm, product]`` as a piece of each product's bar."""
    products, name = np.arange(margins.shape[1], dtype=float), role.name.capitalize()
    if len(margins) > _MOST_COLOURS:
        return [Bars(f"{name}s' margins", products, margins.sum(axis=0), MODEL.style(role))]
    return [
        Bars(f"{name} {number}", products[margin > 0], margin[margin > 0], MODEL.style(role, number))
        for number, margin in enumerate(margins, 1)
        if margin.any()
    ]


def draw_prices(settings: Settings, solution: Solution) -> Chart:
    params, decisions = read_point(settings, solution.values)
    products = np.arange(decisions.sold.size, dtype=float)
    marks = [
        Bars("Materials and production", products, params.unit_cost * decisions.sold, NEUTRAL),
        *_tier_bars(SUPPLIER, params.usage.T * decisions.supplier_margin[:, None] * decisions.sold),
        Bars("Manufacturer", products, decisions.manufacturer_margin, MODEL.style(MANUFACTURER)),
        *_tier_bars(RETAILER, np.diag(decisions.retailer_margin)),
    ]
    names = tuple(
        f"{number}{'' if sold else ' (withdrawn)'}" for number, sold in enumerate(decisions.sold, 1)
    )
    axes = Axis(f"Retail price ({PRICE})"), Axis("Product", categories=names)
    return Chart("", [Panel("Costs and margins", *axes, marks, stacked=True, horizontal=True)])


def draw_profits(settings: Settings, solution: Solution) -> Chart:
    profits = [solution.values[player.payoff] for player in settings.players]
    return Chart("", [firm_panel("Profit", "Profit", settings.players, profits)])


def firm_panel(title: str, measure: str, players: Sequence[Player], amounts: Sequence[float]) -> Panel:
    """A bar of money a year for each firm."""
    bars = Bars("", range(len(players)), amounts, tuple(player.style for player in players))
    names = tuple(player.label for player in players)
    return Panel(
        title, Axis(f"{measure} ({YEARLY})"), Axis("Firm", categories=names), [bars], horizontal=True
    )


def retailer_stock(params: Parameters, decisions: Decisions, product: int, cycles: int) -> Path:
    """A delivery of D·T/k arrives as the last one runs out."""
    interval = decisions.cycle[0] / decisions.deliveries[product]
    count = int(min(cycles * decisions.deliveries[product], _MOST_DELIVERIES))
    return _both_sides(np.arange(count + 1) * interval), np.tile(
        [decisions.demand[product] * interval, 0], count
    )


def product_stock(params: Parameters, decisions: Decisions, product: int, cycles: int) -> Path:
    """Production runs at capacity from the start of a cycle, and a delivery leaves after each T/k."""
    deliveries, lot = decisions.deliveries[product], decisions.demand[product] * decisions.cycle[0]
    busy = decisions.demand[product] / params.capacity[product]
    whole_cycles, gone = np.divmod(np.arange(int(min(cycles * deliveries, _MOST_DELIVERIES))), deliveries)
    start, end = gone / deliveries, (gone + 1) / deliveries
    phases = np.array([start, np.clip(busy, start, end), end])
    levels = lot * (np.minimum(phases / busy, 1) - start)
    return ((whole_cycles + phases) * decisions.cycle[0]).T.ravel(), levels.T.ravel()


def material_stock(params: Parameters, decisions: Decisions, material: int, cycles: int) -> Path:
    """A cycle's material arrives at its start, and is used up while the products are made."""
    busy = (decisions.demand / params.capacity)[decisions.sold]
    phases = np.array([0, *np.sort(busy), 1])
    needed = (params.usage[:, material] * decisions.demand * decisions.cycle[0])[decisions.sold]
    levels = np.maximum(1 - phases[:, None] / busy, 0) @ needed
    return np.add.outer(np.arange(cycles), phases).ravel() * decisions.cycle[0], np.tile(levels, cycles)


def supplier_stock(params: Parameters, decisions: Decisions, material: int, cycles: int) -> Path:
    """An order covers K cycles, and one cycle's worth leaves at the start of each."""
    multiplier, lot = (
        decisions.multiplier[material],
        params.usage[:, material] @ decisions.demand * decisions.cycle[0],
    )
    levels = (multiplier - 1 - np.arange(cycles) % multiplier) * lot
    return _both_sides(np.arange(cycles + 1) * decisions.cycle[0]), np.repeat(levels, 2)


def draw_inventory(settings: Settings, solution: Solution) -> Chart:
    params, decisions = read_point(settings, solution.values)
    sold, used = np.flatnonzero(decisions.demand > 0), np.flatnonzero(supplying(params, decisions.sold))
    products = sold[:_MOST_STOCKS].tolist()
    materials = sorted(used[np.argsort(-decisions.multiplier[used], kind="stable")[:_MOST_STOCKS]].tolist())
    cycles = int(min(decisions.multiplier[materials].max(initial=1) + 1, _MOST_CYCLES))
    time = Axis("Time (years)", limits=(0, cycles * float(decisions.cycle[0])))
    runs = [Rule("x", run * float(decisions.cycle[0])) for run in range(1, cycles)]
    tiers = (
        ("Retailers", RETAILER, retailer_stock),
        ("Manufacturer: products", RETAILER, product_stock),
        ("Manufacturer: materials", SUPPLIER, material_stock),
        ("Suppliers", SUPPLIER, supplier_stock),
    )
    panels = []
    for title, role, stock in tiers:
        goods, members = ("Product", products) if role is RETAILER else ("Material", materials)
        paths = {n: stock(params, decisions, n, cycles) for n in members}
        dash: Dash | None = "solid" if role is RETAILER else None  # a dotted sawtooth is hard to follow
        lines = [Line(f"{goods} {n + 1}", *path, MODEL.style(role, n + 1), dash) for n, path in paths.items()]
        if lines:
            panels.append(Panel(title, time, Axis("Stock (units)"), [*runs, *lines]))
    shown = [
        name_members(goods, [n + 1 for n in chosen])
        for goods, chosen, every in (("product", products, sold), ("material", materials, used))
        if len(chosen) < len(every)
    ]
    notes = [f"Drawn for {' and for '.join(shown)}."] if shown else []
    if cycles * decisions.deliveries[products].max() > _MOST_DELIVERIES:
        notes.append(f"A product's line stops after {_MOST_DELIVERIES} deliveries.")
    return Chart("", panels, " ".join(notes))


def _both_sides(times: Array) -> Array:
    """The start and the end of each stretch between neighbouring times."""
    return np.repeat(times, 2)[1:-1]


def draw_rounds(settings: Settings, solution: Solution) -> Chart:
    if solution.status != "equilibrium":
        if solution.detail is None:
            return Chart("", [], solution.reason)
        return Chart("", _cycle_panels(solution.detail.moves), solution.reason)
    params, decisions = read_point(settings, solution.values)
    rounds: Rounds[Decisions] = solution.detail.rounds
    caption = (
        "In each round of the paper's nested algorithm the retailers reply, then the manufacturer and the "
        f"suppliers settle. Hollow markers are the equilibrium. {_ending(params, decisions, rounds)}"
    )
    return Chart("", round_panels(params, decisions, rounds), caption)


def round_panels(params: Parameters, equilibrium: Decisions, rounds: Rounds[Decisions]) -> list[Panel]:
    count = len(rounds.decisions.cycle)
    axis = Axis("Round", whole=True)

    def panel(title: str, label: str, role: Role, paths: Array, ends: Array, active: Mask) -> Panel:
        marks: list[Mark] = []
        for firm in np.flatnonzero(active)[:_MOST_LINES].tolist():
            name, style = f"{role.name.capitalize()} {firm + 1}", MODEL.style(role, firm + 1)
            marks.append(Line(name, range(count), paths[:, firm], style, markers=True))
            marks.append(Points("", [count - 1], [ends[firm]], style, hollow=True))
        return Panel(title, axis, Axis(label), marks)

    paths, ends, sold = prices(params, rounds.decisions), prices(params, equilibrium), equilibrium.sold
    price = f"Price ({PRICE})"
    panels = [
        panel("Retail prices", price, RETAILER, paths[2], ends[2], sold),
        panel("Wholesale prices", price, RETAILER, paths[1], ends[1], sold),
        panel("Material prices", price, SUPPLIER, paths[0], ends[0], supplying(params, sold)),
        panel("Demand", f"Demand ({FLOW})", RETAILER, rounds.decisions.demand, equilibrium.demand, sold),
    ]
    return [panel for panel in panels if panel.marks]


def _ending(params: Parameters, decisions: Decisions, rounds: Rounds[Decisions]) -> str:
    count, end = len(rounds.decisions.cycle) - 1, rounds.decisions[-1]
    if rounds.ending != "rest":
        return f"It has not settled after {count} rounds."
    pairs = zip(
        (end.demand, *prices(params, end)), (decisions.demand, *prices(params, decisions)), strict=True
    )
    same = all(np.allclose(one, other, rtol=_SAME, atol=0) for one, other in pairs)
    if (
        same
        and (end.deliveries == decisions.deliveries).all()
        and (end.multiplier == decisions.multiplier).all()
    ):
        return f"It gets there in {count} rounds."
    if (decisions.demand >= params.capacity).any():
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
