"""Solving many points: here or on an executor, with progress, and stopping when asked."""

import itertools
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import Executor, Future, wait
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from functools import lru_cache

from ..core.errors import InvalidInput
from ..core.model import Settings, settings_or_error
from ..core.owning import solve_owners, with_plan
from ..core.parameters import read_whole
from ..core.solution import Solution
from ..core.solving import BATCH_LIMIT, solve, solve_all
from .processes import process_pool

Point = Settings | InvalidInput
Progress = Callable[[int, int], None]

JOB_LIMIT = 256
_FIRST_CHUNK = 8
_CHUNK_SECONDS = 0.4  # how often progress is reported, and so how soon a run can stop


def solve_cached(settings: Settings) -> Solution:
    """For a page, which asks for the same point at every redraw."""
    return _owned_kept(settings) if settings.owned else _solve_kept(settings)


_solve_kept = lru_cache(maxsize=128)(solve)


@lru_cache(maxsize=128)
def _owned_kept(settings: Settings) -> Solution:
    solution = _solve_kept(settings.for_outputs(()))
    return with_plan(settings, solution, solve_owners([settings], [solution], full_check=True)[0])


@dataclass(frozen=True)
class Runner:
    """``progress`` gets the points done and the total. An exception from it cancels the run."""

    executor: Executor | None = None
    progress: Progress | None = None
    in_flight: int = 64  # chunks handed to the executor at a time

    def solve(self, points: Iterable[Point], total: int) -> Iterator[Solution]:
        """A solution for each point, in order. A point that is an error gets the status "invalid"."""
        source = iter(points)
        pending: deque[Future[tuple[list[Solution], float]]] = deque()
        size = _FIRST_CHUNK if self.executor or self.progress else BATCH_LIMIT
        done = 0
        try:
            while done < total:
                self._report(done, total)
                if self.executor is None:
                    solutions, seconds = solve_chunk(list(itertools.islice(source, size)))
                else:
                    while len(pending) < self.in_flight and (chunk := list(itertools.islice(source, size))):
                        pending.append(self.executor.submit(solve_chunk, chunk))
                    if not wait([pending[0]], _CHUNK_SECONDS).done:
                        continue
                    solutions, seconds = pending.popleft().result()
                if self.executor or self.progress:
                    size = max(1, min(BATCH_LIMIT, int(len(solutions) * _CHUNK_SECONDS / max(seconds, 1e-3))))
                done += len(solutions)
                yield from solutions
            self._report(total, total)
        finally:
            for future in pending:
                future.cancel()

    def vary(self, base: Settings, changes: Sequence[Mapping[str, object]]) -> Iterator[Solution]:
        """The solution under each set of changes to ``base``."""
        names = {name for change in changes for name in change}
        if len(names) == 1:
            (name,) = names
            values = [value for change in changes if isinstance(value := change.get(name), float)]
            if len(values) == len(changes):
                return self.solve(base.along(name, values), len(changes))
        return self.solve((attempt(base, change) for change in changes), len(changes))

    def _report(self, done: int, total: int) -> None:
        if self.progress:
            self.progress(done, total)


SERIAL = Runner()


def attempt(base: Settings, changes: Mapping[str, object]) -> Point:
    return settings_or_error(base.change, changes)


@contextmanager
def running(jobs: object, executor: Executor | None, progress: Progress | bool | None) -> Iterator[Runner]:
    """A runner on the given executor, or else on ``jobs`` processes that end with the block."""
    workers = read_whole("jobs", jobs, 1, JOB_LIMIT)
    with ExitStack() as stack:
        report = stack.enter_context(_bar()) if progress is True else progress or None
        if executor is not None:
            yield Runner(executor, report, max(Runner.in_flight, 2 * workers))
        elif workers == 1:
            yield Runner(None, report)
        else:
            yield Runner(stack.enter_context(process_pool(workers)), report, 2 * workers)


@contextmanager
def _bar() -> Iterator[Progress]:
    """One bar for all of a study's rounds. Its total grows as the study closes in on a border."""
    from tqdm import tqdm

    with tqdm(total=0, unit=" points", leave=False) as bar:
        finished = 0

        def report(done: int, total: int) -> None:
            nonlocal finished
            opening, bar.total = not bar.total, finished + total
            if opening:
                bar.refresh()
            bar.update(finished + done - bar.n)
            finished += total * (done == total)

        yield report


def solve_chunk(points: Sequence[Point]) -> tuple[list[Solution], float]:
    """The points' solutions, ready to travel between processes, and the seconds that they took."""
    start = time.perf_counter()
    solved = iter(solve_all([point for point in points if isinstance(point, Settings)], detail=False))
    solutions = [
        next(solved) if isinstance(point, Settings) else Solution("invalid", reason=str(point))
        for point in points
    ]
    return solutions, time.perf_counter() - start
