"""Write the exports and the report, from the finished database alone."""

import os
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import duckdb

from pipeline.publish.datapackage import write_datapackage
from pipeline.publish.report import write_report
from pipeline.publish.tables import write_table
from pipeline.publish.workbook import write_workbook
from schemas import registry

MAX_WORKERS = 4  # each one holds a sorted table in memory


def publish(database: Path, folder: Path) -> None:
    exports = folder / "exports"
    exports.mkdir(parents=True, exist_ok=True)
    workers = min(os.cpu_count() or 1, MAX_WORKERS)
    with duckdb.connect(database, read_only=True) as db, ThreadPoolExecutor(workers) as pool:
        db.execute("SET threads = 1")  # a thread for each file costs less than all threads on every file
        jobs = [
            pool.submit(write_report, db.cursor(), folder / "report.html"),
            pool.submit(write_workbook, db.cursor(), exports / "bearings.xlsx"),
            pool.submit(write_datapackage, db.cursor(), exports / "datapackage.json"),
            *(pool.submit(write_table, db.cursor(), table, exports) for table in registry.tables().values()),
        ]
        for job in jobs:
            job.result()
