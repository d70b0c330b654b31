"""The whole build: read -> extract -> tabulate -> validate -> load -> derive -> publish.

The first three stages see one source at a time, and stand in `source.py`. `parallel/build.py` calls `build`.
"""

from pathlib import Path

from pipeline.derive import derive
from pipeline.load import describe, load
from pipeline.parallel.background import BackgroundDatabase
from pipeline.parallel.jobs import Jobs
from pipeline.publish import Publication
from pipeline.publish.tally import Tally
from pipeline.tabulate.frames import to_dataset
from pipeline.validate import validate


def build(sources: Jobs, database: BackgroundDatabase, folder: Path) -> Tally:
    """Fills the new database, and writes its exports and its report in `folder`."""
    catalogs = sources.rows()
    valid_tables = validate(to_dataset(catalogs))
    with Publication(folder) as publication:
        load(database, valid_tables, when_filled=publication.export)
        database.run_once(derive)
        database.run_once(describe)
        with database.finished() as db:
            return publication.finish(db, sources.sources)
