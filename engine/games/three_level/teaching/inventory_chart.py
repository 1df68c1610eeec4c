"""Figure 1: stock over time. Each path's average is the stock that its owner's payoff charges for."""

import numpy as np

from ....core.charts import Axis, Chart, Dash, Line, Panel, Rule
from ....core.model import Settings
from ....core.solution import Solution
from ....core.text import name_members
from ....numerics.arrays import Array
from ..model import MODEL
from ..parameters import RETAILER, SUPPLIER
from ..payoffs import Firms, Plan, read_point, supplying

Path = tuple[Array, Array]  # times and levels

_MOST_LINES = 3
_MOST_CYCLES = 6
_MOST_DELIVERIES = 300


def retailer_stock(plan: Plan, product: int, cycles: int) -> Path:
    """A delivery of D·T/k arrives as the last one runs out."""
    interval = plan.cycle[0] / plan.deliveries[product]
    count = int(min(cycles * plan.deliveries[product], _MOST_DELIVERIES))
    return _both_sides(np.arange(count + 1) * interval), np.tile([plan.demand[product] * interval, 0], count)


def product_stock(firms: Firms, plan: Plan, product: int, cycles: int) -> Path:
    """Production runs at capacity from the start of a cycle, and a delivery leaves after each T/k."""
    deliveries, lot = plan.deliveries[product], plan.demand[product] * plan.cycle[0]
    busy = plan.demand[product] / firms.capacity[product]
    whole_cycles, gone = np.divmod(np.arange(int(min(cycles * deliveries, _MOST_DELIVERIES))), deliveries)
    start, end = gone / deliveries, (gone + 1) / deliveries
    phases = np.array([start, np.clip(busy, start, end), end])
    levels = lot * (np.minimum(phases / busy, 1) - start)
    return ((whole_cycles + phases) * plan.cycle[0]).T.ravel(), levels.T.ravel()


def material_stock(firms: Firms, plan: Plan, material: int, cycles: int) -> Path:
    """A cycle's material arrives at its start, and is used up while the products are made."""
    busy = (plan.demand / firms.capacity)[plan.sold]
    phases = np.array([0, *np.sort(busy), 1])
    needed = (firms.usage[:, material] * plan.demand * plan.cycle[0])[plan.sold]
    levels = np.maximum(1 - phases[:, None] / busy, 0) @ needed
    return np.add.outer(np.arange(cycles), phases).ravel() * plan.cycle[0], np.tile(levels, cycles)


def supplier_stock(firms: Firms, plan: Plan, material: int, cycles: int) -> Path:
    """An order covers K cycles, and one cycle's worth leaves at the start of each."""
    multiplier, lot = plan.multiplier[material], firms.usage[:, material] @ plan.demand * plan.cycle[0]
    levels = (multiplier - 1 - np.arange(cycles) % multiplier) * lot
    return _both_sides(np.arange(cycles + 1) * plan.cycle[0]), np.repeat(levels, 2)


def draw_inventory(settings: Settings, solution: Solution) -> Chart:
    firms, plan = read_point(settings, solution.values)
    sold, used = np.flatnonzero(plan.demand > 0), np.flatnonzero(supplying(firms, plan.sold))
    products = sold[:_MOST_LINES].tolist()
    materials = sorted(used[np.argsort(-plan.multiplier[used], kind="stable")[:_MOST_LINES]].tolist())
    cycles = int(min(plan.multiplier[materials].max(initial=1) + 1, _MOST_CYCLES))
    time = Axis("Time (years)", limits=(0, cycles * float(plan.cycle[0])))
    runs = [Rule("x", run * float(plan.cycle[0])) for run in range(1, cycles)]
    tiers = (
        ("Retailers", RETAILER, {n: retailer_stock(plan, n, cycles) for n in products}),
        ("Manufacturer: products", RETAILER, {n: product_stock(firms, plan, n, cycles) for n in products}),
        ("Manufacturer: materials", SUPPLIER, {n: material_stock(firms, plan, n, cycles) for n in materials}),
        ("Suppliers", SUPPLIER, {n: supplier_stock(firms, plan, n, cycles) for n in materials}),
    )
    panels = []
    for title, role, paths in tiers:
        goods = "Product" if role is RETAILER else "Material"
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
    if cycles * plan.deliveries[products].max() > _MOST_DELIVERIES:
        notes.append(f"A product's line stops after {_MOST_DELIVERIES} deliveries.")
    return Chart("", panels, " ".join(notes))


def _both_sides(times: Array) -> Array:
    """The start and the end of each stretch between neighbouring times."""
    return np.repeat(times, 2)[1:-1]
