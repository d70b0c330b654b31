"""The visible characters of a page, from PDFium, which is some twenty times as fast at this as pdfplumber's parser."""

import ctypes
import math
import struct
import unicodedata
from collections.abc import Callable
from functools import cache
from typing import Any, NamedTuple, cast

import pypdfium2
from pypdfium2 import raw

from pipeline.read.pdf.frame import Frame

UNMAPPED = "\ufffd"
_HYPHEN_AT_LINE_END = 2  # PDFium's own code for it
_SLANT = 0.1  # quarter turns; text at a steeper angle is a watermark or the label of a drawing

Glyph = tuple[float, float, str]  # left, right and text


class Run(NamedTuple):
    """Characters drawn together, placed in the frame in which they are upright."""

    turns: int
    baseline: float
    em: float
    hidden: bool
    glyphs: list[Glyph]


def _unchecked(function: Any, result: type = ctypes.c_int) -> Callable[..., int]:
    """A PDFium function without ctypes' checks of its arguments, which take longer than the calls per character."""
    bare = type(function)(ctypes.cast(function, ctypes.c_void_p).value)
    bare.restype = result
    return cast("Callable[..., int]", bare)


_unicode = _unchecked(raw.FPDFText_GetUnicode, ctypes.c_uint)
_is_generated = _unchecked(raw.FPDFText_IsGenerated)
_is_unmapped = _unchecked(raw.FPDFText_HasUnicodeMapError)
_text_object = _unchecked(raw.FPDFText_GetTextObject, ctypes.c_void_p)
_loose_box = _unchecked(raw.FPDFText_GetLooseCharBox)
_RECT = struct.Struct("4f")  # left, top, right, bottom


def read_runs(page: pypdfium2.PdfPage) -> list[Run]:
    text = page.get_textpage()
    handle, area = ctypes.cast(text.raw, ctypes.c_void_p), page.get_bbox()
    rect = ctypes.create_string_buffer(_RECT.size)
    left, bottom, right, top = area
    runs: list[Run] = []
    run = owner = None
    for index in range(text.count_chars()):
        character = _character(_unicode(handle, index))
        if character == " " and _is_generated(handle, index):
            continue
        if (source := _text_object(handle, index)) != owner:
            owner, run = source, _start_run(text.raw, index, area)
            runs += [run] if run else []
        _loose_box(handle, index, rect)
        x0, y1, x1, y0 = _RECT.unpack(rect)
        if run is None or not (bottom < (y0 + y1) / 2 < top and left < x1 and x0 < right):
            continue
        # A character that the page's edge cuts may have lost the rest of its number.
        if _is_unmapped(handle, index) or not left < (x0 + x1) / 2 < right:
            character = UNMAPPED
        elif character == " ":
            character = _drawn_space(text.get_charbox(index), run, area)
        if run.turns:
            box = Frame(area, run.turns).box(x0, y0, x1, y1)
            run.glyphs.append((box.left, box.right, character))
        else:
            run.glyphs.append((x0 - left, x1 - left, character))
    text.close()
    # Hidden text is the text of a scan that has been through OCR; on a page with text of its own it is a leftover.
    hidden = 2 * sum(len(run.glyphs) for run in runs if run.hidden) > sum(len(run.glyphs) for run in runs)
    return [run for run in runs if run.glyphs and (hidden or not run.hidden)]


@cache
def _character(code: int) -> str:
    if code == _HYPHEN_AT_LINE_END or code in (0xAD, 0x2010, 0x2011):
        return "-"
    character = chr(code) if code < 0x110000 else UNMAPPED
    if character.isspace():
        return " "
    if unicodedata.category(character) in ("Cc", "Co", "Cn", "Cs"):
        return UNMAPPED
    return unicodedata.normalize("NFKC", character) if code >= 0xFB00 else character  # ligatures, full-width forms


def _drawn_space(ink: tuple[float, float, float, float], run: Run, area: tuple[float, float, float, float]) -> str:
    """Some fonts call their full stop a space, which would make 15 5 of 15.5. Its ink gives it away."""
    left, top, right, bottom = Frame(area, run.turns).box(*ink)
    width, height = (right - left) / run.em, (bottom - top) / run.em
    if min(width, height) < 0.04:
        return " "
    return "." if max(width, height) < 0.22 and abs(bottom - run.baseline) < 0.04 * run.em else UNMAPPED


def _start_run(handle: object, index: int, area: tuple[float, float, float, float]) -> Run | None:
    matrix, x, y = raw.FS_MATRIX(), ctypes.c_double(), ctypes.c_double()
    raw.FPDFText_GetMatrix(handle, index, matrix)
    raw.FPDFText_GetCharOrigin(handle, index, x, y)
    size = raw.FPDFText_GetFontSize(handle, index)
    angle = math.atan2(matrix.b * size, matrix.a * size) / (math.pi / 2)
    em = abs(size * (matrix.a * matrix.d - matrix.b * matrix.c)) / (math.hypot(matrix.a, matrix.b) or 1)
    if abs(angle - round(angle)) > _SLANT or em < 0.1:
        return None
    turns = round(angle) % 4
    mode = raw.FPDFTextObj_GetTextRenderMode(raw.FPDFText_GetTextObject(handle, index))
    return Run(turns, Frame(area, turns).point(x.value, y.value)[1], em, mode == raw.FPDF_TEXTRENDERMODE_INVISIBLE, [])
