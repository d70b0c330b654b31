"""Which files a build reads."""

import hashlib
import os
from collections.abc import Iterable, Sequence
from pathlib import Path

from pipeline.errors import UserError

LOCAL = Path("raw_catalogs")
PACKAGED = Path(__file__).parents[2] / LOCAL
SIDECAR_SUFFIX = ".toml"
FOLDERS_FILE = "source-folders"
# What editors, office programs, file managers and people leave beside real files.
LITTER = (".*", "~$*", "*~", "#*#", "*.lock", "thumbs.db", "desktop.ini", "readme", "readme.*")


def find_sources(paths: Sequence[Path]) -> list[Path]:
    """The sources among these files and folders, in the order of their catalog ids."""
    paths = paths or [default_folder()]
    files = list({file.absolute(): file for path in paths for file in _files(path)}.values())
    sources = sorted((file for file in files if not _is_sidecar(file)), key=lambda source: source.stem)
    _refuse_shared_stems(sources)
    _refuse_orphans(filter(_is_sidecar, files), sources)
    if not sources:
        raise UserError(f"{', '.join(map(str, paths))}: no source files here (subfolders are not searched)")
    return sources


def default_folder() -> Path:
    return LOCAL if LOCAL.is_dir() else PACKAGED


def sidecar_of(source: Path) -> Path:
    in_capitals = source.with_suffix(SIDECAR_SUFFIX.upper())
    return in_capitals if in_capitals.exists() else source.with_suffix(SIDECAR_SUFFIX)


def sha256(file: Path) -> str:
    with file.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


def remember_folders(sources: Iterable[Path], cache_folder: Path) -> None:
    """Kept in the cache, because the database and the exports are passed on and must name no path of one machine."""
    folders = {bytes(source.absolute().parent) for source in sources}
    (cache_folder / FOLDERS_FILE).write_bytes(b"\0".join(sorted(folders)))


def find_again(name: str, digest: str, cache_folder: Path, given: Path | None) -> Path:
    """The very file that a build read: the given one, or else the one of that name in a likely folder."""
    record = cache_folder / FOLDERS_FILE
    remembered = os.fsdecode(record.read_bytes()).split("\0") if record.is_file() else []
    candidates = [given] if given else [folder / name for folder in (*map(Path, remembered), default_folder(), Path())]
    for file in candidates:
        if file.is_file() and sha256(file) == digest:
            return file
    raise UserError(f"{given or name}: not found, or not the file that was built; give that file with --source")


def _files(path: Path) -> list[Path]:
    if path.is_dir():
        entries = [entry for entry in sorted(path.iterdir()) if not (entry.is_dir() or _is_litter(entry))]
        return [file for entry in entries for file in _files(entry)]
    if not path.is_file():
        raise UserError(f"{path}: {'not a regular file' if path.exists() else 'no such file or folder'}")
    return [path]


def _is_litter(file: Path) -> bool:
    return any(Path(file.name.lower()).match(pattern) for pattern in LITTER)


def _is_sidecar(file: Path) -> bool:
    return file.suffix.lower() == SIDECAR_SUFFIX


def _refuse_shared_stems(sources: list[Path]) -> None:
    # Ids that differ only in case could not be told apart in `catalog:designation`.
    seen: dict[str, Path] = {}
    for source in sources:
        first = seen.setdefault(source.stem.lower(), source)
        if first != source:
            raise UserError(f"{first} and {source} would both be the catalog '{first.stem}'; rename one of them")


def _refuse_orphans(sidecars: Iterable[Path], sources: list[Path]) -> None:
    in_use = [file for file in map(sidecar_of, sources) if file.exists()]
    for sidecar in sidecars:
        if not any(map(sidecar.samefile, in_use)):
            raise UserError(
                f"{sidecar}: this sidecar belongs to no source; "
                f"it must lie beside its source and have the same name, ending in {SIDECAR_SUFFIX}"
            )
