"""The paper's nested algorithm (section IV.B), with its reaction functions and equation 31 corrected.

A round lets the retailers reply once. The manufacturer and the suppliers then reply in turn until they
stand still, the suppliers settling among themselves after each of the manufacturer's moves.
"""

import math
from typing import NamedTuple

import numpy as np

from ....numerics.arrays import Mask
from ..payoffs import Firms, Plan, product_earnings
from .margins import best_cycle
from .replies import nearest_whole

_PRECISION = 1e-4  # a level has settled when no demand moves by this part of itself
_MOST_ROUNDS = 40  # at each level
_MOST_WORK = 400_000  # uses of a material in a product, counted over all the suppliers' replies


class Rounds(NamedTuple):
    plans: Plan  # along a first axis: the start, then the end of each round
    settled: bool


def nested_rounds(firms: Firms, sold: Mask, start: Plan | None = None) -> Rounds:
    """From ``start``, or from the lowest margins that the capacities allow, all taken by the retailers."""
    with np.errstate(all="ignore"):
        chain = _Chain(firms, start or _lowest_margins(firms, sold))
        plans, settled = [chain.plan], False
        while not settled and len(plans) <= _MOST_ROUNDS and chain.work < _MOST_WORK:
            moved = chain.retailers_reply()
            settled = not (chain.upstream_settles() or moved) and chain.work < _MOST_WORK
            plans.append(chain.plan)
    return Rounds(Plan._make(map(np.array, zip(*plans, strict=True))), settled)


def _lowest_margins(firms: Firms, sold: Mask) -> Plan:
    demand = np.minimum(firms.price_sensitivity * firms.surplus, firms.capacity) * sold
    margin = np.maximum(firms.surplus - demand / firms.price_sensitivity, 0) * sold
    suppliers, retailers = np.ones_like(firms.material_cost), np.ones_like(demand)
    cycle = best_cycle(firms, demand, retailers)
    return Plan(0 * suppliers, suppliers, 0 * retailers, cycle, margin, retailers, demand, sold)


class _Chain:
    """The decisions as they stand. Each method makes its replies, and says whether anything moved."""

    def __init__(self, firms: Firms, plan: Plan) -> None:
        self.firms, self.plan, self.work = firms, plan, 0
        # For each supplier: the products that use its material, with δ, δ·e and P.
        response = firms.usage * (firms.price_sensitivity * plan.sold)[:, None]
        self._uses = [
            [
                (product, float(usage[product]), float(responses[product]), float(firms.capacity[product]))
                for product in np.flatnonzero(responses).tolist()
            ]
            for usage, responses in zip(firms.usage.T, response.T, strict=True)
        ]
        self._suppliers = np.array(
            [firms.material_sensitivity(plan.sold), firms.supplier_holding, firms.supplier_order_cost]
        ).T.tolist()

    def retailers_reply(self) -> bool:
        """Step 1: equations 18 and 22."""
        firms, plan = self.firms, self.plan
        ideal = plan.cycle * np.sqrt(firms.retailer_holding * plan.demand / (2 * firms.retailer_order_cost))
        deliveries = nearest_whole(ideal)
        ceiling = plan.retailer_margin + plan.demand / firms.price_sensitivity
        wanted = firms.price_sensitivity * (ceiling - firms.retailer_holding * plan.cycle / (2 * deliveries))
        demand = np.clip(wanted / 2, 0, firms.capacity)
        margin = ceiling - demand / firms.price_sensitivity
        return self._move(plan._replace(retailer_margin=margin, deliveries=deliveries, demand=demand))

    def upstream_settles(self) -> bool:
        """Steps 2 to 4."""
        for turn in range(_MOST_ROUNDS):
            moved = self._manufacturer_replies()
            if not (self._suppliers_settle() or moved):
                return turn > 0
        return True

    def _manufacturer_replies(self) -> bool:
        """Step 2: equations 25 and 31."""
        firms, plan, sensitivity = self.firms, self.plan, self.firms.price_sensitivity
        cycle = best_cycle(firms, plan.demand, plan.deliveries)
        cycle = cycle if np.isfinite(cycle[0]) else plan.cycle
        ceiling = plan.manufacturer_margin + plan.demand / sensitivity
        bend = 2 / sensitivity - cycle * (firms.product_holding - firms.input_holding) / firms.capacity
        most = np.minimum(firms.capacity, sensitivity * ceiling)
        wanted = (ceiling - firms.product_holding * cycle * (1 + 1 / plan.deliveries) / 2) / bend
        demand = np.where(bend > 0, np.minimum(np.maximum(wanted, 0), most), most)
        demand *= product_earnings(firms, ceiling - demand / sensitivity, demand, plan.deliveries, cycle) > 0
        margin = ceiling - demand / sensitivity
        return self._move(plan._replace(manufacturer_margin=margin, cycle=cycle, demand=demand))

    def _suppliers_settle(self) -> bool:
        """Step 3. It runs thousands of times on a few numbers, which lists do faster than arrays."""
        plan = self.plan
        margins, multipliers = plan.supplier_margin.tolist(), plan.multiplier.tolist()
        demand, cycle = plan.demand.tolist(), float(plan.cycle[0])
        for _ in range(_MOST_ROUNDS):
            largest = 0.0
            for supplier, uses in enumerate(self._uses):
                if uses and self.work < _MOST_WORK:
                    step, multipliers[supplier] = self._supplier_reply(
                        supplier, margins[supplier], multipliers[supplier], demand, cycle
                    )
                    margins[supplier] += step
                    for product, _, response, _ in uses:
                        demand[product] -= response * step
                    largest = max(largest, abs(step) - _PRECISION * margins[supplier])
                    self.work += len(uses)
            if not largest:
                break
        moved = plan._replace(supplier_margin=np.array(margins), multiplier=np.array(multipliers))
        return self._move(moved._replace(demand=np.maximum(demand, 0)))

    def _supplier_reply(
        self, supplier: int, margin: float, multiplier: float, demand: list[float], cycle: float
    ) -> tuple[float, float]:
        """The change in the margin and the new multiplier: equations 33 and 36 to 38."""
        sensitivity, holding, ordering = self._suppliers[supplier]
        sales, lowest, highest = 0.0, -margin, math.inf
        for product, usage, response, capacity in self._uses[supplier]:
            sales += usage * demand[product]
            lowest = max(lowest, (demand[product] - capacity) / response)
            highest = min(highest, demand[product] / response)
        if (stock := cycle * cycle * holding * sales) > 0:
            multiplier = (1 + math.sqrt(1 + 8 * ordering / stock)) // 2
        step = (sales / sensitivity + (multiplier - 1) * cycle * holding / 2 - margin) / 2
        return min(max(step, lowest), highest), multiplier

    def _move(self, plan: Plan) -> bool:
        before, self.plan = self.plan, plan
        stepped = (plan.deliveries != before.deliveries).any() or (plan.multiplier != before.multiplier).any()
        return bool(stepped or (np.abs(plan.demand - before.demand) > _PRECISION * plan.demand).any())
