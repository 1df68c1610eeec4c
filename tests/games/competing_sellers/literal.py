"""The game played out slowly, straight from its rules, with none of the engine's formulas or short cuts."""

from functools import cache
from math import sqrt

import numpy as np
from scipy.optimize import brentq, minimize_scalar

MARKUPS = [(100 + step) / 100 for step in range(401)]


class LiteralGame:
    def __init__(self, settings):
        keys = "market_size", "price_elasticity", "marketing_elasticity", "holding_rate", "order_cost"
        self.k, self.alpha, self.beta, self.i, self.order_cost = (float(settings[key]) for key in keys)
        keys = "setup_cost", "unit_cost", "min_offer", "max_offer"
        self.setup, self.cost, self.least, self.most = (settings[key].tolist() for key in keys)
        self.sellers = range(settings.count("sellers"))
        self.price, self.award = cache(self.price), cache(self.award)

    def lot(self, offer, price):
        return sqrt(2 * self.order_cost * offer / (self.i * price))

    def excess_demand(self, price, offers):
        orders = sum(offer / self.lot(offer, price) for offer in offers if offer)
        scale = (price + self.order_cost * orders / sum(offers)) / (self.alpha - self.beta - 1)
        return self.k * (self.alpha * scale) ** -self.alpha * (self.beta * scale) ** self.beta - sum(offers)

    def price(self, offers):
        return brentq(self.excess_demand, 1e-30, 1e9, args=(offers,), xtol=1e-30, rtol=1e-14, maxiter=500)

    def profit(self, seller, offers):
        if not (offer := offers[seller]):
            return 0.0
        price = self.price(tuple(sorted(offers)))
        return (price - self.cost[seller]) * offer - self.setup[seller] * offer / self.lot(offer, price)

    def best_offer(self, seller, offers):
        def loss(offer):
            return -self.profit(seller, [*offers[:seller], offer, *offers[seller + 1 :]])

        grid = np.linspace(self.least[seller], self.most[seller], 25).tolist()
        best = int(np.argmin([loss(offer) if offer else np.inf for offer in grid]))
        found = minimize_scalar(loss, bounds=(grid[max(best - 1, 0)], grid[min(best + 1, 24)]))
        return min([0.0, grid[best], found.x], key=loss)

    def offer_round(self, offers, order):
        offers = list(offers)
        for seller in order:
            offers[seller] = self.best_offer(seller, offers)
        return offers

    def award(self, earlier, bid, least, most):
        """The largest quantity at which the buyer, paying the bid, wants all that it has bought."""

        def excess(offer):
            return self.excess_demand(bid, (*earlier, offer))

        if excess(most) >= 0:
            return most
        grid = np.geomspace(most, max(least, 1e-9 * most), 12 if least else 60).tolist()
        covered = next((place for place, offer in enumerate(grid) if excess(offer) >= 0), None)
        return 0.0 if covered is None else brentq(excess, grid[covered], grid[covered - 1], xtol=1e-20)

    def auction(self, markups):
        awards = [0.0 for _ in self.sellers]
        bids = [(round(markups[j] * self.cost[j], 9), j) for j in self.sellers if markups[j]]
        for bid, j in sorted(bids):
            awards[j] = self.award(tuple(sorted(filter(None, awards))), bid, self.least[j], self.most[j])
            if 0 < awards[j] < self.most[j]:
                break
        return awards

    def markup_round(self, markups):
        """None stands for staying out."""
        markups = list(markups)
        for j in self.sellers:
            profits = {
                markup: self.profit(j, self.auction([*markups[:j], markup, *markups[j + 1 :]]))
                for markup in [*MARKUPS, None]
            }
            best = max(profits.values())
            if best - profits[markups[j]] > 1e-7:
                markups[j] = next(markup for markup, profit in profits.items() if profit > best - 1e-9)
        return markups
