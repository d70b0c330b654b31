"""Positioned words -> lines of phrases. Distances are measured in ems, the height of the type."""

import re
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from operator import attrgetter
from statistics import median
from typing import Literal, NamedTuple

from pipeline import vocabulary
from pipeline.document import Cell, new_box, printed_cell, quick_maker
from pipeline.read.layout.rules import Rules

Kind = Literal["number", "dash", "code", "text"]

UNMAPPED = "\ufffd"  # stands for a character that cannot be read

_SAME_LINE = 0.35  # between the feet of two words of one line
_OTHER_TYPE = 2  # times the size; such type, as of a watermark, is on a line of its own
_MARK_REACH = 1.3  # from a footnote mark to the word that it belongs to
_USUAL_SPACE = 0.45  # where a page shows no space of its own
_NARROWEST_LIMIT = 0.42  # a gap up to this is a space in any type
_STRETCH = 1.2  # times the page's own space, which a gap may be and still be one
_SPACE_IN_TEXT = 0.62  # between two words, which justified lines stretch
_WIDEST_SPACE = 0.75
_FIXED_PITCH = 0.02  # share by which the widths of a typewriter's letters may differ
_LONGEST_HEADING = 5  # words

_TOPICS = ("dimensions", "rating", "speed", "mass", "designation")
_MARKERS = "*†‡▶►▸▷◀◄■□▪●○•◆◇♦★☆▲△▼"
_MARK = re.compile(
    rf"[(⁽]?(?<![⁻⁰¹²³⁴⁵⁶⁷⁸⁹])(?<!m)([⁰¹²³⁴⁵⁶⁷⁸⁹]+)[)⁾]?|[(⁽]?(?<!⁻)([¹²³⁴⁵⁶⁷⁸⁹])[)⁾]|([{_MARKERS}]+)[)⁾]?"
)
_PLAIN = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺⁽⁾₀₁₂₃₄₅₆₇₈₉−", "0123456789-+()0123456789-")
_SPECIAL = re.compile(f"[⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺⁽⁾₀₁₂₃₄₅₆₇₈₉−{_MARKERS}]")
_FRACTION = r"(?:\d\d?[/⁄](?:2|4|8|16|32|64)|[¼½¾⅛⅜⅝⅞])"  # of an inch
_NUMBER = re.compile(rf"[-+–±(]?[.,]?[\d\ufffd][\d\ufffd., ]*\)?|(?:\d\d?[ -]|\d\d?(?!\d))?{_FRACTION}")
_MIXED_NUMBER = re.compile(rf"\d+ {_FRACTION}")
_THOUSANDS = re.compile(r"(?<![\d.,])\d{1,3} \d{3}(?:[.,]\d+)?\)?$")


class Word(NamedTuple):
    text: str
    left: float
    top: float
    right: float
    bottom: float
    turned: bool = False  # reads up or down the page
    marks: tuple[str, ...] = ()
    is_apart: bool = False  # a number that the source keeps apart from the one before it, however near that is

    @property
    def em(self) -> float:
        return min(self.bottom - self.top, self.right - self.left) if self.turned else self.bottom - self.top


new_word = quick_maker(Word)


@dataclass(slots=True, eq=False)
class Phrase:
    """Words of one line that are no more than a space apart."""

    words: list[Word]
    line: int
    text: str
    kind: Kind
    left: float
    top: float
    right: float
    bottom: float
    em: float
    centre: float
    middle: float

    @classmethod
    def of(cls, words: list[Word], line: int) -> "Phrase":
        if len(words) == 1:
            text, left, top, right, bottom, turned, _, _ = words[0]
            em = words[0].em if turned else bottom - top
        else:
            texts, lefts, tops, rights, bottoms, *_ = zip(*words, strict=True)
            text, left, top, right, bottom = " ".join(texts), min(lefts), min(tops), max(rights), max(bottoms)
            em = words[0].em
        return cls(
            words, line, text, kind_of(text), left, top, right, bottom, em, (left + right) / 2, (top + bottom) / 2
        )

    @classmethod
    def together(cls, phrases: list["Phrase"]) -> "Phrase":
        """The phrases of one cell. Two numbers must never be read as one with a thousands space."""
        whole = cls.of([word for phrase in phrases for word in phrase.words], phrases[0].line)
        joints = [" ; " if one.kind == other.kind == "number" else " " for one, other in pairwise(phrases)]
        whole.text = "".join(joint + phrase.text for joint, phrase in zip(["", *joints], phrases, strict=True))
        return whole

    def overlaps(self, left: float, right: float) -> bool:
        return self.left < right and left < self.right

    def cell(self, line: int, page: int | None, column: int, span: int = 1) -> Cell:
        box = new_box((self.left, self.top, self.right, self.bottom))
        marks = self.words[0].marks if len(self.words) == 1 else tuple(m for word in self.words for m in word.marks)
        return printed_cell(self.text, marks, line, page, column, span, box)


Line = list[Phrase]


@lru_cache(maxsize=65536)
def kind_of(text: str) -> Kind:
    if _NUMBER.fullmatch(text):
        return "number"
    if not text.strip(f"-–—―─…{_MARKERS}"):
        return "dash"
    digits = sum(map(str.isdigit, text))
    return "code" if digits >= 2 and digits >= sum(map(str.islower, text)) else "text"


@lru_cache(maxsize=4096)
def topics_of(text: str) -> frozenset[str]:
    """Which of the main groups of columns a heading names."""
    topics = _TOPICS if text.count(" ") < _LONGEST_HEADING else ()
    return frozenset(topic for topic in topics if vocabulary.word("headings", topic).search(text))


def lines_of(words: list[Word], rules: Rules) -> list[Line]:
    """Lines from the top, each with its phrases from the left."""
    rows: list[list[Word]] = []
    for word in sorted(words, key=attrgetter("bottom")):
        if rows and word.bottom == rows[-1][0].bottom and word.top == rows[-1][0].top:
            rows[-1].append(word)
            continue
        for row in rows[:-3:-1]:
            if _is_level(row[0], word):
                row.append(word)
                break
        else:
            rows.append([word])
    rows = [_take_marks(sorted(row, key=attrgetter("left"))) for row in rows]
    space = _widest_space(rows)
    return [_phrases(row, number, space, rules) for number, row in enumerate(rows, 1)]


def _is_level(first: Word, word: Word) -> bool:
    """Type of a very different size, such as a watermark across a table, is on a line of its own."""
    small, large = sorted((first.em, word.em))
    return word.bottom - first.bottom <= _SAME_LINE * small and (
        large < _OTHER_TYPE * small or first.turned or word.turned
    )


def _gap(before: Word, after: Word) -> float:
    return (after.left - before.right) / max(before.em, after.em)


def _take_marks(row: list[Word]) -> list[Word]:
    """Move footnote marks from the text to `marks`. A mark on its own goes to the word beside it."""
    if not _SPECIAL.search("".join([word.text for word in row])):
        return row
    words = [_unmarked(word) if _SPECIAL.search(word.text) else word for word in row]
    for index, word in enumerate(words):
        if word.text:
            continue
        beside = [other for other in (index - 1, index + 1) if 0 <= other < len(row) and words[other].text]
        gaps = {other: _gap(row[min(index, other)], row[max(index, other)]) for other in beside}
        nearest = min(gaps, key=gaps.__getitem__, default=None)
        if nearest is not None and gaps[nearest] < _MARK_REACH:
            words[nearest] = words[nearest]._replace(marks=words[nearest].marks + word.marks)
        else:
            words[index] = row[index]
    return [word for word in words if word.text]


def _unmarked(word: Word) -> Word:
    if word.text in _MARKERS:
        return new_word(("", *word[1:6], (word.text,), False))
    word = word._replace(text=re.sub(r"(?<![\d.,])10³(?![)⁾])", "10^3", word.text))
    marks = tuple("".join(groups).translate(_PLAIN) for groups in _MARK.findall(word.text))
    # Digits on both sides of a mark must not become one number.
    text = re.sub(r"(?<=\d)\0+(?=\d)", "\ufffd", _MARK.sub("\0", word.text)).replace("\0", "")
    return word._replace(text=text.translate(_PLAIN), marks=word.marks + marks)


def _widest_space(rows: list[list[Word]]) -> float:
    """The widest gap that is still a space, learnt from gaps that can be nothing else: in prose, and before `000`."""
    prose, thousands = [], []
    for row in rows:
        for before, after in pairwise(row):
            if after.text.islower() and len(after.text) > 2 and before.text.isalpha():
                prose.append(_gap(before, after))
            elif after.text[0] == "0" and _THOUSANDS.search(f"{before.text} {after.text}"):
                thousands.append(_gap(before, after))
    typical = [gap for gap in (min(prose, default=1), median(thousands or [1])) if gap < _WIDEST_SPACE]
    return max(_NARROWEST_LIMIT, _STRETCH * max(typical, default=_USUAL_SPACE), _typewriter_space(rows))


def _typewriter_space(rows: list[list[Word]]) -> float:
    """In type of a fixed pitch a space is as wide as a digit, and so is a full stop. Nought for other type."""
    fullest = max(rows, key=len, default=[])
    pitches = [(word.right - word.left) / len(word.text) / word.em for word in fullest if word.em]
    has_narrow = any(character in ".,/-il" for word in fullest for character in word.text)
    is_fixed = has_narrow and pitches and max(pitches) < (1 + _FIXED_PITCH) * min(pitches)
    return (1 + 2 * _FIXED_PITCH) * pitches[0] if is_fixed else 0


def _phrases(row: list[Word], number: int, space: float, rules: Rules) -> Line:
    groups = [[row[0]]]
    for before, after in pairwise(row):
        _, left, top, _, bottom, _, _, _ = after
        is_near = left - before.right < bottom - top
        if is_near and _continues(before, after, space) and not rules.part(before.right, left, (top + bottom) / 2):
            groups[-1].append(after)
        else:
            groups.append([after])
    return [Phrase.of(words, number) for words in groups]


def _continues(before: Word, after: Word, space: float) -> bool:
    gap = (after.left - before.right) / max(before.bottom - before.top, after.bottom - after.top)
    if gap > _WIDEST_SPACE or before.turned or after.turned:
        return False
    kinds = {kind_of(before.text), kind_of(after.text)}
    if after.is_apart and kind_of(before.text) != "text":
        return False
    if kinds == {"number"}:
        both = f"{before.text} {after.text}"
        return gap <= space and bool(_THOUSANDS.search(both) or _MIXED_NUMBER.fullmatch(both))
    return gap <= max(space, _SPACE_IN_TEXT if kinds == {"text"} else 0)
