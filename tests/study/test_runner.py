from concurrent.futures import Executor, Future, ThreadPoolExecutor

import numpy as np
import pandas as pd
import pytest

import engine
from engine.study.runner import Runner

from ..toy import toy

VALUES = np.linspace(0.1, 0.9, 40)


def test_threads_and_processes_give_the_serial_result():
    serial = engine.sweep("delivery", "K₂", VALUES)
    with ThreadPoolExecutor(2) as threads:
        pd.testing.assert_frame_equal(engine.sweep("delivery", "K₂", VALUES, executor=threads), serial)
    pd.testing.assert_frame_equal(engine.sweep("delivery", "K₂", VALUES, jobs=2), serial)


def test_progress_rises_from_nothing_to_all():
    reports = []
    engine.sweep("delivery", "K₂", VALUES, progress=lambda *report: reports.append(report))
    assert reports == sorted(reports)
    assert (reports[0], reports[-1]) == ((0, 40), (40, 40))
    assert len(reports) > 2


def test_an_exception_from_progress_cancels_the_waiting_work():
    futures = []

    class Stalled(Executor):
        def submit(self, *_):
            futures.append(Future())
            return futures[-1]

    def stop(done, total):
        if futures:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        list(Runner(Stalled(), stop, in_flight=3).vary(toy(), [{}] * 1000))
    assert [future.cancelled() for future in futures] == [True] * 3


def test_a_bar_counts_the_points_on_standard_error(capsys):
    engine.sweep("delivery", "K₂", VALUES, progress=True)
    printed = capsys.readouterr()
    assert "/40 " in printed.err
    assert printed.out == ""
