"""The shape "turned on its side": a column for each part, or the datasheet of one part with a row for each value."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import islice, takewhile

from pipeline.document import Cell, Document, Table
from pipeline.extract.cells import is_dash, item_of, split_unit
from pipeline.extract.grids.grid import Grid, Rows
from pipeline.extract.headings import parse_heading, units_in
from schemas.bearings.designations import decode
from schemas.keys import part_key

LABEL_COLUMNS = 3  # words, a symbol and a unit
MOST_ROWS = 60  # of a turned table: it has one for each quantity
LABEL_ROWS = 6  # of a datasheet, among which one may give the designation
LONGEST_LINE = 80  # characters
MOST_IDLE_LINES = 30  # in a datasheet, that give no value
SHEET_TITLE_LINES = 8
_BORE, _OUTSIDE = {"d", "Fw", "bore", "stud", "bore_mm"}, {"D", "Ew", "outside", "outer_diameter_mm"}
_TITLE_NAME = re.compile(r"(?:[A-Z]{1,5} ?)?\d[\dA-Z./-]{2,}(?: [A-Z\d][\dA-Z./-]*\b)*")
_LABELLED_LINE = re.compile(r"(?P<label>\D.*?)[ :=]+(?P<value>\d[\d .,]*?) ?(?P<unit>[^\d ][^ ]{0,6})?")


def turned_grid(table: Table) -> Grid | None:
    """A table whose first cells of each row name a bore and an outside diameter, with several parts beside them."""
    if not table.aligned and len(set(map(len, table.rows))) > 1:
        return None
    rows = [row for row in table.rows if len(row) > 2][:MOST_ROWS]
    if any(_is_value(row[0]) and any(map(_is_value, row[1:])) for row in rows):
        return None  # as in most tables, which spares looking at all their cells
    measures = [row for row in rows if list(islice(filter(_is_value, row), 1, 2))]  # with a second value
    labels = min((sum(1 for _ in takewhile(lambda cell: not _is_value(cell), row)) for row in measures), default=0)
    if not 0 < labels <= LABEL_COLUMNS or not _has_sizes([_label(row[:labels]) for row in measures]):
        return None
    rows = [row for row in table.rows if any(cell.text or cell.evidence for cell in row[labels:])]
    body = [[_at(row, column) for row in rows] for column in range(labels, max(map(len, rows)))]
    units = [column for column in body if 2 * sum(bool(units_in(cell.text)) for cell in column) > len(column)]
    header = [[_label([*row[:labels], *(column[at] for column in units)]) for at, row in enumerate(rows)]]
    return Grid(header, [column for column in body if column not in units and any(cell.text for cell in column)])


def _at(row: list[Cell], column: int) -> Cell:
    """A value that is centred over several parts is that of each."""
    spanning = (cell for at, cell in enumerate(row[: column + 1]) if cell.text and at + cell.span > column)
    return next(spanning, row[column] if column < len(row) else row[0].with_text(""))._replace(span=1)


def _is_value(cell: Cell) -> bool:
    return cell.number is not None or _spells_number(cell.text)


@lru_cache(maxsize=65536)
def _spells_number(text: str) -> bool:
    return any(item_of(split_unit(text)[0], mark).number is not None for mark in (".", ","))


def _label(cells: list[Cell]) -> Cell:
    """The brackets keep a unit such as N from being taken for a symbol."""
    texts = [
        f"({cell.text})" if _is_unit(cell.text) else cell.text for cell in cells if cell.text and not is_dash(cell.text)
    ]
    return cells[0]._replace(text=" ".join(texts), span=1)


def _is_unit(text: str) -> bool:
    return split_unit(f"1 {text}")[1] is not None or (len(text) < 8 and bool(units_in(text)) and "(" not in text)


def _has_sizes(labels: list[Cell]) -> bool:
    headings = [parse_heading(label.text) for label in labels]
    tags = [heading.tags | {heading.quantity or ""} for heading in headings]
    bores, outsides = ({at for at, each in enumerate(tags) if each & size} for size in (_BORE, _OUTSIDE))
    return bool(bores and outsides - bores)


def datasheet_grids(document: Document) -> Iterator[tuple[Grid, list[int]]]:
    """Each part's rows of a label and one value, with their blocks. They follow its title closely."""
    name: Cell | None = None
    pairs: list[tuple[Cell, Cell]] = []
    blocks: list[int] = []
    lines: list[str] = []
    idle = 0
    for index, block in enumerate([*document.blocks, None]):
        if (
            isinstance(block, Cell)
            and (block.text[:1].isdigit() or len(block.text) < 4)
            and not _TITLE_NAME.match(block.text)
        ):
            continue  # most lines of a dump, which are passed over quickly
        rows = _value_rows(block) if block and (name or isinstance(block, Table)) else []
        title = None if block is None else _title_name(block) if isinstance(block, Cell) else _labelled_name(block.rows)
        idle = 0 if rows else idle + (len(block.rows) if isinstance(block, Table) else 1)
        is_other = title is not None and name is not None and part_key(title.text) != part_key(name.text)
        if name and (block is None or idle > MOST_IDLE_LINES or is_other):
            if is_whole := _has_sizes([label for label, _ in pairs]):
                yield _sheet(name, pairs, lines), blocks
            if is_whole or not (is_other and pairs):
                name, pairs, blocks, lines = None, [], [], []
        if title and not name:
            name, idle = title, 0
        if name:
            lines += [block.text] if isinstance(block, Cell) else []
            pairs += rows
            blocks += [index] * bool(rows)


def _sheet(name: Cell, pairs: list[tuple[Cell, Cell]], lines: list[str]) -> Grid:
    """Of rows with one meaning, such as a factor for single bearings and again for pairs, the first is the part's."""
    first: dict[object, tuple[Cell, Cell]] = {}
    for label, value in pairs:
        heading = parse_heading(label.text)
        first.setdefault((heading.symbol, heading.words) if heading.understood else label.text, (label, value))
    labels, values = zip(*first.values(), strict=True)
    return Grid([[name._replace(text="Designation"), *labels]], [[name, *values]], titles=lines[:SHEET_TITLE_LINES])


def _value_rows(block: Cell | Table) -> list[tuple[Cell, Cell]]:
    """Empty unless most of the block's rows are a label and one number."""
    if isinstance(block, Cell):
        match = _LABELLED_LINE.fullmatch(block.text) if len(block.text) < LONGEST_LINE else None
        if not (match and match["unit"] and _is_unit(match["unit"])):
            return []
        return [(block.with_text(f"{match['label']} ({match['unit']})"), block.with_text(match["value"]))]
    if max(map(len, block.rows)) > LABEL_COLUMNS + 2:
        return []
    pairs = []
    for row in block.rows:
        values = [cell for cell in row if _is_value(cell)]
        if (
            len(values) == 1
            and any(cell.text for cell in row[: row.index(values[0])])
            and "designation" not in parse_heading(row[0].text).words
        ):
            pairs.append((_label([cell for cell in row if cell is not values[0]]), values[0]._replace(span=1)))
    return pairs if 2 * len(pairs) > len(block.rows) else []


def _title_name(line: Cell) -> Cell | None:
    """The designation in a short line, such as "Deep groove ball bearing 6205-2RS"."""
    if len(line.text) >= LONGEST_LINE:
        return None
    names = [
        name
        for name in _TITLE_NAME.findall(line.text)
        if any(each.outer or each.sure for each in decode(name) if each.system != "gost")
    ]
    is_title = len(names) == 1 and not _value_rows(line)
    return line.with_text(names[0]) if is_title else None


def _labelled_name(rows: Rows) -> Cell | None:
    for row in rows[:LABEL_ROWS]:
        cells = [cell for cell in row if cell.text]
        if (
            len(cells) == 2
            and any(map(str.isdigit, cells[1].text))
            and "designation" in parse_heading(cells[0].text).words
        ):
            return cells[1]
    return None
