"""Starting the dashboard."""

import os
import subprocess
import sys
from pathlib import Path

APP = Path(__file__).parents[2] / "app.py"


def serve(host: str, port: int | None, *, browser: bool) -> int:
    """Hand this process over to Streamlit, which reads .streamlit/config.toml beside the app."""
    command = [sys.executable, "-m", "streamlit", "run", str(APP), f"--server.address={host}"]
    if port is not None:
        command.append(f"--server.port={port}")
    if not browser:
        command.append("--server.headless=true")
    if os.name != "nt":  # on Windows, exec returns the prompt while the server runs on
        os.execve(sys.executable, command, os.environ)
    return subprocess.call(command, env=os.environ)
