import threading
from concurrent.futures import ThreadPoolExecutor

from engine.study.runner import SERIAL
from pages.ui.server import runner
from pages.ui.server.turns import Turns

from ..toy import toy


class Crowd(Turns):
    crowded = True


class Counting(ThreadPoolExecutor):
    calls = 0

    def submit(self, *arguments):
        self.calls += 1
        return super().submit(*arguments)


def test_in_a_crowd_one_run_at_a_time_borrows_the_spare_core_and_gets_the_same_answers(monkeypatch):
    points = [toy(a=a) for a in (1, 2.5, 5)]
    first, second = runner.PageRunner(size="toy"), runner.PageRunner(size="toy")
    with Counting(1) as pool:
        monkeypatch.setattr(runner, "TURNS", Crowd(seconds=1))
        monkeypatch.setattr(runner, "_spare_pool", lambda: pool)
        monkeypatch.setattr(runner, "_spare_cores", threading.Semaphore(1))
        monkeypatch.setattr(runner, "_pace", {"toy": 0.001})

        def borrowed(page_runner):
            before = pool.calls
            with runner.TURNS.take():
                assert list(page_runner.solve(points, 3)) == list(SERIAL.solve(points, 3))
            return pool.calls > before

        assert [borrowed(first), borrowed(second), borrowed(first)] == [True, False, True]
        first.loan.give_back()
        assert borrowed(second)
