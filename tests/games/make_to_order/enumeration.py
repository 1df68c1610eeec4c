"""One period's equilibria by brute force, sharing no code and no formula for w with the solver.

A round's change in w is bracketed on a grid of (L, w) to trace where prices rest. The manufacturer's slope
comes from differences of its profit, and its best quote from a fine grid.
"""

import numpy as np
from scipy.optimize import brentq


def random_changes(draw):
    """Unequal retailers, mostly under penalties at which the replies have trouble settling."""
    retailers, rate = int(draw.integers(1, 5)), 10 ** draw.uniform(-0.5, 0.9)
    level, late = draw.uniform(0.05, 0.95), 10 ** draw.uniform(1, 2.9)
    top = draw.choice([draw.uniform(1.2, 2), 2, draw.uniform(2, 4.5)], p=[0.35, 0.15, 0.5])
    changes = {
        "periods": 1, "retailers": retailers, "production_rate": rate, "service_level": level,
        "max_lead_time": (draw.uniform(0.2, 12) - np.log(1 - level)) / rate,
        "wholesale_rule": str(draw.choice(["equal-margin", "half-price"])),
        "late_penalty": late, "customer_penalty": late * 10 ** draw.uniform(-1, 1 if top > 2 else 0.1),
        "component_price_1": draw.uniform(5, 60),
    }  # fmt: skip
    if draw.random() < 0.25:  # near y = 2, with a rebate that balances the components' cost at some quote
        top, lateness = draw.choice([2, draw.uniform(1.9, 2.1)]), (1 - level) * draw.uniform(0.2, 1) / rate
        rebate = (changes["component_price_1"] / 2 + 3.15) / (2 * lateness)
        changes |= {"wholesale_rule": "equal-margin", "late_penalty": changes["customer_penalty"] + rebate}
    cheapest = draw.integers(1, retailers + 1)
    for r in range(1, retailers + 1):
        changes[f"price_elasticity_{r}"] = top if r == cheapest else draw.uniform(max(1.1, top - 1), top)
        changes[f"lead_time_elasticity_{r}"] = max(0, draw.uniform(-0.1, 1.5))
        changes[f"market_size_{r}"] = 10 ** draw.uniform(6, 9)
    return changes


class Period:
    def __init__(self, point):
        self.rate, self.late = float(point["production_rate"]), point["late_penalty"][0]
        self.gap = point["customer_penalty"][0] - self.late
        self.y, self.gamma = point["price_elasticity"], point["lead_time_elasticity"]
        self.size, self.cost = point["market_size"], point["usage"] @ point["component_price"][:, 0]
        self.counted = self.cost * (point.choice("wholesale_rule") == "equal-margin")
        self.limits = -np.log(1 - point["service_level"]) / self.rate, float(point["max_lead_time"])

    def lateness(self, quote):
        return np.exp(-self.rate * quote) / self.rate

    def prices(self, w, quote):
        w, quote = np.asarray(w)[..., None], np.asarray(quote)[..., None]
        return np.maximum(w, self.y * (w + self.gap * self.lateness(quote)) / (self.y - 1))

    def drift(self, w, quote):
        return (self.prices(w, quote).min(axis=-1) + self.counted) / 2 - w

    def profit(self, w, quote, trial):
        demand = self.size * self.prices(w, quote) ** -self.y * np.asarray(trial)[..., None] ** -self.gamma
        return (w - self.cost - self.late * self.lateness(trial)) * demand.sum(axis=-1)

    def slope(self, w, quote):
        return self.profit(w, quote, quote * (1 + 1e-5)) - self.profit(w, quote, quote * (1 - 1e-5))

    def is_equilibrium(self, w, quote):
        best, own = (
            self.profit(w, quote, np.geomspace(*self.limits, 4000)).max(),
            self.profit(w, quote, quote),
        )
        allowed = w >= self.cost * (1 - 1e-9) and self.limits[0] * (1 - 1e-9) <= quote <= self.limits[1]
        return allowed and abs(self.drift(w, quote)) <= 1e-9 * w and best - own <= 1e-9 * abs(own)

    def resting_price(self, quotes):
        """The w above c at which the drift changes sign, by halving; or NaN."""
        low, high = (np.full(np.shape(quotes), self.cost * times) for times in (1 + 1e-9, 1e9))
        side = np.sign(self.drift(low, quotes))
        crosses = side != np.sign(self.drift(high, quotes))
        for _ in range(56):
            middle = np.sqrt(low * high)
            same = np.sign(self.drift(middle, quotes)) == side
            low, high = np.where(same, middle, low), np.where(same, high, middle)
        return np.where(crosses, low, np.nan)

    def equilibria(self):
        """Pairs of L and w, the shortest first."""
        quotes = np.geomspace(*self.limits, 600)
        points = [(quote, self.cost) for quote in self.limits]
        points += [(quote, float(self.resting_price(quote))) for quote in self.limits]
        level = roots(lambda quote: self.slope(self.resting_price(quote), quote), quotes)
        points += [(quote, float(self.resting_price(quote))) for quote in level]

        def resting_quote(w):
            low, high = (np.full(np.shape(w), limit) for limit in self.limits)
            side = np.sign(self.drift(w, low))
            crosses = side != np.sign(self.drift(w, high))
            for _ in range(52):
                middle = (low + high) / 2
                same = np.sign(self.drift(w, middle)) == side
                low, high = np.where(same, middle, low), np.where(same, high, middle)
            return np.where(crosses, low, np.nan)

        level = roots(
            lambda w: self.slope(w, resting_quote(w)), self.cost * (1 + np.geomspace(1e-4, 1e7, 600))
        )
        points += [(float(resting_quote(w)), w) for w in level]
        return sorted((quote, w) for quote, w in points if self.is_equilibrium(w, quote))


def roots(function, grid):
    signs = np.sign(function(grid))
    cells = np.flatnonzero(signs[:-1] * signs[1:] < 0)
    return [brentq(lambda x: float(function(x)), grid[cell], grid[cell + 1], rtol=1e-9) for cell in cells]
