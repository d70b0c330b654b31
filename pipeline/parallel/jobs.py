"""One job for each source, side by side in worker processes. A source that is in the cache is not read again."""

import sys
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Executor, Future, wait
from pathlib import Path

from pipeline.errors import UserError, print_traceback_on_request, printable
from pipeline.files.cache import Cache
from pipeline.files.sources import BadSource, refusal
from pipeline.parallel.workers import lone_worker, worker_count
from pipeline.tabulate.rows import Rows, failure_rows

Work = Callable[[Path], Rows]
Outcome = Path | BadSource  # the entry of the cache that holds the rows, or why there are none


class Jobs:
    """Starts the work at once, so that the caller can do its own meanwhile."""

    def __init__(
        self,
        work: Work,
        sources: list[Path],
        cache: Cache,
        pool: Executor,
        refused: Sequence[BadSource] = (),
        keep_going: bool = False,
    ):
        self.sources, self.bad_sources = sources, list(refused)
        self._work, self._cache, self._pool, self._keep_going = work, cache, pool, keep_going
        largest_first = sorted(sources, key=lambda source: -source.stat().st_size)
        self._jobs = {source: self._start(source, pool) for source in largest_first}

    def when_done(self, call: Callable[[], None]) -> None:
        """Calls it once for each job."""
        for job in self._jobs.values():
            job.add_done_callback(lambda _: call())

    def wait_for_idle_core(self) -> None:
        """Until fewer jobs are left than there are workers."""
        while len(busy := [job for job in self._jobs.values() if not job.done()]) >= worker_count():
            wait(busy, return_when=FIRST_COMPLETED)

    def rows(self) -> Iterator[Rows]:
        """Those of each good source in turn, and last those that record the bad ones."""
        outcomes = [self._outcome(source) for source in self.sources]
        self._pool.shutdown()  # the workers give their memory back
        entries = [outcome for outcome in outcomes if isinstance(outcome, Path)]
        self.bad_sources += [outcome for outcome in outcomes if isinstance(outcome, BadSource)]
        if self.bad_sources and not (self._keep_going and entries):
            raise refusal(self.bad_sources, good=len(entries))
        self._cache.keep_only(entries)
        yield from map(self._cache.recall, entries)
        yield failure_rows(self.bad_sources)

    def _start(self, source: Path, pool: Executor) -> Future[Outcome]:
        try:
            return pool.submit(_fill_entry, self._work, source, self._cache)
        except BrokenExecutor as error:  # an earlier job has crashed already
            failed: Future[Outcome] = Future()
            failed.set_exception(error)
            return failed

    def _outcome(self, source: Path) -> Outcome:
        """A worker that dies takes all unfinished jobs with it. Running each again alone shows which was at fault."""
        try:
            return self._jobs[source].result()
        except BrokenExecutor:
            with lone_worker() as pool:
                try:
                    return self._start(source, pool).result()
                except BrokenExecutor:
                    return BadSource(source, f"{source}: the process that read it crashed or was killed")


def _fill_entry(work: Work, source: Path, cache: Cache) -> Outcome:
    """The rows travel through the cache: a worker killed while it returns a large result would hang the pool."""
    try:
        entry = cache.entry_of(source)
        if cache.holds(entry):
            return entry
        sys.stderr.write(f"Reading {printable(source.name)}\n")
        rows = work(source)
        if cache.entry_of(source) != entry:
            raise UserError(f"{source}: it changed while it was being read")
    except Exception as error:
        return BadSource(source, _message(source, error))
    cache.remember(entry, rows)  # a full disk is no fault of the source
    return entry


def _message(source: Path, error: Exception) -> str:
    if isinstance(error, UserError):
        return str(error)
    if isinstance(error, OSError):
        return f"{error.filename or source}: cannot be read: {error.strerror or error}"
    if isinstance(error, MemoryError):
        return f"{source}: memory ran out while it was being read"
    print_traceback_on_request(error)
    return f"{source}: bearingdb has a bug that this file brings out: {error!r}"
