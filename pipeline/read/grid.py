"""The rows of a sheet -> its titles, tables and notes. For every form that fixes each cell's column."""

import re
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import chain, groupby
from operator import attrgetter

from pipeline.document import Cell, Table

Row = list[Cell]  # from left to right; empty cells may be left out, as each cell knows its column

MAX_CELLS = 5_000_000

_NUMBER = re.compile(r"[-+±≈]?[.,]?\d[\d .,/]*(?:[eE][-+]?\d+| [A-Za-z]{1,3})?")
_LABEL = re.compile(r"\d[A-Z]+\d?")
_PROSE = re.compile(r"[^\W\d_]{5}|[a-zа-я]{2}")
_text, _column, _span = map(attrgetter, ("text", "column", "span"))


class UnreadableError(Exception):
    """The cause alone; `read` adds the name of the file."""


def check_size(cells: int) -> None:
    if cells > MAX_CELLS:
        raise UnreadableError(f"too large: the limit is {MAX_CELLS:,} cells. Split it")


def filled(row: Row) -> Row:
    """The row itself, if it has no empty cell."""
    return row if all(map(_text, row)) else [cell for cell in row if cell.text or cell.evidence]


def is_data(row: Row) -> bool:
    """Whether three cells or a third of them are numbers, and the row is no mere note such as `Edition, 2024`."""
    if sum(map(_is_number, map(_text, row[-3:]))) == 3:
        return True  # as most rows of a long list are
    row = filled(row)
    return not _is_note(row) and sum(map(_is_number, map(_text, row))) >= min(3, len(row) / 3)


@lru_cache(maxsize=8192)
def _is_number(text: str) -> bool:
    return bool(_NUMBER.fullmatch(text))


def blocks(rows: Iterable[Row]) -> Iterator[Cell | Table]:
    """A table runs on over empty rows, and ends where another header starts."""
    for section in _sections([filled(row) for row in rows]):
        start, end, width = _first_row(section), len(section), max(map(len, section), default=0)
        while end > start and _is_note(section[end - 1]) and len(section[end - 1]) < width:
            end -= 1
        yield from _lines(section[:start])
        if start < end:
            yield _table([row for row in section[start:end] if row])
        yield from _lines(section[end:])


def _is_note(row: Row) -> bool:
    return not row or (len(row) <= 2 and bool(_PROSE.search(row[0].text)))


def _sections(rows: list[Row]) -> Iterator[list[Row]]:
    section: list[Row] = []
    width = 0
    for data, group in groupby(rows, is_data):
        run = list(group)
        if data:
            width = max(map(len, run))
        elif width and (start := _header_start(run, width)) is not None:
            yield section + run[:start]
            section, run = [], run[start:]
        section += run
    yield section


def _header_start(run: list[Row], width: int) -> int | None:
    """Where a header starts among rows without numbers: it names many columns, while `n/a, n/a` does not."""
    names = {cell.text for row in run if len(row) > 2 for cell in row if cell.text[:1].isalpha()}
    if len(names) < max(3, min(width / 2, 5)):
        return None
    first = next(index for index, row in enumerate(run) if len(row) > 2)
    return next((index for index in range(first) if _is_note(run[index])), first)


def _first_row(section: list[Row]) -> int:
    """Skips titles, export details and the labels of a drawing, none of which is part of the header below it."""
    for least in (3, 2):
        start = next((index for index, row in enumerate(section) if len(row) >= least and not _is_labels(row)), None)
        if start is not None:
            while start and _heads(section[start - 1], section[start]):
                start -= 1
            return start
    return len(section)


def _is_labels(row: Row) -> bool:
    return all(_LABEL.fullmatch(cell.text) for cell in row)


def _heads(row: Row, below: Row) -> bool:
    if _is_labels(row) or row[0].span >= len(below):
        return False
    return row[0] == below[0] or row[0].column < below[0].column or row[-1].column > below[0].column + 1


def _lines(rows: list[Row]) -> Iterator[Cell]:
    for row in rows:
        if text := " ".join(cell.text for cell in row).strip():
            yield row[0]._replace(text=text, span=1)


def _table(rows: list[Row]) -> Table:
    """Leaves out the columns that are empty throughout, such as the spacers of a converted PDF."""
    columns = sorted(set(map(_column, chain.from_iterable(rows))))
    check_size(len(columns) * len(rows))
    grid = [row if len(row) == len(columns) else _padded(row, columns) for row in rows]
    if max(map(_span, chain.from_iterable(rows))) > 1:
        grid = [[_spanning(cell, index, columns) for index, cell in enumerate(row)] for row in grid]
    return Table(grid, aligned=True)


def _spanning(cell: Cell, index: int, columns: list[int]) -> Cell:
    """Over those of its columns that are kept."""
    return cell._replace(span=bisect_left(columns, cell.column + cell.span) - index) if cell.span > 1 else cell


def _padded(row: Row, columns: list[int]) -> Row:
    line = max(cell.line for cell in row)  # a cell merged from above keeps its own line
    cells = {cell.column: cell for cell in row}
    return [cells.get(column) or Cell("", line, row[0].page, column) for column in columns]
