"""What each player could gain by changing its own decision, from the payoffs and the auction's rules."""

from collections.abc import Sequence

import numpy as np

from ...core.demand import RetailTerms
from ...core.numerics import Array, maximise
from ...core.outputs import gather, member_keys
from ...core.settings import Batch
from ...core.solution import Candidate, Check
from .auction import OUT, markup_of, run_auction
from .payoffs import Buyer, Sellers, Trade, add_up, buyer_profit, clear, rivals, unit_margin

_CELLS = 400_000  # the size of the largest arrays
_REACH = 1e3  # the buyer's price and lots are searched this many times up and down
_NEARBY = np.array([-16, -4, -2, -1, 1, 2, 4, 16])


def check(batch: Batch, candidates: Sequence[Candidate], full: bool) -> list[Check]:
    buyer, sellers, count = Buyer.read(batch), Sellers.read(batch), batch.count("sellers")

    def read(key: str, *shape: int) -> Array:
        return np.array([gather(each.values, key, *shape) for each in candidates]).reshape(len(batch), -1)

    offers, price, lots = read("offer", count), read("wholesale_price"), read("lot_size", count)
    claimed = Trade(offers, price, lots, sellers.profit(offers, price, lots))
    terms = RetailTerms(read("retail_price"), read("marketing"))
    if batch.choice("bidding") == "markups":
        markups = read("bid_markup", count)
        actual = clear(buyer[:, None], sellers, run_auction(buyer, sellers, markups))
        best = _best_by_markup(buyer, sellers, markups, actual, full)
    else:
        allowed = (offers == 0) | ((sellers.min_offer <= offers) & (offers <= sellers.max_offer))
        actual = clear(buyer[:, None], sellers, np.where(allowed, offers, np.nan))
        best = _best_by_offer(buyer, sellers, actual.offers, full)
    # A profit that the rules do not pay counts against a candidate, as does a better decision.
    seller_gains = np.maximum(best - actual.profits, np.abs(claimed.profits - actual.profits))
    gains = np.column_stack([seller_gains, _buyer_gain(buyer[:, None], claimed, terms, full)])
    # The buyer earns far more than a seller, so its profit would make too lax a scale.
    scales = np.maximum(np.abs(actual.profits).max(axis=-1), 1e-6 * (terms.price * add_up(offers))[:, 0])
    players = (*member_keys("seller", (count,)), "buyer")
    return [
        Check(dict(zip(players, row, strict=True)), scale)
        for row, scale in zip(gains.tolist(), scales.tolist(), strict=True)
    ]


def _best_by_offer(buyer: Buyer, sellers: Sellers, offers: Array, full: bool) -> Array:
    """The most that each seller can earn, by staying out or by any offer within its bounds."""
    others, other_roots = rivals(offers)
    deep_buyer, deep_sellers = buyer[:, None, None], sellers[..., None]

    def height(trials: Array) -> Array:
        """Profit; but among losses the margin, which leads towards a narrow stretch of profit."""
        margin = unit_margin(deep_buyer, deep_sellers, trials, others[..., None], other_roots[..., None])
        return np.where(margin > 0, margin * trials, margin)

    low = np.maximum(sellers.min_offer, 1e-12 * np.minimum(sellers.max_offer, add_up(offers)))
    points, zooms = (1025, 8) if full else (25, 3)
    peak = maximise(height, low, sellers.max_offer, points=points, zooms=zooms, log=True)
    return np.maximum(peak.value, 0)


def _best_by_markup(buyer: Buyer, sellers: Sellers, markups: Array, trade: Trade, full: bool) -> Array:
    """The most that each seller can earn, by staying out or by running the auction with another mark-up."""
    points, count = markups.shape
    steps = np.arange(OUT, dtype=float) if full else _likely_steps(sellers, markups, trade)
    trials = markup_of(np.broadcast_to(steps, (points, count, steps.shape[-1])))
    profits = np.empty(trials.size)
    size = _CELLS // count
    for first in range(0, trials.size, size):
        index = np.arange(first, min(first + size, trials.size))
        point, mover, trial = np.unravel_index(index, trials.shape)
        own = np.arange(index.size), mover
        changed = markups[point]
        changed[own] = trials[point, mover, trial]
        awards = run_auction(buyer[point], sellers[point], changed)
        price = buyer[point].clearing_price(awards.sum(axis=-1), np.sqrt(awards).sum(axis=-1))
        profits[index] = sellers[point, mover].profit(
            awards[own], price, buyer[point].lot_size(awards[own], price)
        )
    best: Array = profits.reshape(trials.shape).max(axis=-1, initial=0)
    return best


def _likely_steps(sellers: Sellers, markups: Array, trade: Trade) -> Array:
    """For the quick check: both ends, and the mark-ups around a seller's own, V and the last winning bid."""
    last_winner = np.where(trade.offers > 0, markups * sellers.unit_cost, 0).max(axis=-1, keepdims=True)
    own, at_price, at_winner = (
        np.rint(100 * np.nan_to_num(markup, nan=1, posinf=5) - 100)[..., None]
        for markup in (markups, trade.price / sellers.unit_cost, last_winner / sellers.unit_cost)
    )
    steps = [
        own + np.array([-OUT, -1, 1, OUT]),
        at_price + np.append(_NEARBY, 0),
        at_winner + np.arange(-1, 2),
    ]
    return np.concatenate([np.clip(part, 0, OUT - 1) for part in steps], axis=-1)


def _buyer_gain(buyer: Buyer, trade: Trade, terms: RetailTerms, full: bool) -> Array:
    """The buyer takes V and the sellers' shares as given. It chooses P and M, and a lot for each seller."""
    deep, zooms = buyer[..., None], 5 if full else 1

    def saving(lots: Array) -> Array:
        return -deep.stock_cost(trade.offers[..., None], trade.price[..., None], lots)

    def profit(price: Array, share: Array) -> Array:
        price, share = np.broadcast_arrays(price, share)
        flat = RetailTerms(price.reshape(len(price), -1), (price * share).reshape(len(price), -1))
        return buyer_profit(buyer, trade, flat).reshape(price.shape)

    def with_best_marketing(prices: Array) -> Array:
        return maximise(
            lambda share: profit(prices[..., None], share), 0 * prices, 1, points=17, zooms=4
        ).value

    lots = np.where(trade.offers > 0, trade.lots, 1)
    on_lots = maximise(saving, lots / _REACH, lots * _REACH, points=17, zooms=zooms + 1, log=True).value
    on_lots += buyer.stock_cost(trade.offers, trade.price, lots)
    price, share = terms.price[:, 0], terms.marketing / terms.price
    # Profit has one peak in P and M, so the quick check may move them one at a time.
    best = np.maximum(
        maximise(
            lambda trials: profit(trials, share), price / _REACH, price * _REACH, zooms=4, log=True
        ).value,
        maximise(lambda trials: profit(terms.price, trials), 0 * price, 1, zooms=3).value,
    )
    if full:
        joint = maximise(with_best_marketing, price / _REACH, price * _REACH, points=33, zooms=4, log=True)
        best = np.maximum(best, joint.value)
    gain: Array = np.maximum(best - buyer_profit(buyer, trade, terms)[:, 0], on_lots.sum(axis=-1))
    return gain
