"""Write the exports and the report, from the database."""

from collections.abc import Callable, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path
from typing import Self, TypeVar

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


class Publication:
    """Each file is written on a thread, through a connection of its own. A table need not wait for the others."""

    def __init__(self, folder: Path) -> None:
        self._report, self._exports = folder / "report.html", folder / "exports"
        self._exports.mkdir(parents=True, exist_ok=True)
        self._pool = ThreadPoolExecutor(WORKERS)
        self._row_counts: dict[str, Future[int]] = {}

    def export(self, db: Connection, name: str) -> None:
        """For a table that has all its rows."""
        if name not in self._row_counts:
            self._row_counts[name] = self._start(write_table, db, registry.tables()[name], self._exports)

    def finish(self, db: Connection, sources: Sequence[Path] = ()) -> Tally:
        """For the finished database. The report pictures the pages of those `sources` that have doubted values."""
        # The documents and the tables with several rows a part come first, so that the workers end together.
        documents = [
            self._start(write_report, db, self._report, sources),
            self._start(write_workbook, db, self._exports / "bearings.xlsx"),
        ]
        for table in sorted(registry.tables().values(), key=lambda table: "part_key" not in table.key[:-1]):
            self.export(db, table.name)
        documents += [self._start(write_datapackage, db, self._exports / "datapackage.json")]
        figures = self._start(tally, db)
        for document in documents:
            document.result()
        write_index({name: count.result() for name, count in self._row_counts.items()}, self._exports / "README.md")
        return figures.result()

    def _start(self, write: Callable[..., Result], db: Connection, *arguments: object) -> Future[Result]:
        def run(own: Connection) -> Result:
            with own:
                return write(own, *arguments)

        return self._pool.submit(run, same_database(db))

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._pool.shutdown(cancel_futures=True)
