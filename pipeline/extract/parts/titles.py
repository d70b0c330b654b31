"""What the lines around a table tell of it: its family, and units that its header leaves out."""

import re

from pipeline.document import Cell
from pipeline.extract.parts.headings import parse_heading
from pipeline.extract.parts.traits import family_named

_SUBJECTS = {"force": "rating", "mass": "mass"}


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


def units_stated(lines: list[str]) -> tuple[str, ...]:
    """Millimetres wherever they are named; a unit of load or mass from a line such as "Load ratings in kN"."""
    headings = [parse_heading(re.sub(r"\d ?(?!mm|мм)[^\W\d]+", "", line)) for line in lines]  # "12 kN" is an amount
    stated = [unit.name for heading in headings for unit in heading.units if unit.name == "mm"][:1]
    for dimension, subject in _SUBJECTS.items():
        units = (unit for heading in headings if subject in heading.words for unit in heading.units)
        names = {unit.name for unit in units if unit.dimension == dimension}
        stated += names if len(names) == 1 else ()
    return tuple(stated)


def _largest(lines: list[Cell]) -> str | None:
    return family_named(line.text for line in sorted(lines, key=lambda line: (line.page or 0, round(_size(line)))))


def _size(cell: Cell) -> float:
    """The height of the type, which for turned text is the width of its box."""
    if cell.box is None:
        return 0
    height, width = cell.box.bottom - cell.box.top, cell.box.right - cell.box.left
    return min(height, width) if len(cell.text) > 3 else height
