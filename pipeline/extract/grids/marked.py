"""The shape "marked cells": a table whose format marks its cells. It may hold several, below or beside each other."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import compress, pairwise

from pipeline import vocabulary
from pipeline.document import Cell, Table
from pipeline.extract.cells import is_dash
from pipeline.extract.grids.grid import Grid, Rows, columns_of
from pipeline.extract.grids.joined import with_cells_parted
from pipeline.extract.headings import Heading, parse_heading
from pipeline.extract.meaning.titles import family_named
from pipeline.numbers import is_number
from schemas.bearings.designations import decode

LIKELY_VALUES = slice(1, 5)  # the cells among which most rows of values have two numbers
FEWEST_UNFILLED = 3  # rows; fewer may all have slipped alike
_RATINGS = {"Cr", "C0r", "C0", "Ca", "C0a", "rating", "dynamic", "dynamic_radial_n", "static_radial_n"}
_CODE = re.compile(r"[A-Z]{2,} ?\d[-A-Z\d ./]*|[-—–]")  # plainly no heading, which spares parsing it as one
_SIZES = (
    {"d", "Fw", "bore", "bore_mm"},
    {"D", "Ew", "F", "Dw", "outside", "outer_diameter_mm"},
    {"B", "C", "T", "Lw", "width", "width_mm"},
)


def header_tags(grid: Grid) -> frozenset[str]:
    return _tags(tuple(grid.header_texts()))


@lru_cache(maxsize=256)
def _tags(texts: tuple[str, ...]) -> frozenset[str]:
    headings = map(parse_heading, texts)
    return frozenset(tag for heading in headings for tag in (*heading.tags, heading.quantity) if tag)


def could_start_parts(grid: Grid) -> bool:
    """Its header has two of sizes, ratings and designations; or all of a cam follower's sizes."""
    tags = header_tags(grid)
    sized = sum(bool(tags & size) for size in _SIZES) >= 2
    rated = (bool(tags & _RATINGS) and "force" in tags) or len(tags & _RATINGS) > 1
    named = "designation" in tags
    return sized + rated + named >= 2 or {"d", "D", "C", "G"} <= tags


def could_continue_parts(grid: Grid) -> bool:
    return bool(header_tags(grid) & {"mass", "da", "Da", "designation", *_RATINGS})


def keeps_columns(table: Table) -> bool:
    """False for text whose tabs are mere gaps between words: it has no empty cells, and rows of any length."""
    if table.aligned:
        return True
    lengths = Counter(map(len, table.rows))
    blanks = (not cell.text for row in table.rows for cell in row[:-1])
    return (len(lengths) == 1 and len(table.rows) > 1) or sum(blanks) > len(table.rows) / 4


def marked_grids(table: Table) -> Iterator[Grid]:
    if not table.aligned and _is_full(table.rows):
        table = Table(table.rows, aligned=True)  # no cell is blank, so none can have slipped
    for grid in _one_below_another(with_cells_parted(table) if table.aligned else table):
        yield from _side_by_side(grid) if table.aligned else [grid]


def without_empty_columns(grid: Grid) -> Grid:
    """Under one full row of headings, a column that no row fills is no sign that the rows have slipped."""
    if grid.aligned or len(grid.header) != 1 or not _is_full(grid.header) or len(grid.body) < FEWEST_UNFILLED:
        return grid
    rows = grid.header + grid.body
    used = [any(cell.text for cell in column) for column in columns_of(grid.body, grid.width)]
    if all(used) or len(set(map(len, rows))) > 1:
        return grid
    header, *body = (list(compress(row, used)) for row in rows)
    return replace(grid, header=[header], body=body, aligned=_is_full(body))


def _is_full(rows: Rows) -> bool:
    return all(cell.text for row in rows for cell in row)


def _side_by_side(grid: Grid) -> list[Grid]:
    """A header that repeats itself is that of a long table set in two or three runs."""
    width = max(map(len, grid.header), default=0)
    stacks = [tuple(row[at].text for row in grid.header if at < len(row) and row[at].text) for at in range(width)]
    used = [at for at, stack in enumerate(stacks) if stack]
    for runs in (4, 3, 2):
        size = len(used) // runs
        if size > 1 and size * runs == len(used) and _repeats([stacks[at] for at in used], size):
            return [
                Grid(_cut(grid.header, start, end), body, titles=grid.titles)
                for start, end in pairwise([0, *used[size::size], width])
                if (body := _cut(grid.body, start, end))
            ]
    return [grid]


def _repeats(stacks: list[tuple[str, ...]], period: int) -> bool:
    """Letter for letter; or, as a scan garbles some headings, in half of them and with no other meaning."""
    pairs = list(zip(stacks, stacks[period:], strict=False))
    meanings = [[parse_heading(" ".join(stack)) for stack in pair] for pair in pairs]
    is_named = any("designation" in heading.words for pair in meanings for heading in pair)
    if all(first == second for first, second in pairs):
        return is_named or period > 2
    same = sum(first[-1] == second[-1] for first, second in pairs)
    differ = any(_differ(first, second) or _differ(second, first) for first, second in meanings)
    return period > 2 and is_named and 2 * same >= len(pairs) and not differ


def _differ(one: Heading, other: Heading) -> bool:
    if "designation" in one.words:
        return bool(other.symbol or other.units)
    return bool(one.symbol and other.symbol and one.symbol != other.symbol)


def split_at(grid: Grid, column: int) -> list[Grid]:
    """Two tables side by side."""
    halves = [(0, column), (column, grid.width)]
    return [
        replace(grid, header=_cut(grid.header, *half), body=body) for half in halves if (body := _cut(grid.body, *half))
    ]


def _cut(rows: list[list[Cell]], start: int, end: int) -> list[list[Cell]]:
    return [row[start:end] for row in rows if any(cell.text for cell in row[start:end])]


def _one_below_another(table: Table) -> Iterator[Grid]:
    grid = Grid([], [], table.aligned)
    for row in table.rows:
        texts = [cell.text for cell in row if cell.text]
        if not texts:
            continue
        if table.aligned and _is_subheading(texts, row, grid):
            if grid.body and family_named(texts):
                yield grid
                grid = Grid(grid.header, [], titles=texts)
            continue
        if _is_data(texts, has_blanks=len(texts) < len(row), after_data=bool(grid.body)):
            grid.body.append(row)
            continue
        if grid.body:
            yield grid
            grid = Grid([], [], table.aligned)
        if len(texts) == 1 and not grid.header and not _heads_columns(texts[0], row):
            grid.titles.append(texts[0])
        else:
            grid.header.append(row)
    if grid.body:
        yield grid


def _is_subheading(texts: list[str], row: list[Cell], grid: Grid) -> bool:
    """Over the first row, only the name of a series can be told from the header's last line."""
    if not grid.body:
        return bool(grid.header) and all(map(vocabulary.word("subheadings", "series").search, texts))
    return len(texts) == 1 and (any(cell.span > 2 for cell in row) or bool(re.search(r"[^\W\d_A-Z]{4}", texts[0])))


def _heads_columns(text: str, row: list[Cell]) -> bool:
    if any(cell.box and cell.span < len(row) / 2 for cell in row):
        return not family_named([text])  # the top line of a wrapped heading
    return not row[0].text and parse_heading(text).understood


def _is_designation(text: str) -> bool:
    return any(each.outer for each in decode(text)) and not text.isdigit()


def _is_type_number(text: str) -> bool:
    return text == "0" or bool(vocabulary.type_number().fullmatch(text))  # the 0 is that of C0


def _is_data(texts: list[str], has_blanks: bool, after_data: bool) -> bool:
    if after_data and sum(map(is_number, texts[LIKELY_VALUES])) > 1:
        return True  # the usual row, which a long list need not look at further
    numbers = [text for text in texts if is_number(text.split(" ")[0])]
    if after_data and (len(numbers) > 1 or len(texts) < 3):
        return True
    if _is_designation(texts[0]) and len(texts) > 1 and all(text in numbers or is_dash(text) for text in texts[1:]):
        return True
    if not after_data and (len(numbers) < 2 or (has_blanks and all(map(_is_type_number, numbers)))):
        return False
    understood = sum(
        parse_heading(text).understood for text in texts if text not in numbers and not _CODE.fullmatch(text)
    )
    if after_data:
        return understood < max(3, len(texts) / 2)
    counting = len(numbers) > 4 and all(a.isdigit() and b == str(int(a) + 1) for a, b in pairwise(numbers))
    return len(numbers) > max(1, understood) and not counting
