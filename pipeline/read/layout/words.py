"""Positioned words -> lines of phrases. Distances are measured in ems, the height of the type."""

import re
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from statistics import median
from typing import Literal, NamedTuple

from pipeline import vocabulary
from pipeline.document import Box, Cell
from pipeline.read.layout.rules import Rules

Kind = Literal["number", "dash", "code", "text"]

_TOPICS = ("dimensions", "rating", "speed", "mass", "designation")
_MARKERS = "*†‡▶►▸▷◀◄■□▪●○•◆◇♦★☆▲△▼"
_MARK = re.compile(
    rf"[(⁽]?(?<![⁻⁰¹²³⁴⁵⁶⁷⁸⁹])(?<!m)([⁰¹²³⁴⁵⁶⁷⁸⁹]+)[)⁾]?|[(⁽]?(?<!⁻)([¹²³⁴⁵⁶⁷⁸⁹])[)⁾]|([{_MARKERS}]+)[)⁾]?"
)
_PLAIN = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺⁽⁾₀₁₂₃₄₅₆₇₈₉−", "0123456789-+()0123456789-")
_NUMBER = re.compile(r"[-+–±(]?[.,]?[\d\ufffd][\d\ufffd., ]*\)?")
_THOUSANDS = re.compile(r"(?<![\d.,])\d{1,3} \d{3}(?:[.,]\d+)?\)?$")


class Word(NamedTuple):
    text: str
    left: float
    top: float
    right: float
    bottom: float
    turned: bool = False  # reads up or down the page
    marks: tuple[str, ...] = ()

    @property
    def em(self) -> float:
        return min(self.bottom - self.top, self.right - self.left) if self.turned else self.bottom - self.top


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

    @classmethod
    def of(cls, words: list[Word], line: int) -> "Phrase":
        if len(words) == 1:
            text, left, top, right, bottom, *_ = words[0]
            return cls(words, line, text, kind_of(text), left, top, right, bottom, words[0].em)
        texts, lefts, tops, rights, bottoms, *_ = zip(*words, strict=True)
        text = " ".join(texts)
        return cls(words, line, text, kind_of(text), min(lefts), min(tops), max(rights), max(bottoms), words[0].em)

    @property
    def centre(self) -> float:
        return (self.left + self.right) / 2

    @property
    def middle(self) -> float:
        return (self.top + self.bottom) / 2

    def overlaps(self, left: float, right: float) -> bool:
        return self.left < right and left < self.right

    def cell(self, line: int, page: int | None, column: int, span: int = 1) -> Cell:
        box = Box(self.left, self.top, self.right, self.bottom)
        marks = self.words[0].marks
        for word in self.words[1:]:
            marks += word.marks
        return Cell(self.text, line, page, column, box, marks, span)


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
    words = vocabulary.words("headings")
    return frozenset(topic for topic in _TOPICS if text.count(" ") < 5 and words[topic].search(text))


def lines_of(words: list[Word], rules: Rules) -> list[Line]:
    """Lines from the top, each with its phrases from the left."""
    rows: list[list[Word]] = []
    for word in sorted(words, key=lambda word: word.bottom):
        for row in rows[:-3:-1]:
            if (word.top == row[0].top and word.bottom == row[0].bottom) or _is_level(row[0], word):
                row.append(word)
                break
        else:
            rows.append([word])
    rows = [_take_marks(sorted(row, key=lambda word: word.left)) for row in rows]
    space = _widest_space(rows)
    return [_phrases(row, number, space, rules) for number, row in enumerate(rows, 1)]


def _is_level(first: Word, word: Word) -> bool:
    """Type of a very different size, such as a watermark across a table, is on a line of its own."""
    small, large = sorted((first.em, word.em))
    return word.bottom - first.bottom <= 0.35 * small and (large < 2 * small or first.turned or word.turned)


def _gap(before: Word, after: Word) -> float:
    return (after.left - before.right) / max(before.em, after.em)


def _take_marks(row: list[Word]) -> list[Word]:
    """Move footnote marks from the text to `marks`. A mark on its own goes to the word beside it."""
    words = [word if word.text.isascii() and "*" not in word.text else _unmarked(word) for word in row]
    for index, word in enumerate(words):
        if word.text:
            continue
        beside = [other for other in (index - 1, index + 1) if 0 <= other < len(row) and words[other].text]
        gaps = {other: _gap(row[min(index, other)], row[max(index, other)]) for other in beside}
        nearest = min(gaps, key=gaps.__getitem__, default=None)
        if nearest is not None and gaps[nearest] < 1.3:
            words[nearest] = words[nearest]._replace(marks=words[nearest].marks + word.marks)
        else:
            words[index] = row[index]
    return [word for word in words if word.text]


def _unmarked(word: Word) -> Word:
    word = word._replace(text=re.sub(r"(?<![\d.,])10³(?![)⁾])", "10^3", word.text))
    marks = tuple("".join(groups).translate(_PLAIN) for groups in _MARK.findall(word.text))
    # Digits on both sides of a mark must not become one number.
    text = re.sub(r"(?<=\d)\0+(?=\d)", "\ufffd", _MARK.sub("\0", word.text)).replace("\0", "")
    return word._replace(text=text.translate(_PLAIN), marks=marks)


def _widest_space(rows: list[list[Word]]) -> float:
    """The widest gap that is still a space, learnt from gaps that can be nothing else: in prose, and before `000`."""
    prose, thousands = [], []
    for row in rows:
        for before, after in pairwise(row):
            if after.text.islower() and len(after.text) > 2 and before.text.isalpha():
                prose.append(_gap(before, after))
            elif after.text[0] == "0" and _THOUSANDS.search(f"{before.text} {after.text}"):
                thousands.append(_gap(before, after))
    typical = [gap for gap in (min(prose, default=1), median(thousands or [1])) if gap < 0.75]
    return max(0.42, 1.2 * max(typical, default=0.45))


def _phrases(row: list[Word], number: int, space: float, rules: Rules) -> Line:
    groups = [[row[0]]]
    for before, after in pairwise(row):
        is_near = after.left - before.right < after.bottom - after.top
        if (
            is_near
            and _continues(before, after, space)
            and not rules.part(before.right, after.left, after.bottom - after.em / 2)
        ):
            groups[-1].append(after)
        else:
            groups.append([after])
    return [Phrase.of(words, number) for words in groups]


def _continues(before: Word, after: Word, space: float) -> bool:
    gap = _gap(before, after)
    if gap > 0.75 or before.turned or after.turned:
        return False
    kinds = {kind_of(before.text), kind_of(after.text)}
    if kinds == {"number"}:
        return gap <= space and bool(_THOUSANDS.search(f"{before.text} {after.text}"))
    return gap <= max(space, 0.62 if kinds == {"text"} else 0)
