"""Bring a table into shape: a label for each column, and rows with a cell for each label."""

import re
from bisect import bisect_right
from functools import lru_cache
from itertools import accumulate, groupby, product, zip_longest
from typing import NamedTuple

from pipeline.document import Cell
from pipeline.extract.technical.locate import Located, row_text
from pipeline.extract.technical.vocabulary import NUMBER, Layout, pattern, word

Rows = list[list[Cell]]
Label = tuple[str, ...]  # the headings over a column, from the top


class Grid(NamedTuple):
    labels: list[Label]
    rows: Rows
    misfits: Rows  # rows with more or fewer cells than there are labels


def shape(found: Located, layout: Layout) -> Grid:
    rows = _transposed(found.table.rows) if layout.transposed else found.table.rows
    header, body = ([], _cut(rows[found.loose :], layout.cut)) if layout.cut else split_header(rows, layout.header_rows)
    if layout.stacked:
        body = [single for row in body for single in _unstacked(row)]
    if layout.blocks:
        body = _labelled_in_blocks(body)
    given: list[Label] = [(label,) for text in layout.columns for label in _expanded(text)]
    labels = given or column_labels(header)
    grid = Grid(labels, [], [])
    for row in body:
        cells = _fitted(row, len(labels), in_order=bool(layout.columns))
        if cells:
            grid.rows.append([cell.with_text(tidy(cell.text)) for cell in cells])
        elif row_text(row):
            grid.misfits.append(row)
    return grid


@lru_cache(maxsize=4096)
def tidy(text: str) -> str:
    """One kind of dash, signs joined to their number, thousands unspaced, and OCR's letter o for a lone zero."""
    text = re.sub(r"(?<=[-+±]) (?=\d)|(?<=\b[1-9]) (?=\d{3}\b)", "", re.sub("[—–−]", "-", text))
    return "0" if text == "o" else text


def split_header(rows: Rows, depth: int | None = None) -> tuple[Rows, Rows]:
    if depth is None:
        depth = next((position for position, row in enumerate(rows) if position and not _is_header(row)), 1)
    return rows[:depth], rows[depth:]


def _is_header(row: list[Cell]) -> bool:
    if not row[0].text:
        return True
    has_number = any(re.fullmatch(NUMBER, cell.text) for cell in row)
    return not has_number and any(word("column").fullmatch(cell.text) for cell in row)


def column_labels(header: Rows) -> list[Label]:
    """A heading covers the empty cells to its right, as far as the heading above it does."""
    paths: list[list[str]] = []
    for cells in zip_longest(*header):
        texts = [cell.text if cell else "" for cell in cells]
        own = next((level for level, text in enumerate(texts) if text), len(texts))
        paths.append(paths[-1][:own] + texts[own:] if paths else texts)
    return [tuple(filter(None, path)) for path in paths]


def _expanded(label: str) -> list[str]:
    """`Kia class {0|6}` stands for two columns."""
    pieces = [piece.split("|") for piece in re.split("[{}]", label)]
    return ["".join(choice) for choice in product(*pieces)]


def _fitted(row: list[Cell], width: int, in_order: bool) -> list[Cell] | None:
    """Where the header is out of line with the data, the values are taken in order, but only if none is missing."""
    if not in_order:
        return None if row_text(row[width:]) else row[:width] + [row[-1].with_text("")] * (width - len(row))
    values = [cell for cell in row if cell.text and not word("not_a_value").search(cell.text)]
    return next((cells for cells in (row, values) if len(cells) == width), None)


def _transposed(rows: Rows) -> Rows:
    return [[cell or rows[0][0].with_text("") for cell in column] for column in zip_longest(*rows)]


def _cut(rows: Rows, row_pattern: str) -> Rows:
    """Each match in the table's text is a row, and each of its groups a cell."""
    lines = [row_text(row) for row in rows]
    ends = list(accumulate(len(line) + 1 for line in lines))

    def cell(match: re.Match[str], group: int) -> Cell:
        row = rows[bisect_right(ends, max(match.start(group), match.start()))]
        text = " ".join((match[group] or "").split())
        return next((cell for cell in row if cell.text == text), row[0])._replace(text=text)

    matches = pattern(row_pattern).finditer("\n".join(lines))
    return [[cell(match, group) for group in range(1, match.re.groups + 1)] for match in matches]


def _labelled_in_blocks(rows: Rows) -> Rows:
    """A merged cell is printed in any row of its block, or even on a line of its own below it."""
    blocks: list[Rows] = []
    for value, group in groupby(rows, key=lambda row: row[-1].text):
        if value or not blocks:
            blocks.append([])
        blocks[-1] += group
    labelled = []
    for block in blocks:
        firsts = [next((cell.text for cell in column if cell.text), "") for column in zip(*block, strict=True)]
        labelled += [
            [cell.with_text(cell.text or first) for cell, first in zip(row, firsts, strict=True)]
            for row in block
            if row[-1].text
        ]
    return labelled


def _unstacked(row: list[Cell]) -> Rows:
    """Several rows printed in one; a cell with a single value holds for all of them."""
    stacks = [cell.text.split() or [""] for cell in row]
    height = max(map(len, stacks))
    if any(len(stack) not in (1, height) for stack in stacks):
        return [row]
    return [
        [cell.with_text(stack[level % len(stack)]) for cell, stack in zip(row, stacks, strict=True)]
        for level in range(height)
    ]
