"""Statuses at random settings: ``python -m tests.benchmarks.random_settings GAME [COUNT]``."""

import sys
import time
from collections import Counter

import numpy as np

from engine.core.solving import solve_all
from engine.games import find_game

from ..games.sampling import random_settings

# The paper's smoothed method is local, and says so by returning "unsolved".
FIXED = {"delivery": {"method": "exact"}}


def survey(game, count=10_000):
    statuses, slowest = Counter(), 0.0
    for seed in range(int(count)):
        settings = random_settings(find_game(game).model, np.random.default_rng(seed))
        settings = settings.change(FIXED.get(game, {}))
        start = time.process_time()
        (solution,) = solve_all([settings], full_check=True)
        slowest = max(slowest, time.process_time() - start)
        statuses[solution.status] += 1
        if solution.status == "unsolved":
            print(f"seed {seed}: {solution.reason}", flush=True)
    print(f"{game}: {dict(statuses.most_common())}; the slowest took {slowest:.1f} s")


if __name__ == "__main__":
    survey(*sys.argv[1:])
