"""Which pages of a PDF are read by OCR, and what is kept of their own text."""

from collections.abc import Iterator
from functools import partial
from itertools import chain
from pathlib import Path

from pipeline.document import Cell, OcrMode, Table
from pipeline.errors import UserError
from pipeline.read.pages import Page
from pipeline.read.pdf.scanned import load_page
from pipeline.read.pdf.survey import Survey
from pipeline.read.scan import MOST_SCANNED_PAGES, recognise, why_no_ocr
from pipeline.read.scan.proofreading import is_figure

_FEWEST_FIGURES = 8  # on a page whose OCR layer is worth checking against the picture
_MOST_STAMPED_WORDS = 60  # that a library or a scanner sets on a scanned page


def with_ocr(path: Path, surveys: list[Survey], ocr: OcrMode, cache: Path | None) -> list[Page]:
    pages = [survey.page for survey in surveys]
    wanted = list(range(len(surveys))) if ocr == "always" else _worth_ocr(surveys)
    if advice := why_no_ocr(ocr) if wanted else "":
        if ocr == "always":
            raise UserError(f"{path} is to be read by OCR{advice}")
        return [page._replace(advice=advice) for page in pages]
    load = partial(load_page, use_layer=ocr != "always")
    for index, scanned in zip(wanted, recognise(path, load, wanted, cache), strict=True):
        pages[index] = scanned if ocr == "always" else _better(surveys[index], scanned)
    return pages


def _worth_ocr(surveys: list[Survey]) -> list[int]:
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


def _better(survey: Survey, scanned: Page) -> Page:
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
