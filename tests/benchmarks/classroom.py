"""A class on one server: ``python -m tests.benchmarks.classroom [GAME ...]``."""

import asyncio
import random
import sys
import time
from contextlib import AsyncExitStack

import numpy as np

from ..browser.server import dashboard
from .client import client_of
from .sliders import SLIDERS

CLIENTS, PAUSE, SECONDS, DRAG_SECONDS = 30, 5, 40, 15


async def measure(server, game):
    key, low, high = SLIDERS[game]
    draw = random.Random(0).uniform

    async def now_and_then(client):
        times = []
        start = time.perf_counter() + draw(0, PAUSE)
        for moment in np.arange(0, SECONDS, PAUSE):
            await asyncio.sleep(start + moment + draw(-1, 1) - time.perf_counter())
            times.append(await client.move(key, draw(low, high)))
        return times

    async def drag(client, end):
        times = []
        while time.perf_counter() < end:
            times.append(await client.move(key, draw(low, high), held=True))
        return times

    async with AsyncExitStack() as stack:
        clients = [await stack.enter_async_context(client_of(server, game)) for _ in range(CLIENTS)]
        lone = []
        for _ in range(30):
            await asyncio.sleep(0.2)
            lone.append(await clients[0].move(key, draw(low, high)))
        assert clients[0].charts > 30
        busy = np.concatenate(await asyncio.gather(*map(now_and_then, clients)))
        end = time.perf_counter() + DRAG_SECONDS
        drags = await asyncio.gather(*(drag(client, end) for client in clients))

    median, p95, counts = np.median(lone), np.quantile(busy, 0.95), [len(times) for times in drags]
    print(
        f"{game}: lone median {1000 * median:.0f} ms; class p95 {1000 * p95:.0f} ms ({p95 / median:.1f}×). "
        f"All dragging for {DRAG_SECONDS} s: {min(counts)} to {max(counts)} updates each, "
        f"longest wait {max(map(max, drags)):.1f} s, nobody disconnected.",
        flush=True,
    )


if __name__ == "__main__":
    for name in sys.argv[1:] or SLIDERS:
        with dashboard() as running:
            asyncio.run(measure(running, name))
