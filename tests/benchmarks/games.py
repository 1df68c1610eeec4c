"""Time and memory at the default size and at ten times it: ``python -m tests.benchmarks.games``."""

import statistics
import time
import tracemalloc

from engine.charts.drawing import Scene
from engine.charts.recipes import Recipe, draw
from engine.core.model import Settings
from engine.core.parameters import Count
from engine.core.solving import solve
from engine.games import all_games

from .sliders import SLIDERS

REPEATS = 9
VARIANTS = {"competing_sellers": [{}, {"bidding": "markups"}]}

# With ten times the materials in each product, none would be worth making.
WHEN_LARGE = {("three_level", "suppliers"): {"usage": 0.2}}


def milliseconds(work, settings):
    """The median over settings that differ in their last digits, so that no cache helps."""
    key = SLIDERS[settings.model.id][0]
    times = []
    for repeat in range(1, REPEATS + 1):
        point = settings.change({key: settings.value(key) * (1 + 1e-12 * repeat)})
        start = time.perf_counter()
        work(point)
        times.append(time.perf_counter() - start)
    return 1000 * statistics.median(times)


def megabytes(settings):
    tracemalloc.start()
    solve(settings)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return peak / 1e6


def report(game, values):
    base = Settings.read(game.model, values)
    usual = milliseconds(solve, base)
    figure = milliseconds(lambda point: draw(Scene(game, point), Recipe(game.first_figure)), base)
    print(f"{game.id} {values or ''}: solve {usual:.1f} ms, {megabytes(base):.1f} MB; figure {figure:.0f} ms")
    for count in (parameter for parameter in game.model.parameters if isinstance(parameter, Count)):
        large = base.change({count.key: 10 * count.default, **WHEN_LARGE.get((game.id, count.key), {})})
        taken = milliseconds(solve, large)
        print(
            f"  {count.key} = {10 * count.default}: {solve(large).status}, {taken:.1f} ms "
            f"({taken / usual:.1f} times), {megabytes(large):.1f} MB"
        )


if __name__ == "__main__":
    for declared in all_games():
        for variant in VARIANTS.get(declared.id, [{}]):
            report(declared, variant)
