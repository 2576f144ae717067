"""Work on a second core. The kernel holds Python's lock, so a thread would gain nothing; a forked process does."""

import mmap
import os
import pickle
import signal
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import TypeVar

S = TypeVar("S")
T = TypeVar("T")

_NICENESS = 3  # half the caller's weight, so that two forked processes share one core and leave it the other
_PIPE_BYTES = 1 << 20  # the most that Linux allows by default


@contextmanager
def aside(work: Callable[[], T]) -> Iterator[Callable[[], T]]:
    """Start `work`, and give a function that waits for its result. Call that at most once.

    The work must change nothing that the caller reads, and its result comes back pickled. Where no process can be
    forked safely, or the forked one fails, the function does the work itself, and so raises any error as usual.
    """
    reading, writing = os.pipe()
    with open(reading, "rb") as pipe:
        with open(writing, "wb") as far_end:
            child = _fork()
            if child == 0:
                try:
                    pipe.close()
                    _settle_in(writing)
                    pickle.dump(work(), far_end)
                    far_end.flush()
                finally:
                    os._exit(0)

        def result() -> T:
            with suppress(EOFError, pickle.UnpicklingError):
                return pickle.load(pipe)
            return work()

        try:
            yield result
        finally:
            if child:
                with suppress(ProcessLookupError, ChildProcessError):  # a caller may have its children reaped for it
                    os.kill(child, signal.SIGKILL)
                    os.waitpid(child, 0)


def shared_out(work: Callable[[S], T], items: Sequence[S]) -> list[T]:
    """The result for each item. The caller takes the first, and after that whichever core is free takes the next."""
    if len(items) < 2:
        return list(map(work, items))
    with mmap.mmap(-1, len(items)) as taken:  # both processes see it; if they take one item at once, both do it

        def take_the_rest() -> dict[int, T]:
            done = {}
            for index in range(1, len(items)):
                if not taken[index]:
                    taken[index] = 1
                    done[index] = work(items[index])
            return done

        with aside(take_the_rest) as others:
            done = {0: work(items[0])} | take_the_rest() | others()
    return [done[index] if index in done else work(item) for index, item in enumerate(items)]


def _settle_in(pipe: int) -> None:
    """In a forked process: give way to the caller, and make room for the result.

    With room, the process can end, which takes a while, before its result is asked for.
    """
    import fcntl  # Windows has none

    with suppress(OSError):
        os.nice(_NICENESS)
        fcntl.fcntl(pipe, fcntl.F_SETPIPE_SZ, _PIPE_BYTES)


def _fork() -> int | None:
    """As `os.fork`; None where that is unsafe, or where the caller has, or wants, one core only."""
    if sys.platform != "linux" or threading.active_count() > 1:
        return None
    if len(os.sched_getaffinity(0)) < 2 or os.environ.get("OMP_NUM_THREADS") == "1":
        return None
    try:
        return os.fork()
    except OSError:
        return None
