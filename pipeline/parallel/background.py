"""A new database, on which DuckDB works in a thread of its own while the main one runs Python."""

import sys
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from typing import Concatenate, ParamSpec, Self

from pipeline.database import Connection, create_database, same_database

Arguments = ParamSpec("Arguments")


class BackgroundDatabase:
    """A step is a function of the connection. Steps run in the order in which they were asked for."""

    def __init__(self, file: Path):
        self._connection = create_database(file)
        # Closing it closes the connections made from it, so it must outlast the caller's threads.
        self._reader = same_database(self._connection)
        self._thread = ThreadPoolExecutor(1)
        self._steps: list[Future[None]] = []
        self._asked_once: set[object] = set()
        # DuckDB needs the interpreter's lock after each statement, and would wait 5 ms for it.
        sys.setswitchinterval(0.0002)

    def run(
        self,
        step: Callable[Concatenate[Connection, Arguments], None],
        *args: Arguments.args,
        **kwargs: Arguments.kwargs,
    ) -> None:
        self._steps.append(self._thread.submit(step, self._connection, *args, **kwargs))

    def run_once(self, step: Callable[[Connection], None]) -> None:
        """Does nothing if the step was given a head start."""
        if step not in self._asked_once:
            self._asked_once.add(step)
            self.run(step)

    @contextmanager
    def finished(self) -> Iterator[Connection]:
        """Waits for the steps, and raises the first of their errors. The file is written while the caller reads."""
        for step in self._steps:
            step.result()
        written = self._thread.submit(self._connection.checkpoint)  # closing would not report a full disk
        try:
            yield self._reader
        finally:
            written.result()  # if it failed, the reader's errors are only its consequence

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._thread.shutdown(cancel_futures=True)
        self._reader.close()
        self._connection.close()
