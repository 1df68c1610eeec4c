"""The firms, their decisions and their payoffs: equations 1, 7 and 11.

Axis order, for the whole game: points first and members (retailers or suppliers) last. The members' axis has
length 1 for the manufacturer's own numbers, and δ ends in [product, material]. A search or a run of rounds
puts its own axis in front. Leading axes broadcast, so one function serves a point, a batch and a search.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import chain, compress, repeat
from typing import NamedTuple, Self

import numpy as np

from ...core.model import Batch, Settings
from ...core.outputs import member_keys
from ...numerics.arrays import Array, Mask, Record


@dataclass(frozen=True)
class Parameters(Record):
    """The parameters as arrays, under their keys."""

    market_size: Array  # A
    price_sensitivity: Array  # e
    production_cost: Array  # c_m
    capacity: Array  # P
    product_holding: Array  # h_mp
    retailer_holding: Array  # h_r
    retailer_order_cost: Array  # O_r
    retailer_fixed_cost: Array  # R_r
    material_cost: Array  # c_s
    supplier_holding: Array  # h_s
    supplier_order_cost: Array  # O_s
    supplier_fixed_cost: Array  # R_s
    usage: Array  # δ[product, material]
    fixed_cost: Array  # R_m
    cycle_cost: Array  # S_m + O_m
    input_holding: Array  # Σδ·h_mr: the cost of holding the materials for one unit of each product

    @classmethod
    def read(cls, source: Settings | Batch) -> Self:
        own = {
            "fixed_cost": source["fixed_cost"][..., None],
            "cycle_cost": (source["setup_cost"] + source["order_cost"])[..., None],
        }
        rest = {key: source[key] for key in cls.__annotations__ if key not in {*own, "input_holding"}}
        return cls(**own, **rest, input_holding=per_product(rest["usage"], source["material_holding"]))

    @property
    def unit_cost(self) -> Array:
        """What a product costs the chain before any margin: c_m + Σδ·c_s."""
        return self.production_cost + per_product(self.usage, self.material_cost)

    @property
    def surplus(self) -> Array:
        """What is left for margins at the price where demand ends."""
        return self.market_size / self.price_sensitivity - self.unit_cost

    def material_sensitivity(self, sold: Mask) -> Array:
        """Σδ²·e: the sales that a supplier loses for each unit of its margin."""
        return per_material(self.usage**2, self.price_sensitivity * sold)


@dataclass(frozen=True)
class Decisions(Record):
    """Every firm's decisions, and the demand that follows from them."""

    supplier_margin: Array  # G_s
    multiplier: Array  # K
    manufacturer_margin: Array  # G_m
    cycle: Array  # T
    retailer_margin: Array  # G_r
    deliveries: Array  # k
    demand: Array  # D
    sold: Mask  # False for a withdrawn product

    @classmethod
    def read(cls, params: Parameters, points: Sequence[Mapping[str, float]]) -> Self:
        """The decisions behind each point's reported prices, whole numbers and cycle."""
        retailers, suppliers = params.usage.shape[-2:]

        def output(key: str, *shape: int, missing: float = np.nan) -> Array:
            names, absent = member_keys(key, shape), repeat(missing)
            cells = chain.from_iterable(map(values.get, names, absent) for values in points)
            return np.fromiter(cells, float).reshape(-1, *shape)

        material = output("material_price", suppliers)
        material = np.where(np.isnan(material), params.material_cost, material)
        wholesale, retail = output("wholesale_price", retailers), output("retail_price", retailers)
        sold = ~np.isnan(retail)
        # A − e·p loses digits, so a reported demand that differs only by rounding is the better figure.
        demand, reported = params.market_size - params.price_sensitivity * retail, output("demand", retailers)
        demand = np.where(np.abs(demand - reported) <= 1e-11 * params.market_size, reported, demand)
        manufacturer_margin = wholesale - params.production_cost - per_product(params.usage, material)
        return cls(
            supplier_margin=material - params.material_cost,
            multiplier=output("supplier_multiplier", suppliers, missing=1),
            manufacturer_margin=np.where(sold, manufacturer_margin, 0),
            cycle=output("cycle_time")[:, None],
            retailer_margin=np.where(sold, retail - wholesale, 0),
            deliveries=output("retailer_deliveries", retailers, missing=1),
            demand=np.where(sold, demand, 0),
            sold=sold,
        )

    @classmethod
    def stack(cls, points: Sequence[Self]) -> Self:
        return points[0].map(lambda *arrays: np.array(arrays), *points[1:])


class Profits(NamedTuple):
    suppliers: Array
    manufacturer: Array
    retailers: Array

    @property
    def players(self) -> tuple[str, ...]:
        """The firms' ids, in the order of ``np.hstack(self)``."""
        suppliers, retailers = self.suppliers.shape[-1:], self.retailers.shape[-1:]
        return (*member_keys("supplier", suppliers), "manufacturer", *member_keys("retailer", retailers))


def per_product(usage: Array, by_material: Array) -> Array:
    """Σ_v δ·x_v for each product."""
    return (usage @ by_material[..., None])[..., 0]


def per_material(usage: Array, by_product: Array) -> Array:
    """Σ_l δ·x_l for each material."""
    return (by_product[..., None, :] @ usage)[..., 0, :]


def retailer_earnings(
    params: Parameters, margin: Array, demand: Array, deliveries: Array, cycle: Array
) -> Array:
    """Equation 1, before the fixed cost."""
    holding = cycle * demand / (2 * deliveries) * params.retailer_holding
    return margin * demand - holding - params.retailer_order_cost * deliveries / cycle


def holding_rate(params: Parameters, demand: Array, deliveries: Array) -> Array:
    """The manufacturer's yearly cost of holding each product and its materials, for each year of T."""
    busy = demand / params.capacity
    return demand * ((1 - busy + 1 / deliveries) * params.product_holding + busy * params.input_holding) / 2


def product_earnings(
    params: Parameters, margin: Array, demand: Array, deliveries: Array, cycle: Array
) -> Array:
    """Each product's terms in equation 7."""
    return margin * demand - cycle * holding_rate(params, demand, deliveries)


def manufacturer_earnings(params: Parameters, by_product: Array, cycle: Array) -> Array:
    """Equation 7, before the fixed cost."""
    products: Array = by_product.sum(axis=-1, keepdims=True)
    return products - params.cycle_cost / cycle


def supplier_earnings(
    params: Parameters, margin: Array, sales: Array, multiplier: Array, cycle: Array
) -> Array:
    """Equation 11, before the fixed cost. ``sales`` is Σδ·D."""
    holding = (multiplier - 1) * cycle * sales / 2 * params.supplier_holding
    return margin * sales - holding - params.supplier_order_cost / (multiplier * cycle)


def supplying(params: Parameters, sold: Mask) -> Mask:
    """Whether some product that is sold uses each supplier's material."""
    return per_material(params.usage, sold.astype(float)) > 0


def earnings(params: Parameters, decisions: Decisions) -> Profits:
    """Profits before fixed costs. A firm with nothing to sell places no orders, and earns 0."""
    demand, deliveries, cycle = decisions.demand, decisions.deliveries, decisions.cycle
    sales = per_material(params.usage, demand)
    suppliers = supplier_earnings(params, decisions.supplier_margin, sales, decisions.multiplier, cycle)
    products = product_earnings(params, decisions.manufacturer_margin, demand, deliveries, cycle)
    retailers = retailer_earnings(params, decisions.retailer_margin, demand, deliveries, cycle)
    return Profits(
        np.where(supplying(params, decisions.sold), suppliers, 0),
        manufacturer_earnings(params, products, cycle),
        np.where(decisions.sold, retailers, 0),
    )


def profits(params: Parameters, decisions: Decisions) -> Profits:
    suppliers, manufacturer, retailers = earnings(params, decisions)
    return Profits(
        suppliers - params.supplier_fixed_cost,
        manufacturer - params.fixed_cost,
        retailers - params.retailer_fixed_cost,
    )


def prices(params: Parameters, decisions: Decisions) -> tuple[Array, Array, Array]:
    """Material, wholesale and retail prices (equations 13, 8 and 3)."""
    material = params.material_cost + decisions.supplier_margin
    wholesale = params.production_cost + per_product(params.usage, material) + decisions.manufacturer_margin
    return material, wholesale, wholesale + decisions.retailer_margin


def supplier_room(params: Parameters, decisions: Decisions) -> tuple[Array, Array]:
    """How far each supplier may cut and raise its margin, keeping 0 ≤ D ≤ P (equations 37 and 38)."""
    response = params.usage * (params.price_sensitivity * decisions.sold)[..., None]

    def room(slack: Array) -> Array:
        steps = np.divide(slack[..., None], response, out=np.full(response.shape, np.inf), where=response > 0)
        return np.where(supplying(params, decisions.sold), steps.min(axis=-2), 0)

    cut = np.minimum(room(params.capacity - decisions.demand), decisions.supplier_margin)
    return cut, room(decisions.demand)


def flat_values(columns: Mapping[str, tuple[Array, Mask | bool]]) -> list[dict[str, float]]:
    """Each point's values by flat key, from each output's array and where it applies."""
    names = [name for key, (array, _) in columns.items() for name in member_keys(key, array.shape[1:])]
    table = np.column_stack([array for array, _ in columns.values()])
    applies = np.column_stack([np.broadcast_to(where, array.shape) for array, where in columns.values()])
    return [
        dict(compress(zip(names, row, strict=True), kept))
        for row, kept in zip(table.tolist(), applies.tolist(), strict=True)
    ]


def read_point(settings: Settings, values: Mapping[str, float]) -> tuple[Parameters, Decisions]:
    """One point's parameters and decisions, with no leading axis."""
    params = Parameters.read(settings)
    return params, Decisions.read(params, [values])[0]
