"""One set of decisions and what follows from it, for the check, the figures and the moves made by hand."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...core.model import Batch
from ...core.outputs import gather
from ...numerics.arrays import Array
from .payoffs import Economy, total


@dataclass(frozen=True)
class Position:
    """The arrays have the axes of ``Economy``."""

    economy: Economy
    retail_price: Array  # p
    wholesale_price: Array  # w
    lead_time: Array  # L
    order: Array  # q

    @classmethod
    def read(cls, batch: Batch, values: Sequence[Mapping[str, float]]) -> "Position":
        """From the decisions among each point's outputs."""
        periods = batch.count("periods")

        def stacked(key: str, *members: int) -> Array:
            arrays = [gather(point, key, *members, periods) for point in values]
            return np.reshape(arrays, (len(values), -1, periods))

        return cls(
            Economy.read(batch),
            stacked("retail_price", batch.count("retailers")),
            stacked("wholesale_price"),
            stacked("lead_time"),
            stacked("order", batch.count("suppliers")),
        )

    @cached_property
    def demand(self) -> Array:
        return self.economy.demand(self.retail_price, self.lead_time)

    @cached_property
    def output(self) -> Array:
        return total(self.demand)

    @cached_property
    def stock(self) -> Array:
        return self.economy.stock(self.order, self.output)

    @cached_property
    def need(self) -> Array:
        return self.economy.need(self.output)

    @cached_property
    def profits(self) -> tuple[Array, Array, Array]:
        """The manufacturer's, the retailers' and the suppliers', period by period."""
        economy, wholesale, lead_time = self.economy, self.wholesale_price, self.lead_time
        return (
            economy.manufacturer_profit(wholesale, lead_time, self.output, self.order, self.stock),
            economy.retailer_profit(self.retail_price, wholesale, lead_time),
            economy.supplier_profit(self.order, self.stock),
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
            "lateness": self.economy.lateness(self.lead_time)[:, 0],
            "output": self.output[:, 0],
            "retail_price": self.retail_price,
            "demand": self.demand,
            "order": self.order,
            "stock": self.stock,
        }
