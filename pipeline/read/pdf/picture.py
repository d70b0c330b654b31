"""A picture of a page with one place on it marked."""

from pathlib import Path

from PIL.Image import Image

from pipeline.document import Box
from pipeline.errors import UserError

_DPI = 130
_MARGIN = 2  # points


def marked_page(pdf: Path, page: int, box: Box) -> Image:
    """The page with the box outlined and its row tinted from edge to edge."""
    import pdfplumber  # slow to import, and needed only here

    with pdfplumber.open(pdf, pages=[page]) as document:
        if not document.pages:
            raise UserError(f"{pdf} has no page {page}: it has changed since the build")
        picture = document.pages[0].to_image(resolution=_DPI, antialias=True)
    left, top, right, _ = picture.bbox
    x0, y0, x1, y1 = left + box.left - _MARGIN, top + box.top - 1, left + box.right + _MARGIN, top + box.bottom + 1
    picture.draw_rect((left, y0, right, y1), fill=(255, 220, 0, 70), stroke_width=0)
    picture.draw_rect((x0, y0, x1, y1), fill=(0, 0, 0, 0), stroke=(220, 0, 0, 255), stroke_width=2)
    return picture.annotated
