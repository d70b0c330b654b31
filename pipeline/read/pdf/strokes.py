"""The straight strokes and thin bars of a page, which may be the rules of a table."""

import ctypes
from collections.abc import Iterator
from itertools import pairwise

import pypdfium2
from pypdfium2 import raw

from pipeline.document import Box
from pipeline.read.layout.rules import THICKNESS
from pipeline.read.pdf.frame import Frame

_MOST_SEGMENTS = 5000  # a longer path is artwork
_DEEPEST_FORM = 8
_SMALLEST_CELL = 12  # points


def read_strokes(page: pypdfium2.PdfPage, frame: Frame) -> Iterator[Box]:
    shapes = (raw.FPDFPage_GetObject(page.raw, index) for index in range(raw.FPDFPage_CountObjects(page.raw)))
    for corners in _strokes(shapes, pypdfium2.PdfMatrix(), 0):
        yield frame.box(*corners)


def _strokes(shapes: Iterator[object], outer: pypdfium2.PdfMatrix, depth: int) -> Iterator[tuple[float, ...]]:
    edges = [ctypes.c_float() for _ in range(4)]
    for shape in shapes:
        kind = raw.FPDFPageObj_GetType(shape)
        if kind == raw.FPDF_PAGEOBJ_PATH:
            raw.FPDFPageObj_GetBounds(shape, *edges)
            left, bottom, right, top = bounds = tuple(edge.value for edge in edges)
            if min(right - left, top - bottom) <= THICKNESS and not depth:
                yield bounds  # most rules are this simple, and walking their segments is slow
            elif depth or max(right - left, top - bottom) > _SMALLEST_CELL:
                yield from _sides(shape, outer)
        elif kind == raw.FPDF_PAGEOBJ_FORM and depth < _DEEPEST_FORM:
            inner = (raw.FPDFFormObj_GetObject(shape, index) for index in range(raw.FPDFFormObj_CountObjects(shape)))
            yield from _strokes(inner, _placed(shape, outer), depth + 1)


def _placed(shape: object, outer: pypdfium2.PdfMatrix) -> pypdfium2.PdfMatrix:
    matrix = raw.FS_MATRIX()
    raw.FPDFPageObj_GetMatrix(shape, matrix)
    return pypdfium2.PdfMatrix.from_raw(matrix).multiply(outer)


def _sides(path: object, outer: pypdfium2.PdfMatrix) -> Iterator[tuple[float, ...]]:
    """Each side of a stroked outline; the whole of a filled one, as the edge of a shaded area is no rule."""
    fill, stroked = ctypes.c_int(), ctypes.c_int()
    raw.FPDFPath_GetDrawMode(path, fill, stroked)
    for points in _outlines(path, outer):
        if stroked.value:
            yield from ((*start, *end) for start, end in pairwise(points))
        else:
            xs, ys = zip(*points, strict=True)
            yield min(xs), min(ys), max(xs), max(ys)


def _outlines(path: object, outer: pypdfium2.PdfMatrix) -> list[list[tuple[float, float]]]:
    """The corners of each outline in a path, or nothing if the path has curves."""
    count, x, y = raw.FPDFPath_CountSegments(path), ctypes.c_float(), ctypes.c_float()
    outlines: list[list[tuple[float, float]]] = []
    for index in range(count if count <= _MOST_SEGMENTS else 0):
        segment = raw.FPDFPath_GetPathSegment(path, index)
        kind = raw.FPDFPathSegment_GetType(segment)
        if kind == raw.FPDF_SEGMENT_BEZIERTO:
            return []
        if kind == raw.FPDF_SEGMENT_MOVETO or not outlines:
            outlines.append([])
        raw.FPDFPathSegment_GetPoint(segment, x, y)
        outlines[-1].append((x.value, y.value))
    matrix = _placed(path, outer)
    return [[matrix.on_point(*point) for point in points] for points in outlines]
