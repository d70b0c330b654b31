"""Write the exports and the report, from the finished database alone."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import duckdb

from pipeline.database import Connection
from pipeline.publish.datapackage import write_datapackage
from pipeline.publish.report import write_report
from pipeline.publish.tables import write_table
from pipeline.publish.workbook import write_workbook
from schemas import registry

WORKERS = 2  # each holds a sorted table in memory


def publish(database: Path, folder: Path) -> None:
    exports = folder / "exports"
    exports.mkdir(parents=True, exist_ok=True)
    writers = [
        partial(write_report, target=folder / "report.html"),
        partial(write_workbook, target=exports / "bearings.xlsx"),
        partial(write_datapackage, target=exports / "datapackage.json"),
        *(partial(write_table, table=table, folder=exports) for table in registry.tables().values()),
    ]
    with duckdb.connect(database.absolute(), read_only=True) as db, ThreadPoolExecutor(WORKERS) as pool:
        db.execute("SET threads = 1")  # a thread for each file costs less than all threads on every file
        list(pool.map(partial(_run, db), writers))


def _run(db: Connection, write: Callable[[Connection], None]) -> None:
    with db.cursor() as cursor:
        write(cursor)
