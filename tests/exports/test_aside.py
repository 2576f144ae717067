"""Work on a second core gives what one core gives."""

import multiprocessing
import os
import sys

import pytest

import paramparts as pp
from paramparts.api import pack
from paramparts.modelling.aside import aside, shared_out

FORKS = sys.platform == "linux" and len(os.sched_getaffinity(0)) > 1


@pytest.fixture
def two_cores(monkeypatch):
    """The threads of other tests, and of pytest-xdist, hold nothing that this work needs."""
    monkeypatch.setattr("threading.active_count", lambda: 1)
    monkeypatch.delenv("OMP_NUM_THREADS", raising=False)


@pytest.mark.parametrize("count", range(6))
def test_results_keep_their_order(two_cores, count):
    assert shared_out(str, range(count)) == list(map(str, range(count)))


def test_a_second_process_works_unless_one_core_is_asked_for(two_cores, monkeypatch):
    with aside(os.getpid) as worker:
        assert (worker() != os.getpid()) == FORKS
    monkeypatch.setenv("OMP_NUM_THREADS", "1")
    with aside(os.getpid) as worker:
        assert worker() == os.getpid()


@pytest.mark.skipif(not FORKS, reason="needs a second core")
def test_a_free_core_takes_all_that_a_busy_one_leaves(two_cores):
    signal = multiprocessing.Event()

    def work(number):
        if number == 0:
            signal.wait(60)
        elif number == 4:
            signal.set()
        return os.getpid()

    first, *others = shared_out(work, range(5))
    assert first == os.getpid() and first not in others


def test_an_error_reaches_the_caller(two_cores):
    with pytest.raises(ZeroDivisionError):
        shared_out(lambda number: 1 / number, [1, 0])


def test_work_that_is_lost_is_done_again(two_cores):
    caller = os.getpid()
    with aside(lambda: "done" if os.getpid() == caller else os._exit(1)) as result:
        assert result() == "done"


@pytest.mark.skipif(not FORKS, reason="needs a second core")
def test_an_item_that_was_taken_and_lost_is_done_again(two_cores):
    caller, signal = os.getpid(), multiprocessing.Event()

    def work(number):
        if os.getpid() != caller:
            signal.set()
            os._exit(1)
        signal.wait(60)
        return number

    assert shared_out(work, range(4)) == [0, 1, 2, 3]


def test_a_pack_is_the_same_on_one_core_and_on_two(two_cores, monkeypatch):
    spec = pp.FlangeCoupling(power=15, speed=900)
    shared = pack(spec)
    monkeypatch.setenv("OMP_NUM_THREADS", "1")
    assert list(pack(spec).items()) == list(shared.items())
