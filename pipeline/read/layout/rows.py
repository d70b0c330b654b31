"""Sets a body's phrases in rows, and gives each row the cells that are merged down over it."""

from bisect import bisect, bisect_left
from collections import defaultdict
from itertools import pairwise
from operator import attrgetter
from statistics import median

from pipeline.read.layout.columns import Column
from pipeline.read.layout.rules import Rules
from pipeline.read.layout.words import Phrase

Row = dict[int, Phrase]  # by column

_BETWEEN_ROWS = 0.7  # of the distance between rows, or of an em: a line nearer than that to a row is no row itself
_MOST_SHARED = 2  # cells of a row that may have a second line of numbers
_ASTRIDE = 0.25  # of the way to the next row; less than half, as rows may differ in height
_OFF_CENTRE = 0.3  # ems by which a cell may miss the middle of its row, or of the rows that it is merged over


def find_rows(columns: list[Column], rules: Rules) -> dict[int, Row]:
    """The rows by their line."""
    by_line: dict[int, Row] = defaultdict(dict)
    for index, column in enumerate(columns):
        for phrase in sorted(column.phrases, key=attrgetter("left")):
            _add(by_line[phrase.line], index, phrase)
    lines = [by_line[number] for number in sorted(by_line)]
    rows = _true_rows(lines, max(range(len(columns)), key=lambda index: len(columns[index].phrases)))
    numbers = [next(iter(row.values())).line for row in rows]
    levels = [_level(row) for row in rows]
    ruled = {bisect(levels, y) for column in columns for y in rules.crossing_column(column.centre)}
    for index, column in enumerate(columns):
        cells = [line[index] for line in lines if index in line]
        if all(index in row for row in rows) and len(cells) == len(rows):
            continue
        # A rule that is drawn through a merged cell does not part it.
        own = [
            y
            for y in rules.crossing_column(column.centre)
            if all(abs(y - c.middle) > _OFF_CENTRE * c.em for c in cells)
        ]
        borders = sorted({0, len(rows), *(bisect(levels, y) for y in own)})
        for row in rows:
            row.pop(index, None)
        for cell, reach in zip(cells, _reaches(cells, levels, borders, ruled), strict=True):
            for number in reach:
                _add(rows[number], index, cell)
    return {number: row for number, row in zip(numbers, rows, strict=True) if row}


def _level(row: Row) -> float:
    return median([phrase.middle for phrase in row.values()])


def _add(row: Row, column: int, phrase: Phrase) -> None:
    row[column] = Phrase.together([row[column], phrase]) if column in row else phrase


def _true_rows(lines: list[Row], fullest: int) -> list[Row]:
    """Leave out the lines that only lie between two rows, as the text of a merged or wrapped cell does."""
    anchors = [line for line in lines if fullest in line]
    levels = [_level(line) for line in anchors]
    pitch = median([below - above for above, below in pairwise(levels)] or [0])

    def floats(line: Row) -> bool:
        y, em = _level(line), next(iter(line.values())).em
        after = bisect(levels, y)
        around = range(max(after - 1, 0), min(after + 1, len(levels)))
        near = [anchors[index] for index in around if abs(levels[index] - y) < _BETWEEN_ROWS * max(pitch, em)]
        # Several numbers that would join those of the row beside them are a row, however near it is.
        return any(
            sum(cell.kind == "number" and at in row for at, cell in line.items()) <= _MOST_SHARED for row in near
        )

    return [dict(line) for line in lines if fullest in line or not floats(line)]


def _reaches(cells: list[Phrase], levels: list[float], borders: list[int], ruled: set[int]) -> list[range]:
    """The rows that each cell of one column stands for. `borders` are its rules, `ruled` those of any column."""
    halfway = [(above + below) / 2 for above, below in pairwise(levels)]
    own = [bisect_left(halfway, cell.middle) for cell in cells]
    reaches: list[range] = []
    for first, end in pairwise(borders):
        inside = [index for index, row in enumerate(own) if first <= row < end]
        if len(inside) == 1 and any(first < border < end for border in ruled):
            reaches.append(range(first, end))
        else:
            within = [cells[index] for index in inside]
            # Cells that head their groups can fit by chance, so one must lie between rows or under a blank first row.
            off_row = any(
                abs(levels[own[index]] - cells[index].middle) > _OFF_CENTRE * cells[index].em for index in inside
            )
            late = first not in own and (len(inside) > 1 or len(borders) > 2)
            blank = set(range(first, end)).difference(own) if off_row else set()
            centred = _centred(within, levels, first, end) if off_row or late else None
            reaches += centred or [_astride(cells[at], own[at], levels, blank) for at in inside]
    return reaches


def _astride(cell: Phrase, row: int, levels: list[float], blank: set[int]) -> range:
    """A cell that stands between its nearest row and a blank one is theirs, whatever else it may cover."""
    other = row + 1 if cell.middle > levels[row] else row - 1
    is_between = other in blank and abs(cell.middle - levels[row]) > _ASTRIDE * abs(levels[other] - levels[row])
    return range(min(row, other), max(row, other) + 1) if is_between else range(row, row + 1)


def _centred(cells: list[Phrase], levels: list[float], first: int, end: int) -> list[range] | None:
    """Groups of rows that each have one of the cells at their very centre, if such groups fill all the rows."""
    groups = []
    for cell in cells:
        misses = {last: abs((levels[first] + levels[last]) / 2 - cell.middle) for last in range(first, end)}
        last = min(misses, key=misses.__getitem__, default=None)
        if last is None or misses[last] > _OFF_CENTRE * cell.em:
            return None
        groups.append(range(first, last + 1))
        first = last + 1
    return groups if first == end else None
