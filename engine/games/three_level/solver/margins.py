"""The margins and the cycle that go with given whole numbers.

Write q = D/e and y = q + μ, where μ is the price put on a full capacity. The first-order conditions are

    G_r = y + h_r·T/2k
    G_m = y + h_mp·T(1 + 1/k)/2 + γ·q,    γ = e·T(Σδ·h_mr − h_mp)/P
    G_s = Σδ·e·y / Σδ²·e + h_s·T(K − 1)/2

and the margins and q add up to the product's surplus. At a given T that is one linear system; T then
follows from equation 25, and the two are repeated, with secant steps, until T stands still.
"""

from dataclasses import dataclass

import numpy as np

from ....numerics.arrays import Array, Mask, Record
from ..payoffs import Decisions, Parameters, holding_rate, per_material, per_product

_STEPS = 300
_LONGEST_STRIDE = 2  # in plain steps, so that the shortest such T is not leapt over
_PRECISION = 1e-11
_ROUGH_PRECISION = 1e-5  # enough to tell which product to withdraw


@dataclass(frozen=True)
class _System(Record):
    surplus: Array
    stock_cost: Array  # the three tiers' holding costs for a unit, for each year of T
    curvature: Array  # γ/T
    root_sensitivity: Array  # √e
    reach: Array  # P/e
    shares: Array  # δ·√e, each column scaled to length 1, so that units do not affect the conditioning


@dataclass(frozen=True)
class _Approach(Record):
    """What is known of the T that equation 25 leaves unchanged. Plain repetition can swing around it."""

    cycle: Array  # the last one tried
    gap: Array  # how far equation 25 moved it
    low: Array
    high: Array

    def step(self, cycle: Array, gap: Array, exact: Mask) -> tuple[Array, "_Approach"]:
        """The next T. A gap is ``exact`` unless the set of full capacities is still changing."""
        low = np.where(exact & (gap > 0), cycle, self.low)
        high = np.where(exact & (gap < 0), cycle, self.high)
        stride = (cycle - self.cycle) / (self.gap - gap)
        trial = cycle + gap * np.where(exact & (stride > 0), np.minimum(stride, _LONGEST_STRIDE), 1)
        trial = np.where((low <= trial) & (trial <= high), trial, np.where(exact, (low + high) / 2, cycle))
        return trial, _Approach(cycle, np.where(exact, gap, np.nan), low, high)


def best_cycle(params: Parameters, demand: Array, deliveries: Array) -> Array:
    """Equation 25. It is infinite if the manufacturer holds nothing that costs money."""
    holding: Array = holding_rate(params, demand, deliveries).sum(axis=-1, keepdims=True)
    return np.sqrt(params.cycle_cost / holding)


def balance_margins(
    params: Parameters, sold: Mask, multiplier: Array, deliveries: Array
) -> tuple[Decisions, Mask, Mask]:
    """Margins and cycles at which every first-order condition holds, the products at capacity, and
    whether each row converged. A demand may be negative, which is how a product is found not to sell.
    """
    sensitivity = params.price_sensitivity
    length = np.sqrt(params.material_sensitivity(sold))
    length = np.where(length > 0, length, np.inf)
    supplier_stock = params.supplier_holding * (multiplier - 1) / 2
    product_stock = params.product_holding * (1 + 1 / deliveries) / 2
    retailer_stock = params.retailer_holding / (2 * deliveries)
    system = _System(
        surplus=params.surplus * sold,
        stock_cost=(per_product(params.usage, supplier_stock) + product_stock + retailer_stock) * sold,
        curvature=sensitivity * (params.input_holding - params.product_holding) / params.capacity,
        root_sensitivity=np.sqrt(sensitivity),
        reach=params.capacity / sensitivity,
        shares=params.usage * (np.sqrt(sensitivity) * sold)[..., None] / length[:, None],
    )
    cycle, markup, supplier_markup, full, converged = _iterate(params, system, deliveries)
    demand = np.where(full, params.capacity, sensitivity * markup)
    bend = np.where(full, cycle * system.curvature, np.maximum(cycle * system.curvature, -2))
    decisions = Decisions(
        supplier_margin=supplier_markup / length + cycle * supplier_stock,
        multiplier=multiplier,
        manufacturer_margin=(markup + cycle * product_stock + bend * demand / sensitivity) * sold,
        cycle=cycle,
        retailer_margin=(markup + cycle * retailer_stock) * sold,
        deliveries=deliveries,
        demand=demand,
        sold=sold,
    )
    return decisions, full, converged


def _iterate(
    params: Parameters, system: _System, deliveries: Array
) -> tuple[Array, Array, Array, Mask, Mask]:
    """From T = 0 upwards, working only on the rows that still move."""
    rows, retailers, suppliers = system.shares.shape
    cycles, markups, supplier_markups = (np.zeros((rows, size)) for size in (1, retailers, suppliers))
    fulls, converged = np.zeros((rows, retailers), bool), np.zeros(rows, bool)
    live, cycle, full = np.arange(rows), cycles.copy(), fulls.copy()
    approach = _Approach(*(np.full((rows, 1), start) for start in (0.0, np.nan, 0.0, np.inf)))
    for step in range(1, _STEPS + 1):
        markup, supplier_markup = _markups(system, cycle, full)
        demand = np.minimum(np.maximum(params.price_sensitivity * markup, 0), params.capacity)
        next_cycle, next_full = best_cycle(params, demand, deliveries), markup > system.reach
        gap = np.where(np.isfinite(next_cycle), next_cycle - cycle, 0)
        exact = (next_full == full).all(axis=1, keepdims=True)
        precision = np.where(markup.min(axis=1, keepdims=True) < 0, _ROUGH_PRECISION, _PRECISION)
        moving = ((np.abs(gap) > precision * cycle) | ~exact)[:, 0]
        keep = np.flatnonzero(moving)
        if keep.size < live.size or step == _STEPS:
            cycles[live], markups[live], supplier_markups[live] = cycle, markup, supplier_markup
            fulls[live], converged[live] = full, ~moving
        if not keep.size:
            break
        (cycle, approach), full = approach.step(cycle, gap, exact), next_full
        if keep.size < live.size:
            live, cycle, full, deliveries = live[keep], cycle[keep], full[keep], deliveries[keep]
            params, system, approach = params.take(keep), system.take(keep), approach.take(keep)
    return cycles, markups, supplier_markups, fulls, converged


def _markups(system: _System, cycle: Array, full: Mask) -> tuple[Array, Array]:
    """Each product's y, and each supplier's mark-up on its costs times √(Σδ²·e).

    With S for ``shares`` and z for the latter, the margins and q add up to the surplus where
    slope·y + S·z/√e = left, and the suppliers' conditions are z = Sᵀ(√e·y). Eliminating y leaves
    (I + Sᵀ·S/slope)·z = Sᵀ(√e·left/slope).
    """
    bend = cycle * system.curvature
    # Below γ = −2 the manufacturer's profit is convex in G_m, and only a full capacity can be its best.
    slope = np.where(full, 2, 3 + np.maximum(bend, -2))
    left = system.surplus - cycle * system.stock_cost - np.where(full, (1 + bend) * system.reach, 0)
    weighted = system.shares / slope[..., None]
    matrix = np.eye(weighted.shape[-1]) + weighted.swapaxes(1, 2) @ system.shares
    pull = per_material(weighted, system.root_sensitivity * left)
    suppliers = np.asarray(np.linalg.solve(matrix, pull[..., None])[..., 0], float)
    return (left - per_product(system.shares, suppliers) / system.root_sensitivity) / slope, suppliers
