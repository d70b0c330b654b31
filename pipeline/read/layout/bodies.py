"""Finds the runs of lines that are the bodies of tables."""

from collections.abc import Iterator

from pipeline import vocabulary
from pipeline.read.layout.words import Line, Phrase

_LONGEST_GAP = 9  # ems of blank between two rows of one table


def values(line: Line) -> list[Phrase]:
    return [phrase for phrase in line if phrase.kind != "text"]


def is_row(line: Line) -> bool:
    """Whether a line is mostly values, between its first value and its last."""
    found = values(line)
    numbers = sum(phrase.kind == "number" for phrase in found)
    codes = sum(phrase.kind == "code" and sum(map(str.isdigit, phrase.text)) > 2 for phrase in found)
    if numbers < 2 and numbers + codes < 3:
        return False
    if all(vocabulary.type_number().fullmatch(phrase.text) for phrase in found):
        return False
    return len(line) - len(found) <= len(found) + 1 and not _numbers_the_columns(line)


def _numbers_the_columns(line: Line) -> bool:
    return len(line) > 4 and all(phrase.text == str(number) for number, phrase in enumerate(line, 1))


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
        is_near = any(abs(phrase.middle - row[0].middle) < 0.8 * row[0].em for phrase in line)
        return is_near and values(line) == line and not is_row(line)

    return range(first - juts(first - 1, lines[first]), last + 1 + juts(last + 1, lines[last]))


def _ends(above: Line, between: list[Line], below: Line) -> bool:
    """Gaps and sub-headings lie within a table; a new header or a paragraph ends it."""
    upper, lower = values(above), values(below)
    if lower[0].top - upper[0].bottom > (_LONGEST_GAP + 1.5 * len(between)) * upper[0].em:
        return True
    left, right = min(upper[0].left, lower[0].left), max(upper[-1].right, lower[-1].right)
    texts = [sum(phrase.kind == "text" and phrase.overlaps(left, right) for phrase in line) for line in between]
    return max(texts, default=0) >= min(3, len(lower)) or sum(texts) > 4
