"""The general reader: each value becomes a row that holds what its caption, its column and its row say of it."""

from dataclasses import dataclass
from itertools import pairwise, product

from pipeline.document import Cell
from pipeline.extract.technical.grid import Label, shape
from pipeline.extract.technical.locate import Located, row_text
from pipeline.extract.technical.result import Result
from pipeline.extract.technical.vocabulary import Fields, Layout, Reader, plain_reader, readers
from schemas.registry import TableSpec

Record = tuple[Fields, Cell]


@dataclass
class Column:
    """Neighbouring columns that mean the same are one: `upper` and `lower` are read together as a band."""

    label: Label
    reads: str
    reader: Reader
    meanings: list[Fields]
    positions: list[int]

    def cell(self, row: list[Cell]) -> Cell:
        return row[self.positions[0]].with_text(row_text([row[position] for position in self.positions]))

    def understands(self, cell: Cell) -> bool:
        return not _says_something(cell) or bool(self.reader.read(cell.text))


def melt(found: Located, layout: Layout, context: Fields, result: Result) -> None:
    grid = shape(found, layout)
    columns = _columns(grid.labels, layout, result.table)
    known = {position for column in columns for position in column.positions}
    unknown = [
        " ".join(label)
        for position, label in enumerate(grid.labels)
        if position not in known and any(_says_something(row[position]) for row in grid.rows)
    ]
    if unknown:
        message = f"columns not taken into {result.table.name}: {'; '.join(dict.fromkeys(unknown))}"
        result.report("technical_column_lost", "info", message, found.table.rows[0][0])
    for row in grid.misfits:
        result.lose(row[0], f"'{row_text(row)}' does not have the table's {len(grid.labels)} columns")

    rows = _with_merged_cells([_placed(row, columns) for row in grid.rows], columns, layout.carry)
    if layout.spans:
        _spread_right(rows, columns)
    records = [record for row in rows for record in _records(list(zip(columns, row, strict=True)), context, result)]
    _close_ranges(records)
    if layout.counted:
        _count_on(records, result)
    for fields, cell in records:
        result.add(fields, cell)


def _says_something(cell: Cell) -> bool:
    return bool(cell.text.strip("- "))


def _columns(labels: list[Label], layout: Layout, table: TableSpec) -> list[Column]:
    """A label is the name of a reader or of a column of the table, or else words for the layout's header reader."""
    plain = {field.name: plain_reader(field) for field in table.columns}
    available = plain | readers()
    columns: list[Column] = []
    for position, label in enumerate(labels):
        text = " ".join(label)
        if layout.columns and text in available:
            meanings = [{"reads": text}]
        else:
            meanings = readers()[layout.header].read(text) if layout.header else []
        if not meanings or "reads" not in meanings[0]:
            continue
        reads = meanings[0]["reads"]
        if reads in plain and any(column.reads == reads for column in columns):
            continue  # its own heading is lost, and the one to its left seems to cover it
        last = columns[-1] if columns else None
        if last and (last.meanings, last.positions[-1]) == (meanings, position - 1) and last.reader.kind != "label":
            last.positions.append(position)
        else:
            columns.append(Column(label, reads, available[reads], meanings, [position]))
    return columns


def _placed(row: list[Cell], columns: list[Column]) -> list[Cell]:
    """A row that lost its leading merged cells has slid left. It is put back if every cell then reads."""
    cells = [column.cell(row) for column in columns]
    if row[-1].text or all(map(Column.understands, columns, cells)):
        return cells
    waiting = [cell for cell in row if cell.text]
    moved = []
    for column in reversed(columns):
        fits = waiting and column.understands(waiting[-1])
        moved.append(waiting.pop() if fits else row[0].with_text(""))
    return cells if waiting else moved[::-1]


def _with_merged_cells(rows: list[list[Cell]], columns: list[Column], carry: list[str]) -> list[list[Cell]]:
    """Fills the empty cells of labels, and of the columns that the layout says are merged. Each gets `evidence`."""
    for index, column in enumerate(columns):
        printed = [row[index].text for row in rows if row[index].text]
        merged = column.reads in carry
        # A cell that spans the whole table may be printed in any of its rows.
        above = printed[0] if merged and len(printed) == 1 else ""
        for row in rows:
            if not row[index].text and (merged or _under_same_label(row, columns, index)):
                from_left = merged and _shares_heading(columns, index) and not row[index - 1].evidence
                text = row[index - 1].text if from_left else above
                row[index] = row[index]._replace(text=text, evidence="merged")
            above = row[index].text
    return rows


def _spread_right(rows: list[list[Cell]], columns: list[Column]) -> None:
    """A value may span a shaft's two surfaces, or one surface of shaft and housing, but not cross both."""
    for index, (left, column) in enumerate(pairwise(columns), 1):
        if left.reads == column.reads and len(column.meanings[0].items() - left.meanings[0].items()) == 1:
            for row in rows:
                row[index] = row[index] if row[index].text else row[index - 1]


def _shares_heading(columns: list[Column], index: int) -> bool:
    """Whether the column is of a kind with the one to its left, and stands under the same upper heading."""
    left, column = columns[index - 1], columns[index]
    return index > 0 and left.reads == column.reads and len(column.label) > 1 and left.label[:-1] == column.label[:-1]


def _under_same_label(row: list[Cell], columns: list[Column], index: int) -> bool:
    labels = [cell for cell, column in zip(row[:index], columns, strict=False) if column.reader.kind == "label"]
    return columns[index].reader.kind == "label" and all(cell.evidence for cell in labels)


def _records(row: list[tuple[Column, Cell]], context: Fields, result: Result) -> list[Record]:
    stated = [(column, cell) for column, cell in row if _says_something(cell)]
    unclear = [(column, cell) for column, cell in stated if not column.understands(cell)]
    for column, cell in unclear:
        result.lose(cell, f"'{cell.text}' cannot be read as {column.reads.replace('_', ' ')}")
    if not stated or any(column.reader.kind != "value" for column, _ in unclear):
        return []

    keys = [(column, cell) for column, cell in stated if column.reader.kind != "value"]
    description = "; ".join(cell.text for column, cell in keys if column.reader.kind == "label")
    shared: list[Fields] = [{"description": description} if description else {}]
    for column, cell in keys:
        shared = [a | b | c for a, b, c in product(shared, column.meanings, column.reader.read(cell.text))]
    if not any(column.reader.kind == "value" for column, _ in row):
        return [(context | fields, stated[-1][1]) for fields in shared]
    values = [(column, cell) for column, cell in row if column.reader.kind == "value" and cell.text]
    if not values and any(fields.keys() - {"description"} for fields in shared):
        result.lose(stated[0][1], f"the row '{row_text([cell for _, cell in stated])}' has no value")
    return [
        (context | meaning | fields | value, cell)
        for column, cell in values
        for meaning, fields, value in product(column.meanings, shared, column.reader.read(cell.text))
        if value
    ]


def _close_ranges(records: list[Record]) -> None:
    """A size range that lost its upper end stops where the next one starts."""
    for (fields, _), (following, _) in pairwise(records):
        if fields.get("end_lost") and float(following.get("over_mm", 0)) > float(fields["over_mm"]):
            fields["upto_mm"] = following["over_mm"]
            fields["repair"] = f"its size range has no upper end; {fields['upto_mm']} mm is taken from the next row"


def _count_on(records: list[Record], result: Result) -> None:
    """In a table that steps through whole numbers, values that lost their number take the unused ones in order."""
    printed = {int(fields["argument"]) for fields, _ in records if "argument" in fields}
    lost = [record for record in records if "argument" not in record[0]]
    last = max(printed, default=0)
    unused = [number for number in range(last - len(records) + 1, last + 1) if number not in printed]
    if lost and printed and len(unused) == len(lost):
        for (fields, _), number in zip(lost, unused, strict=True):
            fields["argument"] = number
        message = f"roller counts are lost, and inferred from the order of the values: {', '.join(map(str, unused))}"
        result.report("technical_repair", "info", message, lost[0][1])
    elif gaps := [number for number in unused if number > min(printed, default=last)]:
        result.lose(records[0][1], f"no value can be read for {', '.join(map(str, gaps))} rollers")
