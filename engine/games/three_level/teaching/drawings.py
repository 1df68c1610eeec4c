"""The drawings of one point: its prices, its profits, stock over time (Figure 1), and the rounds.

Each path of stock averages what its owner's payoff charges for.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ....core.charts import NEUTRAL, Axis, Bars, Chart, Dash, Line, Mark, Panel, Points, Rule
from ....core.model import Settings
from ....core.outputs import Player, Role
from ....core.rounds import Rounds
from ....core.solution import Solution
from ....core.text import name_members, show
from ....numerics.arrays import Array, Mask
from ..model import MODEL
from ..parameters import FLOW, MANUFACTURER, PRICE, RETAILER, SUPPLIER, YEARLY
from ..payoffs import Decisions, Parameters, prices, read_point, supplying
from ..solver.wording import COUNTED, Move

Path = tuple[Array, Array]  # times and levels

_MOST_COLOURS = 4  # a larger tier is drawn as one
_MOST_STOCKS = 3
_MOST_CYCLES = 6
_MOST_DELIVERIES = 300
_MOST_LINES = 8
_LAPS = 3
_SAME = 1e-3  # the part of each demand within which two points count as one


def _alike(rows: Array, among: Mask | None = None) -> list[list[int]]:
    """Members, counted from 0, in groups whose rows agree to far more digits than a drawing shows."""
    groups = defaultdict(list)
    for member in range(len(rows)) if among is None else np.flatnonzero(among).tolist():
        groups[tuple(f"{value:.7g}" for value in np.ravel(rows[member]).tolist())].append(member)
    return list(groups.values())


def _name(kind: str, group: Sequence[int]) -> str:
    return name_members(kind, [member + 1 for member in group]).capitalize()


def _stretch(low: str, high: str) -> str:
    return low if low == high else f"{low} to {high}"


def _tier_bars(role: Role, groups: Sequence[Sequence[int]], margins: Array) -> list[Bars]:
    """``margins[group, bar]`` as a piece of each bar."""
    places = np.arange(margins.shape[1], dtype=float)
    if len(margins) > _MOST_COLOURS:
        return [Bars(f"{role.name.capitalize()}s' margins", places, margins.sum(axis=0), MODEL.style(role))]
    return [
        Bars(_name(role.name, group), places[margin > 0], margin[margin > 0], MODEL.style(role, group[0] + 1))
        for group, margin in zip(groups, margins, strict=True)
        if margin.any()
    ]


def draw_prices(settings: Settings, solution: Solution) -> Chart:
    params, decisions = read_point(settings, solution.values)
    cost = params.unit_cost * decisions.sold
    upstream = params.usage.T * decisions.supplier_margin[:, None] * decisions.sold
    pieces = np.vstack([cost, upstream, decisions.manufacturer_margin, decisions.retailer_margin])
    products, suppliers = _alike(pieces.T), _alike(upstream)
    shown, places = [group[0] for group in products], np.arange(len(products), dtype=float)
    marks = [
        Bars("Materials and production", places, cost[shown], NEUTRAL),
        *_tier_bars(
            SUPPLIER, suppliers, np.array([upstream[group].sum(axis=0)[shown] for group in suppliers])
        ),
        Bars("Manufacturer", places, decisions.manufacturer_margin[shown], MODEL.style(MANUFACTURER)),
        *_tier_bars(RETAILER, products, np.diag(decisions.retailer_margin[shown])),
    ]
    names = tuple(
        _name("product", group) + " (withdrawn)" * (not decisions.sold[group[0]]) for group in products
    )
    axes = Axis(f"Retail price ({PRICE})"), Axis("", categories=names)
    shares = 1 - cost[decisions.sold] / pieces.sum(axis=0)[decisions.sold]
    share = _stretch(f"{shares.min():.0%}", f"{shares.max():.0%}")
    return Chart(
        "",
        [Panel("Costs and margins", *axes, marks, stacked=True, horizontal=True)],
        takeaway=f"The firms' margins make up {share} of what a customer pays.",
    )


def draw_profits(settings: Settings, solution: Solution) -> Chart:
    firms, profits, sizes = [], [], []
    for role in MODEL.roles:
        players = [player for player in settings.players if player.role == role.name]
        earned = np.array([solution.values[player.payoff] for player in players])
        for group in _alike(earned):
            first = players[group[0]]
            firms.append(replace(first, label=f"{_name(role.name, group)}, each") if group[1:] else first)
            profits.append(float(earned[group[0]]))
            sizes.append(len(group))
    top = int(np.argmax(profits))
    who = firms[top].label.removesuffix(", each").replace("Manufacturer", "The manufacturer")
    most = (
        f"{who} earn most, {show(profits[top])} each"
        if sizes[top] > 1
        else f"{who} earns most, {show(profits[top])}"
    )
    total = float(np.dot(profits, sizes))
    takeaway = (
        f"{most if profits[top] > 0 else 'No firm makes a profit'}; "
        f"the whole chain {'loses' if total < 0 else 'earns'} {show(abs(total))} a year."
    )
    return Chart("", [firm_panel("Profit by firm", "Profit", firms, profits)], takeaway=takeaway)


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
    sold = _alike(
        np.column_stack([decisions.demand, decisions.deliveries, params.capacity]), decisions.demand > 0
    )
    used = _alike(np.column_stack([params.usage.T, decisions.multiplier]), supplying(params, decisions.sold))
    products = sold[:_MOST_STOCKS]
    materials = sorted(sorted(used, key=lambda group: -decisions.multiplier[group[0]])[:_MOST_STOCKS])
    longest = max((decisions.multiplier[group[0]] for group in materials), default=1)
    cycles = int(min(longest + 1, _MOST_CYCLES))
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
        goods, groups = ("product", products) if role is RETAILER else ("material", materials)
        dash: Dash | None = "solid" if role is RETAILER else None  # a dotted sawtooth is hard to follow
        lines = [
            Line(
                _name(goods, group),
                *stock(params, decisions, group[0], cycles),
                MODEL.style(role, group[0] + 1),
                dash,
            )
            for group in groups
        ]
        if lines:
            panels.append(Panel(title, time, Axis("Stock (units)"), [*runs, *lines]))
    shown = [
        name_members(goods, sorted(n + 1 for group in chosen for n in group))
        for goods, chosen, every in (("product", products, sold), ("material", materials, used))
        if len(chosen) < len(every)
    ]
    notes = [f"Drawn for {' and for '.join(shown)}."] if shown else []
    if cycles * max(decisions.deliveries[group[0]] for group in products) > _MOST_DELIVERIES:
        notes.append(f"A product's line stops after {_MOST_DELIVERIES} deliveries.")
    deliveries = decisions.deliveries[decisions.demand > 0]
    takeaway = (
        f"Production starts every {show(365 * float(decisions.cycle[0]))} days, and in that time a "
        f"retailer gets {_stretch(show(deliveries.min()), show(deliveries.max()))} "
        f"{'delivery' if deliveries.max() == 1 else 'deliveries'}."
    )
    return Chart("", panels, " ".join(notes), takeaway)


def _both_sides(times: Array) -> Array:
    """The start and the end of each stretch between neighbouring times."""
    return np.repeat(times, 2)[1:-1]


def draw_rounds(settings: Settings, solution: Solution) -> Chart:
    if solution.status != "equilibrium":
        if solution.detail is None:
            return Chart("", [], solution.reason)
        moves = solution.detail.moves
        takeaway = f"The firms' best replies go round in a circle of {len(moves)} moves, and never settle."
        return Chart("", _cycle_panels(moves), solution.reason, takeaway)
    params, decisions = read_point(settings, solution.values)
    rounds: Rounds[Decisions] = solution.detail.rounds
    caption = (
        "In each round the retailers make their best replies, then the manufacturer and the suppliers make "
        "theirs. Hollow markers are the equilibrium."
    )
    return Chart("", round_panels(params, decisions, rounds), caption, _ending(params, decisions, rounds))


def round_panels(params: Parameters, equilibrium: Decisions, rounds: Rounds[Decisions]) -> list[Panel]:
    count = len(rounds.decisions.cycle)
    axis = Axis("Round", whole=True)

    def panel(title: str, label: str, role: Role, paths: Array, ends: Array, active: Mask) -> Panel:
        marks: list[Mark] = []
        for group in _alike(np.vstack([paths, ends]).T, active)[:_MOST_LINES]:
            firm = group[0]
            name, style = _name(role.name, group), MODEL.style(role, firm + 1)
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
        return f"Taking turns, the firms have not settled after {count} rounds."
    pairs = zip(
        (end.demand, *prices(params, end)), (decisions.demand, *prices(params, decisions)), strict=True
    )
    same = all(np.allclose(one, other, rtol=_SAME, atol=0) for one, other in pairs)
    if (
        same
        and (end.deliveries == decisions.deliveries).all()
        and (end.multiplier == decisions.multiplier).all()
    ):
        return f"Taking turns, the firms reach the equilibrium in {count} round{'s' * (count != 1)}."
    if (decisions.demand >= params.capacity).any():
        return (
            "The firms settle away from this equilibrium: with a capacity full, who moves first can matter."
        )
    if same:
        return "Taking turns, the firms settle close to this equilibrium, but time their orders differently."
    return "Taking turns, the firms settle away from this equilibrium."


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
            name = f"{first.role.capitalize()} {first.number}: {COUNTED[first.role]}"
            lines.append(Line(name, steps, numbers, styles[firm], steps=True, markers=True))
    gains = Bars("", steps[1:], [move.gain for move in laps], tuple(styles[m.role, m.number] for m in laps))
    return [
        Panel("What each firm chooses", axis, Axis("Whole number", whole=True), lines),
        Panel("What each move gains", axis, Axis(f"Gain ({YEARLY})"), [gains]),
    ]
