"""The server's memory over 5,000 reruns on all five pages: ``python -m tests.benchmarks.memory``."""

import asyncio
import random
from contextlib import AsyncExitStack

import psutil

from ..browser.server import dashboard
from .client import client_of
from .sliders import SLIDERS

RERUNS, EVERY = 5000, 500


async def measure(server):
    draw = random.Random(0).uniform
    async with AsyncExitStack() as stack:
        clients = {game: await stack.enter_async_context(client_of(server, game)) for game in SLIDERS}
        for done in range(len(clients), RERUNS + 1, len(clients)):
            for game, (key, low, high) in SLIDERS.items():
                await clients[game].move(key, draw(low, high))
            if done % EVERY == 0:
                print(
                    f"{done:,} reruns: {psutil.Process(server.pid).memory_info().rss / 1e6:.0f} MB",
                    flush=True,
                )


if __name__ == "__main__":
    with dashboard() as running:
        asyncio.run(measure(running))
