"""Bytes -> cells with their place in the source. Knows nothing of bearings."""

from pathlib import Path

from pipeline.document import Cell, Document, Table
from pipeline.read.markup import plain


def read(path: Path) -> Document:
    document = Document()
    table: Table | None = None
    for number, line in enumerate(path.read_text(encoding="utf-8").split("\n"), 1):
        cells = [
            Cell(text, number, None, column, marks=marks)
            for column, (text, marks) in enumerate(map(plain, line.split("\t")), 1)
        ]
        if len(cells) == 1:
            table = None
            document.blocks += [cell for cell in cells if cell.text]
        elif table:
            table.rows.append(cells)
        else:
            table = Table([cells])
            document.blocks.append(table)
    return document
