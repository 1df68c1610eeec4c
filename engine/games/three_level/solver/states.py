"""What follows from a choice of whole numbers: the margins, and what each firm would then rather do."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ....numerics.arrays import Array, Mask
from ..payoffs import Firms, Plan, earnings, per_product
from .margins import settle
from .replies import Stockists, manufacturer_jumps, nearest_whole

Profile = tuple[float, ...]  # every supplier's K, then every retailer's k

_CELLS = 1_000_000  # the size of the largest array of one chunk


class Table(NamedTuple):
    """The arrays behind a chunk of states, a row for each."""

    plan: Plan
    full: Mask  # products at capacity
    gain: Array  # what each supplier and retailer would add by its best reply
    ideal: Array  # its cheapest real number
    other: Array  # its second-best whole number
    distance: Array  # from stepping there; below 1 is near


class State(NamedTuple):
    profile: Profile
    reply: Profile  # every firm's best whole number against this state
    cycle: float
    total: float  # of all profits, before fixed costs
    weakest: int  # the product to withdraw, or −1
    short: bool  # that product's demand is 0 or less; otherwise some firm would rather end it
    jumps: bool  # the manufacturer's best reply is elsewhere
    settled: bool
    table: Table
    row: int

    @property
    def is_equilibrium(self) -> bool:
        return self.reply == self.profile and self.weakest < 0 and not self.jumps and self.cycle > 0


class Trial(NamedTuple):
    point: int  # in the batch
    sold: Mask
    profile: Profile


def evaluate(firms: Firms, trials: Sequence[Trial]) -> Iterator[State]:
    """The state of each trial, in chunks that bound the memory."""
    retailers, suppliers = firms.usage.shape[1:]
    size = max(1, _CELLS // ((retailers + suppliers) * max(suppliers, 50)))
    for start in range(0, len(trials), size):
        points, sold, profiles = zip(*trials[start : start + size], strict=True)
        yield from _states(firms.take(np.array(points)), np.array(sold), profiles)


def _states(firms: Firms, sold: Mask, profiles: Sequence[Profile]) -> Iterator[State]:
    numbers, suppliers = np.array(profiles), firms.usage.shape[-1]
    plan, full, settled = settle(firms, sold, numbers[:, :suppliers], numbers[:, suppliers:])
    demand = np.where(sold, plan.demand, np.inf)
    short = demand.min(axis=1) <= 0
    plan = plan._replace(demand=np.maximum(plan.demand, 0))
    stockists = Stockists.at(firms, plan)
    ideal, replies = stockists.ideal(stockists.sales), stockists.best_replies()
    reply = np.where(short[:, None], nearest_whole(ideal), replies.number)
    reply = np.where(_hopeless(firms, plan, demand) | (plan.cycle == 0), numbers, reply)
    jumps, ended = manufacturer_jumps(firms, plan)
    ended |= sold & (per_product(firms.usage, replies.quits[:, :suppliers].astype(float)) > 0)
    ended = np.where(short[:, None], demand <= 0, ended & (plan.cycle > 0))
    weakest = np.where(ended.any(axis=1), np.where(ended, demand, np.inf).argmin(axis=1), -1)
    total = np.concatenate(earnings(firms, plan), axis=1).sum(axis=1)
    table = Table(plan, full, replies.gain, ideal, *stockists.doubts())
    columns = (plan.cycle[:, 0], total, weakest, short, jumps, settled)
    rows = zip(profiles, map(tuple, reply.tolist()), *(column.tolist() for column in columns), strict=True)
    return (State._make((*facts, table, row)) for row, facts in enumerate(rows))


def _hopeless(firms: Firms, plan: Plan, demand: Array) -> Mask:
    """Whether some demand is further below 0 than all of its stock costs could explain."""
    stock = firms.retailer_holding + 2 * firms.product_holding
    stock = stock + per_product(firms.usage, firms.supplier_holding * plan.multiplier)
    lowest = demand.argmin(axis=1, keepdims=True)
    return np.take_along_axis(demand + firms.price_sensitivity * plan.cycle * stock, lowest, 1) < 0
