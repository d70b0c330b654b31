"""A PDF -> its tables and text, page by page on all cores."""

import os
from collections.abc import Iterator
from functools import partial
from itertools import chain
from math import ceil
from pathlib import Path
from typing import NamedTuple

import pypdfium2
from pypdfium2 import raw

from pipeline.document import Cell, Document, OcrMode, Table
from pipeline.errors import UserError
from pipeline.parallel.workers import on_all_cores, worker_count
from pipeline.read.pages import Page, assembled, with_progress
from pipeline.read.pdf.page import read_page
from pipeline.read.pdf.scanned import has_layer, is_pictured, load_page
from pipeline.read.scan import MOST_SCANNED_PAGES, recognise, why_no_ocr
from pipeline.read.scan.proofreading import is_figure

MOST_PAGES = 5000
_BATCH = 12  # pages that a process reads before it closes the file, and so frees what PDFium has cached
_FEWEST_FIGURES = 8  # on a page whose OCR layer is worth checking against the picture
_MOST_STAMPED_WORDS = 60  # that a library or a scanner sets on a scanned page


class _Survey(NamedTuple):
    """A page as its text gives it, and whether it is a scan."""

    page: Page
    has_layer: bool = False
    is_pictured: bool = False


def read_pdf(path: Path, ocr: OcrMode = "auto", cache: Path | None = None) -> Document:
    with _open(path) as pdf:
        count = len(pdf)
    if count > MOST_PAGES:
        raise UserError(f"{path} has {count:,} pages, and the limit is {MOST_PAGES:,}: split it")
    surveys = list(with_progress(_read_pages(path, count), f"{path.name}: page", count))
    pages = [survey.page for survey in surveys]
    wanted = list(range(count)) if ocr == "always" else _worth_ocr(surveys)
    if advice := why_no_ocr(ocr) if wanted else "":
        if ocr == "always":
            raise UserError(f"{path} is to be read by OCR{advice}")
        return assembled(path, pages, advice)
    load = partial(load_page, use_layer=ocr != "always")
    for index, scanned in zip(wanted, recognise(path, load, wanted, cache), strict=True):
        pages[index] = scanned if ocr == "always" else _better(surveys[index], scanned)
    return assembled(path, pages)


def _worth_ocr(surveys: list[_Survey]) -> list[int]:
    """The pages with no usable text, and, within the limit, those whose text may not be all that they show."""
    needed, doubtful = [], []
    has_text = any(survey.page.blocks for survey in surveys)
    for index, survey in enumerate(surveys):
        page = survey.page
        words = [word for cell in _cells(page) for word in cell.text.split()] if survey.is_pictured else []
        has_figures = survey.has_layer and sum(map(is_figure, words)) >= _FEWEST_FIGURES
        is_stamped = survey.is_pictured and len(words) < _MOST_STAMPED_WORDS
        if page.needs_ocr or not (has_text or page.fault):
            needed.append(index)
        elif not page.fault and (has_figures or is_stamped or not page.blocks):
            doubtful.append(index)
    return needed + doubtful[: max(MOST_SCANNED_PAGES - len(needed), 0)]


def _better(survey: _Survey, scanned: Page) -> Page:
    """What OCR finds replaces a layer. Typeset text is exact, so it stays; to a page of it OCR adds only a table."""
    page = survey.page
    if not scanned.blocks:
        return page._replace(fault=scanned.fault) if page.needs_ocr else page
    if survey.has_layer:
        return scanned
    if page.needs_ocr or not page.blocks or (_has_table(scanned) and not _has_table(page)):
        return Page(page.blocks + scanned.blocks, notices=page.notices)
    return page


def _has_table(page: Page) -> bool:
    return any(isinstance(block, Table) for block in page.blocks)


def _cells(page: Page) -> Iterator[Cell]:
    for block in page.blocks:
        yield from [block] if isinstance(block, Cell) else chain.from_iterable(block.rows)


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


def _read_pages(path: Path, count: int) -> Iterator[_Survey]:
    """A page on which PDFium crashes takes its batch with it, so that batch is read again a page at a time."""

    def read_singly(batch: range) -> list[_Survey]:
        if len(batch) == 1:
            return [_Survey(Page([], "damaged"))]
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


def _read_batch(path: Path, indexes: range) -> list[_Survey]:
    pages = []
    with _open(path) as pdf:
        for index in indexes:
            try:
                page = pdf[index]
                pictured = is_pictured(page)
                pages.append(_Survey(read_page(page, index + 1), pictured and has_layer(page), pictured))
                page.close()
            except Exception:  # whatever is wrong with a page, the others can still be read
                pages.append(_Survey(Page([], "damaged")))
    return pages
