"""What each player could gain on its own, from the payoffs and the rules of the game alone."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from ...core.criteria import NASH
from ...core.model import Batch
from ...core.solution import Candidate, Check
from ...numerics.arrays import Array, Mask
from ...numerics.maxima import maximise
from .parameters import ROLES
from .payoffs import Decisions, in_parts, total

ROUNDING = 1e-9
_PRICE_REACH = 1e6  # prices are tried up to this multiple of the one proposed
_CRITERIA = {role.name: NASH.within("keeping the wholesale and stock rules") for role in ROLES}


def check(batch: Batch, candidates: Sequence[Candidate], full: bool) -> list[Check]:
    parts = (_check_part(batch.part(part), candidates[part], full) for part in in_parts(batch))
    return [result for results in parts for result in results]


def _check_part(batch: Batch, candidates: Sequence[Candidate], full: bool) -> list[Check]:
    decisions = Decisions.read(batch, *(candidate.values for candidate in candidates))
    best_plans = np.maximum(_best_nearby_plan(decisions, full), _best_batch_plan(decisions))
    unlike, twin = unlike_periods(decisions)
    quotes, prices = _best_quotes(unlike, full)[..., twin], _best_prices(unlike, full)[..., twin]
    retailers = decisions.params.retailer_profit(prices, decisions.wholesale_price, decisions.lead_time)
    best = np.hstack([_quoting(decisions)(quotes).sum(axis=-1), retailers.sum(axis=-1), best_plans])
    profits = decisions.profits
    earned = np.hstack([profit.sum(axis=-1) for profit in profits])
    # Profits can cancel to nothing, while their rounding error follows the money that changes hands.
    turnover = (decisions.retail_price * decisions.demand).sum(axis=(1, 2)) + np.abs(profits[2]).sum(
        axis=(1, 2)
    )
    scale = np.maximum(np.abs(earned).max(axis=1), 1e-6 * turnover)
    # A decision that breaks a rule fails, however well it pays.
    gains = np.where(_within_rules(decisions), best - earned, scale[:, None])
    players = [player.id for player in batch.points[0].players]
    return [
        Check(dict(zip(players, own, strict=True)), size, criteria=_CRITERIA)
        for own, size in zip(gains.tolist(), scale.tolist(), strict=True)
    ]


def _within_rules(decisions: Decisions) -> Mask:
    """By point and player, whether every decision lies in its owner's strategy set."""
    params, need, order, slack = decisions.params, decisions.need, decisions.order, 1 + ROUNDING
    manufacturer = (
        (decisions.wholesale_price <= params.wholesale_limit(decisions.retail_price) * slack)
        & (decisions.wholesale_price * slack >= params.unit_cost)
        & (decisions.lead_time * slack >= params.min_lead_time)
        & (decisions.lead_time <= params.max_lead_time * slack)
    )
    spare, error = order.cumsum(axis=-1) - need, _rounding_error(need)
    suppliers = (order >= 0) & (order % 1 == 0) & (spare >= -error) & (spare[..., -1:] <= error)
    retailers = decisions.retail_price >= decisions.wholesale_price
    return np.hstack([allowed.all(axis=-1) for allowed in (manufacturer, retailers, suppliers)])


def _rounding_error(need: Array) -> Array:
    """The rounding error in a sum of orders. There is none while floats can count single units."""
    whole_need = need[..., -1:]
    return np.where(whole_need < 2**53, 0, 1e-12 * whole_need)


def unlike_periods(decisions: Decisions) -> tuple[Decisions, list[int]]:
    """One period of each kind, and the place of every period among those.

    A season only scales demand, and orders, stocks and the fixed cost only add a constant. So periods that
    agree in all else have the same best prices and quotes, and one search serves them.
    """
    params = decisions.params
    terms = params.late_penalty, params.customer_penalty, params.component_price
    table = np.hstack([*terms, decisions.retail_price, decisions.wholesale_price, decisions.lead_time])
    kinds = [period.tobytes() for period in table.T]
    examples = {kind: period for period, kind in enumerate(kinds)}
    places, periods = {kind: place for place, kind in enumerate(examples)}, list(examples.values())
    busiest = replace(params.during(periods), season=params.season.max(axis=-1, keepdims=True))
    moves = decisions.retail_price, decisions.wholesale_price, decisions.lead_time, decisions.order
    return Decisions(busiest, *(move[..., periods] for move in moves)), [places[kind] for kind in kinds]


def _best_prices(decisions: Decisions, full: bool) -> Array:
    params, wholesale = decisions.params, decisions.wholesale_price
    profit = partial(params.retailer_profit, wholesale_price=wholesale, lead_time=decisions.lead_time)
    return peak(profit, wholesale, _PRICE_REACH * decisions.retail_price, *((65, 8) if full else (17, 5)))


def _best_quotes(decisions: Decisions, full: bool) -> Array:
    params = decisions.params
    shortest = np.broadcast_to(params.min_lead_time, decisions.lead_time.shape)
    return peak(_quoting(decisions), shortest, params.max_lead_time, *((257, 7) if full else (49, 3)))


def _quoting(decisions: Decisions) -> Callable[[Array], Array]:
    """The manufacturer's profit by quote, stocks held. At given retail prices the highest w pays best."""
    params, output, stock = decisions.params, decisions.output, decisions.stock
    wholesale = params.wholesale_limit(decisions.retail_price)

    def profit(quote: Array) -> Array:
        sold = total(params.demand(decisions.retail_price, quote))
        order = params.deliveries(decisions.order, sold - output)
        return params.manufacturer_profit(wholesale, quote, sold, order, stock)

    return profit


def peak(profit: Callable[[Array], Array], low: Array, high: Array, points: int, zooms: int) -> Array:
    """Where a payoff, which takes its trials in front, is highest."""

    def heights(trials: Array) -> Array:
        return np.moveaxis(profit(np.moveaxis(trials, -1, 0)), 0, -1)

    return maximise(heights, low, high, points=points, zooms=zooms, log=True).at


def _best_nearby_plan(decisions: Decisions, full: bool) -> Array:
    """The best of all plans whose running totals each move by −d, 0 or d, for sizes d from one unit up.

    Under a rising material price, a plan that no such move by one unit improves is the best of all. The
    larger sizes show how much a wrong plan gives away.
    """
    params, need = decisions.params, decisions.need
    shortfall, made = params.shortfall(decisions.output), decisions.order.cumsum(axis=-1)
    powers = np.linspace(0, 1, 24 if full else 6)[:, None, None, None]
    sizes = np.floor(np.maximum(need[..., -1:] / 2, 1) ** powers)
    shifts = np.array([-1, 0, 1])[:, None, None, None, None] * sizes  # by direction, size, point, supplier
    best = np.where(shifts == 0, 0, -np.inf)
    spare = made - need + _rounding_error(need)
    for t in range(need.shape[-1]):
        now = slice(t, t + 1)
        order = decisions.order[..., now] + (
            shifts[None] - shifts[:, None]
        )  # from each last shift to each next one
        stock = np.maximum(made[..., now] + shifts - shortfall[..., now], 0)
        profit = best[:, None] + params.during([t]).supplier_profit(order, stock)
        best = np.where((order >= 0) & (spare[..., now] + shifts >= 0), profit, -np.inf).max(axis=0)
    return np.asarray(best[1, ..., 0].max(axis=0))


def _best_batch_plan(decisions: Decisions) -> Array:
    """The best of all plans that order only with nothing to spare, and then for whole periods.

    These are the corners of the strategy set, where the best plan lies under a discount or a flat price.
    """
    need, shortfall = decisions.need, decisions.params.shortfall(decisions.output)
    best = np.full(need.shape, -np.inf)  # so far, by the last period that the units already made cover
    earned = made = np.zeros_like(need[..., :1])  # the profit and the units so far, with nothing to spare
    for t in range(need.shape[-1]):
        period, covered = decisions.params.during([t]), need[..., t:]
        stock = np.maximum(covered - shortfall[..., t : t + 1], 0)
        waiting = best + period.supplier_profit(np.zeros(1), stock)
        best = np.maximum(waiting, earned + period.supplier_profit(covered - made, stock))
        earned, made, best = best[..., :1], covered[..., :1], best[..., 1:]
    return earned[..., 0]
