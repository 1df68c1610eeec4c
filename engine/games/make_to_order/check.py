"""What each player could gain on its own, from the payoffs and the rules of the game alone."""

from collections.abc import Sequence

import numpy as np

from ...core.criteria import NASH
from ...core.model import Batch
from ...core.solution import Candidate, Check
from ...numerics.arrays import Array, Mask
from ...numerics.maxima import maximise
from .parameters import ROLES
from .payoffs import in_parts, total
from .position import Position

_ROUNDING = 1e-9
_PRICE_REACH = 1e6  # prices are tried up to this multiple of the one proposed
_CRITERIA = {role.name: NASH.within("keeping the wholesale and stock rules") for role in ROLES}


def check(batch: Batch, candidates: Sequence[Candidate], full: bool) -> list[Check]:
    return [
        result
        for part in in_parts(batch)
        for result in _check_part(Batch(batch.points[part]), candidates[part], full)
    ]


def _check_part(batch: Batch, candidates: Sequence[Candidate], full: bool) -> list[Check]:
    at = Position.read(batch, [candidate.values for candidate in candidates])
    best = (
        _best_manufacturer(at, full),
        _best_retailers(at, full),
        np.maximum(_best_nearby_plan(at, full), _best_batch_plan(at)),
    )
    earned = np.hstack([profit.sum(axis=-1) for profit in at.profits])
    # Profits can cancel to nothing, while their rounding error follows the money that changes hands.
    turnover = (at.retail_price * at.demand).sum(axis=(1, 2)) + np.abs(at.profits[2]).sum(axis=(1, 2))
    scale = np.maximum(np.abs(earned).max(axis=1), 1e-6 * turnover)
    # A decision that breaks a rule fails, however well it pays.
    gains = np.where(_within_rules(at), np.hstack(best) - earned, scale[:, None])
    players = [player.id for player in batch.points[0].players]
    return [
        Check(dict(zip(players, own, strict=True)), size, criteria=_CRITERIA)
        for own, size in zip(gains.tolist(), scale.tolist(), strict=True)
    ]


def _within_rules(at: Position) -> Mask:
    """By point and player, whether every decision lies in its owner's strategy set."""
    economy, slack = at.economy, 1 + _ROUNDING
    manufacturer = (
        (at.wholesale_price <= economy.wholesale_limit(at.retail_price) * slack)
        & (at.wholesale_price * slack >= economy.unit_cost)
        & (at.lead_time * slack >= economy.min_lead_time)
        & (at.lead_time <= economy.max_lead_time * slack)
    )
    spare, blur = at.order.cumsum(axis=-1) - at.need, _blur(at.need)
    suppliers = (at.order >= 0) & (at.order % 1 == 0) & (spare >= -blur) & (spare[..., -1:] <= blur)
    retailers = at.retail_price >= at.wholesale_price
    return np.hstack([allowed.all(axis=-1) for allowed in (manufacturer, retailers, suppliers)])


def _blur(need: Array) -> Array:
    """The rounding error in a sum of orders. There is none while floats can count single units."""
    whole_need = need[..., -1:]
    return np.where(whole_need < 2**53, 0, 1e-12 * whole_need)


def _best_retailers(at: Position, full: bool) -> Array:
    def profit(prices: Array) -> Array:
        trials = at.economy.retailer_profit(np.moveaxis(prices, -1, 0), at.wholesale_price, at.lead_time)
        return np.moveaxis(trials, 0, -1)

    points, zooms = (65, 8) if full else (17, 5)
    highest = _PRICE_REACH * at.retail_price
    peak = maximise(profit, at.wholesale_price, highest, points=points, zooms=zooms, log=True)
    return np.asarray(peak.value.sum(axis=-1))


def _best_manufacturer(at: Position, full: bool) -> Array:
    """Over every quote, with stocks held. At given retail prices the highest w allowed pays best."""
    economy = at.economy
    wholesale = economy.wholesale_limit(at.retail_price)

    def profit(lead_times: Array) -> Array:
        quote = np.moveaxis(lead_times, -1, 0)
        sold = total(economy.demand(at.retail_price, quote))
        order = economy.deliveries(at.order, sold - at.output)
        return np.moveaxis(economy.manufacturer_profit(wholesale, quote, sold, order, at.stock), 0, -1)

    points, zooms = (257, 7) if full else (49, 3)
    shortest = np.broadcast_to(economy.min_lead_time, wholesale.shape)
    peak = maximise(profit, shortest, economy.max_lead_time, points=points, zooms=zooms, log=True)
    return np.asarray(peak.value.sum(axis=-1))


def _best_nearby_plan(at: Position, full: bool) -> Array:
    """The best of all plans whose running totals each move by −d, 0 or d, for sizes d from one unit up.

    Under a rising material price, a plan that no such move by one unit improves is the best of all. The
    larger sizes show how much a wrong plan gives away.
    """
    economy, need = at.economy, at.need
    shortfall, made = economy.shortfall(at.output), at.order.cumsum(axis=-1)
    powers = np.linspace(0, 1, 24 if full else 6)[:, None, None, None]
    sizes = np.floor(np.maximum(need[..., -1:] / 2, 1) ** powers)
    shifts = np.array([-1, 0, 1])[:, None, None, None, None] * sizes  # by direction, size, point, supplier
    best = np.where(shifts == 0, 0, -np.inf)
    spare = made - need + _blur(need)
    for t in range(need.shape[-1]):
        now = slice(t, t + 1)
        order = at.order[..., now] + (shifts[None] - shifts[:, None])  # from each last shift to each next one
        stock = np.maximum(made[..., now] + shifts - shortfall[..., now], 0)
        profit = best[:, None] + economy.during([t]).supplier_profit(order, stock)
        best = np.where((order >= 0) & (spare[..., now] + shifts >= 0), profit, -np.inf).max(axis=0)
    return np.asarray(best[1, ..., 0].max(axis=0))


def _best_batch_plan(at: Position) -> Array:
    """The best of all plans that order only with nothing to spare, and then for whole periods.

    These are the corners of the strategy set, where the best plan lies under a discount or a flat price.
    """
    need, shortfall = at.need, at.economy.shortfall(at.output)
    best = np.full(need.shape, -np.inf)  # so far, by the last period that the units already made cover
    settled = made = np.zeros_like(need[..., :1])  # the profit and the units so far, with nothing to spare
    for t in range(need.shape[-1]):
        period, covered = at.economy.during([t]), need[..., t:]
        stock = np.maximum(covered - shortfall[..., t : t + 1], 0)
        waiting = best + period.supplier_profit(np.zeros(1), stock)
        best = np.maximum(waiting, settled + period.supplier_profit(covered - made, stock))
        settled, made, best = best[..., :1], covered[..., :1], best[..., 1:]
    return settled[..., 0]
