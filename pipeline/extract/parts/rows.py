"""Cells that stand in their columns -> rows of values."""

from operator import attrgetter

from pipeline.document import Cell
from pipeline.extract.cells import Item, Shape, is_name, is_size, item_of, listed_names, split_unit, without_ornaments
from pipeline.extract.headings import parse_heading
from pipeline.extract.meaning.rules import unit_for
from pipeline.extract.parts.composed import composed
from pipeline.extract.table import Column, Entry, Name, PartTable, Row, new_entry
from pipeline.numbers import DecimalMark
from pipeline.records import How
from schemas.bearings.designations.suffixes import lists_arrangements

_line = attrgetter("line")


def rows_in_place(table: PartTable, body: list[list[Cell]], decimals: list[DecimalMark | None]) -> list[Row]:
    columns = list(enumerate(table.columns))
    named = [(at, column) for at, column in columns if column.holds_names]
    valued = [(at, column, decimals[at]) for at, column in columns if column.kind in ("number", "text")]
    has_rivals = any(column.unless is not None for column in table.columns)
    rows: list[Row] = []
    for cells in body:
        row = Row(max([cell for cell in cells if cell.text] or cells, key=_line))
        above = rows[-1].entries if rows else {}
        for index, column, decimal in valued:
            if index >= len(cells) or not ((cell := cells[index]).text or cell.evidence):
                continue
            _, shape, number = _item(cell, column, decimal)
            if (shape == "number" or _is_legible(row, index, column, cell, shape)) and cell.text:
                row.entries[index] = _entry(cell, number, above.get(index))
        if has_rivals:
            _withhold_contested(table, row)
        for name in composed(_printed_names(cells, named)):
            _add_name(table, row, name)
        rows.append(row)
    return rows


def _printed_names(cells: list[Cell], columns: list[tuple[int, Column]]) -> list[Name]:
    return [
        Name(text, cells[at], column.heading, column.kind == "links", 0, at)
        for at, column in columns
        if at < len(cells) and cells[at].text
        for text in listed_names(without_ornaments(cells[at].text))
        if any(map(str.isalnum, text))
    ]


def _withhold_contested(table: PartTable, row: Row) -> None:
    """The table's own finding says why, so the cells count as dashes."""
    contested = [at for at in row.entries if row.number(table.columns[at].unless) is not None]
    for at in contested:
        row.entries[at] = row.entries[at]._replace(number=None)


def _is_legible(row: Row, index: int, column: Column, cell: Cell, shape: Shape) -> bool:
    """For a cell that is no plain number. The row is told why a value is lost."""
    if shape == "text" and "continued" in parse_heading(cell.text).words:
        return False
    if column.kind == "number" and shape in ("name", "text"):
        row.lost[index] = cell.evidence or f"'{cell.text}' is not a number that can be read with certainty"
    elif shape == "fraction" and column.scale == 1:
        row.lost[index] = f"'{cell.text}' is a fraction in a metric column"
    return index not in row.lost


def _entry(cell: Cell, number: float | None, above: Entry | None) -> Entry:
    if cell.evidence:
        how: How = "repaired" if cell.printed else "realigned"
    else:
        how = "carried" if above and cell.box and above.cell.box == cell.box else "printed"
    return new_entry((cell.printed or cell.text, number, cell, how, cell.evidence))


def _item(cell: Cell, column: Column, decimal: DecimalMark | None) -> Item:
    """People type a unit beside its number. That is harmless where it is the column's own."""
    if cell.number is not None:
        return Item(cell.text, "number", cell.number)
    if (item := item_of(cell.text, decimal)).shape == "number":
        return item
    number, unit = split_unit(cell.text)
    is_own = unit and column.quantities and unit == unit_for(column.heading, column.quantities[0])
    return item_of(number, decimal) if is_own else item


def _add_name(table: PartTable, row: Row, name: Name) -> None:
    if is_name(name.text) and not is_size(name.text) and not lists_arrangements(name.text):
        row.add_names([name])
    elif not name.is_link:
        table.report(name.cell, "designation_unreadable", "warning", f"'{name.cell.text}' is not a designation.")
