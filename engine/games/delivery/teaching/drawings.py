"""Pictures of one setting: the stock over time (Figure 2), and each supplier's terms."""

import numpy as np

from ....core.charts import Axis, Bars, Chart, Line, Mark, Panel, Points, Rule
from ....core.model import Settings
from ....core.outputs import gather
from ....core.solution import Solution
from ....core.text import name_members, show
from ....numerics.arrays import Array, Indices, Mask
from ..model import MODEL
from ..parameters import SUPPLIER

_TERMS = {"price": "Prices", "frequency": "Delivery frequencies", "profit": "Profits"}


def _same(values: Array, other: Array) -> Mask:
    return np.isclose(values, other, rtol=1e-6, atol=0)


def _first_alike(solution: Solution) -> Indices:
    """For each supplier, the first one with the same result."""
    count = len(solution.gains) - 1
    table = np.column_stack([gather(solution.values, key, count) for key in (*_TERMS, "share")])
    first: Indices = _same(table[:, None], table).all(axis=-1).argmax(axis=-1)
    return first


def _name(chosen: Mask) -> str:
    return name_members("supplier", np.flatnonzero(chosen) + 1)


def all_alike(solution: Solution) -> bool:
    return solution.status == "equilibrium" and not _first_alike(solution).any()


def stock_over_time(settings: Settings, solution: Solution) -> Chart:
    """Stock over time. Suppliers take turns in proportion to their frequencies."""
    count = settings.count("suppliers")
    lots, frequencies, shares = (
        gather(solution.values, key, count) for key in ("lot_size", "frequency", "share")
    )
    sellers = np.flatnonzero(lots > 0)
    deliveries = int(np.clip(np.ceil(2 * frequencies[sellers].sum() / frequencies[sellers].min()), 8, 40))
    due = (np.arange(deliveries)[:, None] + 0.5) / frequencies[sellers]
    turns = sellers[due.round(12 - int(np.log10(due.max()))).ravel().argsort(kind="stable") % sellers.size]
    turns = turns[:deliveries]
    times = np.append(0, lots[turns].cumsum()) / settings["demand"]
    marks: list[Mark] = []
    first = _first_alike(solution)
    for supplier in np.unique(first[turns]).tolist():
        own = np.flatnonzero(first[turns] == supplier)
        x = np.column_stack([times[own], times[own], times[own + 1]]).ravel()
        y = np.tile([0, lots[supplier], 0], own.size)
        name = _name(first == supplier).capitalize()
        marks.append(Line(name, x, y, MODEL.style(SUPPLIER, supplier + 1), filled=True))
    average = float(shares @ lots / 2)
    marks.append(Rule("y", average, f"Average stock {show(average)}"))
    panel = Panel("Manufacturer's stock", Axis("Time (periods)"), Axis("Stock (units)"), marks)
    sizes = " to ".join(dict.fromkeys(map(show, (lots[sellers].min(), lots[sellers].max()))))
    part = float(settings["holding_cost"]) * average / solution.values["total_cost"]
    takeaway = f"With lots of {sizes} units, holding stock is {part:.0%} of the manufacturer's cost."
    return Chart("", [panel], takeaway=takeaway)


def terms(settings: Settings, solution: Solution) -> Chart:
    """A bar for each supplier. Those with the same result share a colour and a name."""
    count, first = settings.count("suppliers"), _first_alike(solution)
    styles = tuple(MODEL.style(SUPPLIER, supplier + 1) for supplier in first.tolist())
    legend = [Points(_name(first == j).capitalize(), [], [], styles[j]) for j in np.unique(first).tolist()]
    numbers, axis = np.arange(1.0, count + 1), Axis("Supplier", whole=True, limits=(0.4, count + 0.6))
    panels = [
        Panel(
            title,
            axis,
            Axis(MODEL.output_keys.read(key).declared.unit),
            [Bars("", numbers, gather(solution.values, key, count), styles), *legend],
        )
        for key, title in _TERMS.items()
    ]
    prices = gather(solution.values, "price", count)
    low, high = prices.min(), prices.max()
    if show(low) == show(high):
        return Chart("", panels, takeaway=f"Every supplier is offered {show(low)} a unit.")
    cheap, dear = (f"{show(price)} for {_name(_same(prices, price))}" for price in (low, high))
    return Chart("", panels, takeaway=f"Prices run from {cheap} to {dear}.")
