"""A thread in which DuckDB works while the main one runs Python."""

import sys
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager


@contextmanager
def in_background(connection: object) -> Iterator[Callable[..., None]]:
    """Gives `queue(step, *arguments)`. Each `step(connection, *arguments)` runs in turn, and the block waits."""
    thread, steps = ThreadPoolExecutor(1), []
    # DuckDB needs the interpreter's lock after each statement, and would wait 5 ms for it.
    sys.setswitchinterval(0.0002)
    try:
        yield lambda step, *arguments: steps.append(thread.submit(step, connection, *arguments))
        for step in steps:
            step.result()
    finally:
        thread.shutdown(cancel_futures=True)
