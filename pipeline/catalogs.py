"""Runs read and extract on each source, side by side in worker processes."""

import sys
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import BrokenExecutor, Future
from contextlib import contextmanager
from pathlib import Path

from pipeline import cache
from pipeline.errors import UserError
from pipeline.extract import extract
from pipeline.read import read
from pipeline.records import Extraction
from pipeline.rows import Rows, catalog_rows
from pipeline.sidecar import load_sidecar
from pipeline.sources import remember_folders, sha256, sidecar_of
from pipeline.workers import worker_pool

REASONS_SHOWN = 5


@contextmanager
def extracting(sources: list[Path], cache_folder: Path) -> Iterator[Iterator[Rows]]:
    """Starts the work at once. The iterator waits for each catalog's rows, in the order of the sources."""
    entries = {source: cache.entry_of(source, cache_folder) for source in sources}
    largest_first = sorted(sources, key=lambda source: -source.stat().st_size)
    with worker_pool(len(sources)) as pool:
        jobs = {source: pool.submit(_cached_rows, source, entries[source]) for source in largest_first}
        yield (_result(source, jobs[source]) for source in sources)
    cache.keep_only(entries.values(), cache_folder)
    remember_folders(sources, cache_folder)


@contextmanager
def naming_errors(source: Path) -> Iterator[None]:
    """Extraction sees only cells, so its errors lack the file's name."""
    try:
        yield
    except UserError as error:
        raise UserError(f"{source}: {error}") from error


def _result(source: Path, job: Future[Rows]) -> Rows:
    try:
        return job.result()
    except (UserError, OSError):
        raise
    except BrokenExecutor as error:
        raise UserError(f"{source}: a process that was reading the sources crashed or was killed") from error
    except Exception as error:
        raise UserError(f"{source}: bearingdb has a bug that this file brings out: {error!r}") from error


def _cached_rows(source: Path, entry: Path) -> Rows:
    rows = cache.recall(entry)
    if rows is None:
        sys.stderr.write(f"Reading {source.name}\n")
        rows = _rows(source)
        cache.remember(entry, rows)
    return rows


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
