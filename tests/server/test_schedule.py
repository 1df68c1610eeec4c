"""The order of work, with a pool whose slices end when the test says so."""

import asyncio
from concurrent.futures import BrokenExecutor, Future
from functools import wraps

import pytest

from pages.ui.server import schedule
from pages.ui.server.schedule import Busy, Scheduler
from pages.ui.server.workers import Drag


class Pool:
    def __init__(self):
        self.started, self.futures = [], []

    def submit(self, work, drag, stops):
        self.started.append((drag.key, stops))
        self.futures.append(Future())
        return self.futures[-1]

    async def finish(self, number=-1, pace=0.01):
        key, stops = self.started[number]
        self.futures[number].set_result(([f"{key}{stop}".encode() for stop in stops], pace * len(stops)))
        await settle()


async def settle():
    for _ in range(10):
        await asyncio.sleep(0)


async def ask(scheduler, name, stops, *, ahead=False, size="small"):
    drag = Drag("toy", {}, None, name, name.encode(), size)
    task = asyncio.create_task(scheduler.frames(drag, stops, ahead=ahead))
    await settle()
    return task


def on_a_loop(test):
    return wraps(test)(lambda **fixtures: asyncio.run(test(**fixtures)))


@on_a_loop
async def test_a_stop_is_solved_once_for_all_who_ask_during_or_after():
    scheduler = Scheduler(Pool, 2)
    first, second = await ask(scheduler, "a", [1, 2]), await ask(scheduler, "a", [3, 2, 2])
    await scheduler.pool.finish()
    await scheduler.pool.finish()
    later = await ask(scheduler, "a", [3, 1])
    assert first.result() == [b"a1", b"a2"]
    assert second.result() == [b"a3", b"a2", b"a2"]
    assert later.result() == [b"a3", b"a1"]
    assert scheduler.pool.started == [("a", [1, 2]), ("a", [3])]


@on_a_loop
async def test_drags_take_turns_in_slices_and_solving_ahead_comes_last():
    scheduler = Scheduler(Pool, 1)
    await ask(scheduler, "a", [1, 2, 3, 4])
    await ask(scheduler, "early", [1], ahead=True)
    await ask(scheduler, "b", [1, 2])
    for _ in range(5):
        await scheduler.pool.finish(pace=0.15)
    order = [("a", [1, 2]), ("b", [1]), ("a", [3]), ("b", [2]), ("a", [4]), ("early", [1])]
    assert scheduler.pool.started == order


@on_a_loop
async def test_while_a_page_is_built_solving_ahead_leaves_it_a_core():
    scheduler = Scheduler(Pool, 2)
    with schedule.TURNS.take():
        for name in ("a", "b", "awaited"):
            await ask(scheduler, name, [1], ahead=name != "awaited", size=name)
    assert scheduler.pool.started == [("a", [1]), ("awaited", [1])]
    await scheduler.pool.finish()
    assert scheduler.pool.started[-1] == ("b", [1])


@on_a_loop
async def test_slow_games_leave_a_worker_for_the_others():
    scheduler = Scheduler(Pool, 2)
    for name in ("big", "bigger", "biggest"):
        await ask(scheduler, name, [1, 2, 3, 4], size="large")
    await scheduler.pool.finish(pace=3)
    quick = await ask(scheduler, "quick", [1])
    await scheduler.pool.finish()
    assert quick.result() == [b"quick1"]
    assert scheduler.pool.started == [("big", [1, 2]), ("bigger", [1]), ("quick", [1])]


@on_a_loop
async def test_a_withdrawn_request_is_not_solved_and_takes_nothing_from_another():
    scheduler = Scheduler(Pool, 1)
    gone, stays = await ask(scheduler, "a", [1, 2, 3]), await ask(scheduler, "a", [1])
    gone.cancel()
    await scheduler.pool.finish()
    assert stays.result() == [b"a1"]
    assert scheduler.pool.started == [("a", [1, 2])]


@on_a_loop
async def test_a_full_queue_refuses_solving_ahead_first_and_still_serves_the_cache(monkeypatch):
    monkeypatch.setattr(schedule, "QUEUE_LIMIT", 2)
    scheduler = Scheduler(Pool, 1)
    await ask(scheduler, "a", [0])
    await scheduler.pool.finish()
    tasks = [await ask(scheduler, "a", [stop], ahead=stop < 3) for stop in (1, 2, 3, 4)]
    assert [task.done() and isinstance(task.exception(), Busy) for task in tasks] == [False, True] * 2
    assert (await ask(scheduler, "a", [0])).result() == [b"a0"]


@pytest.mark.parametrize("room", [10, 500])
@on_a_loop
async def test_the_cache_forgets_what_it_has_no_room_for(monkeypatch, room):
    monkeypatch.setattr(schedule, "CACHE_BYTES", room)
    scheduler = Scheduler(Pool, 1)
    first = await ask(scheduler, "a", [1, 2])
    await scheduler.pool.finish()
    await ask(scheduler, "a", [1])
    assert first.result() == [b"a1", b"a2"]
    assert scheduler.pool.started == [("a", [1, 2]), ("a", [1])]


@pytest.mark.parametrize(("error", "seen"), [(BrokenExecutor(), Busy), (KeyError(), KeyError)])
@on_a_loop
async def test_a_failure_reaches_its_request_and_the_next_is_served(error, seen):
    scheduler = Scheduler(Pool, 1)
    pool = scheduler.pool
    failed, following = await ask(scheduler, "a", [1]), await ask(scheduler, "b", [1])
    pool.futures[0].set_exception(error)
    await settle()
    await scheduler.pool.finish()
    assert isinstance(failed.exception(), seen)
    assert following.result() == [b"b1"]
    assert (scheduler.pool is not pool) == (seen is Busy)
