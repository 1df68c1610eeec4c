"""Users' runs take turns, first come first served.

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

    @contextmanager
    def take(self) -> Iterator[None]:
        mine = _Turn()
        with self._lock:
            before, self._last = self._last, mine
        if before:
            before.begun.wait()
            before.over.wait(max(before.deadline - time.monotonic(), 0))
        mine.deadline = time.monotonic() + self._seconds
        mine.begun.set()
        try:
            yield
        finally:
            mine.over.set()
