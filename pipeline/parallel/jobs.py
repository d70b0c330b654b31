"""One job for each source, side by side in worker processes. A source that is in the cache is not read again."""

import sys
from collections.abc import Callable
from concurrent.futures import BrokenExecutor, Executor, Future, as_completed
from itertools import islice
from pathlib import Path

from pipeline.errors import UserError
from pipeline.files import cache
from pipeline.files.sources import remember_folders
from pipeline.parallel.workers import worker_count
from pipeline.tabulate.rows import Rows

Work = Callable[[Path], Rows]


class Jobs:
    """Starts the work at once, so that the caller can do its own meanwhile."""

    def __init__(self, work: Work, sources: list[Path], cache_folder: Path, pool: Executor):
        self._pool, self._cache_folder = pool, cache_folder
        self._entries = {source: cache.entry_of(source, cache_folder) for source in sources}
        largest_first = sorted(sources, key=lambda source: -source.stat().st_size)
        self._jobs = {source: pool.submit(_fill_entry, work, source, self._entries[source]) for source in largest_first}

    def wait_for_idle_core(self) -> None:
        """Raises the first error that it meets, rather than wait for other sources."""
        sources = {job: source for source, job in self._jobs.items()}
        for job in islice(as_completed(sources), max(0, len(sources) - worker_count() + 1)):
            _await(sources[job], job)

    def rows(self) -> list[Rows]:
        """In the order of the sources. The workers then end, to give their memory back."""
        for source in self._entries:
            _await(source, self._jobs[source])
        self._pool.shutdown()
        cache.keep_only(self._entries.values(), self._cache_folder)
        remember_folders(self._entries, self._cache_folder)
        return [cache.recall(entry) for entry in self._entries.values()]


def _await(source: Path, job: Future[None]) -> None:
    try:
        job.result()
    except (UserError, OSError):
        raise
    except BrokenExecutor as error:
        raise UserError(f"{source}: a process that was reading the sources crashed or was killed") from error
    except Exception as error:
        raise UserError(f"{source}: bearingdb has a bug that this file brings out: {error!r}") from error


def _fill_entry(work: Work, source: Path, entry: Path) -> None:
    """The rows travel through the cache: a worker killed while it returns a large result would hang the pool."""
    if not cache.is_whole(entry):
        sys.stderr.write(f"Reading {source.name}\n")
        cache.remember(entry, work(source))
