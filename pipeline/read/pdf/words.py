"""Characters -> words, with subscripts joined to their symbol and raised marks kept apart from their number."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from operator import itemgetter

from pipeline.document import Box
from pipeline.read.layout import Rules, Word
from pipeline.read.layout.words import Phrase, lines_of
from pipeline.read.pdf.glyphs import UNMAPPED, Glyph, Run

_ASCENT, _DESCENT = 0.8, 0.2  # ems
_SPACE = 0.17  # ems between two characters that part two words, where no space is written
_SMALLER = 0.87  # type under this share of its neighbour's size is an index or a mark
_RAISED = str.maketrans("0123456789-–−+()", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁻⁻⁺⁽⁾")
_NOTE = re.compile(r"\(?\d{1,2}\)?(?:,?\(?\d\)?)*|[-–−]1?|[()]")


@dataclass(slots=True)
class _Piece:
    """Characters of one size on one baseline, with no space among them."""

    text: str
    left: float
    right: float
    baseline: float
    em: float
    spaced: bool  # a written space comes before it


def words_of(runs: list[Run]) -> list[Word]:
    """The words of runs that all have one direction, in the frame in which they are upright."""
    pieces = [piece for level in _levels(runs) for piece in _pieces(level)]
    return [
        Word(
            piece.text,
            piece.left,
            piece.baseline - _ASCENT * piece.em,
            piece.right,
            piece.baseline + _DESCENT * piece.em,
        )
        for piece in _joined(pieces)
    ]


def _levels(runs: list[Run]) -> list[list[Run]]:
    levels: list[list[Run]] = []
    for run in sorted(runs, key=lambda run: (round(run.em, 1), run.baseline)):
        first = levels[-1][0] if levels else None
        if first and abs(run.em - first.em) < 0.1 and abs(run.baseline - first.baseline) < 0.12 * run.em:
            levels[-1].append(run)
        else:
            levels.append([run])
    return levels


def _pieces(level: list[Run]) -> Iterator[_Piece]:
    baseline, em = level[0].baseline, level[0].em
    piece: _Piece | None = None
    previous: Glyph = (0, 0, "")
    spaced = False
    for glyph in sorted((glyph for run in level for glyph in run.glyphs), key=itemgetter(0)):
        left, right, character = glyph
        if character == " ":
            spaced = True
            continue
        if piece is None or left - piece.right > (0.04 if spaced else _SPACE) * em:
            if piece:
                yield piece
            piece = _Piece(character, left, right, baseline, em, spaced)
        else:
            overprinted = left - previous[0] < 0.45 * (previous[1] - previous[0])
            piece.text += _overprint(glyph, previous) if overprinted else character
            piece.right = max(piece.right, right)
        previous, spaced = glyph, False
    if piece:
        yield piece


def _overprint(glyph: Glyph, under: Glyph) -> str:
    """What a character adds that is printed over another: nothing for bold, and doubt for a different digit."""
    if glyph[2] == under[2]:
        return "f" if glyph[2] == "f" and glyph == under else ""  # the letters of a ligature share one box
    return UNMAPPED if glyph[2].isdigit() and under[2].isdigit() else glyph[2]


def _joined(pieces: list[_Piece]) -> list[_Piece]:
    """Join each piece to the word that it touches on its left, if that is on its line."""
    words: list[_Piece] = []
    by_height: dict[int, list[_Piece]] = defaultdict(list)  # the last words begun in each band of the page
    band = 2 * sorted(piece.em for piece in pieces)[len(pieces) // 2] if pieces else 1
    for piece in sorted(pieces, key=lambda piece: piece.left):
        place = round(piece.baseline / band)
        near = by_height[place - 1][-6:] + by_height[place][-6:] + by_height[place + 1][-6:]
        hosts = [word for word in near if piece.left - word.right < word.em and _touches(word, piece)]
        if hosts:
            _append(min(hosts, key=lambda word: abs(word.baseline - piece.baseline)), piece)
        else:
            words.append(piece)
            by_height[place].append(piece)
    return words


def _touches(word: _Piece, piece: _Piece) -> bool:
    gap = piece.left - word.right
    if (
        gap > 0.45 * word.em
        or gap < -0.5 * word.em
        or abs(piece.baseline - word.baseline) > 0.6 * max(word.em, piece.em)
    ):
        return False
    if not 0.4 < piece.em / word.em < 2.5:
        return False
    if piece.em < _SMALLER * word.em and abs(piece.baseline - word.baseline) > 0.08 * word.em:
        return True
    return gap < (0.04 if piece.spaced else _SPACE) * word.em or _is_note(word, piece)


def _is_note(piece: _Piece, beside: _Piece) -> bool:
    rise = (beside.baseline - piece.baseline) / beside.em
    return (rise > 0.2 or (rise > 0.08 and piece.em < _SMALLER * beside.em)) and bool(_NOTE.fullmatch(piece.text))


def _append(word: _Piece, piece: _Piece) -> None:
    if piece.text[0] in "/⁄":  # what looked like a note was the top of a fraction
        word.text = (
            re.sub(r"[⁰¹²³⁴⁵⁶⁷⁸⁹]+$", lambda top: " " + unicodedata.normalize("NFKC", top[0]), word.text) + piece.text
        )
    elif _is_note(piece, word):
        word.text += piece.text.translate(_RAISED)
    elif _is_note(word, piece) and piece.em >= word.em:
        word.text, word.baseline, word.em = word.text.translate(_RAISED) + piece.text, piece.baseline, piece.em
    elif word.text[-1].isdigit() and piece.text[0].isdigit() and not _is_level(word, piece):
        word.text += piece.text if word.text[0].isalpha() and len(word.text) < 4 else UNMAPPED + piece.text
    else:
        word.text += piece.text
    word.right = max(word.right, piece.right)


def _is_level(word: _Piece, piece: _Piece) -> bool:
    return abs(word.baseline - piece.baseline) < 0.12 * word.em and _SMALLER < piece.em / word.em < 1.15


def paragraphs(words: list[Word]) -> list[tuple[str, Box]]:
    """Phrases, each with those set close under it: a turned heading is one cell, however many lines it has."""
    found: list[Phrase] = []
    for phrase in (phrase for line in lines_of(words, Rules()) for phrase in line):
        over = [other for other in found if other.overlaps(phrase.left, phrase.right)]
        if over and phrase.top - over[-1].bottom < 0.35 * phrase.em:
            found.remove(over[-1])
            phrase = Phrase.of(over[-1].words + phrase.words, phrase.line)
        found.append(phrase)
    return [(re.sub(r"(?<=\w)- ", "", each.text), Box(each.left, each.top, each.right, each.bottom)) for each in found]
