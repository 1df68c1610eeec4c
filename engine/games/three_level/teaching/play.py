"""Moving the firms by hand, and the diagram of the chain."""

from collections.abc import Iterator, Mapping
from functools import partial

import numpy as np

from ....core.model import Settings
from ....core.outputs import member_keys
from ....core.parameters import Span
from ....core.play import Chain, Decision, Link, Node, Play
from ....core.solution import Solution
from ....core.text import show, typeset
from ....numerics.arrays import Array
from ..parameters import PRICE
from ..payoffs import Firms, Plan, per_material, profits, read_point, supplier_room, supplying

_NOTE = (
    "The other firms keep their margins, so a change in one margin passes straight into the retail price. "
    "A move that takes any demand below 0 or above its capacity is not allowed."
)


def play(settings: Settings, solution: Solution) -> Play:
    firms, plan = read_point(settings, solution.values)
    decisions = (*_margins(firms, plan), *_timing(firms, plan))
    return Play(decisions, partial(_payoffs, firms, plan), _NOTE)


def _margins(firms: Firms, plan: Plan) -> Iterator[Decision]:
    def margin(role: str, member: int, value: float, down: float, up: float) -> Decision:
        least = 1e-9 * value  # so that the span's ends differ
        return Decision(
            key=f"{role}_margin_{member + 1}",
            player=role if role == "manufacturer" else f"{role}_{member + 1}",
            label=f"Margin {typeset(f'G_{role[0]}', [member + 1])}",
            unit=PRICE,
            value=float(value),
            span=Span(float(max(value - max(down, least), 0)), float(value + max(up, least))),
        )

    for product in np.flatnonzero(plan.sold).tolist():
        reach = plan.demand[product] / firms.price_sensitivity[product]
        yield margin("retailer", product, plan.retailer_margin[product], reach, reach)
        yield margin("manufacturer", product, plan.manufacturer_margin[product], reach, reach)
    sales, sensitivity = per_material(firms.usage, plan.demand), firms.material_sensitivity(plan.sold)
    _, rise = supplier_room(firms, plan)
    for supplier in np.flatnonzero(supplying(firms, plan.sold)).tolist():
        reach = sales[supplier] / sensitivity[supplier]
        yield margin("supplier", supplier, plan.supplier_margin[supplier], reach, rise[supplier])


def _timing(firms: Firms, plan: Plan) -> Iterator[Decision]:
    cycle = float(plan.cycle[0])
    span = Span(cycle / 4, cycle * 3)
    yield Decision(key="cycle", player="manufacturer", label="Cycle T", unit="years", value=cycle, span=span)
    tiers = (
        ("retailer", "deliveries", "k", "per cycle", plan.deliveries, plan.sold),
        ("supplier", "multiplier", "K", "cycles per order", plan.multiplier, supplying(firms, plan.sold)),
    )
    for role, name, symbol, unit, values, active in tiers:
        for member in np.flatnonzero(active).tolist():
            value = float(values[member])
            yield Decision(
                key=f"{name}_{member + 1}",
                player=f"{role}_{member + 1}",
                label=f"{name.capitalize()} {typeset(symbol, [member + 1])}",
                unit=unit,
                value=value,
                span=Span(max(1, value // 4), 2 * value + 4),
                whole=True,
            )


def _payoffs(firms: Firms, plan: Plan, moves: Mapping[str, Array]) -> dict[str, Array]:
    """A decision's key is a field of the plan, followed by its member's number."""
    size = len(next(iter(moves.values())))
    fields = {name: np.tile(array, (size, 1)) for name, array in plan._asdict().items()}
    for key, values in moves.items():
        name, _, member = key.rpartition("_")
        fields[name or key][:, int(member) - 1 if name else 0] = values
    moved = Plan(**fields)
    rise = (moved.supplier_margin - plan.supplier_margin) @ firms.usage.T
    rise += (moved.manufacturer_margin - plan.manufacturer_margin) + (
        moved.retailer_margin - plan.retailer_margin
    )
    demand = (plan.demand - firms.price_sensitivity * rise) * plan.sold
    rounding = 1e-12 * firms.market_size
    limits = [
        (demand >= -rounding) & (demand <= firms.capacity + rounding),
        np.hstack([moved.supplier_margin, moved.manufacturer_margin, moved.retailer_margin]) >= 0,
        np.hstack([moved.multiplier, moved.deliveries]) >= 1,
        moved.cycle > 0,
    ]
    with np.errstate(all="ignore"):
        table = np.hstack(profits(firms, moved._replace(demand=np.clip(demand, 0, firms.capacity))))
    table[~np.hstack(limits).all(axis=1)] = np.nan
    suppliers, retailers = (
        member_keys("supplier", plan.multiplier.shape),
        member_keys("retailer", plan.sold.shape),
    )
    return dict(zip((*suppliers, "manufacturer", *retailers), table.T, strict=True))


def chain(settings: Settings, solution: Solution) -> Chain:
    values = solution.values
    firms, plan = read_point(settings, values)

    def fact(symbol: str, key: str, number: int) -> str:
        return f"{typeset(symbol, [number])} = {show(values[f'{key}_{number}'])}"

    def flow(units: float) -> str:
        return f"{show(units)} a year"

    suppliers, retailers, links = [], [], []
    for number, sales in enumerate(per_material(firms.usage, plan.demand).tolist(), 1):
        player, used = f"supplier_{number}", f"material_price_{number}" in values
        suppliers.append(Node(player, (fact("K", "supplier_multiplier", number) if used else "not used",)))
        if used:
            links.append(Link(player, "manufacturer", (fact("p_s", "material_price", number), flow(sales))))
    for number, (sold, demand) in enumerate(zip(plan.sold.tolist(), plan.demand.tolist(), strict=True), 1):
        player = f"retailer_{number}"
        retailers.append(Node(player, (fact("k", "retailer_deliveries", number) if sold else "withdrawn",)))
        if sold:
            links.append(Link("manufacturer", player, (fact("p_m", "wholesale_price", number), flow(demand))))
            links.append(Link(player, "Customers", (fact("p_r", "retail_price", number),)))
    manufacturer = Node("manufacturer", (f"T = {show(values['cycle_time'])} years",))
    return Chain((tuple(suppliers), (manufacturer,), tuple(retailers), (Node("Customers"),)), tuple(links))
