"""The firms, their decisions and their payoffs: equations 1, 7 and 11.

The last axis of every array runs over retailers or suppliers, and has length 1 for the manufacturer's own
numbers. Leading axes broadcast, so one function serves a point, a batch and a search.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...core.model import Batch, Settings
from ...core.outputs import gather
from ...numerics.arrays import Array, Mask


@dataclass(frozen=True)
class Firms:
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
    def of(cls, source: Settings | Batch) -> "Firms":
        own = {
            "fixed_cost": source["fixed_cost"][..., None],
            "cycle_cost": (source["setup_cost"] + source["order_cost"])[..., None],
        }
        rest = {key: source[key] for key in cls.__annotations__ if key not in {*own, "input_holding"}}
        return cls(**own, **rest, input_holding=per_product(rest["usage"], source["material_holding"]))

    def take(self, rows: NDArray[np.intp] | int) -> "Firms":
        """Some points of a batch."""
        return Firms(**{key: array[rows] for key, array in vars(self).items()})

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


class Plan(NamedTuple):
    """Every firm's decisions, and the demand that follows from them."""

    supplier_margin: Array  # G_s
    multiplier: Array  # K
    manufacturer_margin: Array  # G_m
    cycle: Array  # T
    retailer_margin: Array  # G_r
    deliveries: Array  # k
    demand: Array  # D
    sold: Mask  # False for a withdrawn product

    def take(self, row: int) -> "Plan":
        return Plan._make(array[row] for array in self)


class Profits(NamedTuple):
    suppliers: Array
    manufacturer: Array
    retailers: Array


def per_product(usage: Array, by_material: Array) -> Array:
    """Σ_v δ·x_v for each product."""
    return (usage @ by_material[..., None])[..., 0]


def per_material(usage: Array, by_product: Array) -> Array:
    """Σ_l δ·x_l for each material."""
    return (by_product[..., None, :] @ usage)[..., 0, :]


def retailer_earnings(firms: Firms, margin: Array, demand: Array, deliveries: Array, cycle: Array) -> Array:
    """Equation 1, before the fixed cost."""
    holding = cycle * demand / (2 * deliveries) * firms.retailer_holding
    return margin * demand - holding - firms.retailer_order_cost * deliveries / cycle


def holding_rate(firms: Firms, demand: Array, deliveries: Array) -> Array:
    """The manufacturer's yearly cost of holding each product and its materials, for each year of T."""
    busy = demand / firms.capacity
    return demand * ((1 - busy + 1 / deliveries) * firms.product_holding + busy * firms.input_holding) / 2


def product_earnings(firms: Firms, margin: Array, demand: Array, deliveries: Array, cycle: Array) -> Array:
    """Each product's terms in equation 7."""
    return margin * demand - cycle * holding_rate(firms, demand, deliveries)


def manufacturer_earnings(firms: Firms, by_product: Array, cycle: Array) -> Array:
    """Equation 7, before the fixed cost."""
    products: Array = by_product.sum(axis=-1, keepdims=True)
    return products - firms.cycle_cost / cycle


def supplier_earnings(firms: Firms, margin: Array, sales: Array, multiplier: Array, cycle: Array) -> Array:
    """Equation 11, before the fixed cost. ``sales`` is Σδ·D."""
    holding = (multiplier - 1) * cycle * sales / 2 * firms.supplier_holding
    return margin * sales - holding - firms.supplier_order_cost / (multiplier * cycle)


def supplying(firms: Firms, sold: Mask) -> Mask:
    """Whether some product that is sold uses each supplier's material."""
    return per_material(firms.usage, sold.astype(float)) > 0


def earnings(firms: Firms, plan: Plan) -> Profits:
    """Profits before fixed costs. A firm with nothing to sell places no orders, and earns 0."""
    sales = per_material(firms.usage, plan.demand)
    suppliers = supplier_earnings(firms, plan.supplier_margin, sales, plan.multiplier, plan.cycle)
    products = product_earnings(firms, plan.manufacturer_margin, plan.demand, plan.deliveries, plan.cycle)
    retailers = retailer_earnings(firms, plan.retailer_margin, plan.demand, plan.deliveries, plan.cycle)
    return Profits(
        np.where(supplying(firms, plan.sold), suppliers, 0),
        manufacturer_earnings(firms, products, plan.cycle),
        np.where(plan.sold, retailers, 0),
    )


def profits(firms: Firms, plan: Plan) -> Profits:
    suppliers, manufacturer, retailers = earnings(firms, plan)
    return Profits(
        suppliers - firms.supplier_fixed_cost,
        manufacturer - firms.fixed_cost,
        retailers - firms.retailer_fixed_cost,
    )


def prices(firms: Firms, plan: Plan) -> tuple[Array, Array, Array]:
    """Material, wholesale and retail prices (equations 13, 8 and 3)."""
    material = firms.material_cost + plan.supplier_margin
    wholesale = firms.production_cost + per_product(firms.usage, material) + plan.manufacturer_margin
    return material, wholesale, wholesale + plan.retailer_margin


def supplier_room(firms: Firms, plan: Plan) -> tuple[Array, Array]:
    """How far each supplier may cut and raise its margin, keeping 0 ≤ D ≤ P (equations 37 and 38)."""
    response = firms.usage * (firms.price_sensitivity * plan.sold)[..., None]

    def room(slack: Array) -> Array:
        steps = np.divide(slack[..., None], response, out=np.full(response.shape, np.inf), where=response > 0)
        return np.where(supplying(firms, plan.sold), steps.min(axis=-2), 0)

    return np.minimum(room(firms.capacity - plan.demand), plan.supplier_margin), room(plan.demand)


def read_plans(firms: Firms, points: Sequence[Mapping[str, float]]) -> Plan:
    """The decisions behind each point's reported prices, whole numbers and cycle, along a first axis."""
    retailers, suppliers = firms.usage.shape[-2:]

    def read(key: str, *shape: int, missing: float = np.nan) -> Array:
        return np.array([gather(values, key, *shape, missing=missing) for values in points])

    material = read("material_price", suppliers)
    material = np.where(np.isnan(material), firms.material_cost, material)
    wholesale, retail = read("wholesale_price", retailers), read("retail_price", retailers)
    sold = ~np.isnan(retail)
    # A − e·p loses digits, so a reported demand that differs only by rounding is the better figure.
    demand, reported = firms.market_size - firms.price_sensitivity * retail, read("demand", retailers)
    demand = np.where(np.abs(demand - reported) <= 1e-11 * firms.market_size, reported, demand)
    manufacturer_margin = wholesale - firms.production_cost - per_product(firms.usage, material)
    return Plan(
        supplier_margin=material - firms.material_cost,
        multiplier=read("supplier_multiplier", suppliers, missing=1),
        manufacturer_margin=np.where(sold, manufacturer_margin, 0),
        cycle=read("cycle_time")[:, None],
        retailer_margin=np.where(sold, retail - wholesale, 0),
        deliveries=read("retailer_deliveries", retailers, missing=1),
        demand=np.where(sold, demand, 0),
        sold=sold,
    )


def read_point(settings: Settings, values: Mapping[str, float]) -> tuple[Firms, Plan]:
    """One point's firms and decisions, with no leading axis."""
    firms = Firms.of(settings)
    return firms, read_plans(firms, [values]).take(0)
