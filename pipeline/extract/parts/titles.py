"""Which of the lines around a table, or its designations, tells its family."""

from pipeline.document import Cell
from pipeline.extract.parts.traits import family_named


def family_told(before: list[Cell], after: list[Cell], body: Cell, proved: str | None) -> str | None:
    """The last heading before the table, else what its designations prove.

    On a page, type size tells a heading from a mention in prose or a footer: only a heading on the table's own page
    outweighs the designations, and a name anywhere on that page counts before one on an earlier page.
    """
    if body.box is None:
        return family_named(line.text for line in before) or proved
    above = [line for line in before if line.page == body.page]
    beside = [line for line in after if line.page == body.page]
    headings = [line for line in above if _size(line) > 1.05 * _size(body)]
    return _largest(headings) or proved or _largest(above) or _largest(beside) or _largest(before)


def _largest(lines: list[Cell]) -> str | None:
    return family_named(line.text for line in sorted(lines, key=lambda line: (line.page or 0, round(_size(line)))))


def _size(cell: Cell) -> float:
    """The height of the type, which for turned text is the width of its box."""
    if cell.box is None:
        return 0
    height, width = cell.box.bottom - cell.box.top, cell.box.right - cell.box.left
    return min(height, width) if len(cell.text) > 3 else height
