"""Which frames are solved next, and the cache that all users share. It all runs on the event loop."""

import asyncio
from collections.abc import Callable, Hashable, Sequence
from concurrent.futures import BrokenExecutor
from dataclasses import dataclass

from cachetools import LRUCache
from loky import ProcessPoolExecutor

from .turns import TURNS
from .workers import Drag, encode_frames

CACHE_BYTES, QUEUE_LIMIT = 64_000_000, 512
_ENTRY_BYTES = 400  # what the cache itself spends on a frame
_SLICE_SECONDS = 0.15  # of work for one drag, before the next has its turn
_SLOW_SECONDS = 0.5  # for one frame
_FIRST_SLICE = 2  # stops, while their cost is unknown


class Busy(Exception):
    """The server cannot take this request now, but may later."""


@dataclass(eq=False)
class _Request:
    drag: Drag
    frames: dict[float, bytes | None]
    ahead: bool
    done: asyncio.Future[None]

    @property
    def missing(self) -> list[float]:
        return [stop for stop, frame in self.frames.items() if frame is None]


class Scheduler:
    """Drags take turns at the workers, a short slice at a time. Solving ahead comes last.

    A drag has one slice in flight, which goes to everybody who wants it, so no frame is solved twice.
    """

    def __init__(self, start_pool: Callable[[], ProcessPoolExecutor], workers: int) -> None:
        self._start_pool, self._workers = start_pool, workers
        self.pool = start_pool()
        self._cache: LRUCache[tuple[bytes, float], bytes] = LRUCache(
            CACHE_BYTES, getsizeof=lambda frame: len(frame) + _ENTRY_BYTES
        )
        self._pace: LRUCache[Hashable, float] = LRUCache(1024)  # seconds for a frame, by the drag's size
        self._queue: list[_Request] = []
        self._running: dict[bytes, tuple[Hashable, asyncio.Task[None]]] = {}  # by drag: its lane and slice

    async def frames(self, drag: Drag, stops: Sequence[float], *, ahead: bool) -> list[bytes]:
        """Cancelling this withdraws the stops that have not been started."""
        found = {stop: self._cache.get((drag.identity, stop)) for stop in stops}
        request = _Request(drag, found, ahead, asyncio.get_running_loop().create_future())
        if request.missing:
            if len(self._queue) >= (QUEUE_LIMIT // 2 if ahead else QUEUE_LIMIT):
                raise Busy("The server has too many frames to solve. Try again in a moment.")
            self._queue.append(request)
            try:
                self._dispatch()
                await request.done
            finally:
                self._queue.remove(request)
        return [frame for stop in stops if (frame := found[stop])]

    def _dispatch(self) -> None:
        for request in sorted(self._queue, key=lambda request: request.ahead):
            # While a page is being built, solving ahead leaves it a core.
            room = max(1, self._workers - 1) if request.ahead and TURNS.busy else self._workers
            if len(self._running) >= room:
                return
            drag, pace = request.drag, self._pace.get(request.drag.size)
            # A lane has one worker at most. All slow drags share one, and so do those of an untried size.
            lane = drag.size if pace is None else "slow" if pace > _SLOW_SECONDS else drag.identity
            taken = drag.identity in self._running or any(lane == used for used, _ in self._running.values())
            if not (taken or request.done.done()):
                count = _FIRST_SLICE if pace is None else max(1, round(_SLICE_SECONDS / max(pace, 1e-3)))
                task = asyncio.create_task(self._solve(drag, request.missing[:count]))
                self._running[drag.identity] = (lane, task)

    async def _solve(self, drag: Drag, stops: list[float]) -> None:
        pool = self.pool
        try:
            frames, seconds = await asyncio.wrap_future(pool.submit(encode_frames, drag, stops))
        except BrokenExecutor:
            if pool is self.pool:
                self.pool = self._start_pool()
            self._fail(drag, stops, Busy("A worker process stopped, perhaps for lack of memory. Try again."))
        except Exception as error:
            self._fail(drag, stops, error)
        else:
            self._pace[drag.size] = seconds / len(stops)
            self._deliver(drag, dict(zip(stops, frames, strict=True)))
        del self._running[drag.identity]
        self._queue.sort(key=lambda request: request.drag.identity == drag.identity)  # to the back
        self._dispatch()

    def _deliver(self, drag: Drag, solved: dict[float, bytes]) -> None:
        for stop, frame in solved.items():
            if self._cache.getsizeof(frame) <= self._cache.maxsize:
                self._cache[drag.identity, stop] = frame
        for request in self._waiting(drag):
            request.frames.update({stop: solved[stop] for stop in solved if stop in request.frames})
            if not request.missing:
                request.done.set_result(None)

    def _fail(self, drag: Drag, stops: list[float], error: Exception) -> None:
        for request in self._waiting(drag):
            if not set(stops).isdisjoint(request.missing):
                request.done.set_exception(error)

    def _waiting(self, drag: Drag) -> list[_Request]:
        return [r for r in self._queue if r.drag.identity == drag.identity and not r.done.done()]
