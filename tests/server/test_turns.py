import threading

import pytest

from pages.ui.server.turns import Turns


def waiter(turns):
    ran = threading.Event()

    def run():
        with turns.take():
            ran.set()

    threading.Thread(target=run, daemon=True).start()
    return ran


def test_a_run_waits_for_the_one_before_it_even_if_that_fails():
    turns = Turns(seconds=600)
    with pytest.raises(KeyError), turns.take():
        ran = waiter(turns)
        assert not ran.wait(0.1)
        raise KeyError
    assert ran.wait(60)


def test_a_run_that_steps_aside_lets_the_next_begin_without_waiting():
    turns = Turns(seconds=600)
    with turns.take():
        turns.step_aside()
        assert waiter(turns).wait(60)


def test_a_long_run_stops_holding_up_the_others():
    turns = Turns(seconds=0.01)
    with turns.take():
        assert waiter(turns).wait(60)
