"""What every shape of table becomes: rows of located cells, with the words that go with them."""

from dataclasses import dataclass, field
from itertools import zip_longest

from pipeline.document import Cell
from pipeline.records import Finding

Rows = list[list[Cell]]

_BLANK = Cell("", 0)


def columns_of(rows: Rows, width: int) -> list[tuple[Cell, ...]]:
    """Blank cells fill up the short rows."""
    columns = list(zip_longest(*rows, fillvalue=_BLANK))[:width]
    return columns + [(_BLANK,) * len(rows)] * (width - len(columns))


@dataclass
class Grid:
    header: Rows  # stands over the columns; may be empty
    body: Rows
    aligned: bool = True  # false where rows may have slipped sideways, so that only the order of their cells holds
    titles: list[str] = field(default_factory=list)  # lines across the table, above its header
    words: list[str] = field(default_factory=list)  # lines near it, among which its headings may be in any order
    dumped: bool = False  # its rows and columns are our own work, as the text has no cell marks
    shuffled: bool = False  # its columns came one after another, in any order
    findings: list[Finding] = field(default_factory=list)

    @property
    def width(self) -> int:
        return max(map(len, self.body))

    def header_cells(self) -> list[Cell]:
        return [cell for row in self.header for cell in row if cell.text]

    def header_texts(self) -> list[str]:
        return [cell.text for cell in self.header_cells()]
