"""Write the exports and the report, from the finished database."""

from collections.abc import Callable, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path
from typing import TypeVar

from pipeline.database import Connection, same_database
from pipeline.publish.datapackage import write_datapackage
from pipeline.publish.index import write_index
from pipeline.publish.report import write_report
from pipeline.publish.tables import write_table
from pipeline.publish.tally import Tally, tally
from pipeline.publish.workbook import write_workbook
from schemas import registry

WORKERS = 2  # each holds a sorted table in memory

Result = TypeVar("Result")


def publish(db: Connection, folder: Path, sources: Sequence[Path] = ()) -> Tally:
    """The report pictures the pages of those `sources` that have doubted values."""
    exports = folder / "exports"
    exports.mkdir(parents=True, exist_ok=True)
    # The report and the tables with several rows a part come first, so that the workers end together.
    long = [table for table in registry.tables().values() if "part_key" in table.key[:-1]]
    short = [table for table in registry.tables().values() if table not in long]
    with ThreadPoolExecutor(WORKERS) as pool:

        def start(write: Callable[..., Result], *arguments: object) -> Future[Result]:
            return pool.submit(_run, same_database(db), write, *arguments)

        db.execute("SET threads = 1")  # a thread for each file costs less than all threads on every file
        documents = [start(write_report, folder / "report.html", sources)]
        counts = {table.name: start(write_table, table, exports) for table in long}
        documents += [start(write_workbook, exports / "bearings.xlsx")]
        counts |= {table.name: start(write_table, table, exports) for table in short}
        documents += [start(write_datapackage, exports / "datapackage.json")]
        figures = start(tally)
        for document in documents:
            document.result()
        write_index({name: count.result() for name, count in counts.items()}, exports / "README.md")
        return figures.result()


def _run(db: Connection, write: Callable[..., Result], *arguments: object) -> Result:
    with db:
        return write(db, *arguments)
