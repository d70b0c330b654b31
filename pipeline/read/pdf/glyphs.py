"""The characters of a page, from PDFium, which is some twenty times as fast at this as pdfplumber's parser."""

import ctypes
import math
import unicodedata
from collections import defaultdict
from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import compress, pairwise, repeat
from operator import ne
from statistics import median

import pypdfium2

from pipeline.document import Box, new_box
from pipeline.read.layout.words import UNMAPPED
from pipeline.read.pdf import calls
from pipeline.read.pdf.frame import Frame
from pipeline.read.pdf.painting import Text

ASCENT, DESCENT = 0.8, 0.2  # ems over and under the baseline
SMALLEST_TYPE = 1.5  # points; smaller type is a speck
_HYPHEN_AT_LINE_END = 2  # PDFium's own code for it
_OCR_FONT = b"GlyphLess"  # Tesseract's: it draws nothing, and PDFium wrongly reports that it has no Unicode map
_INVISIBLE = pypdfium2.raw.FPDF_TEXTRENDERMODE_INVISIBLE
_STEEPEST = 0.1  # quarter turns; text at a steeper angle is a watermark or the label of a drawing
_LEVEL = 0.0005  # quarter turns; at less, even a line across the page keeps one baseline
_DIGIT_HEIGHT = 0.71  # ems, in most type
_TRUE_SIZE = 0.6, 1.6  # a Type 3 font whose digits are outside these multiples of that is not drawn in ems

# The ink of characters that their font does not name, in ems.
_NO_INK = 0.04
_WIDEST_DOT = 0.22
_DASH_TOP = 0.2, 0.45  # over the baseline; every letter and digit is taller
_FLAT = 1.3  # a dash is this much wider than high, even where its font counts the blank under it

_DOUBTFUL = {" ", UNMAPPED}

Glyph = tuple[float, float, str]  # left, right and text


@dataclass(slots=True, eq=False)
class Run:
    """Characters drawn together, placed in the frame in which they are upright."""

    source: Text
    turns: int
    baseline: float
    em: float
    glyphs: list[Glyph]
    left: float = 0
    right: float = 0

    def measure(self) -> None:
        """To be called when the characters change."""
        if self.glyphs:
            ordered = sorted(self.glyphs)
            self.left, self.right = ordered[0][0], ordered[-1][1]

    @property
    def text(self) -> str:
        """With a space wherever the characters stand apart."""
        ends = [self.glyphs[0][0], *(right for _, right, _ in self.glyphs)]
        return "".join(
            " " + text if left - end > DESCENT * self.em else text
            for (left, _, text), end in zip(self.glyphs, ends, strict=False)
        )

    @property
    def box(self) -> Box:
        return new_box((self.left, self.baseline - ASCENT * self.em, self.right, self.baseline + DESCENT * self.em))


def read_runs(page: pypdfium2.PdfPage, texts: dict[int | None, Text]) -> list[Run]:
    """All that is written level or at a right angle, whether it can be seen or not."""
    text = page.get_textpage()
    try:
        return _Reader(calls.handle_of(text.raw), page.get_bbox(), texts).read(text.count_chars())
    finally:
        text.close()


class _Reader:
    def __init__(self, handle: object, area: tuple[float, float, float, float], texts: dict[int | None, Text]):
        self._handle, self._texts = handle, texts
        self._frames = [Frame(area, turns) for turns in range(4)]
        self._matrix, self._doubles = (ctypes.c_float * 6)(), (ctypes.c_double * 4)()
        self._double_fields = calls.fields(self._doubles)
        self._font_names: dict[int, bytes] = {}
        self._type3: dict[int, list[tuple[Run, int]]] = defaultdict(list)  # each font's runs, with their first index

    def read(self, count: int) -> list[Run]:
        # Each call is made for all characters at once, as a loop in Python would take as long as the calls.
        characters = list(map(_character, map(calls.unicode, repeat(self._handle), range(count))))
        kept = [at for at, each in enumerate(characters) if each != " " or not calls.is_generated(self._handle, at)]
        characters = list(map(characters.__getitem__, kept))
        owners = list(map(calls.text_object, repeat(self._handle), kept))
        unmapped = list(map(calls.is_unmapped, repeat(self._handle), kept))
        edges = calls.loose_boxes(self._handle, kept)
        lefts, rights = edges[::4], edges[2::4]
        if page_left := self._frames[0].area[0]:
            lefts, rights = ([x - page_left for x in each] for each in (lefts, rights))
        glyphs = list(zip(lefts, rights, characters, strict=True))
        starts = [0, *compress(range(1, len(kept)), map(ne, owners, owners[1:])), len(kept)] if kept else []
        runs = []
        for start, stop in pairwise(starts):
            source = self._texts.get(owners[start])
            while source and start < stop and (begun := self._start(kept[start], source)):
                run, slope, is_ocr = begun
                end = _end_of_word(characters, kept, start, stop) if slope else stop  # each has its own baseline
                run.glyphs = glyphs[start:end]
                if run.turns:
                    boxes = (self._frames[run.turns].box(*edges[4 * at : 4 * at + 4]) for at in range(start, end))
                    run.glyphs = [
                        (box.left, box.right, text) for box, text in zip(boxes, characters[start:end], strict=True)
                    ]
                if is_ocr:
                    _close_spaces(run.glyphs)
                elif any(unmapped[start:end]) or _is_doubtful(characters[start:end]):
                    self._look_at_ink(run, kept[start:end], unmapped[start:end])
                run.measure()
                run.baseline -= slope * (run.right - run.left) / 2  # at its middle
                runs.append(run)
                start = end
        for font_runs in self._type3.values():
            self._resize(font_runs)
        return runs

    def _look_at_ink(self, run: Run, indexes: list[int], unmapped: list[int]) -> None:
        is_visible = run.source.mode != _INVISIBLE
        for at, (left, right, character) in enumerate(run.glyphs):
            # Some fonts call their full stop a space, which would make 15 5 of 15.5.
            if unmapped[at] or character == UNMAPPED or (character == " " and is_visible):
                run.glyphs[at] = left, right, self._by_ink(indexes[at], run)
            # Fonts of mathematical signs have their minus in the place of the 2.
            elif character == "2" and not at and self._by_ink(indexes[at], run) == "-":
                run.glyphs[at] = left, right, "-"

    def _start(self, index: int, source: Text) -> tuple[Run, float, bool] | None:
        """The run that starts here, its slope, and whether it is in Tesseract's font."""
        calls.character_matrix(self._handle, index, self._matrix)
        a, b, c, d = self._matrix[:4]
        size = calls.font_size(self._handle, index)
        if not (setting := _setting(a, b, c, d, size)):
            return None
        turns, em, slope = setting
        calls.character_origin(self._handle, index, self._double_fields[0], self._double_fields[1])
        run = Run(source, turns, self._frames[turns].point(*self._doubles[:2])[1], em, [])
        font = calls.font(source.handle)
        if (name := self._font_names.get(font)) is None:
            buffer = ctypes.create_string_buffer(256)
            calls.font_name(calls.Handle(font), buffer, ctypes.c_size_t(len(buffer)))
            name = self._font_names[font] = buffer.value
        # Type 3 fonts seldom have names; type of no readable size may be one that has.
        if not name or em < SMALLEST_TYPE:
            self._type3[font].append((run, index))
        return run, slope, _OCR_FONT in name

    def _ink(self, index: int, run: Run) -> Box:
        calls.ink_box(self._handle, index, *self._double_fields)
        left, right, bottom, top = self._doubles[:]
        return self._frames[run.turns].box(left, bottom, right, top)

    def _by_ink(self, index: int, run: Run) -> str:
        """A space, a full stop and a dash can be told by their shape. No other character is guessed."""
        left, top, right, bottom = self._ink(index, run)
        width, height, rise = (right - left) / run.em, (bottom - top) / run.em, (run.baseline - bottom) / run.em
        if width > max(_WIDEST_DOT, _FLAT * height) and rise > -_NO_INK and _DASH_TOP[0] < rise + height < _DASH_TOP[1]:
            return "-"
        if min(width, height) < _NO_INK:
            return " "
        return "." if max(width, height) < _WIDEST_DOT and abs(rise) < _NO_INK else UNMAPPED

    def _resize(self, runs: list[tuple[Run, int]]) -> None:
        """A Type 3 font may be drawn in any unit, such as a printer's pixels. Its digits and capitals show its size."""
        inks = [(self._ink(index, run), run.em) for run, index in runs if _is_tall(run.glyphs[0][2])]
        scale = median([(ink.bottom - ink.top) / em for ink, em in inks] or [0]) / _DIGIT_HEIGHT
        if scale and not _TRUE_SIZE[0] < scale < _TRUE_SIZE[1]:
            for run, _ in runs:
                run.em *= scale


@lru_cache(maxsize=256)  # a page has few
def _setting(a: float, b: float, c: float, d: float, size: float) -> tuple[int, float, float] | None:
    """The quarter turns, em and slope of text with this matrix and font size. None if it slants."""
    angle = math.atan2(b * size, a * size) / (math.pi / 2)
    em, slant = abs(size * (a * d - b * c)) / (math.hypot(a, b) or 1), angle - round(angle)
    if abs(slant) > _STEEPEST or not em:
        return None
    return round(angle) % 4, em, math.tan(slant * math.pi / 2) if abs(slant) > _LEVEL else 0


def _is_doubtful(characters: list[str]) -> bool:
    return characters[0] == "2" or not _DOUBTFUL.isdisjoint(characters)


def _end_of_word(characters: list[str], indexes: list[int], start: int, stop: int) -> int:
    """After the next space, whether it is written or only a gap."""
    ends = (at for at in range(start + 1, stop) if characters[at - 1] == " " or indexes[at] > indexes[at - 1] + 1)
    return next(ends, stop)


def _close_spaces(glyphs: list[Glyph]) -> None:
    """Tesseract fits a word and its space into the place of the word."""
    for at in range(1, len(glyphs)):
        (start, _, last), (_, end, text) = glyphs[at - 1 : at + 1]
        if text == " ":
            glyphs[at - 1 : at + 1] = (start, end, last), (end, end, " ")


def _is_tall(character: str) -> bool:
    return character.isdigit() or character.isupper() or character in "bdhkl" + UNMAPPED


@cache
def _character(code: int) -> str:
    if code == _HYPHEN_AT_LINE_END or code in (0xAD, 0x2010, 0x2011):
        return "-"
    if code in (0x2044, 0x2215):  # the strokes of fractions
        return "/"
    character = chr(code) if code < 0x110000 else UNMAPPED
    if character.isspace():
        return " "
    if unicodedata.category(character) in ("Cc", "Co", "Cn", "Cs"):
        return UNMAPPED
    return unicodedata.normalize("NFKC", character) if code >= 0xFB00 else character  # ligatures, full-width forms
