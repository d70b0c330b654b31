"""Worker processes that never outlive the build."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
from contextlib import contextmanager, suppress
from multiprocessing.synchronize import Semaphore
from typing import TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")

# Each worker costs memory, and the one that reads a PDF starts a pool of its own.
MAX_WORKERS = 4

_parents_signal: list[Semaphore] = []  # it reaches a worker only as the worker starts


def worker_count() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(cores, MAX_WORKERS)


@contextmanager
def worker_pool(jobs: int, signal_: Semaphore | None = None) -> Iterator[ProcessPoolExecutor]:
    """A pool for this many jobs. After an error, those that have not started are dropped."""
    pool = ProcessPoolExecutor(max(1, min(jobs, worker_count())), initializer=_end_with_parent, initargs=(signal_,))
    try:
        yield pool
    finally:
        pool.shutdown(cancel_futures=True)


def lone_worker() -> ProcessPoolExecutor:
    """A pool of one fresh process. Unlike a fork, it is safe to start while other threads are at work."""
    return ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), initializer=_end_with_parent)


def signal_parent() -> None:
    """Releases the semaphore that this worker's pool was given, if any."""
    for semaphore in _parents_signal:
        semaphore.release()


def on_all_cores(
    work: Callable[[Item], Result], items: Sequence[Item], crashed: Callable[[Item], Result]
) -> Iterator[Result]:
    """The results in order. `crashed` gives that of an item that kills its process."""
    done = 0
    while done < len(items):
        try:
            with worker_pool(len(items) - done) as pool:
                for result in pool.map(work, items[done:]):
                    done += 1
                    yield result
        except BrokenExecutor:  # one of the items in hand killed its process: alone, the first shows if it did
            done += 1
            yield _alone(work, items[done - 1], crashed)


def _alone(work: Callable[[Item], Result], item: Item, crashed: Callable[[Item], Result]) -> Result:
    with suppress(BrokenExecutor), worker_pool(1) as pool:
        return pool.submit(work, item).result()
    return crashed(item)


def _end_with_parent(signal_: Semaphore | None = None) -> None:
    _parents_signal[:] = [signal_] if signal_ else []
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # on Ctrl-C only the parent speaks
    threading.Thread(target=_exit_after_parent, daemon=True).start()


def _exit_after_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
