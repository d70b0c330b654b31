"""The positioned words of one page -> its tables and lines of text, in reading order."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from itertools import count, pairwise

from pipeline.document import Cell, Table
from pipeline.read.layout.bodies import bodies, is_row, with_short_rows
from pipeline.read.layout.columns import Column, find_columns, with_centred_columns, without_margins, without_strays
from pipeline.read.layout.entries import find_lists
from pipeline.read.layout.grid import Counts, Grid
from pipeline.read.layout.gutters import find_gutter, find_staggered, sides
from pipeline.read.layout.header import find_header
from pipeline.read.layout.ruled import RuledGrid, find_ruled
from pipeline.read.layout.rules import Rules
from pipeline.read.layout.slope import find_tilt
from pipeline.read.layout.spans import with_blank_columns
from pipeline.read.layout.words import Line, Phrase, Word, lines_of

__all__ = ["Rules", "Word", "lay_out", "with_cells"]

_FEWEST_ROWS = 3  # of a table with no header, unless it is the end of one
_FEWEST_COLUMNS = 3  # of a shorter table
_SURE_COLUMNS = 6  # of a lone row that is a table wherever it stands
_RUNNING_HEAD = 6  # lines that may stand over the end of a table, at the top of a page
_WIDEST_SPACE = 1.5  # ems between the words of a line of text; the columns of a page are further apart


def lay_out(words: list[Word], page: int | None = None, rules: Rules | None = None) -> list[Cell | Table]:
    rules = rules or Rules()
    if tilt := find_tilt(words):
        blocks = _blocks(list(map(tilt.levelled, words)), page, tilt.levelled_rules(rules))
        return with_cells(blocks, lambda cell: cell._replace(box=cell.box and tilt.restored(cell.box)))
    return _blocks(words, page, rules)


def with_cells(blocks: list[Cell | Table], change: Callable[[Cell], Cell]) -> list[Cell | Table]:
    return [
        change(block)
        if isinstance(block, Cell)
        else Table([list(map(change, row)) for row in block.rows], block.aligned)
        for block in blocks
    ]


def _blocks(words: list[Word], page: int | None, rules: Rules) -> list[Cell | Table]:
    lines = lines_of(words, rules)
    grids: list[Grid | RuledGrid] = list(_grids(lines, rules))
    lines = _without(lines, grids)
    others: list[Grid | RuledGrid] = list(
        find_ruled([p for line in lines for p in line], [g.box for g in grids], rules)
    )
    others += [Grid([], columns) for columns in find_lists(_without(lines, others))]
    for grid in others:
        grids.insert(
            next((at for at, other in enumerate(grids) if other.first_line > grid.first_line), len(grids)), grid
        )
    counts: Counts = defaultdict(lambda: count(1))
    return [
        item.cell(item.line, page, next(counts[item.line]))
        if isinstance(item, Phrase)
        else item.table(page, rules, counts)
        for item in _in_order([phrase for line in _without(lines, others) for phrase in _sentences(line)], grids)
    ]


def _without(lines: list[Line], grids: list[Grid | RuledGrid]) -> list[Line]:
    used = {id(word) for grid in grids for word in grid.words()}
    return [rest for line in lines if (rest := [phrase for phrase in line if id(phrase.words[0]) not in used])]


def _in_order(text: list[Phrase], grids: list[Grid | RuledGrid]) -> Iterator[Phrase | Grid | RuledGrid]:
    """Text comes before the next table under it. Where tables stand side by side, each has its own title."""
    firsts, boxes = [grid.first_line for grid in grids], [grid.box for grid in grids]
    before: list[list[Phrase]] = [[] for _ in range(len(grids) + 1)]
    for phrase in text:
        at = next((index for index, first in enumerate(firsts) if first >= phrase.line), len(grids))
        while at + 1 < len(grids) and boxes[at].right < min(phrase.left, boxes[at + 1].left):
            if boxes[at + 1].top > boxes[at].bottom or firsts[at + 1] < phrase.line:
                break
            at += 1
        before[at].append(phrase)
    for phrases, grid in zip(before, [*grids, None], strict=True):
        yield from phrases
        yield from [grid] if grid else []


def _grids(lines: list[Line], rules: Rules) -> Iterator[Grid]:
    if staggered := find_staggered(lines):
        pair, between = staggered
        for part in (lines[: pair.start], *sides(lines[pair.start : pair.stop], between), lines[pair.stop :]):
            yield from _grids(part, rules)
        return
    start = 0
    for body in bodies(lines):
        if body.start < start:
            continue
        rows, others = list[Phrase](), list[Phrase]()
        for index in body:
            (rows if is_row(lines[index]) else others).extend(lines[index])
        columns = without_margins(with_centred_columns(find_columns(rows), others), rules)
        if len(columns) < 2:
            continue
        whole = with_short_rows(lines, body, start, columns, rules)
        header = find_header(lines[start : whole.start], columns, rules)
        if (gutter := find_gutter(columns, header, rules)) is not None:
            for side in sides(lines[start : whole.stop], gutter):
                yield from _grids(side, rules)
        elif _is_table(columns, header, is_first=whole.start - len(header) <= _RUNNING_HEAD):
            placed = {phrase for column in columns for phrase in column.phrases}
            short = [phrase for index in whole if index not in body for phrase in lines[index]]
            grid = Grid(header, with_blank_columns(without_strays(columns, header, rules), header, rules))
            grid.take([phrase for phrase in others + short if phrase not in placed])
            yield grid
        else:
            continue
        start = whole.stop


def _is_table(columns: list[Column], header: list[Line], is_first: bool) -> bool:
    """Labels of drawings and scales of charts line up too, but not in rows under a header."""
    if sorted(len(column.phrases) for column in columns)[-2] >= _FEWEST_ROWS:
        return True
    is_headed = any(2 * len(line) >= len(columns) and len(line) > 1 for line in header)
    return len(columns) >= _FEWEST_COLUMNS and (
        is_headed or ((is_first or len(columns) >= _SURE_COLUMNS) and not _is_scale(columns))
    )


def _is_scale(columns: list[Column]) -> bool:
    """Whether the numbers only rise, as along the axis of a chart."""
    try:
        numbers = [float(column.phrases[0].text.replace(",", ".").replace(" ", "")) for column in columns]
    except ValueError:
        return False
    return numbers == sorted(numbers)


def _sentences(phrases: list[Phrase]) -> list[Phrase]:
    """Text outside tables stays together across wide spaces, but not across the page's columns."""
    joined = phrases[:1]
    for before, after in pairwise(phrases):
        if after.left - before.right < _WIDEST_SPACE * after.em:
            joined[-1] = Phrase.of(joined[-1].words + after.words, after.line)
        else:
            joined.append(after)
    return joined
