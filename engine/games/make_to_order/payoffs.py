"""What each player earns in each period.

Every array ends in the axes (point, member, period), of length 1 where a value does not vary. Trial
decisions may put further axes in front. The solver's arrays have a row for each period, and retailers last.
Members come before periods because a sum over two of them is then 1.5 times as fast.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, fields
from itertools import chain, repeat

import numpy as np

from ...core.model import Batch, Settings
from ...core.outputs import member_keys
from ...numerics.arrays import Array, Record, chunks

_CELLS = 20_000  # (point, member, period) triples worked on at once, which bounds the searches' arrays


def shortest_lead_time(production_rate: Array, service_level: Array) -> Array:
    """The quote that is met with probability s."""
    return -np.log1p(-service_level) / production_rate


def mean_lateness(production_rate: Array, lead_time: Array) -> Array:
    """τ, for an exponential production time."""
    return np.exp(-production_rate * lead_time) / production_rate


def total(by_member: Array) -> Array:
    """The sum over retailers or over suppliers."""
    summed: Array = by_member.sum(axis=-2, keepdims=True)
    return summed


@dataclass(frozen=True)
class Parameters(Record):
    """The parameters of a batch, with the payoffs and rules of the game."""

    production_rate: Array  # θ
    service_level: Array  # s
    max_lead_time: Array
    market_size: Array  # β
    price_elasticity: Array  # y
    lead_time_elasticity: Array  # γ
    season: Array
    late_penalty: Array  # λ_r
    customer_penalty: Array  # λ_c
    fixed_cost: Array  # C_P
    component_price: Array  # F
    usage: Array  # k
    material_usage: Array  # v
    material_price: Array  # c₀
    material_slope: Array  # h
    supplier_holding: Array  # H
    manufacturer_holding: Array  # Hm
    opening_stock: Array  # I₀
    half_price: bool

    @classmethod
    def read(cls, source: Batch | Settings) -> "Parameters":
        batch = source if isinstance(source, Batch) else Batch([source])

        def shaped(key: str) -> Array:
            groups = batch.points[0].model.parameter_keys.read(key).declared.per
            periods = batch.count("periods") if any(group.key == "periods" for group in groups) else 1
            return batch[key].reshape(len(batch), -1, periods)

        numbers = {field.name: shaped(field.name) for field in fields(cls) if field.name != "half_price"}
        return cls(**numbers, half_price=batch.choice("wholesale_rule") == "half-price")

    def during(self, periods: Sequence[int]) -> "Parameters":
        """Only these periods, counted from 0."""
        return self.map(lambda values: values if values.shape[-1] == 1 else values[..., periods])

    @property
    def min_lead_time(self) -> Array:
        return shortest_lead_time(self.production_rate, self.service_level)

    @property
    def unit_cost(self) -> Array:
        """c = Σk·F, the components in one product."""
        return total(self.usage * self.component_price)

    def wholesale_limit(self, retail_price: Array) -> Array:
        """The highest w that the wholesale rule allows."""
        lowest: Array = retail_price.min(axis=-2, keepdims=True)
        return (lowest if self.half_price else lowest + self.unit_cost) / 2

    def lateness(self, lead_time: Array) -> Array:
        return mean_lateness(self.production_rate, lead_time)

    def net_penalty(self, lead_time: Array) -> Array:
        """(λ_c − λ_r)·τ, what lateness costs a retailer on each unit."""
        return (self.customer_penalty - self.late_penalty) * self.lateness(lead_time)

    def demand(self, retail_price: Array, lead_time: Array) -> Array:
        """D = season·β·p^−y·L^−γ."""
        at_price = self.season * self.market_size * retail_price**-self.price_elasticity
        return at_price * lead_time**-self.lead_time_elasticity

    def shortfall(self, output: Array) -> Array:
        """The components used by the end of each period, less the opening stock."""
        used: Array = self.usage * output.cumsum(axis=-1)
        return used - self.opening_stock

    def need(self, output: Array) -> Array:
        """The whole units that must be made by the end of each period. Rounding error adds no unit."""
        shortfall = self.shortfall(output)
        whole: Array = np.ceil(shortfall - np.minimum(1e-11 * np.abs(shortfall), 1e-6))
        return np.where(whole <= 0, 0, whole)

    def stock(self, order: Array, output: Array) -> Array:
        """I_t = I_(t−1) + q_t − k·Q_t, where rounding error leaves no shortage."""
        stock: Array = np.maximum(order.cumsum(axis=-1) - self.shortfall(output), 0)
        return stock

    def retailer_profit(self, retail_price: Array, wholesale_price: Array, lead_time: Array) -> Array:
        """(p − w + (λ_r − λ_c)·τ)·D."""
        margin = retail_price - wholesale_price - self.net_penalty(lead_time)
        return margin * self.demand(retail_price, lead_time)

    def manufacturer_profit(
        self, wholesale_price: Array, lead_time: Array, output: Array, order: Array, stock: Array
    ) -> Array:
        """(w − λ_r·τ)·Q − C_P − ΣF·q − ΣHm·I."""
        sales = (wholesale_price - self.late_penalty * self.lateness(lead_time)) * output
        components = total(self.component_price * order + self.manufacturer_holding * stock)
        return sales - self.fixed_cost - components

    def supplier_profit(self, order: Array, stock: Array) -> Array:
        """(F − v·C(q))·q − H·I, with C(q) = c₀ + h·q."""
        material = self.material_usage * (self.material_price + self.material_slope * order)
        return (self.component_price - material) * order - self.supplier_holding * stock

    def chain_unit_cost(self, lead_time: Array) -> Array:
        """c + λ_c·τ, what a unit costs the manufacturer and a retailer together."""
        return self.unit_cost + self.customer_penalty * self.lateness(lead_time)

    def market_profit(self, retail_price: Array, lead_time: Array) -> Array:
        """(p − c − λ_c·τ)·D, what those two earn on a retailer's sales. w and λ_r cancel."""
        return (retail_price - self.chain_unit_cost(lead_time)) * self.demand(retail_price, lead_time)

    def deliveries(self, order: Array, extra_output: Array) -> Array:
        """The orders that leave every stock as it is when output changes."""
        return order + self.usage * extra_output


@dataclass(frozen=True)
class Decisions(Record):
    """One set of decisions at these parameters, and what follows from it."""

    params: Parameters
    retail_price: Array  # p
    wholesale_price: Array  # w
    lead_time: Array  # L
    order: Array  # q

    @classmethod
    def read(cls, source: Batch | Settings, *points: Mapping[str, float]) -> "Decisions":
        """From the outputs of each point."""
        periods = source.count("periods")

        def stacked(key: str, *groups: str) -> Array:
            shape = (*map(source.count, groups), periods)
            names = member_keys(key, shape)
            cells = chain.from_iterable(map(values.get, names, repeat(np.nan)) for values in points)
            return np.fromiter(cells, float).reshape(len(points), -1, periods)

        prices, orders = stacked("retail_price", "retailers"), stacked("order", "suppliers")
        return cls(Parameters.read(source), prices, stacked("wholesale_price"), stacked("lead_time"), orders)

    @property
    def demand(self) -> Array:
        return self.params.demand(self.retail_price, self.lead_time)

    @property
    def output(self) -> Array:
        return total(self.demand)

    @property
    def stock(self) -> Array:
        return self.params.stock(self.order, self.output)

    @property
    def need(self) -> Array:
        return self.params.need(self.output)

    @property
    def profits(self) -> tuple[Array, Array, Array]:
        """The manufacturer's, the retailers' and the suppliers', period by period."""
        params, wholesale, lead_time, stock = self.params, self.wholesale_price, self.lead_time, self.stock
        return (
            params.manufacturer_profit(wholesale, lead_time, self.output, self.order, stock),
            params.retailer_profit(self.retail_price, wholesale, lead_time),
            params.supplier_profit(self.order, stock),
        )

    def outputs(self) -> dict[str, Array]:
        """Every output, by point and then by its own members."""
        manufacturer, retailers, suppliers = self.profits
        return {
            "manufacturer_profit": manufacturer.sum(axis=(1, 2)),
            "retailer_profit": retailers.sum(axis=2),
            "supplier_profit": suppliers.sum(axis=2),
            "wholesale_price": self.wholesale_price[:, 0],
            "lead_time": self.lead_time[:, 0],
            "lateness": self.params.lateness(self.lead_time)[:, 0],
            "output": self.output[:, 0],
            "retail_price": self.retail_price,
            "demand": self.demand,
            "order": self.order,
            "stock": self.stock,
        }


def in_parts(batch: Batch) -> Iterator[slice]:
    """Stretches of a batch that are small enough to work on at once."""
    cells = batch.count("periods") * max(batch.count("retailers"), batch.count("suppliers"))
    return chunks(len(batch), _CELLS // cells)
