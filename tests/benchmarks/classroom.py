"""A class on one server: ``python -m tests.benchmarks.classroom [GAME ...]``."""

import asyncio
import itertools
import random
import sys
import time
from contextlib import AsyncExitStack

import numpy as np

from engine.charts.recipes import Recipe, find_figure
from engine.games import find_game
from pages.ui.server.frames import frames_address

from ..browser.server import dashboard
from .client import client_of, fetch_frames
from .sliders import SLIDERS

CROWD, CLIENTS, STOPS, BATCH = 100, 30, 101, 8
PAUSE, SECONDS = 5, 10  # between one client's releases; and for which all drag
draw = random.Random(0).uniform


def new_link(name):
    """The frames' address at settings that nobody has used: the figure's own parameter is moved."""
    game = find_game(name)
    figure = find_figure(game, game.first_figure)
    return frames_address(game, {figure.key: draw(figure.span.low, figure.span.high)}, Recipe(figure.id))


def batches(low, high):
    """The whole track, shifted a little so that no cache has its curves, from a place of the hand's own."""
    stops = np.linspace(low * draw(1, 1.001), high, STOPS).tolist()

    def from_somewhere():
        hand = draw(low, high)
        nearest = sorted(stops, key=lambda stop: abs(stop - hand))
        return [nearest[start : start + BATCH] for start in range(0, STOPS, BATCH)]

    return from_somewhere


async def one_link(server, game, clients):
    """Seconds until each client has all the frames."""
    key, low, high = SLIDERS[game]
    link, track, start = new_link(game), batches(low, high), time.perf_counter()

    async def fetch():
        assert sum([count async for count in fetch_frames(server, link, key, track())]) == STOPS

    await asyncio.gather(*(fetch() for _ in range(clients)))
    return time.perf_counter() - start


async def own_settings(server, game):
    """A lone client's releases; then each client's frames a second and releases, while all drag."""
    key, low, high = SLIDERS[game]

    async def drag(end):
        tracks = itertools.chain.from_iterable(batches(low, high)() for _ in itertools.count())
        in_time = itertools.takewhile(lambda _: time.perf_counter() < end, tracks)
        frames = sum([count async for count in fetch_frames(server, new_link(game), key, in_time)])
        return frames / (time.perf_counter() - end + SECONDS)

    async def release(client):
        times, start = [], time.perf_counter() + draw(0, PAUSE)
        for moment in range(0, SECONDS, PAUSE):
            await asyncio.sleep(start + moment - time.perf_counter())
            times.append(await client.move(key, draw(low, high)))
        return times

    async with AsyncExitStack() as stack:
        clients = [await stack.enter_async_context(client_of(server, game)) for _ in range(CLIENTS)]
        lone = [await clients[0].move(key, draw(low, high)) for _ in range(11)]
        assert clients[0].charts > 11
        dragging = asyncio.gather(*(drag(time.perf_counter() + SECONDS) for _ in clients))
        busy = np.concatenate(await asyncio.gather(*map(release, clients)))
        return lone, await dragging, busy


async def measure(server, game):
    await one_link(server, game, 1)  # until the server has started
    one, crowd = await one_link(server, game, 1), await one_link(server, game, CROWD)
    print(
        f"{game}: {STOPS} frames for one in {one:.2f} s, for {CROWD} in {crowd:.2f} s ({crowd / one:.1f}×)."
    )
    lone, rates, busy = await own_settings(server, game)
    median, p95 = np.median(lone), np.quantile(busy, 0.95)
    print(
        f"  {CLIENTS} at their own settings: {min(rates):.1f} to {max(rates):.1f} frames a second each. "
        f"Release: lone median {1000 * median:.0f} ms, class p95 {1000 * p95:.0f} ms ({p95 / median:.1f}×).",
        flush=True,
    )


if __name__ == "__main__":
    with dashboard() as running:
        for name in sys.argv[1:] or SLIDERS:
            asyncio.run(measure(running, name))
