"""Cells in their columns -> rows of single values, with stacked cells shared out over the rows they belong to."""

from pipeline.extract.cells import Item
from pipeline.extract.grids.slipped.placement import PlacedRow, Token
from pipeline.extract.table import Column, Entry, Name, PartTable, Row, new_entry


def unstacked_rows(table: PartTable, placed: list[PlacedRow]) -> list[Row]:
    """A stack runs down into the blank cells below it. Where there are none, its line held several rows."""
    rows: list[list[Row]] = [[Row(line.tokens[0].cell, lost=dict(line.lost))] for line in placed]
    for at, line in enumerate(placed):
        tokens = [(token, line.columns[token.position]) for token in line.tokens if token.position in line.columns]
        stacks = [(len(t.content.readings[0]), index) for t, index in tokens if table.columns[index].kind == "number"]
        depth, deepest = max(stacks, default=(1, 0))
        shared = depth > 1 and (at + 1 == len(placed) or deepest in placed[at + 1].columns.values())
        if shared:
            rows[at] += [Row(rows[at][0].cell, lost=dict(line.lost)) for _ in range(depth - 1)]
        lanes: dict[int, list[Token]] = {}
        for token, index in tokens:
            lanes.setdefault(index, []).append(token)
        for token, index in tokens:
            readings = token.content.readings
            items = next((reading for reading in readings if len(reading) == depth), readings[0])
            if shared and len(items) == 1:
                items *= depth
            targets = rows[at] if shared or len(items) == 1 else _rows_below(table, placed, rows, at, index, len(items))
            for item, row in zip(items, targets, strict=False):
                moved = token.position in line.moved or row is not rows[at][0]
                _put(table.columns[index], index, row, item, token, lanes[index], moved)
        _put_deviations(table, line, rows[at][0])
    return [row for group in rows for row in group]


def _rows_below(
    table: PartTable, placed: list[PlacedRow], rows: list[list[Row]], at: int, index: int, count: int
) -> list[Row]:
    """The rows that a stack covers. Designations beyond the end of their size group have lost their rows."""
    column = table.columns[index]
    end = at + 1
    while end < min(at + count, len(placed)):
        filled = placed[end].columns.values()
        if (0 in filled and table.columns[0].kind == "number") if column.holds_names else index in filled:
            break
        end += 1
    covered = [row for group in rows[at:end] for row in group]
    if column.kind == "names":
        lost = dict.fromkeys(range(1, len(table.columns)), "the row of this designation was lost in conversion")
        missing = [Row(rows[at][0].cell, lost=dict(lost)) for _ in range(count - len(covered))]
        rows[end - 1] += missing
        covered += missing
    return covered


def _put(column: Column, index: int, row: Row, item: Item, token: Token, lane_mates: list[Token], moved: bool) -> None:
    if not column.holds_names:
        row.entries[index] = new_entry((item.text, item.number, token.cell, "realigned" if moved else "printed", None))
    elif item.shape != "dash":
        lane = lane_mates.index(token)
        heading = column.lanes[lane] if len(column.lanes) == len(lane_mates) else column.heading
        row.names.append(Name(item.text, token.cell, heading, column.kind == "links", lane))


def _put_deviations(table: PartTable, line: PlacedRow, row: Row) -> None:
    """A deviation belongs to the size in its cell, or else to the last size before it."""
    for position, cell, items in line.deviations:
        sizes = [
            index for at, index in line.columns.items() if at <= position and table.columns[index].kind == "number"
        ]
        row.deviations[max(sizes, default=0)] = tuple(Entry(item.text, item.number, cell) for item in items)
