"""Each catalog's rows, kept under a hash of all they depend on: the source, its sidecar and the code.

An entry is a checksum and a pickle of plain values, which is several times as fast as JSON. The checksum gives away a
damaged or renamed entry, and no entry can run code, because every class and function in it is refused.
"""

import hashlib
import pickle
import sys
import zlib
from collections.abc import Iterable
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import NoReturn

from pipeline.files.sources import sha256, sidecar_of
from pipeline.read import MAX_FILE_BYTES
from pipeline.tabulate.rows import Rows
from schemas import registry

SUFFIX = ".rows"
CODE_FOLDERS = (Path(__file__).parents[1], registry.FOLDER)
READING_LIBRARIES = ("pdfplumber", "pypdfium2", "openpyxl")


class _PlainValues(pickle.Unpickler):
    def find_class(self, module: str, name: str) -> NoReturn:
        raise pickle.UnpicklingError(f"{module}.{name} is not a plain value")


def entry_of(source: Path, folder: Path) -> Path:
    # A file that the reader will refuse for its size is not worth the wait for its hash.
    files = [file for file in (source, sidecar_of(source)) if file.exists() and file.stat().st_size <= MAX_FILE_BYTES]
    inputs = [(file.name, sha256(file)) for file in files]
    return folder / (hashlib.sha256(repr((inputs, _code())).encode()).hexdigest() + SUFFIX)


def is_whole(entry: Path) -> bool:
    """False for an entry that is missing, damaged or was not written under this name."""
    if not entry.exists():
        return False
    checksum, _, packed = entry.read_bytes().partition(b"\n")
    return checksum == _checksum(entry, packed)


def recall(entry: Path) -> Rows:
    with entry.open("rb") as file:
        file.readline()
        rows: Rows = _PlainValues(file).load()
    return rows


def remember(entry: Path, rows: Rows) -> None:
    packed = pickle.dumps(rows)
    entry.write_bytes(_checksum(entry, packed) + b"\n" + packed)


def keep_only(entries: Iterable[Path], folder: Path) -> None:
    for stale in set(folder.glob(f"*{SUFFIX}")) - set(entries):
        stale.unlink()


def _checksum(entry: Path, packed: bytes) -> bytes:
    return f"{entry.name} {zlib.crc32(packed)}".encode()


@cache
def _code() -> list[str]:
    files = sorted(file for folder in CODE_FOLDERS for suffix in ("py", "toml") for file in folder.rglob(f"*.{suffix}"))
    return [sys.version, *map(version, READING_LIBRARIES), *map(sha256, files)]
