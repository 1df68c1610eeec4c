"""One owner of the manufacturer and its suppliers: the cheapest shares and frequencies, and their check."""

from collections.abc import Sequence

import numpy as np

from ...core.model import Batch, Owner, Settings
from ...core.outputs import member_keys
from ...core.solution import Candidate, Check, Solution
from ...core.text import name_members
from ...numerics.arrays import Array, chunks
from ...numerics.maxima import maximise
from .parameters import MANUFACTURER, SUPPLIER
from .payoffs import Decisions, Parameters, profits, total_cost

_CHUNK = 20_000  # suppliers² × cases solved at once
_DECIDED = ("frequency", "share", "lot_size")
# The cost is convex, so any saving shows at one of these steps.
_SHIFTS = np.geomspace(1e-7, 1, 8)  # parts of demand moved from one supplier to another
_ALL_SHIFTS = np.geomspace(1e-9, 1, 37)
_FACTORS = np.exp(np.outer([-1, 1], [1e-3, 0.03, 0.3, 99]).ravel())  # multiples of a frequency
_UNUSED = "The owner buys nothing from {}, but still pays for deliveries at the lowest frequency."


def solve(batch: Batch) -> list[Candidate]:
    params, count = Parameters.read(batch), batch.count("suppliers")
    shares = np.hstack([_best_shares(params[rows]) for rows in chunks(len(batch), _CHUNK // count**2)])
    economic_lot = np.sqrt(2 * params.delivery_cost * params.demand / params.holding_cost)
    sales = shares * params.demand
    frequencies = np.clip(sales / economic_lot, params.min_frequency, params.max_frequency)
    lots = sales / frequencies
    costs = sales * params.unit_cost + params.holding_cost * lots * shares / 2
    cost = (costs + frequencies * params.delivery_cost).sum(axis=0)
    names = [*(name for key in _DECIDED for name in member_keys(key, (count,))), "chain_cost"]
    rows = np.vstack([frequencies, shares, lots, cost]).T.tolist()
    return [
        Candidate(dict(zip(names, row, strict=True)), _notes(split))
        for row, split in zip(rows, shares.T.tolist(), strict=True)
    ]


def _notes(shares: list[float]) -> tuple[str, ...]:
    unused = [number for number, share in enumerate(shares, 1) if share == 0]
    return (_UNUSED.format(name_members("supplier", unused)),) if unused else ()


def _best_shares(params: Parameters) -> Array:
    """The shares at which a last unit costs the same, v, from every supplier in use.

    Each share is r(v − c − k)⁺/h. The frequency r is l until v − c − k reaches √(2hK/D), what a unit costs to
    deliver and hold in economic lots, and u beyond. So between these corners all shares are linear in v, and
    the answer lies between the two corners whose summed shares are on either side of 1.
    """
    excess, lot_cost = params.unit_cost - params.unit_cost.min(axis=0), np.sqrt(2 * params.effort)
    # A corner is a supplier's v − c − k: at its entry, before and after its switch from l to u, and one so
    # high that supplier 1 would deliver more than all. Axes: suppliers, corners, cases.
    plenty = 2 * (lot_cost + params.holding_cost / params.max_frequency)[:1]
    base, gap = np.vstack([excess] * 3 + [excess[:1]]), np.vstack([0 * excess, lot_cost, lot_cost, plenty])
    after = (np.arange(len(gap)) >= 2 * len(excess))[:, None]
    level, switch = base + gap, (excess + lot_cost)[:, None]
    switched = (level > switch) | (after & (level == switch))
    frequencies = np.where(switched, params.max_frequency[:, None], params.min_frequency[:, None])
    shares = frequencies * np.maximum(base - excess[:, None] + gap, 0) / params.holding_cost
    total, cases = shares.sum(axis=0), np.arange(params.demand.size)
    below = shares[:, np.where(total <= 1, total, -1).argmax(axis=0), cases]
    above = shares[:, np.where(total > 1, total, np.inf).argmin(axis=0), cases]
    best: Array = below + (above - below) * np.maximum(1 - below.sum(axis=0), 0) / (above - below).sum(axis=0)
    return best


def check(batch: Batch, candidates: Sequence[Candidate], full: bool) -> list[Check]:
    """What other frequencies, and demand moved between two suppliers, could save. NaN if a rule is broken."""
    params = Parameters.read(batch)
    frequencies, shares = (
        np.array(
            [[plan.values[name] for plan in candidates] for name in member_keys(key, params.floor.shape[:1])]
        )
        for key in ("frequency", "share")
    )
    each = params.map(lambda array: array[..., None])
    held, split = frequencies[..., None], shares[..., None]
    cost = _costs(each, held, split).sum(axis=0)[:, 0]
    steps = _ALL_SHIFTS if full else _SHIFTS
    moved = np.concatenate([split, split + steps, split - steps], axis=-1)
    # A frequency stays put, or follows its share so that the lots keep their size.
    following = np.clip(held * moved / np.where(split > 0, split, 1), each.min_frequency, each.max_frequency)
    lowest = np.minimum(_costs(each, held, moved), _costs(each, following, moved))
    nearby = np.clip(held * _FACTORS, each.min_frequency, each.max_frequency)
    lowest[..., 0] = np.minimum(lowest[..., 0], _costs(each, nearby, split).min(axis=-1))
    if full:
        lowest = np.minimum(lowest, _costs_at_best_frequencies(each, moved))
    savings = np.where(moved >= 0, lowest[..., :1] - lowest, -np.inf)[..., 1:].max(axis=0)
    exchange = np.maximum((savings[:, : len(steps)] + savings[:, len(steps) :]).max(axis=-1), 0)
    reported = np.array([plan.values["chain_cost"] for plan in candidates])
    gain = np.maximum(cost - lowest[..., 0].sum(axis=0) + exchange, np.abs(reported - cost))
    within = (params.min_frequency <= frequencies) & (frequencies <= params.max_frequency) & (shares >= 0)
    gain = np.where(within.all(axis=0) & (np.abs(shares.sum(axis=0) - 1) < 1e-9), gain, np.nan)
    return [Check({"owner": saved}, scale) for saved, scale in zip(gain.tolist(), cost.tolist(), strict=True)]


def _costs(params: Parameters, frequencies: Array, shares: Array) -> Array:
    """Each supplier's term of C − ΣΦ. Prices cancel, so any will do."""
    decisions = Decisions(params.unit_cost, frequencies, shares)
    return total_cost(params, decisions.map(lambda array: array[None])) - profits(params, decisions)


def _costs_at_best_frequencies(params: Parameters, shares: Array) -> Array:
    each = params.map(lambda array: array[..., None])
    low, high = (np.broadcast_to(end, shares.shape) for end in (params.min_frequency, params.max_frequency))
    best = maximise(lambda trials: -_costs(each, trials, shares[..., None]), low, high, points=17, log=True)
    return -best.value


def real_costs(settings: Settings, equilibrium: Solution) -> dict[str, float]:
    """The manufacturer holds the stock, and each supplier makes and delivers its goods. Payments cancel."""
    demand, holding, values = float(settings["demand"]), float(settings["holding_cost"]), equilibrium.values
    parts = {MANUFACTURER.name: 0.0}
    terms = zip(settings["unit_cost"].tolist(), settings["delivery_cost"].tolist(), strict=True)
    for number, (unit, delivery) in enumerate(terms, 1):
        share, frequency = values[f"share_{number}"], values[f"frequency_{number}"]
        parts[MANUFACTURER.name] += holding * share * values[f"lot_size_{number}"] / 2
        parts[f"{SUPPLIER.name}_{number}"] = unit * share * demand + delivery * frequency
    return parts


OWNER = Owner(
    solver=solve,
    check=check,
    compared=_DECIDED,
    scope="One owner of the manufacturer and its suppliers chooses the shares and frequencies that cost "
    "least. Payments between the firms cancel, which leaves the real costs: the manufacturer holds stock, "
    "and each supplier makes and delivers goods.",
    minimises=True,
    parts=real_costs,
)
