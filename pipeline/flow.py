"""The whole build, stage by stage."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from pipeline.catalogs import Catalogs
from pipeline.outputs import CACHE, DATABASE, staging
from pipeline.sources import find_sources
from pipeline.workers import worker_pool


def build(paths: Sequence[Path], out: Path) -> Path:
    """Builds the database, the exports and the report in `out`, and returns the database."""
    sources = find_sources(paths)
    with staging(out) as stage, worker_pool(len(sources)) as workers:
        catalogs = Catalogs(sources, out / CACHE, workers)  # read and extract

        # These take most of a second to import, which passes while the workers run.
        from pipeline.database import create_database
        from pipeline.derive import derive
        from pipeline.frames import to_dataset
        from pipeline.load import create_tables, describe, load
        from pipeline.publish import publish
        from pipeline.validate import validate

        catalogs.wait_for_idle_core()
        with create_database(stage / DATABASE) as connection, ThreadPoolExecutor(1) as meanwhile:
            # Tables, formulas and comments need no rows, so DuckDB makes them while pandas validates.
            steps = [meanwhile.submit(step, connection) for step in (create_tables, derive, describe)]
            dataset = validate(to_dataset(catalogs.rows()))
            for step in steps:
                step.result()
            load(connection, dataset)
        del dataset  # the exports need its memory
        publish(stage / DATABASE, stage)
    return out / DATABASE
