"""Where a page's points are solved: in the server's process, on a spare core, or in the background."""

import os
import threading
import time
from collections.abc import Iterable, Iterator
from concurrent.futures import BrokenExecutor, Executor
from dataclasses import dataclass, field
from functools import cache

from cachetools import LRUCache

from engine import InvalidInput, Solution
from engine.core.solving import BATCH_LIMIT
from engine.study.runner import Point, Progress, Runner, process_pool, solve_chunk

from .turns import TURNS

AT_ONCE, _IN_PROCESS = 0.4, 1.5  # seconds of expected work
_DRAG_SECONDS = 0.03  # for a sweep, while a slider is held
_FIRST_GUESS = 0.005  # seconds for a point of a size not seen before
_WORKERS = max(1, min(8, os.cpu_count() or 1))

_pace: LRUCache[object, float] = LRUCache(512)  # seconds for a point, by game and size
_pace_lock = threading.Lock()
_spare_cores = threading.Semaphore(_WORKERS - 1)


@cache
def _pool() -> Executor:
    """Shared by all users, at a low priority, so that a study never holds up somebody's slider."""
    return process_pool(_WORKERS, background=True)


@cache
def _spare_pool() -> Executor:
    """Under a full class, these solve figures beside the server's own process."""
    return process_pool(_WORKERS - 1)


@dataclass
class _Loan:
    """One run's claim on a spare core. It keeps the core to its end, since it has given up its turn."""

    taken: bool = False

    def take(self) -> bool:
        self.taken = self.taken or (TURNS.crowded and _spare_cores.acquire(blocking=False))
        return self.taken

    def give_back(self) -> None:
        if self.taken:
            _spare_cores.release()


@dataclass(frozen=True)
class PageRunner(Runner):
    size: object = None
    loan: _Loan = field(default_factory=_Loan)

    @property
    def _known_pace(self) -> float | None:
        with _pace_lock:
            return _pace.get(self.size)

    def drag_budget(self) -> int:
        """The points that a sweep has time for while a slider is held."""
        return int(_DRAG_SECONDS / (self._known_pace or _FIRST_GUESS))

    def solve(self, points: Iterable[Point], total: int) -> Iterator[Solution]:
        known = self._known_pace
        expected = total * (known or _FIRST_GUESS)
        quick = known is not None and expected < AT_ONCE
        try:
            if expected > _IN_PROCESS:
                TURNS.step_aside()
                yield from Runner(_pool(), self.progress, _WORKERS + 1).solve(points, total)
            elif quick and total <= BATCH_LIMIT and self.loan.take():
                future = _spare_pool().submit(solve_chunk, list(points))
                TURNS.step_aside()
                yield from future.result()[0]
            else:
                yield from self._solve_here(points, total, None if quick else self.progress)
        except BrokenExecutor:
            _pool.cache_clear()
            _spare_pool.cache_clear()
            raise InvalidInput("A worker process stopped, perhaps for lack of memory. Try again.") from None

    def _solve_here(
        self, points: Iterable[Point], total: int, progress: Progress | None
    ) -> Iterator[Solution]:
        start = time.thread_time()
        yield from Runner(None, progress).solve(points, total)
        if total >= 16:
            with _pace_lock:
                _pace[self.size] = (time.thread_time() - start) / total
