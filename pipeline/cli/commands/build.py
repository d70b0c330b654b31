"""`bearingdb build`"""

import gc
import os
from pathlib import Path

import click

from pipeline.cli.output import note, table

SUMMARY = """
    SELECT
        catalog,
        (SELECT count(*) FROM parts WHERE catalog = c.catalog) AS parts,
        (SELECT count(*) FROM parts WHERE catalog = c.catalog AND status = 'flagged') AS flagged,
        (SELECT count(*) FROM part_values WHERE catalog = c.catalog) AS "values",
        (SELECT count(*) FROM findings WHERE catalog = c.catalog AND severity = 'warning') AS warnings,
        (SELECT count(*) FROM findings WHERE catalog = c.catalog AND severity = 'error') AS errors,
        (SELECT count(*) FROM source_tables WHERE catalog = c.catalog AND outcome = 'read') AS "tables read",
        (SELECT count(*) FROM source_tables WHERE catalog = c.catalog AND outcome = 'unread') AS unread
    FROM catalogs c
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
    # A build makes millions of objects and few cycles, so the collector's usual pace costs a tenth of its time.
    gc.set_threshold(500_000)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # numpy's idle threads would spin beside the workers
    from pipeline import flow

    database = flow.build(sources, out)
    gc.freeze()  # spares the collection at exit
    note(f"\n{_summary(database)}\n\nBuilt {database}, {out / 'exports'} and {out / 'report.html'}")


def _summary(database: Path) -> str:
    from pipeline.database import fetch, open_database

    with open_database(database) as connection:
        rows = fetch(connection, SUMMARY)
    return table(list(rows[0]), [list(row.values()) for row in rows])
