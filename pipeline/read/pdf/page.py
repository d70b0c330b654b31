"""One page of a PDF -> its tables and lines of text."""

import re
from functools import partial

import pypdfium2

from pipeline.document import Cell, Table
from pipeline.read.decode import is_garbled
from pipeline.read.layout import Rules, Word, lay_out, with_cells
from pipeline.read.layout.words import UNMAPPED
from pipeline.read.pages import Page
from pipeline.read.pdf.annotations import with_annotations
from pipeline.read.pdf.frame import Frame
from pipeline.read.pdf.glyphs import Run
from pipeline.read.pdf.seen import look_at
from pipeline.read.pdf.words import paragraphs, words_of

_DIGIT_WEIGHT = 10  # letters
_FEWEST_WORDS = 12  # on a page that is more than a picture with a stamp or a page number
_FEWEST_UNNAMED = 6  # values in a font that does not name its digits, for which the page is better read by OCR
_WESTERN_CYRILLIC = re.compile("[À-ÿ]{4,}")


def read_page(page: pypdfium2.PdfPage, number: int) -> Page:
    shown = Frame(page.get_bbox(), page.get_rotation() // 90)
    with with_annotations(page, number - 1) as whole:
        seen = look_at(whole, number)
    directions = {run.turns for run in seen.runs}
    frame = shown._replace(turns=max(sorted(directions | {shown.turns}), key=partial(_weight, seen.runs, directions)))
    rules = Rules(frame.box(*stroke.ends) for stroke in seen.strokes)
    words = _decoded([word for turns in sorted(directions) for word in _words(seen.runs, frame, turns, rules)])
    if is_garbled(text := " ".join([word.text for word in words])):
        return Page([], "garbled", has_pictures=seen.is_picture)
    blocks = lay_out(words, number, rules)
    if frame != shown:
        blocks = with_cells(blocks, lambda cell: cell._replace(box=cell.box and frame.moved(cell.box, shown)))
    if seen.is_ocr:
        blocks = with_cells(blocks, lambda cell: cell._replace(ocr=True))
    read = Page(blocks, None, seen.notices, has_pictures=seen.is_picture)
    if len(words) < _FEWEST_WORDS and seen.is_picture:
        return read._replace(fault="image")
    # OCR would read a number that is cut short as it stands, so a page that hides anything is kept from it.
    is_unnamed = not seen.notices and UNMAPPED in text
    return read._replace(fault="garbled") if is_unnamed and _lost_values(blocks) >= _FEWEST_UNNAMED else read


def _lost_values(blocks: list[Cell | Table]) -> int:
    cells = (cell for block in blocks if isinstance(block, Table) for row in block.rows for cell in row)
    return sum((cell.printed or "").count(UNMAPPED) > 1 for cell in cells)


def _weight(runs: list[Run], directions: set[int], turns: int) -> int:
    """A page is read in the direction of its figures: turned headings may well have more letters."""
    if len(directions) < 2:
        return turns in directions
    return sum(_DIGIT_WEIGHT if text.isdigit() else 1 for run in runs if run.turns == turns for *_, text in run.glyphs)


def _words(runs: list[Run], frame: Frame, turns: int, rules: Rules) -> list[Word]:
    """The words that run in one direction, placed in the frame in which most of the page is upright."""
    words = words_of([run for run in runs if run.turns == turns], rules if turns == frame.turns else Rules())
    if turns == frame.turns:
        return words
    own = frame._replace(turns=turns)
    return [Word(text, *own.moved(box, frame), turned=True) for text, box in paragraphs(words)]


def _decoded(words: list[Word]) -> list[Word]:
    """Older Russian fonts put Cyrillic in the places of accented letters, which no language has four of in a row."""
    if len(_WESTERN_CYRILLIC.findall(" ".join([word.text for word in words]))) < 2:
        return words
    letters = {code: bytes([code]).decode("cp1251") for code in (0xA8, 0xB8, *range(0xC0, 0x100))}
    return [word._replace(text=word.text.translate(letters)) for word in words]
