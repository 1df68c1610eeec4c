"""What the owner could gain by another plan, found by trying plans in the summed payoffs."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from ....core.model import Batch
from ....core.solution import Candidate, Check
from ....numerics.arrays import Array, chunks
from ..payoffs import Decisions, Parameters
from .plans import Plan, chain_earnings, fixed_costs, retail_price

_QUICK_FACTORS = np.array([0.999, 1.001])
_STEPS = np.geomspace(1e-4, 30, 24)
_FACTORS = np.concatenate([1 + _STEPS, 1 / (1 + _STEPS)])
_CYCLES = np.geomspace(1 / 30, 30, 401)
_CELLS = 200_000  # decisions tried at once


def check(batch: Batch, candidates: Sequence[Candidate], full: bool) -> list[Check]:
    checks = []
    firms = batch.count("suppliers") + batch.count("retailers")
    for rows in chunks(len(batch), _CELLS // (firms**2 * (len(_FACTORS) if full else 2))):
        params, points = Parameters.read(batch.part(rows)), [one.values for one in candidates[rows]]
        read = Decisions.read(params, points)  # demand follows from the reported price
        plan = Plan(read.demand, read.deliveries, read.multiplier, np.nan_to_num(read.cycle, nan=1))
        earned, fixed = chain_earnings(params, plan), fixed_costs(params)
        best = np.maximum(earned, 0)  # it may sell nothing
        for trials in _other_plans(params, plan, full):
            best = np.fmax(best, np.fmax.reduce(chain_earnings(params, trials), axis=0))
        misreported = np.abs(earned - fixed - [values["chain_profit"] for values in points])
        revenue = (plan.demand * retail_price(params, plan.demand)).sum(axis=-1)
        gains = np.where(_allowed(params, plan), np.maximum(best - earned, misreported), np.nan)
        scales = np.maximum(revenue, 1e-6 * fixed)
        pairs = zip(gains.tolist(), scales.tolist(), strict=True)
        checks += [Check({"owner": gain}, scale) for gain, scale in pairs]
    return checks


def _allowed(params: Parameters, plan: Plan) -> Array:
    numbers = np.hstack([plan.multiplier, plan.deliveries])
    whole = (numbers >= 1) & (numbers == np.round(numbers))
    bounds = whole, plan.cycle > 0, plan.demand >= 0, plan.demand <= params.capacity
    return np.asarray(np.hstack(bounds).all(axis=1))


def _other_plans(params: Parameters, plan: Plan, full: bool) -> Iterator[Plan]:
    """Each decision moved alone. In full, also T over a wide range with the whole numbers following it."""
    factors = (_FACTORS if full else _QUICK_FACTORS)[:, None, None]
    steps = np.array([-8, -4, -2, -1, 1, 2, 4, 8] if full else [-1, 1])[:, None, None]
    demands = [plan.demand * factors, 0 * plan.demand[None]]
    if full:  # these can bring a dropped product back
        demands.append(np.minimum(params.capacity, params.market_size) * np.minimum(factors, 1))
    yield replace(plan, demand=_singly(plan.demand, np.minimum(np.concatenate(demands), params.capacity)))
    yield replace(plan, deliveries=_singly(plan.deliveries, np.maximum(plan.deliveries + steps, 1)))
    yield replace(plan, multiplier=_singly(plan.multiplier, np.maximum(plan.multiplier + steps, 1)))
    yield replace(plan, cycle=plan.cycle * factors)
    if full:
        longer = _CYCLES[:, None, None]
        numbers = plan.deliveries * longer, plan.multiplier / longer
        deliveries, multiplier = (np.maximum(np.round(number), 1) for number in numbers)
        yield Plan(plan.demand, deliveries, multiplier, plan.cycle * longer)


def _singly(present: Array, trials: Array) -> Array:
    """For each member and each trial, the present values with only that member's replaced."""
    alone = np.eye(present.shape[-1], dtype=bool)[:, None, None]
    return np.where(alone, trials, present).reshape(-1, *present.shape)
