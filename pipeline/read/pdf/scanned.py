"""What OCR needs from a page of a PDF: its picture, and the text that an earlier OCR left unseen on it."""

import ctypes
import math
from collections import Counter
from pathlib import Path

import pypdfium2
from pypdfium2 import raw

from pipeline.read.decode import is_garbled
from pipeline.read.pdf.frame import Frame
from pipeline.read.pdf.survey import has_layer
from pipeline.read.scan.pictures import MOST_PIXELS, SIDE, Layer, LayerWord, Picture

_FEWEST_WORDS = 12  # in a layer that is more than a stamp
_NARROWEST_SPACE = 0.2  # ems
_HYPHEN_AT_LINE_END = 2  # PDFium's own code for it


def load_page(path: Path, index: int, use_layer: bool) -> Picture | None:
    with pypdfium2.PdfDocument(path) as pdf:
        pdf.init_forms()
        page = pdf[index]
        sizes = (image.get_px_size() for image in page.get_objects([raw.FPDF_PAGEOBJ_IMAGE]))
        if any(width * height > MOST_PIXELS for width, height in sizes):
            return None
        scale = SIDE / max(page.get_size())
        grey = page.render(scale=scale, grayscale=True).to_pil().convert("L")
        return Picture(grey, scale, _read_layer(page) if use_layer and has_layer(page) else None)


def _read_layer(page: pypdfium2.PdfPage) -> Layer | None:
    text, shown = page.get_textpage(), Frame(page.get_bbox(), page.get_rotation() // 90)
    matrix, x, y = raw.FS_MATRIX(), ctypes.c_double(), ctypes.c_double()
    words: list[tuple[int, LayerWord]] = []
    is_open = False
    for index in range(text.count_chars()):
        code = raw.FPDFText_GetUnicode(text.raw, index)
        character = "-" if code == _HYPHEN_AT_LINE_END else chr(min(code, 0x10FFFF))
        if character.isspace() or not character.isprintable():
            left, bottom, right, top = text.get_charbox(index)
            if is_open and not raw.FPDFText_IsGenerated(text.raw, index) and min(right - left, top - bottom) > 1:
                words[-1] = words[-1][0], _with_its_space(words[-1][1])
            # PDFium adds spaces of its own between letters that a layer has spread out to fit the picture.
            is_open = is_open and character == " " and bool(raw.FPDFText_IsGenerated(text.raw, index))
            continue
        raw.FPDFText_GetMatrix(text.raw, index, matrix)
        raw.FPDFText_GetCharOrigin(text.raw, index, x, y)
        turns = (shown.turns - round(math.atan2(matrix.b, matrix.a) / (math.pi / 2))) % 4
        left, top, right, bottom = shown.box(*text.get_charbox(index, loose=True))
        start, advance = complex(*shown.point(x.value, y.value)), bottom - top if turns % 2 else right - left
        word = LayerWord(character, start, start + advance * 1j**turns)
        if is_open and abs(start - words[-1][1].end) < _NARROWEST_SPACE * max(right - left, bottom - top):
            before = words.pop()[1]
            word = LayerWord(before.text + character, before.start, word.end)
        words.append((turns, word))
        is_open = True
    text.close()
    if len(words) < _FEWEST_WORDS or is_garbled(" ".join(word.text for _, word in words)):
        return None
    amounts = Counter(turns for turns, word in words for character in word.text if character.isdigit())
    return Layer([word for _, word in words], max(range(4), key=amounts.__getitem__))


def _with_its_space(word: LayerWord) -> LayerWord:
    """Tesseract fits a word and its space into the place of the word, in a font whose space is a box like the rest."""
    return word._replace(end=word.end + (word.end - word.start) / len(word.text))
