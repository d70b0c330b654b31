"""The whole build, stage by stage."""

from collections.abc import Sequence
from pathlib import Path

from pipeline.catalogs import extracting
from pipeline.outputs import CACHE, DATABASE, staging
from pipeline.sources import find_sources


def build(paths: Sequence[Path], out: Path) -> Path:
    """Builds the database, the exports and the report in `out`, and returns the database."""
    sources = find_sources(paths)
    with staging(out) as stage:
        with extracting(sources, out / CACHE) as catalogs:
            # These take a second to import, which passes while the workers read and extract.
            from pipeline.database import create_database
            from pipeline.derive import derive
            from pipeline.frames import to_dataset
            from pipeline.load import describe, load
            from pipeline.publish import publish
            from pipeline.validate import validate

            dataset = validate(to_dataset(catalogs))
        with create_database(stage / DATABASE) as connection:
            load(connection, dataset)
            derive(connection)
            describe(connection)
        publish(stage / DATABASE, stage)
    return out / DATABASE
