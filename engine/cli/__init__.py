"""The ``chaingames`` command."""

import io
import os
import signal
import sys
import threading
from collections.abc import Sequence


def main(words: Sequence[str] | None = None) -> int:
    """Exits with 0 whatever the game's status, 2 for invalid input, and 1 if a file cannot be written."""
    # Asked to end, it leaves by an exception, and so stops its workers on the way out.
    leads = threading.current_thread() is threading.main_thread()
    before = signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number)) if leads else None
    try:
        return _run(words)
    except KeyboardInterrupt:
        return 130
    finally:
        if before is not None:
            signal.signal(signal.SIGTERM, before)


def _run(words: Sequence[str] | None) -> int:
    # These take long enough for Ctrl+C to come first.
    from ..core.errors import InvalidInput
    from .arguments import build_parser, require_known_ending
    from .commands import run
    from .launch import serve

    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8")  # Greek letters must survive a Windows pipe
    arguments = build_parser().parse_args(words)
    try:
        if arguments.command is None:
            return serve(arguments.host, arguments.port, browser=not arguments.no_browser)
        require_known_ending(arguments)
        run(arguments)
        sys.stdout.flush()
    except InvalidInput as error:
        print(f"chaingames: {error}", file=sys.stderr)
        return 2
    except BrokenPipeError:  # the reader, such as head, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except OSError as error:
        print(
            f"chaingames: cannot write {error.filename or 'the result'}: {error.strerror}.", file=sys.stderr
        )
        return 1
    return 0
