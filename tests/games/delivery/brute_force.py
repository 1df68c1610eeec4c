"""A slow search for the manufacturer's lowest cost, which shares no code and no derivative with the game.

Arrays have a row for each supplier and a column for each price list.
"""

import numpy as np


def shares(settings, prices, frequencies):
    """The level is the lowest at which the cheapest one, two, … suppliers would fill demand."""
    holding = settings["holding_cost"]
    no_dearer = frequencies * (prices <= prices[:, None])
    level = ((holding + (no_dearer * prices).sum(axis=1)) / no_dearer.sum(axis=1)).min(axis=0)
    return frequencies * np.maximum(level - prices, 0) / holding


def cost(settings, prices, frequencies):
    share = shares(settings, prices, frequencies)
    holding = settings["holding_cost"] * share**2 / (2 * frequencies)
    return settings["demand"] * (prices * share + holding).sum(axis=0)


def profit(settings, prices, frequencies, supplier, own):
    moved = frequencies.copy()
    moved[supplier] = own
    sales = settings["demand"] * shares(settings, prices, moved)[supplier]
    margin = prices[supplier] - settings["unit_cost"][supplier]
    return margin * sales - own * settings["delivery_cost"][supplier]


def best_reply(settings, prices, frequencies, supplier):
    """Halves the supplier's range towards the side on which its profit is higher."""
    low, high = settings["min_frequency"][supplier], settings["max_frequency"][supplier]
    for _ in range(22):
        middle = np.sqrt(low * high)
        below, above = (profit(settings, prices, frequencies, supplier, middle * f) for f in (1, 1 + 1e-7))
        low, high = np.where(above > below, middle, low), np.where(above > below, high, middle)
    return np.sqrt(low * high)


def equilibrium_cost(settings, prices):
    """The cost once suppliers who reply in turns have come to rest; infinite where they have not."""
    frequencies = np.ones_like(prices) * settings["min_frequency"][:, None]
    result, moving = np.full(prices.shape[1], np.inf), np.arange(prices.shape[1])
    for turn in range(40):
        before = frequencies.copy()
        for supplier in range(len(prices)):
            reply = best_reply(settings, prices, frequencies, supplier)
            frequencies[supplier] += (reply - frequencies[supplier]) * (1 if turn < 8 else 0.6)
        still = (np.abs(frequencies / before - 1) < 3e-6).all(axis=0)
        result[moving[still]] = cost(settings, prices, frequencies)[still]
        moving, prices, frequencies = moving[~still], prices[:, ~still], frequencies[:, ~still]
        if not moving.size:
            break
    return result


def lowest_cost(settings, side, zooms):
    """The best of a grid of price lists, and of ever finer grids around the best so far."""
    floor = (settings["unit_cost"] + settings["guaranteed_margin"])[:, None]
    # A unit costs at least the mean of the level and the lowest floor, and no price need exceed the level.
    reach = 2 * (equilibrium_cost(settings, floor)[0] / settings["demand"] - floor.min())
    grid = np.indices([side] * len(floor)).reshape(len(floor), -1) / (side - 1)
    lowest, centre, width = np.inf, 0.5, 1.0
    for _ in range(zooms + 1):
        places = np.maximum(centre + width * (grid - 0.5), 0)
        costs = equilibrium_cost(settings, floor + reach * places**2)
        if costs.min() < lowest:
            lowest, centre = costs.min(), places[:, [costs.argmin()]]
        width *= 4 / (side - 1)
    return lowest
