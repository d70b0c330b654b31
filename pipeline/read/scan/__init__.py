"""Pictures of pages -> their tables and text, by OCR, a page to a core."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from pipeline.document import Document, OcrMode
from pipeline.errors import UserError
from pipeline.parallel.workers import on_all_cores
from pipeline.read.pages import Page, assembled, with_progress
from pipeline.read.scan import cache, pictures, tesseract
from pipeline.read.scan.page import read_picture
from pipeline.read.scan.pictures import Picture

MOST_SCANNED_PAGES = 500  # at a few seconds each

Load = Callable[[Path, int], Picture | None]  # a file and a page's index -> its picture, or None if that is too large


def read_picture_file(path: Path, ocr: OcrMode, cache_folder: Path | None) -> Document:
    count = pictures.count_pages(path)
    if advice := why_no_ocr(ocr):
        return assembled(path, [Page([], "image", advice=advice)])
    return assembled(path, recognise(path, pictures.from_file, range(count), cache_folder))


def why_no_ocr(ocr: OcrMode) -> str:
    """The end of a message on a page that needs OCR, or nothing if OCR can run."""
    if ocr == "never":
        return ", and OCR is off: use `--ocr auto`"
    return "" if tesseract.languages() else f", and OCR is not installed: run `{tesseract.HOW_TO_INSTALL}`"


def recognise(path: Path, load: Load, indexes: Sequence[int], cache_folder: Path | None) -> list[Page]:
    if len(indexes) > MOST_SCANNED_PAGES:
        raise UserError(
            f"{path} has {len(indexes):,} pages that need OCR, and the limit is {MOST_SCANNED_PAGES:,}: split it"
        )
    pages = on_all_cores(partial(_read, path, load, cache_folder), indexes, lambda _: Page([], "damaged"))
    return list(with_progress(pages, f"{path.name}: OCR of page", len(indexes)))


def _read(path: Path, load: Load, cache_folder: Path | None, index: int) -> Page:
    try:
        if not (picture := load(path, index)):
            return Page([], "oversized")
        if picture.is_blank:
            return Page([])
        entry = cache.entry_for(cache_folder, picture, index) if cache_folder else None
        if (blocks := cache.load(entry) if entry else None) is None:
            blocks = read_picture(picture, index + 1)
            if entry:
                cache.store(entry, blocks)
    except TimeoutError:
        return Page([], "illegible")
    except Exception:  # whatever is wrong with a page, the others can still be read
        return Page([], "damaged")
    return Page(blocks, None if blocks else "illegible")
