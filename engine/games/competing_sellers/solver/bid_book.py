"""One seller's best mark-up against the others' bids.

Rounds of undercutting take thousands of best responses, each of which depends on the last. So this module
works on plain floats and rules out most of the 401 mark-ups without running their auctions.
"""

from bisect import bisect_left, bisect_right, insort
from collections.abc import Iterator
from functools import lru_cache
from itertools import islice
from math import sqrt
from typing import NamedTuple

import numpy as np

from ..payoffs import Parameters
from .auction import AWARD_PRECISION, AWARD_STEPS, OUT, markup_of, rank_of

# A seller moves for a gain above this part of its profit. At the paper's scale that is about 1e-7.
WORTH_MOVING = 1e-9


class Bid(NamedTuple):
    rank: int  # its place in the buyer's order, ties included
    price: float
    min_offer: float
    max_offer: float


class Slot(NamedTuple):
    """The steps from ``first`` up to ``end`` put a seller just ahead of the rival at ``place``."""

    place: int
    first: int
    end: int
    total: float  # Σd of the awards before it
    roots: float  # Σ√d


class BidBook:
    """The standing bids of one market, starting from every μ = 1."""

    def __init__(self, params: Parameters) -> None:
        buyer, sellers = params.buyer[0], params.sellers
        count = len(sellers.unit_cost)
        prices = sellers.unit_cost[:, None] * markup_of(np.arange(OUT, dtype=float))
        ranks = rank_of(prices).astype(int) * count + np.arange(count)[:, None]  # ties go to the lower number
        self._ranks: list[list[int]] = ranks.tolist()
        self._prices: list[list[float]] = prices.tolist()
        self._bounds = list(zip(sellers.min_offer.tolist(), sellers.max_offer.tolist(), strict=True))
        # If a bid would be passed over even with these bounds, so would every bid after it.
        self._widest = float(sellers.min_offer.min()), float(sellers.max_offer.max())
        self._setups: list[float] = params.setup_weight.tolist()
        self._reach, self._power = float(buyer.reach), float(buyer.flexibility)
        self._friction = float(buyer.friction)
        self._award = lru_cache(maxsize=1 << 15)(self._largest_covered)
        self._responses = 0
        self.steps = [0] * count
        self._book = sorted(self._bid(seller, 0) for seller in range(count))

    @property
    def work(self) -> int:
        """The effort so far, in look-ups of an award. Unlike a clock, it is the same on every run."""
        awards = self._award.cache_info()
        return awards.hits + 8 * awards.misses + (20 + len(self.steps) // 5) * self._responses

    def respond(self, seller: int) -> bool:
        """Move a seller to its lowest best mark-up, if that gains. Returns whether it moved."""
        standing = self.steps[seller]
        self._responses += 1
        if standing < OUT:
            del self._book[bisect_left(self._book, (self._ranks[seller][standing],))]
        step = self.steps[seller] = self._best_response(seller, standing)
        if step < OUT:
            insort(self._book, self._bid(seller, step))
        return step != standing

    def _bid(self, seller: int, step: int) -> Bid:
        return Bid(self._ranks[seller][step], self._prices[seller][step], *self._bounds[seller])

    def _best_response(self, seller: int, standing: int) -> int:
        slots, awards = self._slots(seller)
        prices, (least, most) = self._prices[seller], self._bounds[seller]
        profits: dict[int, float] = {}
        current, alike_until, full_profit = 0.0, -1, 0.0
        partial = []
        for slot in slots:
            covered = self._price(slot.total + most, slot.roots + sqrt(most)) if most else -1.0
            if prices[slot.end - 1] <= covered:
                split = slot.end
            else:
                split = bisect_right(prices, covered, slot.first, slot.end)
                partial.append((slot, split))
            if split > slot.first and slot.place > alike_until:
                price, alike_until = self._price_after(slot, most, awards)
                profits[slot.first] = full_profit = self._profit(seller, most, price)
            if slot.first <= standing < split:
                current = full_profit
            elif split <= standing < slot.end:
                award = self._award(slot.total, slot.roots, prices[standing], least, most)
                current = self._profit(seller, award, prices[standing])
        best = max(0.0, current, *profits.values())
        for slot, split in reversed(partial):
            best = self._scan(seller, slot, split, best, profits)
        if best - current <= WORTH_MOVING * best:
            return standing
        if best > 0:
            return min(step for step, profit in profits.items() if profit >= best * (1 - WORTH_MOVING / 2))
        return next(self._idle_steps(seller, partial), slots[-1].end)

    def _slots(self, seller: int) -> tuple[list[Slot], list[float]]:
        """The places at which a seller could still be reached, and its rivals' awards without it."""
        ranks, award_of = self._ranks[seller], self._award
        slots: list[Slot] = []
        awards: list[float] = []
        total = roots = 0.0
        first = 0
        for place, (rank, price, least, most) in enumerate(self._book):
            if rank > ranks[first]:
                end = bisect_left(ranks, rank, first)
                slots.append(Slot(place, first, end, total, roots))
                first = end
                if first == OUT:
                    return slots, awards
            award = award_of(total, roots, price, least, most)
            awards.append(award)
            if award == most:
                total += award
                roots += sqrt(award)
            elif award or not award_of(total, roots, price, *self._widest):
                return slots, awards
        slots.append(Slot(len(self._book), first, OUT, total, roots))
        return slots, awards

    def _price_after(self, slot: Slot, award: float, without: list[float]) -> tuple[float, int]:
        """V after a full award in this slot, and the last place from which the auction would end alike."""
        total, roots = slot.total + award, slot.roots + sqrt(award)
        alike_until, award_of = slot.place, self._award
        for place, (_, price, least, most) in enumerate(islice(self._book, slot.place, None), slot.place):
            award = award_of(total, roots, price, least, most)
            if 0 < award < most:
                return price, alike_until
            if place == alike_until < len(without) and award == without[place]:
                alike_until += 1
            if award:
                total += award
                roots += sqrt(award)
            elif not award_of(total, roots, price, *self._widest):
                break
        return self._price(total, roots), alike_until

    def _scan(self, seller: int, slot: Slot, step: int, best: float, profits: dict[int, float]) -> float:
        """Record the steps of a slot at which a partial award may earn ``best`` or more.

        A higher bid never wins more, so each award shows what price the next contender must reach: the V
        that solves (V − C)·d − a·√(V·d) = ``best``, a quadratic in √V.
        """
        prices, setup, (least, award) = self._prices[seller], self._setups[seller], self._bounds[seller]
        most, top = award, slot.end - 1
        if self._profit(seller, most, prices[top]) < best:
            return best
        top_award = self._award(slot.total, slot.roots, prices[top], least, most)
        profits[top] = self._profit(seller, top_award, prices[top])
        best = max(best, profits[top])
        while award:
            needed = (setup + sqrt(setup**2 + 4 * (prices[0] * award + best))) ** 2 / (4 * award)
            step = bisect_left(prices, needed * (1 - WORTH_MOVING), step, slot.end)
            if step >= top:
                break
            award = self._award(slot.total, slot.roots, prices[step], least, most)
            profits[step] = self._profit(seller, award, prices[step])
            best, step = max(best, profits[step]), step + 1
        return best

    def _idle_steps(self, seller: int, partial: list[tuple[Slot, int]]) -> Iterator[int]:
        """In each slot, the lowest step at which the seller is passed over."""
        prices, bounds = self._prices[seller], self._bounds[seller]
        for slot, split in partial:

            def passed_over(price: float, slot: Slot = slot) -> bool:
                return not self._award(slot.total, slot.roots, price, *bounds)

            if (step := bisect_left(prices, True, split, slot.end, key=passed_over)) < slot.end:
                yield step

    def _profit(self, seller: int, award: float, price: float) -> float:
        return (price - self._prices[seller][0]) * award - self._setups[seller] * sqrt(price * award)

    def _price(self, total: float, roots: float) -> float:
        cost: float = self._reach * total**-self._power
        half = self._friction * roots / (2 * total)
        return (cost / (half + sqrt(half * half + cost))) ** 2

    def _largest_covered(self, total: float, roots: float, bid: float, least: float, most: float) -> float:
        """The auction's award to one bid, by the steps that ``auction`` explains."""
        if not most or self._price(total + most, roots + sqrt(most)) >= bid:
            return most
        reach, power, ordering = self._reach, self._power, self._friction * sqrt(bid)
        committed, award = bid * total + ordering * roots, most
        for _ in range(AWARD_STEPS):
            cost = reach * (total + award) ** -power
            spare = cost * (total + power * award) - committed
            square = ordering * ordering + 4 * (bid - (1 - power) * cost) * spare
            if spare <= 0 or square < 0:
                break
            last, award = award, (2 * spare / (ordering + sqrt(square))) ** 2
            if award < least or award < 1e-300:
                break
            if last - award <= AWARD_PRECISION * last:
                return min(award, last)
        return 0.0
