"""A PDF -> its tables and text, page by page on all cores."""

import os
from collections.abc import Iterator
from functools import partial
from itertools import chain
from math import ceil
from pathlib import Path

import pypdfium2
from pypdfium2 import raw

from pipeline.document import Document, OcrMode, Preview
from pipeline.errors import UserError
from pipeline.parallel.workers import on_all_cores, worker_count
from pipeline.read.pages import Page, assembled, with_progress
from pipeline.read.pdf.page import read_page
from pipeline.read.pdf.survey import Survey, has_layer, is_pictured

MOST_PAGES = 5000
_BATCH = 12  # pages that a process reads before it closes the file, and so frees what PDFium has cached


def read_pdf(path: Path, ocr: OcrMode = "auto", cache: Path | None = None, preview: Preview | None = None) -> Document:
    with _open(path) as pdf:
        count = len(pdf)
    if count > MOST_PAGES:
        raise UserError(f"{path} has {count:,} pages, and the limit is {MOST_PAGES:,}: split it")
    return assembled(path, _pages(path, count, ocr, cache), preview)


def _pages(path: Path, count: int, ocr: OcrMode, cache: Path | None) -> Iterator[Page]:
    """As they are read, up to the first that may need OCR. Which pages get that depends on all of them."""
    surveys: list[Survey] = []
    arriving = with_progress(_read_pages(path, count), f"{path.name}: page", count)
    for survey in arriving:
        if ocr == "always" or survey.may_need_ocr:
            from pipeline.read.pdf.ocr import with_ocr  # its libraries are slow to import

            yield from with_ocr(path, [*surveys, survey, *arriving], ocr, cache)[len(surveys) :]
            return
        surveys.append(survey)
        yield survey.page


def _open(path: Path) -> pypdfium2.PdfDocument:
    try:
        with path.open("rb") as file:
            size = file.seek(0, os.SEEK_END)
            file.seek(max(size - 4096, 0))
            ending = file.read()
        if not size:
            raise UserError(f"{path} is empty")
        # PDFium would open what is left of some files, and lose the later pages without a word.
        if b"%%EOF" not in ending:
            raise UserError(f"{path} is truncated or is not a PDF: it has no end mark")
        return pypdfium2.PdfDocument(path)
    except OSError as error:
        raise UserError(f"cannot read {path}: {error.strerror}") from error
    except pypdfium2.PdfiumError as error:
        if error.err_code in (raw.FPDF_ERR_PASSWORD, raw.FPDF_ERR_SECURITY):
            raise UserError(f"{path} is encrypted: save a copy without the password") from error
        raise UserError(f"{path} is damaged or is not a PDF") from error


def _read_pages(path: Path, count: int) -> Iterator[Survey]:
    """A page on which PDFium crashes takes its batch with it, so that batch is read again a page at a time."""

    def read_singly(batch: range) -> list[Survey]:
        if len(batch) == 1:
            return [Survey(Page([], "damaged"))]
        singles = [range(index, index + 1) for index in batch]
        return list(chain.from_iterable(on_all_cores(partial(_read_batch, path), singles, read_singly)))

    return chain.from_iterable(on_all_cores(partial(_read_batch, path), list(_batches(count)), read_singly))


def _batches(count: int) -> Iterator[range]:
    """They get shorter towards the end, so that the processes finish together."""
    first = 0
    while first < count:
        batch = range(first, first + min(_BATCH, ceil((count - first) / (2 * worker_count()))))
        yield batch
        first = batch.stop


def _read_batch(path: Path, indexes: range) -> list[Survey]:
    pages = []
    with _open(path) as pdf:
        for index in indexes:
            try:
                page = pdf[index]
                read = read_page(page, index + 1)
                pictured = read.has_pictures and is_pictured(page)
                pages.append(Survey(read, pictured and has_layer(page), pictured))
                page.close()
            except Exception:  # whatever is wrong with a page, the others can still be read
                pages.append(Survey(Page([], "damaged")))
    return pages
