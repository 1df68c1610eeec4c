"""A Dask cluster as the executor of a command."""

import sys
from collections.abc import Iterator
from concurrent.futures import CancelledError, Executor
from contextlib import contextmanager
from importlib import import_module

from ..core.errors import InvalidInput, quoted
from ..study.runner import JOB_LIMIT

_ENGINE = __name__.removesuffix(".cli.cluster")
_CONNECT_SECONDS = 10


@contextmanager
def on_cluster(address: str) -> Iterator[tuple[Executor, int]]:
    """The executor, and how many chunks it can solve at once."""
    try:
        from distributed import Client, KilledWorker
        from distributed.comm import get_address_host_port
    except ImportError:
        raise InvalidInput(
            '--cluster needs Dask. In a checkout, run pip install ".[cluster]"; or pip install distributed.'
        ) from None
    try:
        get_address_host_port(address)  # a Client that is given nonsense hangs as it closes
    except ValueError:
        raise InvalidInput(
            f"--cluster takes an address like tcp://HOST:8786, not {quoted(address)}."
        ) from None
    try:
        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, RuntimeError, ValueError) as error:
        raise InvalidInput(f"No Dask scheduler answered at {quoted(address)}. {error}") from None
    with client:
        try:
            for ask in (client.run_on_scheduler, client.run):
                ask(lambda name: bool(import_module(name)), f"{_ENGINE}.api")
        except ImportError as error:
            raise InvalidInput(
                f"The cluster cannot load Chain Games: {error}. Install it on the scheduler and each worker."
            ) from None
        threads = sum(client.nthreads().values())
        if not threads:
            print("The cluster has no workers yet. Waiting for one.", file=sys.stderr)
        try:
            yield client.get_executor(pure=False), min(max(threads, 1), JOB_LIMIT)
        except (CancelledError, KilledWorker) as error:
            raise InvalidInput(f"The cluster did not finish the study. {error}") from None
