"""What the owner could gain by other prices and quotes, from the summed payoffs alone."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from ....core.model import Batch
from ....core.solution import Candidate, Check
from ....numerics.arrays import Array
from ..check import ROUNDING, peak, unlike_periods
from ..payoffs import Decisions, in_parts, total

_PRICE_REACH = 1e3  # prices are tried within this factor of the one proposed


def check(batch: Batch, plans: Sequence[Candidate], full: bool) -> list[Check]:
    return [result for part in in_parts(batch) for result in _check_part(batch.part(part), plans[part], full)]


def _check_part(batch: Batch, plans: Sequence[Candidate], full: bool) -> list[Check]:
    plan = Decisions.read(batch, *(plan.values for plan in plans))
    params, price, quote = plan.params, plan.retail_price, plan.lead_time
    unlike, twin = unlike_periods(plan)
    prices, quotes = (move[..., twin] for move in _best_moves(unlike, full))
    own = total(params.market_profit(price, quote))
    gain = (np.fmax(total(params.market_profit(prices, quotes)), own) - own).sum(axis=(1, 2))
    earned = (own - params.fixed_cost).sum(axis=(1, 2))
    misreported = np.abs([plan.values["chain_profit"] for plan in plans] - earned)
    # Profit can cancel to nothing, while its rounding error follows the money that changes hands.
    scale = np.maximum(np.abs(earned), 1e-6 * (price * plan.demand).sum(axis=(1, 2)))
    slack = 1 + ROUNDING
    allowed = (quote * slack >= params.min_lead_time) & (quote <= params.max_lead_time * slack) & (price > 0)
    gains = np.where(allowed.all(axis=(1, 2)), np.maximum(gain, misreported), scale)
    return [Check({"owner": gain}, size) for gain, size in zip(gains.tolist(), scale.tolist(), strict=True)]


def _best_moves(plan: Decisions, full: bool) -> tuple[Array, Array]:
    """The best prices at the plan's quote, and then the best quote, with prices moving in step with cost.

    At a constant elasticity the best ratio of price to cost is the same at any cost, so this misses nothing.
    """
    params, price, quote = plan.params, plan.retail_price, plan.lead_time
    at_quote = partial(params.market_profit, lead_time=quote)
    best = peak(at_quote, price / _PRICE_REACH, price * _PRICE_REACH, *((65, 8) if full else (17, 4)))
    markup = best / params.chain_unit_cost(quote)

    def profit(trial: Array) -> Array:
        return total(params.market_profit(markup * params.chain_unit_cost(trial), trial))

    shortest = np.broadcast_to(params.min_lead_time, quote.shape)
    quotes = peak(profit, shortest, params.max_lead_time, *((513, 7) if full else (49, 2)))
    return markup * params.chain_unit_cost(quotes), quotes
