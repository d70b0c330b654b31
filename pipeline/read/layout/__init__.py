"""The positioned words of one page -> its tables and lines of text, in reading order."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import count, pairwise

from pipeline.document import Cell, Table
from pipeline.read.layout.bodies import bodies, is_row
from pipeline.read.layout.columns import Column, find_columns, without_margins
from pipeline.read.layout.grid import Counts, Grid
from pipeline.read.layout.gutters import find_gutter
from pipeline.read.layout.header import find_header
from pipeline.read.layout.rules import Rules
from pipeline.read.layout.spans import with_blank_columns
from pipeline.read.layout.words import Line, Phrase, Word, lines_of

__all__ = ["Rules", "Word", "lay_out"]


def lay_out(words: list[Word], page: int | None = None, rules: Rules | None = None) -> list[Cell | Table]:
    rules = rules or Rules()
    lines = lines_of(words, rules)
    grids = list(_grids(lines, rules))
    used = {word for grid in grids for word in grid.words()}
    blocks: list[Cell | Table] = []
    counts: Counts = defaultdict(lambda: count(1))
    for line in lines:
        while grids and grids[0].first_line < line[0].line:
            blocks.append(grids.pop(0).table(page, rules, counts))
        loose = [phrase for phrase in line if phrase.words[0] not in used]
        blocks += [phrase.cell(phrase.line, page, next(counts[phrase.line])) for phrase in _sentences(loose)]
    return blocks + [grid.table(page, rules, counts) for grid in grids]


def _grids(lines: list[Line], rules: Rules) -> Iterator[Grid]:
    start = 0
    for body in bodies(lines):
        rows = [phrase for index in body if is_row(lines[index]) for phrase in lines[index]]
        others = [phrase for index in body if not is_row(lines[index]) for phrase in lines[index]]
        columns = without_margins(find_columns(rows), rules)
        if len(columns) < 2:
            continue
        header = find_header(lines[start : body.start], columns, rules)
        if (gutter := find_gutter(columns, header, rules)) is not None:
            for is_left in (True, False):
                side = [
                    [phrase for phrase in line if (phrase.centre < gutter) == is_left]
                    for line in lines[start : body.stop]
                ]
                yield from _grids([line for line in side if line], rules)
        elif _is_table(columns, header):
            grid = Grid(header, with_blank_columns(columns, header, rules))
            grid.take(others)
            grid.take_last_rows(lines[body.stop :])
            yield grid
        else:
            continue
        start = body.stop


def _is_table(columns: list[Column], header: list[Line]) -> bool:
    """Labels of drawings and scales of charts line up too, but not in rows under a header."""
    depths = sorted((len(column.phrases) for column in columns), reverse=True)
    headed = any(2 * len(line) >= len(columns) and len(line) > 1 for line in header)
    return depths[1] >= 3 or (headed and len(columns) > 2)


def _sentences(phrases: list[Phrase]) -> list[Phrase]:
    """Text outside tables stays together across wide spaces, but not across the page's columns."""
    joined = phrases[:1]
    for before, after in pairwise(phrases):
        if after.left - before.right < 1.5 * after.em:
            joined[-1] = Phrase.of(joined[-1].words + after.words, after.line)
        else:
            joined.append(after)
    return joined
