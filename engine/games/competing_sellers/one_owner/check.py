"""What the owner could gain by changing its plan, from the summed payoffs."""

from collections.abc import Sequence

import numpy as np

from ....core.model import Batch
from ....core.solution import Candidate, Check
from ....numerics.arrays import Array
from ....numerics.maxima import maximise
from ..payoffs import Decisions, Parameters, add_up
from .payoffs import Revenue, Supply


def check(batch: Batch, candidates: Sequence[Candidate], full: bool) -> list[Check]:
    params = Parameters.read(batch)
    plan = Decisions.read([candidate.values for candidate in candidates], batch.count("sellers"))
    claimed = np.array([candidate.values["chain_profit"] for candidate in candidates])
    buyer, offers, total = params.buyer, plan.offers, add_up(plan.offers)
    revenue, supply = Revenue.best(buyer), Supply.read(params)
    sales, spent = _accounts(params, plan)

    def other_marketing(ratios: Array) -> Array:
        return Revenue.at_ratio(buyer, ratios)(total) - add_up(supply.cost(offers))

    best = np.maximum(
        maximise(other_marketing, np.zeros(len(batch)), 1, points=33, zooms=4 * full).value,
        _best_move(revenue, supply, offers, total, add_up(supply.cost(offers)), full),
    )
    if full:
        pairs = [_best_pair(revenue[point], supply[point], offers[point]) for point in range(len(batch))]
        best = np.maximum(best, pairs)
    # Selling nothing earns 0. A profit that the plan does not earn counts against it, as do unsold goods.
    gains = np.maximum(np.maximum(best, 0) - (sales - spent), np.abs(claimed - (sales - spent)))
    unsold = np.where(total > 0, buyer.market.demand(plan.retail_price, plan.marketing) / total - 1, 0)
    gains = np.where(params.sellers.allows(offers).all(axis=-1), gains + np.abs(unsold[:, 0]) * sales, np.nan)
    return [Check({"owner": gain}, scale) for gain, scale in zip(gains.tolist(), sales.tolist(), strict=True)]


def _accounts(params: Parameters, plan: Decisions) -> tuple[Array, Array]:
    """Sales net of marketing, and all the firms' other costs, with the lots as reported."""
    buyer, sellers, offers = params.buyer, params.sellers, plan.offers
    costs = sellers.break_even(plan.lots) * offers + buyer.stock_cost(offers, sellers.unit_cost, plan.lots)
    sales = np.where(offers > 0, (plan.retail_price - plan.marketing) * offers, 0)
    return sales.sum(axis=-1), np.where((offers > 0) & (sellers.unit_cost > 0), costs, 0).sum(axis=-1)


def _best_move(
    revenue: Revenue, supply: Supply, offers: Array, total: Array, spent: Array, full: bool
) -> Array:
    """Each row's highest profit when any one seller stops, or makes another quantity within its bounds."""
    others, others_cost = (total - offers)[..., None], (spent - supply.cost(offers))[..., None]
    revenue, deep = revenue[..., None], supply[..., None]

    def profit(trials: Array) -> Array:
        return revenue(others + trials) - others_cost - deep.cost(trials)

    low = np.maximum(supply.least, 1e-12 * supply.most)
    if full:
        found = maximise(profit, low, supply.most, points=65, zooms=4, log=True).value
    else:
        nearby = np.clip(offers[..., None] * [0.99, 1.01], deep.least, deep.most)
        found = profit(np.concatenate([deep.least, nearby, deep.most], axis=-1)).max(axis=-1)
    best: Array = np.maximum(found, profit(np.zeros(1))[..., 0]).max(axis=-1)
    return best


def _best_pair(revenue: Revenue, supply: Supply, offers: Array) -> float:
    """For one point: one seller stops or goes to a bound, and then any other moves."""
    _, movers = np.unique(np.array([offers, *vars(supply).values()]), axis=1, return_index=True)
    best = -np.inf
    for mover in movers.tolist():
        plans = np.tile(offers, (3, 1))
        plans[:, mover] = 0, supply.least[mover], supply.most[mover]
        found = _best_move(revenue, supply, plans, add_up(plans), add_up(supply.cost(plans)), full=True)
        best = max(best, found.max())
    return best
