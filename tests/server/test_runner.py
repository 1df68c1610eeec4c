from concurrent.futures import BrokenExecutor, ThreadPoolExecutor
from functools import cache

import pytest

from engine import InvalidInput
from engine.study.runner import SERIAL
from pages.ui.server import runner

from ..toy import toy


class Counting(ThreadPoolExecutor):
    calls = 0

    def submit(self, *arguments):
        self.calls += 1
        return super().submit(*arguments)


@pytest.mark.parametrize(("pace", "in_background"), [(0.001, False), (1, True)])
def test_only_long_work_leaves_the_servers_process(monkeypatch, pace, in_background):
    points = [toy(a=a) for a in (1, 2.5, 5)]
    with Counting(1) as pool, runner.TURNS.take():
        monkeypatch.setattr(runner, "_pool", lambda: pool)
        monkeypatch.setattr(runner, "_pace", {"toy": pace})
        assert list(runner.PageRunner(size="toy").solve(points, 3)) == list(SERIAL.solve(points, 3))
    assert bool(pool.calls) == in_background


def test_a_lost_worker_is_reported_and_its_pool_replaced(monkeypatch):
    class Broken:
        def submit(self, *arguments):
            raise BrokenExecutor

    monkeypatch.setattr(runner, "_pool", cache(Broken))
    monkeypatch.setattr(runner, "_pace", {"toy": 10})
    first = runner._pool()
    with runner.TURNS.take(), pytest.raises(InvalidInput, match="worker process stopped"):
        list(runner.PageRunner(size="toy").solve([toy(a=1)], 1))
    assert runner._pool() is not first
