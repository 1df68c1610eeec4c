"""What each player could gain by changing its own decision, from the payoffs and the auction's rules."""

from collections.abc import Sequence

import numpy as np

from ...core.criteria import LEADER, NASH
from ...core.demand import RetailTerms
from ...core.model import Batch
from ...core.outputs import member_keys
from ...core.solution import Candidate, Check
from ...numerics.arrays import Array, Indices, chunks
from ...numerics.maxima import maximise
from .payoffs import (
    Buyer,
    Decisions,
    Parameters,
    Trade,
    add_up,
    buyer_profit,
    clear,
    distinct_sellers,
    rivals,
    unit_margin,
)
from .solver.auction import OUT, markup_of, rank_of, run_auction

_CELLS = 1_500_000  # the size of the largest arrays
_REACH = 1e3  # the buyer's price and lots are searched this many times up and down
_NEARBY = np.array([-16, -4, -2, -1, 1, 2, 4, 16])


def check(batch: Batch, candidates: Sequence[Candidate], full: bool) -> list[Check]:
    params, count = Parameters.read(batch), batch.count("sellers")
    decisions = Decisions.read([candidate.values for candidate in candidates], count)
    offers, price, lots = decisions.offers, decisions.wholesale_price, decisions.lots
    claimed = Trade(offers, price, lots, params.sellers.profit(offers, price, lots))
    terms = RetailTerms(decisions.retail_price, decisions.marketing)
    if by_markup := batch.choice("bidding") == "markups":
        actual = clear(params, run_auction(params, decisions.markups))
        best = _best_by_markup(params, decisions.markups, actual, full)
    else:
        actual = clear(params, np.where(params.sellers.allows(offers), offers, np.nan))
        best = _best_by_offer(params, actual.offers, full)
    # A profit that the rules do not pay counts against a candidate, as does a better decision.
    seller_gains = np.maximum(best - actual.profits, np.abs(claimed.profits - actual.profits))
    gains = np.column_stack([seller_gains, _buyer_gain(params.buyer, claimed, terms, full)])
    # The buyer earns far more than a seller, so its profit would make too lax a scale.
    scales = np.maximum(np.abs(actual.profits).max(axis=-1), 1e-6 * (terms.price * add_up(offers))[:, 0])
    criteria = {
        "seller": LEADER.within("among mark-ups from 1 to 5 in steps of 0.01") if by_markup else LEADER,
        "buyer": NASH.within("taking the wholesale price and the sellers' shares as given"),
    }
    players = (*member_keys("seller", (count,)), "buyer")
    return [
        Check(dict(zip(players, row, strict=True)), scale, criteria=criteria)
        for row, scale in zip(gains.tolist(), scales.tolist(), strict=True)
    ]


def _best_by_offer(params: Parameters, offers: Array, full: bool) -> Array:
    """The most that each seller can earn, by staying out or by any offer within its bounds."""
    own, others, other_roots, rows = distinct_sellers(params, offers)

    def height(trials: Array) -> Array:
        """Profit; but among losses the margin, which leads towards a narrow stretch of profit."""
        margin = unit_margin(own, trials, others, other_roots)
        return np.where(margin > 0, margin * trials, margin)

    sellers, low, high = params.sellers, np.empty(len(others)), own.sellers.max_offer[:, 0]
    low[rows] = np.maximum(sellers.min_offer, 1e-12 * np.minimum(sellers.max_offer, add_up(offers)))
    points, zooms = (1025, 8) if full else (25, 3)
    peak = maximise(height, low, high, points=points, zooms=zooms, log=True)
    return np.maximum(peak.value[rows], 0)


def _best_by_markup(params: Parameters, markups: Array, trade: Trade, full: bool) -> Array:
    """The most that each seller can earn, by staying out or by running the auction with another mark-up."""
    points, count = markups.shape
    steps = np.arange(OUT, dtype=float) if full else _likely_steps(params, markups, trade)
    trials = markup_of(np.broadcast_to(steps, (points, count, steps.shape[-1]))).reshape(points * count, -1)
    best = np.empty(points * count)
    for rows in chunks(best.size, _CELLS // (count * trials.shape[1])):
        point, mover = np.divmod(np.arange(best.size)[rows], count)
        best[rows] = _best_trial(params[point], markups[point], mover, trials[rows])
    return best.reshape(points, count)


def _best_trial(params: Parameters, markups: Array, mover: Indices, trials: Array) -> Array:
    """Each row's highest profit for its mover, over its trial mark-ups and staying out."""
    own, sellers = (np.arange(len(mover)), mover), params.sellers
    absent = markups.copy()
    absent[own] = np.nan
    bids = trials * sellers.unit_cost[own][:, None]
    # Lower bids are awarded as if the mover were absent. V never exceeds the c that they leave, so a bid
    # above that wins nothing and needs no auction.
    lower = rank_of(absent * sellers.unit_cost)[:, None, :] < rank_of(bids)[..., None]
    taken = np.einsum("rts,rs->rt", lower, run_auction(params, absent))
    row, trial = np.nonzero(bids <= params.buyer.clearing_cost(taken))

    own, changed, buyer = (np.arange(row.size), mover[row]), markups[row], params.buyer[row, 0]
    changed[own] = trials[row, trial]
    awards = run_auction(params[row], changed)
    price = buyer.clearing_price(awards.sum(axis=-1), np.sqrt(awards).sum(axis=-1))
    profits = sellers[row, mover[row]].profit(awards[own], price, buyer.lot_size(awards[own], price))
    best = np.zeros(len(mover))
    np.maximum.at(best, row, profits)
    return best


def _likely_steps(params: Parameters, markups: Array, trade: Trade) -> Array:
    """For the quick check: both ends, and the mark-ups around four prices.

    They are a seller's own bid, V, the last winning bid, and the V at which its minimum offer would get in.
    """
    buyer, sellers = params.buyer, params.sellers
    last_winner = np.where(trade.offers > 0, markups * sellers.unit_cost, 0).max(axis=-1, keepdims=True)
    others, other_roots = rivals(trade.offers)
    entry = buyer.clearing_price(others + sellers.min_offer, other_roots + np.sqrt(sellers.min_offer))
    own, at_price, at_winner, at_entry = (
        np.rint(100 * np.nan_to_num(markup, nan=1, posinf=5) - 100)[..., None]
        for markup in (markups, *(price / sellers.unit_cost for price in (trade.price, last_winner, entry)))
    )
    steps = [
        own + np.array([-OUT, -1, 1, OUT]),
        at_price + np.append(_NEARBY, 0),
        at_winner + np.arange(-1, 2),
        at_entry + np.array([-1, 0]),
    ]
    return np.concatenate([np.clip(part, 0, OUT - 1) for part in steps], axis=-1)


def _buyer_gain(buyer: Buyer, trade: Trade, terms: RetailTerms, full: bool) -> Array:
    """The buyer takes V and the sellers' shares as given. It chooses P and M, and a lot for each seller.

    Its profit has one peak in each, so moves of every size, one decision at a time, find any gain.
    """
    sizes = np.geomspace(1e-5, np.log(_REACH), 400 if full else 20)
    factors = np.exp(np.concatenate([-sizes, sizes]))
    deep = trade[..., None]
    cheapest = buyer[..., None].stock_cost(deep.offers, deep.price, deep.lots * factors).min(axis=-1)
    on_lots = (buyer.stock_cost(trade.offers, trade.price, trade.lots) - cheapest).sum(axis=-1)
    marketing = np.maximum(terms.marketing, 1e-9 * terms.price)
    moves = [terms._replace(price=terms.price * factors), terms._replace(marketing=marketing * factors)]
    best = np.max([buyer_profit(buyer, trade, move).max(axis=-1) for move in moves], axis=0)
    if full:
        best = np.maximum(best, _best_terms(buyer, trade, (terms.price - terms.marketing)[:, 0]))
    gain: Array = np.maximum(best - buyer_profit(buyer, trade, terms)[:, 0], on_lots)
    return gain


def _best_terms(buyer: Buyer, trade: Trade, around: Array) -> Array:
    """The buyer's highest profit over P and M together.

    At a given P − M, the best ratio M/P is the one that sells most, and it is the same whatever P − M.
    """

    def terms(net_price: Array, ratio: Array) -> RetailTerms:
        return RetailTerms(net_price / (1 - ratio), net_price * ratio / (1 - ratio))

    def sales(ratios: Array) -> Array:
        return buyer.market.demand(*terms(around[:, None], ratios))

    ratio = maximise(sales, np.zeros(around.shape), 1 - 1e-12, points=257, zooms=4).at[:, None]

    def profit(net_prices: Array) -> Array:
        return buyer_profit(buyer, trade, terms(net_prices, ratio))

    return maximise(profit, around / _REACH, around * _REACH, points=257, zooms=4, log=True).value
