"""`bearingdb build`"""

import gc
import os
import sys
from pathlib import Path

import click

from pipeline.cli.output import note, table

SUMMARY = """
    SELECT
        catalog,
        count(*) FILTER (item IN ('ok', 'flagged')) AS parts,
        count(*) FILTER (item = 'flagged') AS flagged,
        count(*) FILTER (item = 'value') AS "values",
        count(*) FILTER (item = 'warning') AS warnings,
        count(*) FILTER (item = 'error') AS errors,
        count(*) FILTER (item = 'read') AS "tables read",
        count(*) FILTER (item = 'unread') AS unread
    FROM (
        SELECT catalog, status AS item FROM parts
        UNION ALL SELECT catalog, 'value' FROM part_values
        UNION ALL SELECT catalog, severity FROM findings
        UNION ALL SELECT catalog, outcome FROM source_tables
    )
    GROUP BY catalog
    ORDER BY catalog
"""


@click.command()
@click.argument("sources", metavar="[SOURCE]...", nargs=-1, type=click.Path(path_type=Path, readable=False))
@click.option(
    "--out",
    type=click.Path(path_type=Path),
    metavar="DIR",
    default="build",
    show_default=True,
    help="Folder for the database, the exports, the report and the cache.",
)
def build(sources: tuple[Path, ...], out: Path) -> None:
    """Turn catalogs into the database, exports and report.

    SOURCE is a file or a folder. The default is ./raw_catalogs, or else the catalogs that come with bearingdb.
    A build that fails leaves the previous outputs as they were.

    \b
    Examples:
      bearingdb build
      bearingdb build their.pdf --out theirs
    """
    _spare_idle_work()
    from pipeline import flow

    database = flow.build(sources, out)
    gc.freeze()  # spares the collection at exit
    note(f"\n{_summary(database)}\n\nBuilt {database}, {out / 'exports'} and {out / 'report.html'}")


def _spare_idle_work() -> None:
    """Settings for the whole process, which must be made before the build's libraries are imported."""
    # A build makes millions of objects and few cycles, so the collector's usual pace costs a tenth of its time.
    gc.set_threshold(500_000)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # numpy's idle threads would spin beside the workers
    # Where hypothesis is installed, pandera imports it to make up data, which a build never asks for.
    sys.modules.setdefault("hypothesis", None)  # type: ignore[arg-type]


def _summary(database: Path) -> str:
    from pipeline.database import fetch, open_database

    with open_database(database) as connection:
        rows = fetch(connection, SUMMARY)
    return table(list(rows[0]), [list(row.values()) for row in rows])
