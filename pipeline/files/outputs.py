"""The output folder. New files are made aside and renamed into place, so a failed build changes nothing."""

import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock, Timeout

DATABASE = "bearings.duckdb"
CACHE = ".bearingdb-cache"


@contextmanager
def staging(out: Path) -> Iterator[Path]:
    """An empty folder whose files replace those in `out` if the block succeeds."""
    stage = out / CACHE / "staging"
    stage.parent.mkdir(parents=True, exist_ok=True)
    with _exclusive(out):
        shutil.rmtree(stage, ignore_errors=True)  # left by a build that was killed
        stage.mkdir()
        try:
            yield stage
            _move_files(stage, out)
        except OSError as error:
            error.filename = error.filename or str(out)  # a failed write names no file
            raise
        finally:
            shutil.rmtree(stage, ignore_errors=True)


@contextmanager
def _exclusive(out: Path) -> Iterator[None]:
    lock = FileLock(out / CACHE / "lock")
    try:
        lock.acquire(blocking=False)
    except Timeout:
        print(f"Waiting for another build in {out}", file=sys.stderr)
        lock.acquire()
    try:
        yield
    finally:
        lock.release()


def _move_files(stage: Path, out: Path) -> None:
    """File by file, so that none is ever missing and the user's own files stay. The database marks the end."""
    files = sorted(filter(Path.is_file, stage.rglob("*")), key=lambda file: file.name == DATABASE)
    targets = {file: out / file.relative_to(stage) for file in files}
    for target in targets.values():
        target.parent.mkdir(exist_ok=True)
    # DuckDB would replay the old database's log on the new one.
    (out / f"{DATABASE}.wal").unlink(missing_ok=True)
    for file, target in targets.items():
        file.replace(target)
