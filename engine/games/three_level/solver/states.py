"""What follows from a choice of whole numbers: the margins, and what each firm would then rather do."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain, repeat
from typing import NamedTuple

import numpy as np

from ....numerics.arrays import Array, Mask, chunks
from ..payoffs import Decisions, Parameters, earnings, per_product
from .best_responses import Stockists, manufacturer_jumps, nearest_whole
from .margins import balance_margins

Profile = tuple[float, ...]  # every supplier's K, then every retailer's k
Sold = tuple[bool, ...]  # False for a withdrawn product
Trial = tuple[int, Sold, Profile]  # with the point's place in the batch

_CELLS = 1_000_000  # the size of the largest array of one chunk


class Table(NamedTuple):
    """The arrays behind a chunk of states, a row for each."""

    decisions: Decisions
    full: Mask  # products at capacity
    gain: Array  # what each supplier and retailer would add by its best response
    ideal: Array  # its cheapest real number
    other: Array  # its second-best whole number
    distance: Array  # from stepping there; below 1 is near


@dataclass(slots=True, eq=False)
class State:
    profile: Profile
    best_response: Profile  # every firm's best whole number against this state
    cycle: float
    total: float  # of all profits, before fixed costs
    weakest: int  # the product to withdraw, or −1
    short: bool  # that product's demand is 0 or less; otherwise some firm would rather end it
    jumps: bool  # the manufacturer's best response is elsewhere
    converged: bool
    near: bool  # some firm is near to a step
    table: Table
    row: int

    @property
    def is_nash(self) -> bool:
        return self.best_response == self.profile and self.weakest < 0 and not self.jumps and self.cycle > 0


def evaluate(params: Parameters, trials: Sequence[Trial]) -> list[State]:
    """The state of each trial, in chunks that bound the memory."""
    retailers, suppliers = params.usage.shape[1:]
    states: list[State] = []
    for rows in chunks(len(trials), _CELLS // ((retailers + suppliers) * max(suppliers, 50))):
        points, sold, profiles = zip(*trials[rows], strict=True)
        states += _states(params.take(np.array(points)), _stacked(sold) > 0, profiles)
    return states


def _stacked(rows: Sequence[Sequence[float]]) -> Array:
    return np.fromiter(chain.from_iterable(rows), float).reshape(len(rows), -1)


def _states(params: Parameters, sold: Mask, profiles: Sequence[Profile]) -> Iterator[State]:
    numbers, suppliers = _stacked(profiles), params.usage.shape[-1]
    decisions, full, converged = balance_margins(params, sold, numbers[:, :suppliers], numbers[:, suppliers:])
    demand = np.where(sold, decisions.demand, np.inf)
    short = demand.min(axis=1) <= 0
    decisions = replace(decisions, demand=np.maximum(decisions.demand, 0))
    stockists = Stockists.at(params, decisions)
    ideal, responses = stockists.ideal(stockists.sales), stockists.best_responses()
    best = np.where(short[:, None], nearest_whole(ideal), responses.number)
    best = np.where(_unsellable(params, decisions, demand) | (decisions.cycle == 0), numbers, best)
    earned = earnings(params, decisions)
    jumps, ended = manufacturer_jumps(params, decisions, earned.manufacturer[:, 0])
    ended |= sold & (per_product(params.usage, responses.quits[:, :suppliers].astype(float)) > 0)
    ended = np.where(short[:, None], demand <= 0, ended & (decisions.cycle > 0))
    weakest = np.where(ended.any(axis=1), np.where(ended, demand, np.inf).argmin(axis=1), -1)
    total = np.concatenate(earned, axis=1).sum(axis=1)
    table = Table(decisions, full, responses.gain, ideal, *stockists.second_best())
    columns = (decisions.cycle[:, 0], total, weakest, short, jumps, converged, (table.distance < 1).any(1))
    facts = (np.asarray(column).tolist() for column in columns)
    replies = zip(*best.T.tolist(), strict=True)
    return map(State, profiles, replies, *facts, repeat(table), range(len(best)))


def _unsellable(params: Parameters, decisions: Decisions, demand: Array) -> Mask:
    """Whether some demand is further below 0 than all of its stock costs could explain."""
    stock = params.retailer_holding + 2 * params.product_holding
    stock = stock + per_product(params.usage, params.supplier_holding * decisions.multiplier)
    lowest = demand.argmin(axis=1, keepdims=True)
    return np.take_along_axis(demand + params.price_sensitivity * decisions.cycle * stock, lowest, 1) < 0
