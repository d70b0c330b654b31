"""Shows what some of a page's objects add to its picture, by drawing the page with them and without."""

import math
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from operator import sub

import pypdfium2

from pipeline.document import Box
from pipeline.read.pdf import calls

_SCALE = 2  # pixels to a point, at which a full stop in small type still has one
_MOST_PIXELS = 12_000_000  # a larger page is drawn smaller
_PIXEL_BYTES = 4
_FAINTEST = 28  # of 255: the least change in a colour that can be read; white on a pale stripe has less


@contextmanager
def switched_off(handles: Iterable[calls.Handle]) -> Iterator[None]:
    handles = list(handles)
    for handle in handles:
        calls.set_active(handle, False)
    try:
        yield
    finally:
        for handle in handles:
            calls.set_active(handle, True)


class Camera:
    """Draws the part of the displayed page that holds some boxes."""

    def __init__(self, page: pypdfium2.PdfPage, boxes: Iterable[Box]) -> None:
        width, height = page.get_size()
        lefts, tops, rights, bottoms = zip(*boxes, strict=True)
        self.scale = min(_SCALE, math.sqrt(_MOST_PIXELS / (width * height)))
        self.left, self.top = (math.floor(max(min(each), 0) * self.scale) for each in (lefts, tops))
        self._page, self._whole = page, (round(width * self.scale), round(height * self.scale))
        self.width = max(math.ceil(min(max(rights), width) * self.scale) - self.left, 0) + 1
        self.height = max(math.ceil(min(max(bottoms), height) * self.scale) - self.top, 0) + 1

    def picture(self, without: Iterable[calls.Handle]) -> memoryview:
        """Its bytes, row by row."""
        bitmap = pypdfium2.PdfBitmap.new_native(self.width, self.height, pypdfium2.raw.FPDFBitmap_BGRx)
        bitmap.fill_rect((255, 255, 255, 255), 0, 0, self.width, self.height)
        with switched_off(without):
            pypdfium2.raw.FPDF_RenderPageBitmap(bitmap, self._page, -self.left, -self.top, *self._whole, 0, 0)
        return memoryview(bitmap.buffer).cast("B")


class Ink:
    """Where two pictures from one camera differ."""

    def __init__(self, camera: Camera, one: memoryview, other: memoryview) -> None:
        self._camera, self._one, self._other = camera, one, other

    def is_in(self, box: Box) -> bool:
        camera, scale = self._camera, self._camera.scale
        left, top = max(round(box.left * scale) - camera.left, 0), max(round(box.top * scale) - camera.top, 0)
        right = min(max(round(box.right * scale) - camera.left, left + 1), camera.width)
        bottom = min(max(round(box.bottom * scale) - camera.top, top + 1), camera.height)
        for start in range(top * camera.width, bottom * camera.width, camera.width):
            strip = slice(_PIXEL_BYTES * (start + left), _PIXEL_BYTES * (start + right))
            one, other = self._one[strip], self._other[strip]
            if one != other and max(map(abs, map(sub, one, other))) >= _FAINTEST:
                return True
        return False
