"""The cheapest offers within each of many plans, by an interior-point method that runs them side by side."""

import numpy as np

from ....numerics.arrays import Array, Indices
from .newton import GAP, INCENTIVE, PREMIUM, RISE, Iterate, Step, newton_step
from .plans import FULL, HELD, IDLE, OUT, PAID, SPUR, Offers, Plans, Suppliers, price_offers

_STEP_LIMIT = 120
_EDGE = 0.1  # how far inside its bounds a search starts
_FIRST_BARRIER, _LAST_BARRIER = 0.03, 1e-12  # as parts of Σs·x², twice the holding cost
_STRIDE = 0.6  # the largest part of its gap, margin or weight that a paid supplier may lose in one step


def optimise(suppliers: Suppliers, plan: Plans, pace: Array, owner: Indices, incumbent: Array) -> Offers:
    """A local optimum of each plan, starting with paid suppliers at ``pace`` times their usual frequency.

    Plans with the same ``owner`` are rivals, and ``incumbent[owner]`` is the lowest cost known beforehand.
    A plan that cannot beat its rivals is left unfinished; its offers are still feasible.
    """
    incumbent = incumbent.copy()
    at = _start(suppliers, plan, pace)
    found = price_offers(suppliers, plan, at.weight.copy(), at.gap)
    cases = np.arange(len(pace))
    running = np.ones(len(pace), bool)
    for count in range(1, _STEP_LIMIT + 1):
        at, residual = _take_step(suppliers, at, newton_step(suppliers, at))
        offers = price_offers(suppliers, plan, at.weight, at.gap)
        np.minimum.at(incumbent, owner, np.where(running, offers.cost, np.inf))
        behind = np.minimum(offers.cost, _own_cost(suppliers, at)) / incumbent[owner] - 1
        hopeful = behind < np.minimum(_allowed_lag(count), 3 * residual) + 1e-6
        stopping = running & ~(hopeful & (residual > 1e-9) & (count < _STEP_LIMIT))
        found.put(cases[stopping], offers[stopping])
        running &= ~stopping
        left = np.flatnonzero(running)
        if not left.size:
            break
        if left.size < 0.8 * running.size:
            suppliers, at, plan = suppliers.take(left), at.take(left), plan.take(left, axis=1)
            cases, owner, running = cases[left], owner[left], running[left]
    return found


def _own_cost(suppliers: Suppliers, at: Iterate) -> Array:
    """The cost at the search's own level. A small shortfall in an incentive makes the true one far higher."""
    level = ((suppliers.floor + at.slack[PREMIUM] + at.gap) * at.applies[PREMIUM]).max(axis=0)
    cost: Array = level - (at.weight * at.gap**2).sum(axis=0) / 2
    return cost


def _allowed_lag(count: int) -> float:
    """How far behind its rivals a plan may be after this many steps, as a part of their cost."""
    return np.inf if count < 6 else float(4 * 0.7 ** (count - 6))


def usual_weights(suppliers: Suppliers, plan: Plans, pace: Array | float) -> Array:
    """Rough weights, within their bounds: the paid suppliers share equally what the idle ones leave.

    Each does so at a gap of 2√κ, or a wider one if the plan's highest floor price holds the level up.
    """
    top = np.where(plan > OUT, suppliers.floor, 0).max(axis=0)
    idle = ((plan == IDLE) * suppliers.least * (top - suppliers.floor)).sum(axis=0)
    gap = np.maximum(2 * np.sqrt(suppliers.effort), top - suppliers.usual_price)
    sharing = np.maximum(((plan >= PAID) & (plan != SPUR)).sum(axis=0), 1)
    wanted = pace * np.maximum(1 - idle, _EDGE) / (gap * sharing)
    edge = _EDGE * np.minimum(suppliers.most - suppliers.least, np.maximum(wanted, suppliers.least))
    inside = np.clip(wanted, suppliers.least + edge, suppliers.most - edge)
    paid = np.where(plan == FULL, suppliers.most, inside)
    return np.where(plan >= PAID, paid, suppliers.least * (plan > OUT))


def _start(suppliers: Suppliers, plan: Plans, pace: Array) -> Iterate:
    paid, sells, held = plan >= PAID, plan >= IDLE, (plan == HELD) * 1.0
    free = paid & (plan != FULL)
    weight = usual_weights(suppliers, plan, pace)
    price = np.where(paid, suppliers.usual_price, suppliers.floor)
    selling = weight * (sells & (plan != SPUR))
    even_gap = 1 / selling.sum(axis=0)
    gap = np.maximum(even_gap * (1 + (selling * price).sum(axis=0)) - price, 0.3 * even_gap) * sells
    gap = np.where(plan == SPUR, 0.15 * np.minimum(even_gap, 1 / weight), gap)
    gap /= (weight * gap).sum(axis=0)
    scale = (weight * gap**2).sum(axis=0)
    level = np.where(plan > OUT, price + gap, 0).max(axis=0) + _EDGE * scale
    premium = level - suppliers.floor - gap
    reward = gap * (premium + suppliers.guarantee) * (1 - weight / weight.sum(axis=0))
    incentive = np.maximum((1 - 2 * held) * np.log(reward / suppliers.effort), _EDGE)
    applies = np.array([plan > OUT, sells, free, free, paid])
    slack = np.where(applies, [premium, gap, weight - suppliers.least, suppliers.most - weight, incentive], 1)
    barrier = _FIRST_BARRIER * scale / applies[PREMIUM].sum(axis=0)
    shadow = np.array([scale / 2, scale**2 / 8])
    return Iterate(
        applies * 1.0, held, slack, applies * barrier / slack, weight, shadow, barrier, np.ones_like(pace)
    )


def _take_step(suppliers: Suppliers, at: Iterate, step: Step) -> tuple[Iterate, Array]:
    """As much of the step as stays inside the bounds, and a measure that falls to 0 at an optimum."""
    paid, gap = at.applies[INCENTIVE], at.gap
    scale = (at.weight * gap**2).sum(axis=0)
    reach = 1 - np.clip(10 * at.barrier / scale, 1e-6, 0.02)
    change = step.slack / at.slack
    margin_change = step.slack[PREMIUM] / (at.slack[PREMIUM] + suppliers.guarantee)
    weight_change = np.maximum(step.slack[RISE] / 3, -step.slack[RISE]) / (at.weight + (1 - paid))
    stride = (paid * np.maximum(weight_change, -np.minimum(change[GAP], margin_change))).max(axis=0)
    primal = step.downhill / np.maximum(np.maximum(change.min(axis=(0, 1)) / -reach, stride / _STRIDE), 1)
    dual = step.downhill / np.maximum(np.fmin.reduce(step.dual / at.dual, axis=(0, 1)) / -reach, 1)
    slack, duals = at.slack + primal * step.slack, at.dual + dual * step.dual

    size = (at.weight * np.abs(step.slack[GAP])).sum(axis=0) + np.abs(step.slack[PREMIUM]).max(axis=0) / scale
    size += np.abs(step.slack[RISE]).sum(axis=0) / at.weight.sum(axis=0)
    duality_gap = np.einsum("ksc,ksc->c", slack, duals)
    shrink = np.maximum((1 - np.minimum(primal, dual)) ** 2, np.clip(size, 1e-3, 0.1))
    barrier = np.maximum(shrink * duality_gap / at.applies.sum(axis=(0, 1)), _LAST_BARRIER * scale)
    moved = Iterate(
        at.applies,
        at.held,
        slack,
        duals,
        at.weight + primal * step.slack[RISE],
        at.shadow + dual * step.shadow,
        np.where(step.downhill, barrier, at.barrier),
        np.where(step.downhill, at.damping / 4, np.maximum(4 * at.damping, 0.3)),
    )
    return moved, np.where(step.downhill, duality_gap / scale + size * (size + 0.01), np.inf)
