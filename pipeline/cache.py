"""Each catalog's rows, kept under a hash of all they depend on: the source, its sidecar and the code.

Entries are gzipped JSON. Reading one can run no code, and gzip's checksum gives a damaged one away.
"""

import gzip
import hashlib
import json
import sys
import zlib
from collections.abc import Iterable
from functools import cache
from importlib.metadata import version
from pathlib import Path

from pipeline.read import MAX_FILE_BYTES
from pipeline.rows import Rows
from pipeline.sources import sha256, sidecar_of
from schemas import registry

SUFFIX = ".json.gz"
CODE_FOLDERS = (Path(__file__).parent, registry.FOLDER)
READING_LIBRARIES = ("pdfplumber", "pypdfium2", "openpyxl")


def entry_of(source: Path, folder: Path) -> Path:
    # A file that the reader will refuse for its size is not worth the wait for its hash.
    files = [file for file in (source, sidecar_of(source)) if file.exists() and file.stat().st_size <= MAX_FILE_BYTES]
    inputs = [(file.name, sha256(file)) for file in files]
    return folder / (hashlib.sha256(repr((inputs, _code())).encode()).hexdigest() + SUFFIX)


def recall(entry: Path) -> Rows | None:
    """None for an entry that is missing, damaged or was not written under this name."""
    try:
        rows: Rows = json.loads(gzip.decompress(entry.read_bytes()))[entry.name]
    except (OSError, EOFError, zlib.error, ValueError, LookupError, TypeError):
        return None
    return rows


def remember(entry: Path, rows: Rows) -> None:
    entry.write_bytes(gzip.compress(json.dumps({entry.name: rows}, separators=(",", ":")).encode(), compresslevel=1))


def keep_only(entries: Iterable[Path], folder: Path) -> None:
    for stale in set(folder.glob(f"*{SUFFIX}")) - set(entries):
        stale.unlink()


@cache
def _code() -> list[str]:
    files = sorted(file for folder in CODE_FOLDERS for suffix in ("py", "toml") for file in folder.rglob(f"*.{suffix}"))
    return [sys.version, *map(version, READING_LIBRARIES), *map(sha256, files)]
