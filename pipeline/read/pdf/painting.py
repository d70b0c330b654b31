"""What a page paints, and in which order: pieces of text, thin strokes, and areas that are filled or pictures."""

import ctypes
import math
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise, repeat
from typing import NamedTuple

import pypdfium2
from pypdfium2 import raw

from pipeline.read.layout.rules import THICKNESS
from pipeline.read.pdf import calls
from pipeline.read.pdf.calls import Handle

_MOST_SEGMENTS = 5000  # a longer path is artwork
_RECTANGLE = 5  # segments; a filled path with more may be several thin bars
_DEEPEST_FORM = 32
_SMALLEST_CELL = 12  # points; a smaller shape has no rules in it
_LAYER_MARK = "OC\0".encode("utf-16-le")  # marks what belongs to a layer that can be switched off

Colour = tuple[int, ...]  # red, green, blue and opacity, from 0 to 255
Corners = tuple[float, ...]  # x and y of two points, in the PDF's coordinates


@dataclass(slots=True)
class Text:
    handle: Handle
    order: int
    colour: Colour
    mode: int  # PDF's text rendering mode
    is_masked: bool  # it is under a clip, in a form or in a layer, any of which may keep it from being painted


class Stroke(NamedTuple):
    handle: Handle
    ends: Corners


class Area(NamedTuple):
    order: int
    corners: Corners
    colour: Colour | None  # a picture or a gradient has none
    is_picture: bool = False


class Painting:
    def __init__(self, page: pypdfium2.PdfPage) -> None:
        self.texts: dict[int | None, Text] = {}  # by address
        self.strokes: list[Stroke] = []
        self.areas: list[Area] = []
        self._order = 0
        self._opacity = 255  # of the forms that are being walked through
        self._floats, self._integers = (ctypes.c_float * 6)(), (ctypes.c_uint * 4)()
        self._float_fields, self._integer_fields = calls.fields(self._floats)[:4], calls.fields(self._integers)
        self._add(_shapes(page), None, 0)

    def _add(self, shapes: Iterable[Handle], outer: pypdfium2.PdfMatrix | None, depth: int) -> None:
        for shape in shapes:
            self._order += 1
            kind = calls.object_type(shape)
            if kind == raw.FPDF_PAGEOBJ_TEXT:
                is_masked = depth > 0 or calls.clip_count(calls.clip(shape)) > 0 or _is_in_layer(shape)
                self.texts[shape.value] = Text(
                    shape, self._order, self._colour(shape), calls.render_mode(shape), is_masked
                )
            elif kind == raw.FPDF_PAGEOBJ_PATH:
                self._add_path(shape, outer)
            elif kind != raw.FPDF_PAGEOBJ_FORM:
                self.areas.append(Area(self._order, self._bounds(shape, outer), None, kind == raw.FPDF_PAGEOBJ_IMAGE))
            elif depth < _DEEPEST_FORM:
                inner = [calls.form_object(shape, index) for index in range(calls.form_object_count(shape))]
                outside, self._opacity = self._opacity, self._colour(shape)[3]
                self._add(inner, self._placed(shape, outer), depth + 1)
                self._opacity = outside

    def _add_path(self, path: Handle, outer: pypdfium2.PdfMatrix | None) -> None:
        left, bottom, right, top = corners = self._bounds(path, outer)
        width, height = right - left, top - bottom
        if height <= THICKNESS and width <= THICKNESS:
            return
        if height <= THICKNESS or width <= THICKNESS:  # most rules are this simple, and walking their segments is slow
            self.strokes.append(Stroke(path, _axis(corners)))
            return
        calls.draw_mode(path, *self._integer_fields[:2])
        is_filled, is_stroked = self._integers[:2]
        if is_filled:
            self.areas.append(Area(self._order, corners, self._colour(path)))
        elif calls.stroke_width(path, self._floats) and self._floats[0] > THICKNESS:
            self.areas.append(Area(self._order, corners, None))
        is_small = max(width, height) < _SMALLEST_CELL
        if is_filled and (is_small or not (is_stroked or calls.segment_count(path) > _RECTANGLE)):
            return
        for points in self._outlines(path, outer):
            xs, ys = zip(*points, strict=True)
            if is_stroked:
                self.strokes += [Stroke(path, a + b) for a, b in pairwise(points) if math.dist(a, b) > THICKNESS]
            elif min(max(xs) - min(xs), max(ys) - min(ys)) <= THICKNESS:  # the edge of a shaded area is no rule
                self.strokes.append(Stroke(path, _axis((min(xs), min(ys), max(xs), max(ys)))))

    def _outlines(self, path: Handle, outer: pypdfium2.PdfMatrix | None) -> list[list[tuple[float, float]]]:
        """The corners of each outline in a path, or nothing if the path has curves."""
        count, (x, y, *_) = calls.segment_count(path), self._float_fields
        outlines: list[list[tuple[float, float]]] = []
        for index in range(count if count <= _MOST_SEGMENTS else 0):
            segment = calls.segment(path, index)
            kind = calls.segment_type(segment)
            if kind == raw.FPDF_SEGMENT_BEZIERTO:
                return []
            if kind == raw.FPDF_SEGMENT_MOVETO or not outlines:
                outlines.append([])
            calls.segment_point(segment, x, y)
            outlines[-1].append((self._floats[0], self._floats[1]))
        a, b, c, d, e, f = self._placed(path, outer).get()
        return [[(a * x + c * y + e, b * x + d * y + f) for x, y in points] for points in outlines]

    def _bounds(self, shape: Handle, outer: pypdfium2.PdfMatrix | None) -> Corners:
        calls.bounds(shape, *self._float_fields)
        return tuple(outer.on_rect(*self._floats[:4]) if outer else self._floats[:4])

    def _colour(self, shape: Handle) -> Colour:
        is_known = calls.fill_colour(shape, *self._integer_fields)
        red, green, blue, opacity = self._integers[:] if is_known else (0, 0, 0, 255)
        return red, green, blue, min(opacity, self._opacity)

    def _placed(self, shape: Handle, outer: pypdfium2.PdfMatrix | None) -> pypdfium2.PdfMatrix:
        calls.matrix(shape, self._floats)
        matrix = pypdfium2.PdfMatrix(*self._floats[:])
        return matrix.multiply(outer) if outer else matrix


def _shapes(page: pypdfium2.PdfPage) -> Iterable[Handle]:
    return map(calls.page_object, repeat(calls.handle_of(page.raw)), range(raw.FPDFPage_CountObjects(page.raw)))


def _axis(bar: Corners) -> Corners:
    """The line along the middle of a thin bar."""
    left, bottom, right, top = bar
    x, y = (left + right) / 2, (bottom + top) / 2
    return (left, y, right, y) if right - left > top - bottom else (x, bottom, x, top)


def _is_in_layer(shape: Handle) -> bool:
    for index in range(calls.mark_count(shape)):
        name = ctypes.create_string_buffer(len(_LAYER_MARK))
        calls.mark_name(calls.mark(shape, index), name, len(name), ctypes.byref(ctypes.c_ulong()))
        if name.raw == _LAYER_MARK:
            return True
    return False
