"""Every equilibrium in quantities, by trying all 2ⁿ sets of sellers with none of the engine's code."""

from itertools import product

import numpy as np

from .literal import LiteralGame

GRID = np.linspace(0, 1, 33)


def profits(game, seller, trials, offers):
    """[set, trial]. The clearing cost comes from the demand curve, and √V from problem 8's quadratic."""
    others = np.delete(offers, seller, axis=1)
    total = others.sum(axis=1, keepdims=True) + trials
    roots = np.sqrt(others).sum(axis=1, keepdims=True) + np.sqrt(trials)
    gap = game.alpha - game.beta
    cost = (gap - 1) * (game.k * game.beta**game.beta / game.alpha**game.alpha / total) ** (1 / gap)
    ordering = np.sqrt(game.order_cost * game.i / 2) * roots / total
    price = (np.sqrt(ordering**2 + 4 * cost) - ordering) ** 2 / 4
    lot = np.sqrt(2 * game.order_cost * trials / (game.i * price))
    return (price - game.cost[seller] - game.setup[seller] / lot) * trials


def best_reply(game, seller, offers):
    """The best offer within the seller's bounds against each row, and its profit."""
    low, high = (np.full((len(offers), 1), end[seller]) for end in (game.least, game.most))
    low = np.maximum(low, 1e-3)
    for _ in range(5):
        trials = low + (high - low) * GRID
        heights = profits(game, seller, trials, offers)
        best = np.where(heights > 0, heights, heights / trials).argmax(axis=1, keepdims=True)
        low, high = (np.take_along_axis(trials, np.clip(best + side, 0, 32), 1) for side in (-1, 1))
    return np.take_along_axis(trials, best, 1)[:, 0], np.take_along_axis(heights, best, 1)[:, 0]


def equilibria(settings):
    """Largest total first. The members of each set reply until they rest; then exit and entry are tried."""
    game = LiteralGame(settings)
    inside = np.array(list(product([True, False], repeat=len(game.sellers))))
    offers, moving = inside * np.array(game.most), np.arange(len(inside))
    for _ in range(80):
        before = offers[moving]
        for j in game.sellers:
            rows = moving[inside[moving, j]]
            offers[rows, j] = best_reply(game, j, offers[rows])[0]
        moving = moving[np.abs(offers[moving] - before).max(axis=1) > 1e-4]
        if not moving.size:
            break
    stable = np.all([(best_reply(game, j, offers)[1] > 0) == inside[:, j] for j in game.sellers], axis=0)
    stable[moving] = False
    return sorted(offers[stable], key=lambda row: -row.sum())
