"""Where a page's points are solved: in the server's process, or in the background."""

import threading
import time
from collections.abc import Iterable, Iterator
from concurrent.futures import BrokenExecutor, Executor
from dataclasses import dataclass
from functools import cache

from cachetools import LRUCache
from loky import cpu_count

from engine import InvalidInput, Solution
from engine.study.processes import process_pool
from engine.study.runner import Point, Progress, Runner

from .turns import TURNS

AT_ONCE, _IN_PROCESS = 0.4, 1.5  # seconds of expected work
_FIRST_GUESS = 0.005  # seconds for a point of a size not seen before
_WORKERS = min(8, cpu_count())

_pace: LRUCache[object, float] = LRUCache(512)  # seconds for a point, by game and size
_pace_lock = threading.Lock()


@cache
def _pool() -> Executor:
    """Shared by all users, at a low priority, so that a study never holds up somebody's slider."""
    pool: Executor = process_pool(_WORKERS, niceness=10)
    return pool


@dataclass(frozen=True)
class PageRunner(Runner):
    size: object = None

    def solve(self, points: Iterable[Point], total: int) -> Iterator[Solution]:
        with _pace_lock:
            known = _pace.get(self.size)
        expected = total * (known or _FIRST_GUESS)
        quick = known is not None and expected < AT_ONCE
        try:
            if expected > _IN_PROCESS:
                TURNS.step_aside()
                yield from Runner(_pool(), self.progress, _WORKERS + 1).solve(points, total)
            else:
                yield from self._solve_here(points, total, None if quick else self.progress)
        except BrokenExecutor:
            _pool.cache_clear()
            raise InvalidInput("A worker process stopped, perhaps for lack of memory. Try again.") from None

    def _solve_here(
        self, points: Iterable[Point], total: int, progress: Progress | None
    ) -> Iterator[Solution]:
        start = time.thread_time()
        yield from Runner(None, progress).solve(points, total)
        if total >= 16:
            with _pace_lock:
                _pace[self.size] = (time.thread_time() - start) / total
