"""Best responses that change a margin together with a whole number, or with the cycle."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ....numerics.arrays import Array, Mask
from ....numerics.maxima import maximise
from ..payoffs import Decisions, Parameters, per_material, supplier_room

_ROUNDING = 1e-12  # a gain below this part of a firm's stock costs is a tie
_NEAR = 0.01  # an ideal number this close to a step may lie beyond it at another equilibrium


def nearest_whole(ideal: Array) -> Array:
    """The cheapest whole number, given the cheapest real one (equations 18 and 33)."""
    root: Array = np.hypot(1, 2 * ideal)
    return np.floor((1 + root) / 2)


def best_deliveries(params: Parameters, decisions: Decisions) -> Array:
    """Each retailer's cheapest k at its present demand (equation 18)."""
    frequency = np.sqrt(params.retailer_holding * decisions.demand / (2 * params.retailer_order_cost))
    return nearest_whole(decisions.cycle * frequency)


class BestResponses(NamedTuple):
    number: Array
    gain: Array
    quits: Mask  # a supplier that does best to sell nothing, where the bounds on demand allow it


@dataclass(frozen=True)
class Stockists:
    """The suppliers, then the retailers, along one axis. Each faces the same problem.

    It sells x at a margin that falls by 1/``sensitivity`` for each further unit. With the whole number n,
    a supplier pays a(n − 1) for each unit and b/n a year; a retailer pays a/n and b·n.
    """

    supplier: Mask
    number: Array  # K or k
    margin: Array
    sales: Array  # x
    sensitivity: Array
    fewer: Array  # the most by which its sales may fall
    more: Array  # and rise
    holding: Array  # a
    ordering: Array  # b

    @classmethod
    def at(cls, params: Parameters, decisions: Decisions) -> "Stockists":
        def both(suppliers: Array, retailers: Array) -> Array:
            return np.concatenate([suppliers, retailers], axis=-1)

        cut, rise = supplier_room(params, decisions)
        sensitivity = params.material_sensitivity(decisions.sold)
        sales = both(per_material(params.usage, decisions.demand), decisions.demand)
        return cls(
            supplier=np.arange(sales.shape[-1]) < cut.shape[-1],
            number=both(decisions.multiplier, decisions.deliveries),
            margin=both(decisions.supplier_margin, decisions.retailer_margin),
            sales=sales,
            sensitivity=both(sensitivity, params.price_sensitivity),
            fewer=both(sensitivity * rise, decisions.demand),
            more=both(sensitivity * cut, params.capacity - decisions.demand),
            holding=both(params.supplier_holding, params.retailer_holding) * decisions.cycle / 2,
            ordering=both(params.supplier_order_cost, params.retailer_order_cost) / decisions.cycle,
        )

    def ideal(self, sales: Array) -> Array:
        """The real n with the lowest stock costs at these sales; 0 with no sales."""
        ratio = np.sqrt(self.holding * sales / self.ordering)
        ideal = np.where(self.supplier, 1 / ratio, ratio)
        return np.where(np.isfinite(ideal), ideal, 0)

    def costs(self, number: Array) -> tuple[Array, Array]:
        """For each unit sold, and for each year."""
        inverse = 1 / number
        return (
            self.holding * np.where(self.supplier, number - 1, inverse),
            self.ordering * np.where(self.supplier, inverse, number),
        )

    def best_responses(self) -> BestResponses:
        """Each firm's best whole number, with its margin chosen afresh for each.

        Over real n the profit can peak only at n = 1, at the lowest sales allowed, and at one point above
        them, so the best whole number is next to one of the three.
        """
        lowest = self.sales - self.fewer
        may_stop = lowest <= 1e-9 * self.sales
        lowest = np.where(may_stop, 0, lowest)
        peak = np.minimum(np.fmax(self._peak_sales(), lowest), self.sales + self.more)
        below = np.floor(self.ideal(np.array([peak, lowest])))
        numbers = np.maximum([self.number, *below, *(below + 1), np.ones_like(lowest)], 1)
        unit, yearly = self.costs(numbers)
        slope = self.margin - self.sales / self.sensitivity - unit
        change = np.minimum(np.maximum(self.sensitivity * slope / 2, -self.fewer), self.more)
        # Differences, since the step from one number to the next can be far below a profit's rounding.
        gains = change * (slope - change / self.sensitivity)
        gains = gains - gains[0] - self.sales * (unit - unit[0]) - (yearly - yearly[0])
        stock_costs = self.sales * unit[0] + yearly[0]
        gains = np.where(gains > _ROUNDING * stock_costs, gains, 0)
        gain = gains.max(axis=0)
        loses = self.margin * self.sales - stock_costs + gain < 0
        number = np.take_along_axis(numbers, gains.argmax(axis=0)[None], 0)[0]
        return BestResponses(number, gain, self.supplier & may_stop & loses & (self.sales > 0))

    def second_best(self) -> tuple[Array, Array]:
        """Each firm's second-best number, and how far it is from stepping there: below 1 is near."""
        ideal = self.ideal(self.sales)
        other = np.where((ideal < self.number) & (self.number > 1), self.number - 1, self.number + 1)
        sway = np.abs(self.costs(other)[0] - self.costs(self.number)[0]) * self.sensitivity / self.sales
        distance = np.abs(np.log(ideal / np.sqrt(other * self.number))) / (_NEAR + sway)
        return other, np.where(ideal > 0, distance, np.inf)

    def _peak_sales(self) -> Array:
        """The local maximum of x(W − x/w) − 2√(a·b·x), or NaN if it has none.

        Here w is ``sensitivity``, and W the margin at which sales end, plus a for a supplier. The slope is 0
        where s = √x solves s³ − 3·third·s + constant = 0, and the maximum is that cubic's largest root.
        """
        third = (self.sensitivity * (self.margin + self.holding * self.supplier) + self.sales) / 6
        constant = self.sensitivity * np.sqrt(self.holding * self.ordering) / 2
        root: Array = 2 * np.sqrt(third) * np.cos(np.arccos(-constant / (2 * third**1.5)) / 3)
        return root**2


def manufacturer_jumps(params: Parameters, decisions: Decisions, present: Array) -> tuple[Mask, Mask]:
    """Whether the manufacturer's best response is far from this stationary point, and the products it ends.

    Its profit is not concave in the margins and T together: with thin margins it does better to sell none
    of a product and lengthen its cycle. ``present`` is what it earns here.
    """
    # Products first and trials last: NumPy is slow along an innermost axis of two or three members.
    ceiling, stock, curvature, at_zero, most = (
        np.ascontiguousarray(array.T)[..., None]
        for array in (
            decisions.manufacturer_margin + decisions.demand / params.price_sensitivity,  # W in equation 31
            params.product_holding * (1 + 1 / decisions.deliveries) / 2,
            (params.input_holding - params.product_holding) / params.capacity,
            2 / params.price_sensitivity,
            params.capacity * decisions.sold,
        )
    )

    def best_products(cycle: Array) -> Array:
        bend, margin = cycle * curvature, cycle * -stock
        bend += at_zero  # in place, since these are the solver's largest arrays
        margin += ceiling
        demand = margin / bend
        demand[bend <= 0] = np.inf
        np.minimum(np.maximum(demand, 0, out=demand), most, out=demand)
        bend *= demand
        bend *= 0.5
        margin -= bend
        margin *= demand
        return np.maximum(margin, 0, out=margin)

    def best_profit(cycle: Array) -> Array:
        products: Array = best_products(cycle).sum(axis=0)
        return products - params.cycle_cost / cycle

    shortest = params.cycle_cost / best_products(np.zeros(1)).sum(axis=0)
    low, high = np.minimum(shortest, decisions.cycle)[:, 0], 1e4 * decisions.cycle[:, 0]
    best = maximise(best_profit, low, high, points=49, zooms=1, log=True)
    income = (decisions.manufacturer_margin * decisions.demand).sum(axis=1)
    jumps = np.maximum(best.value, 0) - present > 1e-8 * income
    ended = (best_products(best.at[:, None])[..., 0].T <= 0) | (best.value <= 0)[:, None]
    return jumps, ended & decisions.sold & jumps[:, None]
