"""Users' script runs take turns, first come first served.

Streamlit gives each run a thread. Threads that all do small array operations spend most of their time
handing Python's global lock to each other, so a queue serves a class several times faster.
"""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field


@dataclass
class _Turn:
    begun: threading.Event = field(default_factory=threading.Event)
    over: threading.Event = field(default_factory=threading.Event)
    deadline: float = 0.0


class Turns:
    """A run that outlasts ``seconds`` carries on, but no longer holds up the next."""

    def __init__(self, seconds: float) -> None:
        self._seconds = seconds
        self._lock = threading.Lock()
        self._last: _Turn | None = None
        self._own = threading.local()

    @property
    def busy(self) -> bool:
        """Whether a run is under way or waiting."""
        return self._last is not None and not self._last.over.is_set()

    def step_aside(self) -> None:
        """Let the next run begin, while this thread waits for another process."""
        self._own.turn.over.set()

    @contextmanager
    def take(self) -> Iterator[None]:
        mine = self._own.turn = _Turn()
        with self._lock:
            before, self._last = self._last, mine
        if before and not before.over.is_set():
            before.begun.wait()
            before.over.wait(max(before.deadline - time.monotonic(), 0))
        mine.deadline = time.monotonic() + self._seconds
        mine.begun.set()
        try:
            yield
        finally:
            mine.over.set()


TURNS = Turns(seconds=0.4)
