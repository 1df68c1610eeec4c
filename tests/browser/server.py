"""A real dashboard on this machine's loopback, for browser tests and benchmarks."""

import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).parents[2]
STREAMLIT = ["-m", "streamlit", "run", "--server.address=127.0.0.1", "--server.headless=true"]
CHROMIUM_FLAGS = [
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",  # nothing can reach another host
    "--no-proxy-server",
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
]


@dataclass(frozen=True)
class Server:
    url: str
    pid: int


@contextmanager
def dashboard(command=(sys.executable, "-m", "engine"), cwd=ROOT):
    """Starts a cold server, and asks it for no page."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    options = [f"--server.port={port}"] if "streamlit" in command else ["--port", str(port), "--no-browser"]
    process = subprocess.Popen([*command, *options], cwd=cwd)
    try:
        _wait_for(port, process)
        yield Server(f"http://127.0.0.1:{port}", process.pid)
    finally:
        process.terminate()
        try:
            process.wait(15)
        except subprocess.TimeoutExpired:
            process.kill()


def _wait_for(port, process):
    for _ in range(900):
        assert process.poll() is None, "the dashboard stopped while starting"
        with socket.socket() as probe:
            if probe.connect_ex(("127.0.0.1", port)) == 0:
                return
        time.sleep(0.1)
    raise TimeoutError("the dashboard did not start")
