"""Dumped text -> pages, each with its lines of words and its stretches of values."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from operator import attrgetter
from typing import NamedTuple

from pipeline import vocabulary
from pipeline.document import Cell
from pipeline.extract.cells import is_dash
from pipeline.extract.grids.dumped.tokens import Numerals, Value, values_of
from pipeline.numbers import DecimalMark, decimal_mark
from schemas.bearings.designations import decode
from schemas.bearings.designations.suffixes import is_affix

MOST_WORDS = 0.3  # of the values of a line that is a row, such as "flanged" or a remark
FEWEST_GROUPED = 5  # numbers such as 12 000, to show that spaces group thousands
MOST_UNGROUPED = 1.5  # times those such as 15 700: all the cells of numbers with a space in them
MOST_PRECISE = 0.06  # of the cells such as 13 500: if fewer have four figures, those are two numbers
LONGEST_LINE = 400  # characters
_PAGE_BREAK = re.compile(
    r"-{3,}|[-=# ]*(?:page|стр\w*\.?|seite) \d+(?: of \d+)?[-=# ]*|-+ \d+(?: of \d+)? -+", re.IGNORECASE
)
_THOUSANDS = re.compile(r"\d 000\b")
_NUMBERS = re.compile(r"[\d.,]+(?: [\d.,]+)+")


class Token(NamedTuple):
    value: Value
    field: Cell

    @property
    def cell(self) -> Cell:
        return self.field.with_text(self.value.text)


Line = list[Token]


@dataclass
class Page:
    words: list[Cell] = field(default_factory=list)  # the lines that are no values, and those that may be symbols
    stretches: list[list[Line]] = field(default_factory=list)

    def words_between(self, above: int, below: int) -> list[Cell]:
        """A text with no page breaks is one long page, so its lines are not searched one by one."""
        line = attrgetter("line")
        return self.words[bisect_right(self.words, above, key=line) : bisect_left(self.words, below, key=line)]


def numerals_of(lines: list[list[Cell]], decimal: DecimalMark | None) -> Numerals:
    texts = [cell.text for line in lines for cell in line]
    words = (word for text in texts if "," in text or "." in text for word in text.split() if word[-1].isdigit())
    grouped = [text for text in texts if len(text) in (5, 6) and text[-4] == " " and text.replace(" ", "").isdigit()]
    precise = sum(len(text.replace(" ", "").rstrip("0")) > 3 for text in grouped)
    is_spaced = _groups_thousands(texts, len(grouped), min(FEWEST_GROUPED, 1 + len(lines) // 20))
    return Numerals(decimal or decimal_mark(words, 0.5), is_spaced, precise < MOST_PRECISE * len(grouped))


def _groups_thousands(texts: list[str], grouped: int, fewest: int) -> bool:
    """No number starts with 00. Or else a space stands in numbers such as 15 700, and in hardly any others."""
    if sum(bool(_THOUSANDS.search(text)) for text in texts if " 000" in text) >= fewest:
        return True
    return grouped >= FEWEST_GROUPED and sum(map(bool, map(_NUMBERS.fullmatch, texts))) < MOST_UNGROUPED * grouped


def pages_of(lines: Iterable[list[Cell]], numerals: Numerals) -> Iterator[Page]:
    """Each line is its fields. An empty one stands for something else that was printed there."""
    page, stretch = Page(), list[Line]()
    number: int | None = None
    for fields in lines:
        is_break = len(fields) == 1 and bool(_PAGE_BREAK.fullmatch(fields[0].text))
        if is_break or (fields and fields[0].page != number):
            yield page
            page, stretch, number = Page(), [], fields[0].page
        if is_break:
            continue
        tokens = _tokens(fields, numerals)
        if not _holds_values(tokens) or all(token.value.kind == "code" for token in tokens):
            if fields:
                page.words.append(fields[0].with_text(" ".join(cell.text for cell in fields)))
            if not _holds_values(tokens) and not (fields and _is_passed_over(fields, tokens)):
                stretch = []
        if tokens and _holds_values(tokens):
            if not stretch:
                page.stretches.append(stretch)
            stretch.append(tokens)
    yield page


def _tokens(fields: list[Cell], numerals: Numerals) -> Line:
    if len(fields) == 1:
        text = fields[0].text
        if numerals.three_figures and text.count(" ") == 1:  # a line of its own is one cell
            numerals = numerals._replace(three_figures=False)
        return [Token(value, fields[0]) for value in values_of(text, numerals)] if len(text) < LONGEST_LINE else []
    fields = _with_prefix_joined(fields)
    return [
        Token(value, cell)
        for at, cell in enumerate(fields)
        for text in _parted(cell.text, fields[at + 1 : at + 2])
        for value in values_of(text, numerals)
    ]


def _with_prefix_joined(fields: list[Cell]) -> list[Cell]:
    """Names that are set in line on their numbers have a gap in them: N | 205. After a name, a prefix is a variant."""
    at = next((at for at, cell in enumerate(fields[:-1]) if not cell.text[0].isdigit()), None)
    if at is None or not fields[at].text.isalpha() or not fields[at + 1].text[0].isdigit():
        return fields
    text = f"{fields[at].text} {fields[at + 1].text}"
    is_name = any(each.sure and each.outer and each.system == "iso" for each in decode(" ".join(text.split()[:2])))
    return [*fields[:at], fields[at].with_text(text), *fields[at + 2 :]] if is_name else fields


def _parted(text: str, following: list[Cell]) -> list[str]:
    """The ZZ of `6205 ZZ` is a cell of its own if the next field goes on with closures, or with dashes for them."""
    name, _, last = text.rpartition(" ")
    if name and following and not last[-1].isdigit() and is_affix("variant", last):
        after = following[0].text.split()[0]
        if is_affix("variant", after) or (is_dash(after) and name.isdigit() and len(following[0].text.split()) > 1):
            return [name, last]
    return [text]


def _holds_values(tokens: Line) -> bool:
    words = sum(token.value.kind == "word" for token in tokens)
    return bool(tokens) and words <= MOST_WORDS * (len(tokens) - 2 if words else 0)


def _is_passed_over(fields: list[Cell], tokens: Line) -> bool:
    """A line of ornaments, or "cont.", does not end a table."""
    text = fields[0].text
    return len(text) < LONGEST_LINE and (not tokens or bool(vocabulary.word("headings", "continued").fullmatch(text)))
