"""`bearingdb build`"""

import gc
import os
import sys
from pathlib import Path

import click

from pipeline.cli.options import ocr_option
from pipeline.cli.output import note
from pipeline.document import OcrMode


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
@click.option("--with-packaged", is_flag=True, help="Build the catalogs that come with bearingdb too.")
@click.option("--keep-going", is_flag=True, help="Leave out the sources that fail, and build the others.")
@click.option("--no-cache", is_flag=True, help="Read every source anew.")
@ocr_option
def build(
    sources: tuple[Path, ...], out: Path, with_packaged: bool, keep_going: bool, no_cache: bool, ocr: OcrMode
) -> None:
    """Turn catalogs into the database, exports and report.

    SOURCE is a file or a folder. The default is ./raw_catalogs, or else the catalogs that come with bearingdb.
    A build that fails leaves the previous outputs as they were.

    \b
    Examples:
      bearingdb build
      bearingdb build their.pdf --out theirs
      bearingdb build --with-packaged mine.xlsx
      bearingdb build --keep-going catalogs/
    """
    _spare_idle_work()
    from pipeline.files.sources import find_sources
    from pipeline.parallel.build import run_build

    usable, refused = find_sources(sources, with_packaged)
    outcome = run_build(usable, refused, out, ocr, keep_going, use_cache=not no_cache)
    gc.freeze()  # spares the collection at exit

    from pipeline.cli.summary import summary  # needs DuckDB, whose import must not hold up the reading

    note(f"\n{summary(out, *outcome)}")


def _spare_idle_work() -> None:
    """Settings for the whole process, which must be made before the build's libraries are imported."""
    # A build makes millions of objects and few cycles, so the collector's usual pace costs a tenth of its time.
    gc.set_threshold(5_000_000)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # numpy's idle threads would spin beside the workers
    # Where hypothesis is installed, pandera imports it to make up data, which a build never asks for.
    sys.modules.setdefault("hypothesis", None)  # type: ignore[arg-type]
