"""A number as OCR gives it, and what it may have been in print."""

import re
from functools import lru_cache
from typing import NamedTuple

from pipeline.document import Cell
from pipeline.extract.grids.ocr_text.vocabulary import CONFUSIONS, STROKES

MAX_CHARACTERS = 10
_NUMBER = re.compile(r"(?:0|[1-9][0-9]*)(?:[.,]([0-9]+))?")


class Reading(NamedTuple):
    number: float
    rounding: float  # half a unit of the last decimal; a whole number is a nominal size, and exact


class Figure(NamedTuple):
    text: str
    line: Cell
    legible: Reading | None  # the text as it stands, if that is a number
    repairs: tuple[Reading, ...]  # what else OCR confusions allow

    @property
    def cell(self) -> Cell:
        return self.line.with_text(self.text)

    @property
    def readings(self) -> tuple[Reading, ...]:
        """As it stands if it can be, for a repair needs proof."""
        return (self.legible,) if self.legible else self.repairs

    @property
    def may_be_debris(self) -> bool:
        return not self.readings or self.text in STROKES


def read_figure(word: str, line: Cell) -> Figure | None:
    """None if the word cannot be a number, however damaged."""
    readings = _readings(word)
    return Figure(word, line, *readings) if readings else None


@lru_cache(maxsize=4096)
def _readings(word: str) -> tuple[Reading | None, tuple[Reading, ...]] | None:
    if len(word) > MAX_CHARACTERS:
        return None
    texts = _unconfused(word) | _with_point(word)
    repairs = tuple(filter(None, map(_parse, sorted(texts - {word}))))
    is_figure = any(character.isdigit() for character in word) or (len(word) > 1 and repairs)
    return (_parse(word), repairs) if is_figure else None


def _parse(text: str) -> Reading | None:
    match = _NUMBER.fullmatch(text)
    return Reading(float(text.replace(",", ".")), 0.5 / 10 ** len(match[1]) if match[1] else 0) if match else None


def _unconfused(word: str) -> set[str]:
    """Every string of digits and decimal marks that OCR may have read as `word`."""
    if not word:
        return {""}
    starts = [(read, printed) for read, options in CONFUSIONS.items() if word.startswith(read) for printed in options]
    if word[0] in "0123456789.,":
        starts.append((word[0], word[0]))
    return {printed + rest for read, printed in starts for rest in _unconfused(word[len(read) :])}


def _with_point(word: str) -> set[str]:
    """A decimal point may be lost, but 120 is never taken for 12.0: whole sizes are mostly printed without one."""
    return {f"{word[:at]}.{word[at:]}" for at in range(1, len(word)) if word.isdigit() and word[at:].strip("0")}
