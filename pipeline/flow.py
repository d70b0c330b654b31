"""The whole build: read -> extract -> tabulate -> validate -> load -> derive -> publish."""

from collections.abc import Sequence
from pathlib import Path

from pipeline.errors import naming_errors
from pipeline.extract import extract
from pipeline.extract.usable import require_usable
from pipeline.files.outputs import CACHE, DATABASE, staging
from pipeline.files.sources import find_sources, sha256, sidecar_of
from pipeline.parallel.background import in_background
from pipeline.parallel.jobs import Jobs
from pipeline.parallel.workers import worker_pool
from pipeline.read import read
from pipeline.sidecar import load_sidecar
from pipeline.tabulate.rows import Rows, catalog_rows


def build(paths: Sequence[Path], out: Path) -> Path:
    """Builds the database, the exports and the report in `out`, and returns the database."""
    sources = find_sources(paths)
    with staging(out) as stage, worker_pool(len(sources)) as workers:
        catalogs = Jobs(_read_catalog, sources, out / CACHE, workers)

        # These take most of a second to import, which passes while the workers run.
        from pipeline.database import create_database
        from pipeline.derive import derive
        from pipeline.load import create_tables, describe, load_findings, load_tables
        from pipeline.publish import publish
        from pipeline.tabulate.frames import to_dataset
        from pipeline.validate import validate_parts, validate_tables

        catalogs.wait_for_idle_core()
        # DuckDB does the queued steps in order, while pandas goes on with the next line.
        with create_database(stage / DATABASE) as connection, in_background(connection) as queue:
            queue(create_tables)
            queue(derive)  # macros and views, which need no rows
            queue(describe)
            dataset = validate_tables(to_dataset(catalogs.rows()))
            queue(load_tables, dataset)
            dataset = validate_parts(dataset)
            queue(load_findings, dataset)
        del dataset  # the exports need its memory
        publish(stage / DATABASE, stage)
    return out / DATABASE


def _read_catalog(source: Path) -> Rows:
    """The stages that see one source at a time."""
    sidecar = load_sidecar(sidecar_of(source))
    document = read(source, sidecar.encoding)
    with naming_errors(source):
        extraction = extract(document, sidecar)
        require_usable(extraction)
    about = {"catalog": source.stem, "file": source.name, "sha256": sha256(source)}
    return catalog_rows(about | sidecar.model_dump(include={"maker", "title", "edition"}), document, extraction)
