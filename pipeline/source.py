"""The stages that see one source at a time: read -> extract -> tabulate. `flow.py` has the rest."""

from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from pipeline.document import OcrMode
from pipeline.errors import naming_errors, printable
from pipeline.files.sources import catalog_of, sha256, sidecar_of
from pipeline.read import read
from pipeline.sidecar import load_sidecar
from pipeline.tabulate.rows import Rows, catalog_rows

if TYPE_CHECKING:
    from pipeline.extract.ahead import ReadAhead

# Freeing the objects of a long source takes a while, and a worker that has no further job ends without doing so.
_last_source: list[object] = []


def source_rows(source: Path, ocr: OcrMode, page_cache: Path | None, when_read: Callable[[], None]) -> Rows:
    _last_source.clear()
    sidecar = load_sidecar(sidecar_of(source))

    @cache
    def ahead() -> "ReadAhead":
        from pipeline.extract.ahead import ReadAhead  # slow to import, and the first pages need not wait for that

        return ReadAhead(sidecar)

    document = read(source, sidecar.encoding, ocr, page_cache, preview=lambda start: ahead().read(start))
    when_read()
    from pipeline.extract import extract
    from pipeline.extract.usable import require_usable

    with naming_errors(source):
        extraction = extract(document, sidecar, ahead())
        require_usable(extraction)
    _last_source.extend((document, extraction))
    about = {"catalog": catalog_of(source), "file": printable(source.name), "sha256": sha256(source)}
    return catalog_rows(about | sidecar.model_dump(include={"maker", "title", "edition"}), document, extraction)
