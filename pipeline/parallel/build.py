"""Runs `flow.build`, and gives a head start to each step that need not wait for its turn."""

from collections.abc import Sequence
from functools import partial
from importlib import import_module
from multiprocessing import Semaphore
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from pipeline.document import OcrMode
from pipeline.files.cache import Cache
from pipeline.files.outputs import CACHE, DATABASE, staging
from pipeline.files.sources import BadSource, remember_folders
from pipeline.parallel.jobs import Jobs
from pipeline.parallel.workers import signal_parent, worker_pool
from pipeline.source import source_rows

if TYPE_CHECKING:
    from pipeline.publish.tally import Tally


class Outcome(NamedTuple):
    tally: "Tally"
    left_out: list[BadSource]
    replaced: dict[str, int]  # the parts of each catalog in the database that stood there before


def run_build(
    sources: list[Path], refused: Sequence[BadSource], out: Path, ocr: OcrMode, keep_going: bool, use_cache: bool
) -> Outcome:
    """Replaces the outputs in `out`. `refused` are the files that were found to be bad without reading them."""
    is_read = Semaphore(0)
    if len(sources) > 1:
        import_module("pipeline.extract")  # once for all workers
    with staging(out, spare=sources) as stage, worker_pool(len(sources), is_read) as workers:
        cache = Cache(out / CACHE, settings=ocr)
        if not use_cache:
            cache.clear()
        work = partial(source_rows, ocr=ocr, page_cache=cache.folder_for_pages(), when_read=signal_parent)
        jobs = Jobs(work, sources, cache, workers, refused, keep_going)

        # The imports here and the empty database take a second or two, which pass while the workers work.
        from pipeline.database import parts_by_catalog
        from pipeline.derive import derive
        from pipeline.load import create_tables, describe
        from pipeline.parallel.background import BackgroundDatabase

        replaced = parts_by_catalog(out / DATABASE)
        if len(sources) == 1:  # reading its pages takes all cores, and what follows only one
            jobs.when_done(is_read.release)
            is_read.acquire()
        from pipeline import flow

        if any(source.suffix.lower() == ".pdf" for source in sources):
            import_module("pipeline.publish.report.pieces")  # the report is likely to picture some pages
        # After the imports, as they hold the interpreter's lock, which DuckDB's thread needs for each statement.
        with BackgroundDatabase(stage / DATABASE) as database:
            database.run_once(create_tables)
            database.run_once(derive)
            jobs.wait_for_idle_core()  # the jobs never end together
            database.run_once(describe)
            tally = flow.build(jobs, database, stage)
        remember_folders(sources, out / CACHE)
    return Outcome(tally, jobs.bad_sources, replaced)
