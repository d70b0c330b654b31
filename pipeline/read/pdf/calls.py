"""The PDFium functions that are called for every character or shape, without ctypes' checks, which take the longer."""

import ctypes
from collections import deque
from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import repeat
from typing import Any, cast

from pypdfium2 import raw


class Handle(ctypes.c_void_p):
    """A pointer that ctypes returns as it is, ready to be passed to the next call."""


def _unchecked(function: Any, result: type = ctypes.c_int) -> Callable[..., Any]:
    address = ctypes.cast(function, ctypes.c_void_p).value or 0
    bare: Any = ctypes.PYFUNCTYPE(result)(address)  # this kind does not release the interpreter lock, which takes time
    bare.argtypes = None
    return cast("Callable[..., Any]", bare)


def handle_of(pointer: Any) -> Any:
    """The form of a pointer that ctypes passes on without converting it."""
    return ctypes.byref(pointer.contents)


def fields(buffer: "ctypes.Array[Any]") -> list[Any]:
    """A pointer to each element, for the functions that return several numbers."""
    size = ctypes.sizeof(buffer) // len(buffer)
    return [ctypes.byref(buffer, size * index) for index in range(len(buffer))]


unicode = _unchecked(raw.FPDFText_GetUnicode, ctypes.c_uint)
is_generated = _unchecked(raw.FPDFText_IsGenerated)
is_unmapped = _unchecked(raw.FPDFText_HasUnicodeMapError)
text_object = _unchecked(raw.FPDFText_GetTextObject, ctypes.c_void_p)
_loose_box = _unchecked(raw.FPDFText_GetLooseCharBox)
ink_box = _unchecked(raw.FPDFText_GetCharBox)
character_matrix = _unchecked(raw.FPDFText_GetMatrix)
character_origin = _unchecked(raw.FPDFText_GetCharOrigin)
font_size = _unchecked(raw.FPDFText_GetFontSize, ctypes.c_double)

page_object = _unchecked(raw.FPDFPage_GetObject, Handle)
form_object = _unchecked(raw.FPDFFormObj_GetObject, Handle)
form_object_count = _unchecked(raw.FPDFFormObj_CountObjects)
object_type = _unchecked(raw.FPDFPageObj_GetType)
bounds = _unchecked(raw.FPDFPageObj_GetBounds)
matrix = _unchecked(raw.FPDFPageObj_GetMatrix)
set_matrix = _unchecked(raw.FPDFPageObj_SetMatrix)
fill_colour = _unchecked(raw.FPDFPageObj_GetFillColor)
clip = _unchecked(raw.FPDFPageObj_GetClipPath, Handle)
clip_count = _unchecked(raw.FPDFClipPath_CountPaths)
mark_count = _unchecked(raw.FPDFPageObj_CountMarks)
mark = _unchecked(raw.FPDFPageObj_GetMark, Handle)
mark_name = _unchecked(raw.FPDFPageObjMark_GetName)
set_active = _unchecked(raw.FPDFPageObj_SetIsActive)
render_mode = _unchecked(raw.FPDFTextObj_GetTextRenderMode)
font = _unchecked(raw.FPDFTextObj_GetFont, ctypes.c_void_p)
font_name = _unchecked(raw.FPDFFont_GetBaseFontName)

draw_mode = _unchecked(raw.FPDFPath_GetDrawMode)
stroke_width = _unchecked(raw.FPDFPageObj_GetStrokeWidth)
segment_count = _unchecked(raw.FPDFPath_CountSegments)
segment = _unchecked(raw.FPDFPath_GetPathSegment, Handle)
segment_type = _unchecked(raw.FPDFPathSegment_GetType)
segment_point = _unchecked(raw.FPDFPathSegment_GetPoint)


def loose_boxes(text_page: object, indexes: list[int]) -> Sequence[float]:
    """The left, top, right and bottom of each character, one after another. The next call overwrites them."""
    edges, places = _boxes(1 << len(indexes).bit_length())
    deque(map(_loose_box, repeat(text_page), indexes, places), maxlen=0)
    return edges[: 4 * len(indexes)]


@lru_cache(maxsize=8)
def _boxes(count: int) -> tuple["memoryview[float]", list[Any]]:
    """Room for so many, and a pointer to each. Making the pointers takes as long as the calls."""
    boxes = (ctypes.c_float * 4 * count)()
    return memoryview(boxes).cast("B").cast("f"), fields(boxes)
