"""Runs read and extract on each source, side by side in worker processes."""

import sys
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import BrokenExecutor, Executor, Future, as_completed
from contextlib import contextmanager
from itertools import islice
from pathlib import Path

from pipeline import cache
from pipeline.errors import UserError
from pipeline.extract import extract
from pipeline.read import read
from pipeline.records import Extraction
from pipeline.rows import Rows, catalog_rows
from pipeline.sidecar import load_sidecar
from pipeline.sources import remember_folders, sha256, sidecar_of
from pipeline.workers import worker_count

REASONS_SHOWN = 5


class Catalogs:
    """Starts the work at once, so that the caller can do its own meanwhile."""

    def __init__(self, sources: list[Path], cache_folder: Path, pool: Executor):
        self._pool, self._cache_folder = pool, cache_folder
        self._entries = {source: cache.entry_of(source, cache_folder) for source in sources}
        largest_first = sorted(sources, key=lambda source: -source.stat().st_size)
        self._jobs = {source: pool.submit(_fill_entry, source, self._entries[source]) for source in largest_first}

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


@contextmanager
def naming_errors(source: Path) -> Iterator[None]:
    """Extraction sees only cells, so its errors lack the file's name."""
    try:
        yield
    except UserError as error:
        raise UserError(f"{source}: {error}") from error


def _await(source: Path, job: Future[None]) -> None:
    try:
        job.result()
    except (UserError, OSError):
        raise
    except BrokenExecutor as error:
        raise UserError(f"{source}: a process that was reading the sources crashed or was killed") from error
    except Exception as error:
        raise UserError(f"{source}: bearingdb has a bug that this file brings out: {error!r}") from error


def _fill_entry(source: Path, entry: Path) -> None:
    """The rows travel through the cache: a worker killed while it returns a large result would hang the pool."""
    if not cache.is_whole(entry):
        sys.stderr.write(f"Reading {source.name}\n")
        cache.remember(entry, _rows(source))


def _rows(source: Path) -> Rows:
    sidecar = load_sidecar(sidecar_of(source))
    document = read(source, sidecar.encoding)
    with naming_errors(source):
        extraction = extract(document, sidecar)
        if not (extraction.parts or any(extraction.technical.values())):
            raise UserError(f"nothing usable in it; {_why_unusable(extraction)}")
    about = {"catalog": source.stem, "file": source.name, "sha256": sha256(source)}
    return catalog_rows(about | sidecar.model_dump(include={"maker", "title", "edition"}), document, extraction)


def _why_unusable(extraction: Extraction) -> str:
    reasons = Counter(table.reason or "it holds no rows" for table in extraction.source_tables)
    if not reasons:
        return "no table was found"
    lines = [f"  {count} x {reason}" for reason, count in reasons.most_common(REASONS_SHOWN)]
    return "\n".join(["no table gave parts or technical data:", *lines, "`bearingdb inspect` shows each table."])
