"""Work on other cores: processes that never outlive the build, and a thread for the database."""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import contextmanager

# Each worker costs memory, and the one that reads a PDF starts a pool of its own.
MAX_WORKERS = 4


def worker_count() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(cores, MAX_WORKERS)


@contextmanager
def worker_pool(jobs: int) -> Iterator[ProcessPoolExecutor]:
    """A pool for this many jobs. After an error, those that have not started are dropped."""
    pool = ProcessPoolExecutor(max(1, min(jobs, worker_count())), initializer=_end_with_parent)
    try:
        yield pool
    finally:
        pool.shutdown(cancel_futures=True)


@contextmanager
def in_background(subject: object) -> Iterator[Callable[..., None]]:
    """Gives `queue(step, *arguments)`. One thread calls each `step(subject, *arguments)` in turn; the block waits."""
    thread, steps = ThreadPoolExecutor(1), []
    # DuckDB needs the interpreter's lock after each statement, and would wait 5 ms for it.
    sys.setswitchinterval(0.0002)
    try:
        yield lambda step, *arguments: steps.append(thread.submit(step, subject, *arguments))
        for step in steps:
            step.result()
    finally:
        thread.shutdown(cancel_futures=True)


def _end_with_parent() -> None:
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # on Ctrl-C only the parent speaks
    threading.Thread(target=_exit_after_parent, daemon=True).start()


def _exit_after_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
