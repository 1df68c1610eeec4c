"""Start-up against NumPy, and the cost of a swept point: ``python -m tests.benchmarks.start``."""

import statistics
import subprocess
import sys
import timeit
from functools import partial

import numpy as np

import engine

from .sliders import SLIDERS


def seconds(*words):
    run = partial(subprocess.run, [sys.executable, *words], check=True, capture_output=True)
    return statistics.median(timeit.repeat(run, number=1, repeat=5))


if __name__ == "__main__":
    floor = seconds("-c", "import numpy")
    print(f"import numpy: {floor:.2f} s; --help {seconds('-m', 'engine', '--help') / floor:.1f}×")
    for game, (key, low, high) in SLIDERS.items():
        sweep = partial(engine.sweep, game, key, np.linspace(low, high, 256))
        point = statistics.median(timeit.repeat(sweep, number=1, repeat=11)) / 256
        ratio = seconds("-m", "engine", "solve", game) / floor
        print(f"{game}: solve {ratio:.1f}×; {1e6 * point:.0f} µs a point")
