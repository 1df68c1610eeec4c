"""The paper's nested algorithm (section IV.B), with its reaction functions and equation 31 corrected.

A round lets the retailers reply once. The manufacturer and the suppliers then reply in turn until they
stand still, the suppliers converging among themselves after each of the manufacturer's moves.
"""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from ....core.rounds import Rounds
from ....numerics.arrays import Mask
from ..payoffs import Decisions, Parameters, product_earnings
from .best_responses import best_deliveries
from .margins import best_cycle

_PRECISION = 1e-4  # a level has converged when no demand moves by this part of itself
_MOST_ROUNDS = 40  # at each level
_MOST_WORK = 400_000  # uses of a material in a product, counted over all the suppliers' responses


def best_response_rounds(params: Parameters, sold: Mask, start: Decisions | None = None) -> Rounds[Decisions]:
    """From ``start``, or from the lowest margins that the capacities allow, all taken by the retailers."""
    with np.errstate(all="ignore"):
        chain = _Chain(params, start or _lowest_margins(params, sold))
        history, converged = [chain.decisions], False
        while not converged and len(history) <= _MOST_ROUNDS and chain.work < _MOST_WORK:
            moved = chain.retailer_best_responses()
            converged = not (chain.upstream_rounds() or moved) and chain.work < _MOST_WORK
            history.append(chain.decisions)
    return Rounds(Decisions.stack(history), "rest" if converged else "open")


def _lowest_margins(params: Parameters, sold: Mask) -> Decisions:
    demand = np.minimum(params.price_sensitivity * params.surplus, params.capacity) * sold
    margin = np.maximum(params.surplus - demand / params.price_sensitivity, 0) * sold
    suppliers, retailers = np.ones_like(params.material_cost), np.ones_like(demand)
    cycle = best_cycle(params, demand, retailers)
    return Decisions(0 * suppliers, suppliers, 0 * retailers, cycle, margin, retailers, demand, sold)


class _Chain:
    """The decisions as they stand. Each method makes its best responses, and says whether anything moved."""

    def __init__(self, params: Parameters, decisions: Decisions) -> None:
        self.params, self.decisions, self.work = params, decisions, 0
        # For each supplier: the products that use its material, with δ, δ·e and P.
        response = params.usage * (params.price_sensitivity * decisions.sold)[:, None]
        self._uses = [
            [
                (product, float(usage[product]), float(responses[product]), float(params.capacity[product]))
                for product in np.flatnonzero(responses).tolist()
            ]
            for usage, responses in zip(params.usage.T, response.T, strict=True)
        ]
        self._suppliers = np.array(
            [params.material_sensitivity(decisions.sold), params.supplier_holding, params.supplier_order_cost]
        ).T.tolist()

    def retailer_best_responses(self) -> bool:
        """Step 1: equations 18 and 22."""
        params, before = self.params, self.decisions
        deliveries = best_deliveries(params, before)
        ceiling = before.retailer_margin + before.demand / params.price_sensitivity
        stock_cost = params.retailer_holding * before.cycle / (2 * deliveries)
        demand = np.clip(params.price_sensitivity * (ceiling - stock_cost) / 2, 0, params.capacity)
        margin = ceiling - demand / params.price_sensitivity
        return self._move(retailer_margin=margin, deliveries=deliveries, demand=demand)

    def upstream_rounds(self) -> bool:
        """Steps 2 to 4."""
        for turn in range(_MOST_ROUNDS):
            moved = self._manufacturer_best_response()
            if not (self._supplier_rounds() or moved):
                return turn > 0
        return True

    def _manufacturer_best_response(self) -> bool:
        """Step 2: equations 25 and 31."""
        params, before, sensitivity = self.params, self.decisions, self.params.price_sensitivity
        cycle = best_cycle(params, before.demand, before.deliveries)
        cycle = cycle if np.isfinite(cycle[0]) else before.cycle
        ceiling = before.manufacturer_margin + before.demand / sensitivity
        bend = 2 / sensitivity - cycle * (params.product_holding - params.input_holding) / params.capacity
        most = np.minimum(params.capacity, sensitivity * ceiling)
        wanted = (ceiling - params.product_holding * cycle * (1 + 1 / before.deliveries) / 2) / bend
        demand = np.where(bend > 0, np.minimum(np.maximum(wanted, 0), most), most)
        earned = product_earnings(params, ceiling - demand / sensitivity, demand, before.deliveries, cycle)
        demand *= earned > 0
        margin = ceiling - demand / sensitivity
        return self._move(manufacturer_margin=margin, cycle=cycle, demand=demand)

    def _supplier_rounds(self) -> bool:
        """Step 3. It runs thousands of times on a few numbers, which lists do faster than arrays."""
        before = self.decisions
        margins, multipliers = before.supplier_margin.tolist(), before.multiplier.tolist()
        demand, cycle = before.demand.tolist(), float(before.cycle[0])
        for _ in range(_MOST_ROUNDS):
            largest = 0.0
            for supplier, uses in enumerate(self._uses):
                if uses and self.work < _MOST_WORK:
                    step, multipliers[supplier] = self._supplier_best_response(
                        supplier, margins[supplier], multipliers[supplier], demand, cycle
                    )
                    margins[supplier] += step
                    for product, _, response, _ in uses:
                        demand[product] -= response * step
                    largest = max(largest, abs(step) - _PRECISION * margins[supplier])
                    self.work += len(uses)
            if not largest:
                break
        return self._move(
            supplier_margin=np.array(margins), multiplier=np.array(multipliers), demand=np.maximum(demand, 0)
        )

    def _supplier_best_response(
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

    def _move(self, **changes: Any) -> bool:
        old = self.decisions
        new = self.decisions = replace(old, **changes)
        stepped = (new.deliveries != old.deliveries).any() or (new.multiplier != old.multiplier).any()
        return bool(stepped or (np.abs(new.demand - old.demand) > _PRECISION * new.demand).any())
