"""Tells whether a page of a PDF is a scan."""

from typing import NamedTuple

import pypdfium2
from pypdfium2 import raw

from pipeline.read.pages import Page

_LEAST_COVER = 0.5  # of a scanned page, by pictures; only pages with the lesser `_PICTURE_COVER` of `seen` are measured


class Survey(NamedTuple):
    """A page as its text gives it, and whether it is a scan."""

    page: Page
    has_layer: bool = False
    is_pictured: bool = False

    @property
    def may_need_ocr(self) -> bool:
        return self.is_pictured or self.page.needs_ocr or not self.page.blocks


def is_pictured(page: pypdfium2.PdfPage) -> bool:
    """Whether pictures fill the page."""
    return sum(_cover(image, page) for image in page.get_objects([raw.FPDF_PAGEOBJ_IMAGE])) > _LEAST_COVER


def has_layer(page: pypdfium2.PdfPage) -> bool:
    """Whether most of the page's text is invisible, or lies under a picture."""
    unseen = seen = 0
    for item in page.get_objects([raw.FPDF_PAGEOBJ_IMAGE, raw.FPDF_PAGEOBJ_TEXT]):
        if item.type == raw.FPDF_PAGEOBJ_IMAGE:
            unseen, seen = (unseen + seen, 0) if _cover(item, page) > _LEAST_COVER else (unseen, seen)
        elif raw.FPDFTextObj_GetTextRenderMode(item.raw) == raw.FPDF_TEXTRENDERMODE_INVISIBLE:
            unseen += 1
        else:
            seen += 1
    return unseen > seen


def _cover(image: pypdfium2.PdfObject, page: pypdfium2.PdfPage) -> float:
    """The share of the page that a picture takes."""
    matrix, form = image.get_matrix(), image.container
    while form:
        matrix, form = matrix.multiply(form.get_matrix()), form.container
    return float(abs(matrix.a * matrix.d - matrix.b * matrix.c) / (page.get_width() * page.get_height()))
