"""Worker processes that leave Ctrl+C to their parent, and never outlive it."""

import contextlib
import os
import signal
import threading
import time
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from loky import ProcessPoolExecutor


def process_pool(
    workers: int, *, niceness: int = 0, idle_seconds: int | None = 300, prepare: Callable[[], object] = int
) -> "ProcessPoolExecutor":
    """Unlike the standard library's workers, loky's do not rerun the script that starts them."""
    from loky import ProcessPoolExecutor

    pool = ProcessPoolExecutor(
        workers,
        timeout=idle_seconds,
        initializer=_start,
        initargs=(os.getpid(), niceness, prepare),
        env={"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1"},
    )
    with _shielded() if os.name != "nt" else contextlib.nullcontext():
        pool.submit(int)  # starts them
    return pool


@contextlib.contextmanager
def _shielded() -> Iterator[None]:
    """Processes that start in this block cannot be interrupted while Python loads."""
    from multiprocessing import resource_tracker

    resource_tracker.ensure_running()  # which would lift the mask
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)


def _start(parent: int, niceness: int, prepare: Callable[[], object]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if os.name != "nt":
        os.nice(niceness)
        threading.Thread(target=_end_with, args=(parent,), daemon=True).start()
    prepare()


def _end_with(parent: int) -> None:
    """In case the parent is killed."""
    while os.getppid() == parent:
        time.sleep(1)
    os._exit(0)
