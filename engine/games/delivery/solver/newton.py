"""One Newton step on the optimality conditions of many plans at once.

The Lagrangian is v − Σs·x²/2 + α(Σs·x − 1) − β(Σs − S), less each condition times its multiplier, in the
notation of ``plans``. Suppliers meet only through (α, β, v, S), so eliminating each one's weight and gap
leaves four equations, and a step takes time in proportion to the number of suppliers.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ....numerics.arrays import Array, Indices, Mask
from ..payoffs import Cases
from .plans import Suppliers

# Each supplier's conditions, which must not fall below zero. In order: its price above its floor, its gap,
# its weight above the least and below the most, and log(m·x·(1 − s/S)/κ).
PREMIUM, GAP, RISE, ROOM, INCENTIVE = range(5)
# The shared unknowns, and the column that holds the equations' constant terms.
_ALPHA, _BETA, _LEVEL, _TOTAL, _CONSTANT = range(5)


@dataclass(frozen=True)
class Iterate(Cases):
    applies: Array  # 1 for each condition, supplier and case that the plan imposes, else 0
    held: Array  # 1 for a supplier whose incentive condition is reversed, else 0
    slack: Array  # the conditions' values; 1 where they do not apply
    dual: Array  # their multipliers; 0 where they do not apply
    weight: Array  # s
    shadow: Array  # α and β
    barrier: Array  # what each slack times its multiplier is steered towards
    damping: Array  # curvature that is added until the step leads to a minimum

    @property
    def gap(self) -> Array:
        gap: Array = self.slack[GAP] * self.applies[GAP]
        return gap


class Step(NamedTuple):
    slack: Array
    dual: Array
    shadow: Array
    downhill: Mask  # the curvature was that of a minimum; if not, the step is of no use


def newton_step(suppliers: Suppliers, at: Iterate) -> Step:
    """The primal–dual direction towards the point at which every slack × multiplier equals the barrier.

    Eliminating a condition's multiplier adds ``stiffness`` × slope² to the curvature, and ``target`` × slope
    to the gradient. For the incentive condition these two factors are ``firm`` and ``push``, and its slopes
    are the ``by_`` names. A ``bend_`` is a second derivative, and a ``_rule`` gives a supplier's step in
    terms of the shared unknowns.
    """
    paid, sells, weight, gap = at.applies[INCENTIVE], at.applies[GAP], at.weight, at.gap
    alpha, beta = at.shadow
    total = weight.sum(axis=0) - at.held * (weight * (1 - sells)).sum(axis=0)
    unpaid, free, sign = 1 - paid, at.applies[RISE], 1 - 2 * at.held

    # The incentive condition: its slopes in x, v, −s and S, and how far it is from its slack.
    per_gap = 1 / at.slack[GAP]
    by_level = 1 / (at.slack[PREMIUM] + suppliers.guarantee)
    by_weight = 1 / ((total - weight) * paid + unpaid)
    by_gap, by_total = per_gap - by_level, by_weight - 1 / total
    residual = -sign * np.log(per_gap * by_level * by_weight * total * suppliers.effort) - at.slack[INCENTIVE]

    stiffness, target = at.dual / at.slack, at.applies * at.barrier / at.slack
    # A reversed condition's own curvature is left out, because it would lead away from a minimum.
    firm, dual = stiffness[INCENTIVE], at.dual[INCENTIVE] * (1 - at.held)
    push = sign * (target[INCENTIVE] - firm * residual)
    firm_gap, firm_level, firm_weight = firm * by_gap, firm * by_level, firm * by_weight
    bend_price, bend_weight = dual * by_level**2 + stiffness[PREMIUM], dual * by_weight**2

    # Each supplier's two equations: their terms in the shared unknowns, and then their own curvature.
    weight_slope = gap * (alpha - gap / 2) - beta - target[RISE] + target[ROOM] + push * by_weight
    gap_slope = weight * (alpha - gap) + target[PREMIUM] - target[GAP] - push * by_gap
    weight_row = np.array(
        [gap, -paid, -firm_weight * by_level, -bend_weight - firm_weight * by_total, weight_slope]
    )
    gap_row = np.array([weight, 0 * gap, firm_gap * by_level - bend_price, firm_gap * by_total, gap_slope])
    weight_curve = stiffness[RISE] + stiffness[ROOM] + bend_weight + firm_weight * by_weight
    weight_curve += at.damping * (gap**2 + alpha**2) / (weight + unpaid)
    gap_curve = stiffness[GAP] + bend_price + dual * per_gap**2 + firm_gap * by_gap
    gap_curve += (at.damping - 1) * weight
    cross = alpha - gap - firm_gap * by_weight

    # Eliminate the weight and then the gap. Inverting each 2 × 2 block at once would lose all precision.
    weight_inverse = free / (weight_curve + unpaid)
    follow = cross * weight_inverse
    gap_row -= follow * weight_row
    gap_inverse = sells / ((gap_curve - cross * follow) * sells + (1 - sells))
    weight_rule, gap_rule = weight_row * -weight_inverse, gap_row * -gap_inverse
    system = np.einsum("isc,jsc->ijc", weight_row[:_CONSTANT], weight_rule)
    system += np.einsum("isc,jsc->ijc", gap_row[:_CONSTANT], gap_rule)

    system[_ALPHA, _CONSTANT] += (weight * gap).sum(axis=0) - 1
    system[_BETA, _TOTAL] += 1
    system[_LEVEL, _LEVEL] += (bend_price + firm_level * by_level).sum(axis=0)
    system[_LEVEL, _TOTAL] += (firm_level * by_total).sum(axis=0)
    system[_LEVEL, _CONSTANT] += 1 - (target[PREMIUM] + push * by_level).sum(axis=0)
    system[_TOTAL, _TOTAL] += (bend_weight - dual / total**2 + firm * by_total**2).sum(axis=0)
    system[_TOTAL, _CONSTANT] += beta - (push * by_total).sum(axis=0)
    shared, negative_pivots = _solve_symmetric(system)

    d_gap = np.einsum("isc,ic->sc", gap_rule, shared)
    d_weight = np.einsum("isc,ic->sc", weight_rule, shared) - follow * d_gap
    d_log = by_gap * d_gap - by_weight * d_weight + by_level * shared[_LEVEL] + by_total * shared[_TOTAL]
    d_incentive = residual + sign * d_log
    d_slack = np.array([shared[_LEVEL] - d_gap, d_gap, d_weight, -d_weight, d_incentive]) * at.applies
    # At a minimum there is one negative pivot for each of the two equality constraints.
    downhill = negative_pivots + (gap_inverse < 0).sum(axis=0) == 2
    return Step(d_slack, target - at.dual - stiffness * d_slack, shared[:_LEVEL], downhill)


def _solve_symmetric(system: Array) -> tuple[Array, Indices]:
    """The unknowns, followed by a 1, that make each row sum to zero; and the number of negative pivots.

    Only the upper triangle is read. LAPACK would take the cases one at a time, and not count the pivots.
    """
    size = len(system)
    for row in range(size):
        scaled = system[row, row + 1 :] / system[row, row]
        system[row + 1 :, row + 1 :] -= system[row, row + 1 : size, None] * scaled
        system[row, row + 1 :] = scaled
    unknowns = np.ones(system.shape[1:])
    for row in reversed(range(size)):
        unknowns[row] = -(system[row, row + 1 :] * unknowns[row + 1 :]).sum(axis=0)
    return unknowns, (np.einsum("iic->ic", system[:, :size]) < 0).sum(axis=0)
