"""Finds the runs of lines that are the bodies of tables."""

from collections.abc import Iterator
from itertools import pairwise
from statistics import median

from pipeline import vocabulary
from pipeline.read.layout.columns import Column, overlapped
from pipeline.read.layout.rules import Rules
from pipeline.read.layout.words import Line, Phrase

# Distances are in ems.
_LONGEST_GAP = 9  # of blank between two rows of one table
_LINE_HEIGHT = 1.5  # that each line between them adds to that
_JUT = 0.8  # by which the lines of a cell stand over and under the middle of their row
_NEXT_LINE = 0.8  # of blank before a further line of a cell
_NEXT_ROW = 1.15  # times the usual distance between rows

_FEWEST_NUMBERS, _FEWEST_VALUES = 2, 3  # in a row; the second counts designations too
_FEWEST_DIGITS = 3  # in a designation; a symbol or a suffix has fewer
_NUMBERED_COLUMNS = 5  # at least, in a line that counts 1, 2, 3 to number them
_HEADINGS_IN_LINE, _HEADINGS_IN_ALL = 3, 5  # between two rows, that make a new header


def values(line: Line) -> list[Phrase]:
    return [phrase for phrase in line if phrase.kind != "text"]


def is_row(line: Line) -> bool:
    """Whether a line is mostly values, between its first value and its last."""
    kinds = [phrase.kind for phrase in line]
    numbers, texts = kinds.count("number"), kinds.count("text")
    if numbers < _FEWEST_NUMBERS and numbers + sum(p.kind == "code" and _is_name(p) for p in line) < _FEWEST_VALUES:
        return False
    if texts > len(line) - texts + 1 or _numbers_the_columns(line):
        return False
    type_number = vocabulary.type_number()
    return not all(type_number.fullmatch(phrase.text) for phrase in line if phrase.kind != "text")


def _is_name(phrase: Phrase) -> bool:
    return sum(map(str.isdigit, phrase.text)) >= _FEWEST_DIGITS


def _numbers_the_columns(line: Line) -> bool:
    may_count = len(line) >= _NUMBERED_COLUMNS and line[0].text == "1"
    return may_count and all(phrase.text == str(number) for number, phrase in enumerate(line, 1))


def bodies(lines: list[Line]) -> Iterator[range]:
    """For each body, the indexes from its first row to its last."""
    first = last = None
    for index, line in enumerate(lines):
        if not is_row(line):
            continue
        if first is not None and last is not None and _ends(lines[last], lines[last + 1 : index], line):
            yield _with_stacked_cells(lines, first, last)
            first = None
        first, last = index if first is None else first, index
    if first is not None and last is not None:
        yield _with_stacked_cells(lines, first, last)


def _with_stacked_cells(lines: list[Line], first: int, last: int) -> range:
    """A cell of two lines, such as two designations, juts out half a line over the first row or under the last."""

    def juts(index: int, row: Line) -> bool:
        line = lines[index] if 0 <= index < len(lines) else []
        is_near = any(abs(phrase.middle - row[0].middle) < _JUT * row[0].em for phrase in line)
        return (
            is_near
            and all(p.kind != "text" or (len(line) == 1 and p.text.isupper()) for p in line)
            and not is_row(line)
        )

    return range(first - juts(first - 1, lines[first]), last + 1 + juts(last + 1, lines[last]))


def with_short_rows(lines: list[Line], body: range, start: int, columns: list[Column], rules: Rules) -> range:
    """Rows whose other cells are merged have few values, and so has the last line of a wrapped name."""
    fullest = max(columns, key=lambda column: len(column.phrases))
    left, right = fullest.left, fullest.right
    levels = sorted({p.middle for index in body for p in lines[index] if p.left < right and left < p.right})
    pitch = median([below - above for above, below in pairwise(levels)] or [0])

    def belongs(line: Line, row: Line, is_under: bool) -> bool:
        upper, lower = (row[0], line[0]) if is_under else (line[0], row[0])
        is_next_line = lower.top - upper.bottom < _NEXT_LINE * lower.em
        if is_row(line) or not (is_next_line or lower.middle - upper.middle < _NEXT_ROW * pitch):
            return False
        own = [[columns[index] for index in overlapped(columns, phrase)] for phrase in line]
        if any(len(each) != 1 for each in own):
            return False
        near = rules.between(upper.middle, lower.middle)
        if all(any(rule.start < column.centre < rule.end for rule in near) for column in columns):
            return False
        if (
            is_under
            and is_next_line
            and all(_is_suffix(phrase, each[0]) for phrase, each in zip(line, own, strict=True))
        ):
            return True
        is_alike = all(any(_is_like(p, peer) for peer in each[0].phrases) for p, each in zip(line, own, strict=True))
        return is_alike and any(_is_name(phrase) for phrase in line) and (is_under or not _is_type_numbers(line))

    first, last = body.start, body.stop - 1
    while first > start and belongs(lines[first - 1], lines[first], is_under=False):
        first -= 1
    while last + 1 < len(lines) and belongs(lines[last + 1], lines[last], is_under=True):
        last += 1
    return range(first, last + 1)


def _is_like(phrase: Phrase, peer: Phrase) -> bool:
    return phrase.kind != "text" and (phrase.kind == peer.kind or (_is_name(phrase) and _is_name(peer)))


def _is_suffix(phrase: Phrase, column: Column) -> bool:
    return phrase.text.isupper() and any(peer.kind != "dash" and _is_name(peer) for peer in column.phrases)


def _is_type_numbers(line: Line) -> bool:
    return all(vocabulary.type_number().fullmatch(phrase.text) for phrase in line)


def _ends(above: Line, between: list[Line], below: Line) -> bool:
    """Gaps and sub-headings lie within a table; a new header or a paragraph ends it."""
    upper, lower = values(above), values(below)
    if lower[0].top - upper[0].bottom > (_LONGEST_GAP + _LINE_HEIGHT * len(between)) * upper[0].em:
        return True
    left, right = min(upper[0].left, lower[0].left), max(upper[-1].right, lower[-1].right)
    texts = [sum(phrase.kind == "text" and phrase.overlaps(left, right) for phrase in line) for line in between]
    return max(texts, default=0) >= min(_HEADINGS_IN_LINE, len(lower)) or sum(texts) >= _HEADINGS_IN_ALL
