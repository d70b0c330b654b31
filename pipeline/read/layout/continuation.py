"""Gives a table that runs on with no header the columns that it had on the page before, empty ones included."""

from itertools import pairwise, takewhile
from statistics import median

from pipeline.document import Box, Cell, Table
from pipeline.read.layout.words import kind_of

_SLACK = 0.6  # ems by which a column may miss its place, as its values are longer or shorter than before

Place = tuple[float, float, float]  # where the cells of a column start, have their centre and end


class Continuation:
    """Is given a document's blocks in their order."""

    def __init__(self) -> None:
        self._earlier: list[Table] = []  # the parts of the table that ended the page before

    def add(self, table: Cell | Table) -> None:
        if not (isinstance(table, Table) and table.aligned and table.page):
            return
        earlier = self._earlier
        if not (earlier and table.page == (earlier[-1].page or 0) + 1 and not _has_header(table)):
            earlier.clear()
        # A column that the last page left empty has its place on the first.
        for before in earlier[-1:] + earlier[:1]:
            if len(table.rows[0]) < len(before.rows[0]) and (columns := _columns_in(before, table)):
                table.rows = [_spread(row, columns, len(before.rows[0])) for row in table.rows]
        earlier.append(table)


def _has_header(table: Table) -> bool:
    """A caption or a running head over the rows is none."""
    over = takewhile(lambda row: not _is_values(row), table.rows)
    return any(2 * sum(bool(cell.text) for cell in row) > len(row) for row in over)


def _is_values(row: list[Cell]) -> bool:
    kinds = [kind_of(cell.text) for cell in row if cell.text]
    return 2 * kinds.count("text") < len(kinds)


def _boxes(table: Table) -> dict[int, list[Box]]:
    """The boxes of the values in each column, or else of its heading."""
    found: dict[int, list[Box]] = {}
    for row in filter(_is_values, table.rows):
        for index, cell in enumerate(row):
            if cell.box and cell.span == 1:
                found.setdefault(index, []).append(cell.box)
    headings = {at: [cell.box] for row in table.rows for at, cell in enumerate(row) if cell.box and cell.span == 1}
    return dict(sorted((headings | found).items()))


def _place(boxes: list[Box]) -> Place:
    left, right = median(box.left for box in boxes), median(box.right for box in boxes)
    return left, (left + right) / 2, right


def _columns_in(before: Table, table: Table) -> list[int] | None:
    """The earlier column of each column, if just one shift of the page fits: facing pages differ in their margins."""
    boxes = _boxes(table)
    if len(boxes) < len(table.rows[0]):
        return None
    earlier = {index: _place(each) for index, each in _boxes(before).items()}
    places = [_place(each) for each in boxes.values()]
    slack = _SLACK * median(box.bottom - box.top for box in boxes[0])

    def matched(shift: float) -> tuple[int, ...] | None:
        misses = [
            min((min(abs(x + shift - y) for x, y in zip(place, old, strict=True)), at) for at, old in earlier.items())
            for place in places
        ]
        columns = tuple(index for _, index in misses)
        return columns if max(misses)[0] < slack and all(one < two for one, two in pairwise(columns)) else None

    shifts = [y - x for old in earlier.values() for x, y in zip(places[0], old, strict=True)]
    if shifts and (unmoved := matched(0)):
        return list(unmoved)
    fitting = {columns for shift in shifts if (columns := matched(shift))}
    return list(fitting.pop()) if len(fitting) == 1 else None


def _spread(row: list[Cell], columns: list[int], count: int) -> list[Cell]:
    first = row[0]
    cells = [Cell("", first.line, first.page, first.column + index) for index in range(count)]
    for index, (cell, column) in enumerate(zip(row, columns, strict=True)):
        span = columns[min(index + cell.span, len(columns)) - 1] - column + 1
        cells[column] = cell._replace(column=first.column + column, span=span)
    return cells
