"""Moving the firms by hand."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial

import numpy as np

from ....core.model import Settings
from ....core.parameters import Span
from ....core.play import Decision, Play
from ....core.solution import Solution
from ....core.text import typeset
from ....numerics.arrays import Array
from ..parameters import PRICE
from ..payoffs import Decisions, Parameters, per_material, profits, read_point, supplier_room, supplying

_NOTE = (
    "The other firms keep their margins, so a change in one margin passes straight into the retail price. "
    "A move that takes any demand below 0 or above its capacity is not allowed."
)


def play(settings: Settings, solution: Solution) -> Play:
    params, decisions = read_point(settings, solution.values)
    choices = (*_margins(params, decisions), *_timing(params, decisions))
    return Play(choices, partial(_payoffs, params, decisions), _NOTE)


def _margins(params: Parameters, decisions: Decisions) -> Iterator[Decision]:
    def margin(role: str, member: int, value: float, down: float, up: float) -> Decision:
        least = 1e-9 * value  # so that the span's ends differ
        return Decision(
            key=f"{role}_margin_{member + 1}",
            player=role if role == "manufacturer" else f"{role}_{member + 1}",
            label=f"Margin {typeset(f'G_{role[0]}', [member + 1])}"
            + (f" on product {member + 1}" if role == "manufacturer" else ""),
            unit=PRICE,
            value=float(value),
            span=Span(float(max(value - max(down, least), 0)), float(value + max(up, least))),
        )

    for product in np.flatnonzero(decisions.sold).tolist():
        reach = decisions.demand[product] / params.price_sensitivity[product]
        yield margin("retailer", product, decisions.retailer_margin[product], reach, reach)
        yield margin("manufacturer", product, decisions.manufacturer_margin[product], reach, reach)
    sales = per_material(params.usage, decisions.demand)
    sensitivity = params.material_sensitivity(decisions.sold)
    _, rise = supplier_room(params, decisions)
    for supplier in np.flatnonzero(supplying(params, decisions.sold)).tolist():
        reach = sales[supplier] / sensitivity[supplier]
        yield margin("supplier", supplier, decisions.supplier_margin[supplier], reach, rise[supplier])


def _timing(params: Parameters, decisions: Decisions) -> Iterator[Decision]:
    cycle = float(decisions.cycle[0])
    span = Span(cycle / 4, cycle * 3)
    yield Decision(key="cycle", player="manufacturer", label="Cycle T", unit="years", value=cycle, span=span)
    used = supplying(params, decisions.sold)
    tiers = (
        ("retailer", "deliveries", "k", "per cycle", decisions.deliveries, decisions.sold),
        ("supplier", "multiplier", "K", "cycles per order", decisions.multiplier, used),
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


def _payoffs(params: Parameters, decisions: Decisions, moves: Mapping[str, Array]) -> dict[str, Array]:
    """A decision's key is a field of the record, followed by its member's number."""
    size = len(next(iter(moves.values())))
    moved = decisions.map(lambda array: np.tile(array, (size, 1)))
    for key, values in moves.items():
        name, _, member = key.rpartition("_")
        getattr(moved, name or key)[:, int(member) - 1 if name else 0] = values
    rise = (moved.supplier_margin - decisions.supplier_margin) @ params.usage.T
    rise += moved.manufacturer_margin - decisions.manufacturer_margin
    rise += moved.retailer_margin - decisions.retailer_margin
    demand = (decisions.demand - params.price_sensitivity * rise) * decisions.sold
    rounding = 1e-12 * params.market_size
    limits = [
        (demand >= -rounding) & (demand <= params.capacity + rounding),
        np.hstack([moved.supplier_margin, moved.manufacturer_margin, moved.retailer_margin]) >= 0,
        np.hstack([moved.multiplier, moved.deliveries]) >= 1,
        moved.cycle > 0,
    ]
    with np.errstate(all="ignore"):
        earned = profits(params, replace(moved, demand=np.clip(demand, 0, params.capacity)))
    table = np.where(np.hstack(limits).all(axis=1), np.hstack(earned).T, np.nan)
    return dict(zip(earned.players, table, strict=True))
