"""Commands that use other processes, and commands that are told to stop."""

import os
import signal
import socket
import subprocess
import sys
import time
from pathlib import Path

import psutil
import pytest

from engine.cli import cluster, main

ROOT = Path(__file__).parents[1]
SWEEP = ["sweep", "delivery", "K_2", "0.1", "0.9", "--points", "60"]
MAP = ["map", "seller_buyer", "demand", "alpha", "beta", "--points", "5"]
posix = pytest.mark.skipif(os.name == "nt", reason="needs POSIX signals")


def test_a_cluster_gives_one_processs_table(capsys):
    distributed = pytest.importorskip("distributed")
    options = {"host": "127.0.0.1", "dashboard_address": None, "worker_dashboard_address": "127.0.0.1:0"}
    options["scheduler_kwargs"] = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    with distributed.LocalCluster(n_workers=1, threads_per_worker=2, **options) as local:
        for words in (SWEEP, MAP):
            before = local.scheduler.n_tasks
            assert main([*words, "--cluster", local.scheduler_address]) == 0
            there = capsys.readouterr().out
            assert local.scheduler.n_tasks > before
            assert main(words) == 0
            assert there == capsys.readouterr().out


def test_a_cluster_that_is_away_or_not_installed_is_named(capsys, monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr(cluster, "_CONNECT_SECONDS", 0.2)
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        address = f"127.0.0.1:{silent.getsockname()[1]}"
        assert main([*SWEEP, "--cluster", address]) == 2
        assert f"No Dask scheduler answered at '{address}'" in capsys.readouterr().err
        for nonsense in ("", f"tpc://{address}"):
            assert main([*SWEEP, "--cluster", nonsense]) == 2
            assert "an address like" in capsys.readouterr().err
        monkeypatch.setitem(sys.modules, "distributed", None)
        assert main([*SWEEP, "--cluster", address]) == 2
        assert "[cluster]" in capsys.readouterr().err


def test_ctrl_c_while_loading_leaves_no_traceback():
    program = """
import runpy, sys
class Interrupt:
    def find_spec(self, name, *_):
        if name == "numpy":
            raise KeyboardInterrupt
sys.meta_path.insert(0, Interrupt())
sys.argv = ["chaingames", "solve", "delivery"]
runpy.run_module("engine", run_name="__main__")
"""
    done = subprocess.run([sys.executable, "-c", program], cwd=ROOT, capture_output=True)
    assert (done.returncode, done.stderr) == (130, b"")


@posix
@pytest.mark.parametrize(("name", "code"), [("SIGINT", 130), ("SIGTERM", 143), ("SIGKILL", -9)])
def test_no_worker_outlives_a_command(name, code):
    words = ["sweep", "make_to_order", "price_elasticity", "1.2", "2", "--points", "10000", "--jobs", "2"]
    command = psutil.Popen(
        [sys.executable, "-m", "engine", *words],
        cwd=ROOT,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        start_new_session=True,
    )
    while sum(child.num_threads() > 1 for child in command.children()) < 2:  # both workers are ready
        assert command.poll() is None, command.stderr.read()
        time.sleep(0.02)
    if name == "SIGINT":
        os.killpg(command.pid, signal.SIGINT)  # as a terminal sends it
    else:
        command.send_signal(getattr(signal, name))
    said = command.communicate(timeout=60)[1]  # which returns once no process holds the pipe open
    assert command.returncode == code
    assert name == "SIGKILL" or said == b""
