"""What the readers of PDFs and of pictures share: pages that are read one by one, and may fail one by one."""

import sys
import time
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple, TypeVar

from pipeline.document import Cell, Document, Notice, Preview, Table
from pipeline.errors import UserError
from pipeline.read.layout.continuation import Continuation

T = TypeVar("T")

_PROGRESS_SECONDS = 2
_FAULTS = {
    "image": "is a picture with no text",
    "garbled": "has garbled text, as its fonts do not say which letters they draw",
    "illegible": "is a picture in which OCR finds no text",
    "oversized": "holds a picture that is past the limit on pixels: scan it at 300 dpi",
    "damaged": "is damaged",
}


class Page(NamedTuple):
    blocks: list[Cell | Table]
    fault: str | None = None  # a key of `_FAULTS`: why what the page shows could not be read
    notices: tuple[Notice, ...] = ()
    advice: str = ""  # on how to have OCR run, where it was not
    has_pictures: bool = False  # over much of it

    @property
    def needs_ocr(self) -> bool:
        return self.fault in ("image", "garbled")

    @property
    def cause(self) -> str:
        return _FAULTS[self.fault] + self.advice * self.needs_ocr if self.fault else ""


def assembled(path: Path, pages: Iterable[Page], preview: Preview | None = None) -> Document:
    """A page that failed becomes an empty table that says why."""
    document, continuation, seen = Document(), Continuation(), []
    for number, page in enumerate(pages, 1):
        seen.append(page)
        failure = [Table([[Cell("", 1, number, evidence=f"the page {page.cause}")]])] if page.fault else []
        for block in (*page.blocks, *failure):
            continuation.add(block)
            document.blocks.append(block)
        document.notices += page.notices
        if preview:
            preview(document)
    causes = [page.cause for page in seen if page.fault]
    if causes and not any(page.blocks for page in seen if not page.fault):
        raise UserError(f"{path} {max(causes, key=causes.count)}")
    if not any(page.blocks for page in seen):
        raise UserError(f"{path} has no text{max((page.advice for page in seen), default='')}")
    return document


def with_progress(pages: Iterable[T], label: str, count: int) -> Iterator[T]:
    shown = time.monotonic()
    for number, page in enumerate(pages, 1):
        if time.monotonic() - shown > _PROGRESS_SECONDS:
            print(f"{label} {number} of {count}", file=sys.stderr)
            shown = time.monotonic()
        yield page
